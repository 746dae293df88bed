package lib

import (
	"syscall"
	"time"
)

// processUsage returns the processor time of this process. Page faults are not counted.
func processUsage() (used time.Duration, faults int64) {
	const tick = 100 * time.Nanosecond
	var created, exited, kernel, user syscall.Filetime
	process, _ := syscall.GetCurrentProcess() // neither call can fail for oneself
	_ = syscall.GetProcessTimes(process, &created, &exited, &kernel, &user)
	for _, t := range []syscall.Filetime{kernel, user} {
		used += (time.Duration(t.HighDateTime)<<32 + time.Duration(t.LowDateTime)) * tick
	}
	return used, 0
}
