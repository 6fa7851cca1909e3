package workspace

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// InParallel returns the results of work on each item, in order, using every processor. A panic in work is raised again
// in the caller, who may be able to recover from it.
func InParallel[Item, Result any](items []Item, work func(Item) Result) []Result {
	results := make([]Result, len(items))
	var next atomic.Int64
	var panicked atomic.Pointer[any]
	var group sync.WaitGroup
	worker := func() {
		for i := int(next.Add(1)) - 1; i < len(items); i = int(next.Add(1)) - 1 {
			results[i] = work(items[i])
		}
	}
	for range min(len(items), runtime.GOMAXPROCS(0)) - 1 {
		group.Go(func() {
			defer func() {
				if cause := recover(); cause != nil {
					panicked.Store(&cause)
				}
			}()
			worker()
		})
	}
	worker()
	group.Wait()
	if cause := panicked.Load(); cause != nil {
		panic(*cause)
	}
	return results
}
