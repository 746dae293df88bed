//go:build unix

package lib

import (
	"syscall"
	"time"
)

// processUsage returns the processor time and the page faults of this process.
func processUsage() (used time.Duration, faults int64) {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // it cannot fail for oneself
	used = time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
	return used, int64(usage.Minflt + usage.Majflt) //nolint:unconvert // they are narrower on some systems
}
