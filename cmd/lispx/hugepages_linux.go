package main

import (
	"runtime"

	"golang.org/x/sys/unix"
)

// preferHugePages asks for large pages where the heap will grow next. A program
// that conses touches all of that memory soon, and a fault for each small page
// would take a fifth of its time. The block is only a way to name the addresses:
// it is never touched, and is freed at once.
func preferHugePages() {
	const bytes = 128 << 20
	_ = unix.Madvise(make([]byte, bytes), unix.MADV_HUGEPAGE) // only a wish
	runtime.GC()
}
