package main

import (
	"runtime/debug"
	"runtime/metrics"
	"time"
)

const (
	restCheck = 2 * time.Second
	// restingAllocation is the most that a process at rest allocates between two checks.
	restingAllocation = 1 << 20
	// worthReturning is the growth that is worth a collection.
	worthReturning = 64 << 20
)

// returnMemoryAtRest gives the system what a burst of work has left behind, such as a run that reached the memory
// limit. Go would keep that for minutes, since a server that waits causes no collection.
func returnMemoryAtRest() {
	var watch memoryWatch
	for range time.Tick(restCheck) {
		watch.check()
	}
}

type memoryWatch struct {
	// allocated is as of the last check, and leastHeld since memory was last returned.
	allocated, leastHeld uint64
}

func (w *memoryWatch) check() {
	allocated, held := memoryUse()
	if allocated-w.allocated < restingAllocation && held > w.leastHeld+worthReturning {
		debug.FreeOSMemory()
		_, w.leastHeld = memoryUse()
	}
	w.allocated, w.leastHeld = allocated, min(w.leastHeld, held)
}

// memoryUse returns the bytes allocated since the start, and those that the system has not been given back.
func memoryUse() (allocated, held uint64) {
	samples := []metrics.Sample{
		{Name: "/gc/heap/allocs:bytes"},
		{Name: "/memory/classes/total:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
	}
	metrics.Read(samples)
	return samples[0].Value.Uint64(), samples[1].Value.Uint64() - samples[2].Value.Uint64()
}
