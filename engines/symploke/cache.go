package symploke

// Every run evaluates the whole file before its input. With an example for each function, testing a file would thus
// take time in proportion to the square of its length. The language is deterministic, so the engine runs the file once,
// and starts each later run from a copy of that machine.

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync/atomic"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/heap"
	"github.com/symls/symls/engines/symploke/internal/machine"
	"github.com/symls/symls/internal/source"
)

// largestImage bounds the memory in bytes that an engine keeps between runs.
const largestImage = 128 << 20

// A fileCache holds what came of running the file.
type fileCache struct {
	// used means that there has been a run. The first keeps nothing, as it is often the only one.
	used   atomic.Bool
	latest atomic.Pointer[fileRun]
}

// A fileRun has the machine that has run the file, or else the error that the file ends with.
type fileRun struct {
	setting
	// reached is nil unless the run counts coverage.
	reached engines.Coverage
	image   *machine.Image
	failure *engines.Error
	result  engines.Result
}

// A setting is what two runs must agree in to share a fileRun.
type setting struct {
	// limits are without the time.
	limits engines.Limits
	covers bool
}

// canUseCache reports whether nobody can tell if a run skips the file.
func canUseCache(options engines.Options) bool {
	_, covers := options.Observer.(engines.Coverage)
	isWatched := options.Observer != nil && !covers
	return !isWatched && options.Display == nil && !options.StressCollector && !options.ListSymbols
}

func (e *Engine) runCached(ctx context.Context, input *source.File, options engines.Options) (engines.Result, error) {
	forms, err := ReadInput(input)
	if err != nil {
		return engines.Result{}, err
	}
	total, covers := options.Observer.(engines.Coverage)
	var reached engines.Coverage
	if covers {
		reached = engines.Coverage{}
		options.Observer = reached
		defer total.Add(reached)
	}
	wanted := setting{options.Limits, covers}
	wanted.limits.Time = 0
	file := e.cache.latest.Load()
	if file != nil && file.setting == wanted {
		reached.Add(file.reached)
	} else {
		m := machine.New(ctx, e.program, options)
		err := engines.Catch(func() { m.RunFile() })
		file = &fileRun{setting: wanted, reached: maps.Clone(reached)}
		if err != nil {
			file.result = engines.Result{Steps: m.Steps(), Stats: m.Stats()}
			return e.cache.keepFailure(file, err)
		}
		if !e.cache.used.Swap(true) || m.Held() > largestImage {
			return run(m, options, func() heap.Value { return m.RunInput(forms) })
		}
		file.image = m.Freeze()
		e.cache.latest.Store(file)
	}
	if file.failure != nil {
		return file.replayFailure()
	}
	m := file.image.Start(ctx, options)
	defer file.image.Recycle(m)
	result, err := run(m, options, func() heap.Value { return m.RunInput(forms) })
	if errors.Is(err, machine.ErrNeedsOwnCode) {
		clear(reached)
		return e.NewSession().Run(ctx, input, options)
	}
	return result, err
}

// keepFailure keeps an error of the file that every run would meet, and returns it. A limit may be that on time.
func (c *fileCache) keepFailure(file *fileRun, err error) (engines.Result, error) {
	failure, ok := errors.AsType[*engines.Error](err)
	if !ok || failure.Limit {
		return file.result, err
	}
	file.failure = failure
	c.latest.Store(file)
	return file.replayFailure()
}

// replayFailure returns copies, which the caller may change.
func (r *fileRun) replayFailure() (engines.Result, error) {
	failure, result := *r.failure, r.result
	failure.Trail = slices.Clone(failure.Trail)
	result.Stats = slices.Clone(result.Stats)
	return result, &failure
}
