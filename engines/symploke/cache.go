package symploke

// Every run evaluates the whole file before its input. With an example for each function, testing a file would thus
// take time in proportion to the square of its length. The language is deterministic, so the engine runs the file once,
// and starts each later run from a copy of that machine.

import (
	"context"
	"errors"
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
	// limits are those of the run, without the time.
	limits  engines.Limits
	image   *machine.Image
	failure *engines.Error
	result  engines.Result
}

// canUseCache reports whether nobody can tell if a run skips the file.
func canUseCache(options engines.Options) bool {
	return options.Observer == nil && options.Display == nil && !options.StressCollector && !options.ListSymbols
}

func (e *Engine) runCached(ctx context.Context, input *source.File, options engines.Options) (engines.Result, error) {
	forms, err := ReadInput(input)
	if err != nil {
		return engines.Result{}, err
	}
	limits := options.Limits
	limits.Time = 0
	file := e.cache.latest.Load()
	if file == nil || file.limits != limits {
		m := machine.New(ctx, e.program, options)
		err := engines.Catch(func() { m.RunFile() })
		if err != nil {
			return e.cache.keepFailure(limits, engines.Result{Steps: m.Steps(), Stats: m.Stats()}, err)
		}
		if !e.cache.used.Swap(true) || m.Held() > largestImage {
			return run(m, options, func() heap.Value { return m.RunInput(forms) })
		}
		file = &fileRun{limits: limits, image: m.Freeze()}
		e.cache.latest.Store(file)
	}
	if file.failure != nil {
		return file.replayFailure()
	}
	m := file.image.Start(ctx, options)
	defer file.image.Recycle(m)
	result, err := run(m, options, func() heap.Value { return m.RunInput(forms) })
	if errors.Is(err, machine.ErrNeedsOwnCode) {
		return e.NewSession().Run(ctx, input, options)
	}
	return result, err
}

// keepFailure keeps an error of the file that every run would meet, and returns it. A limit may be that on time.
func (c *fileCache) keepFailure(limits engines.Limits, result engines.Result, err error) (engines.Result, error) {
	failure, ok := errors.AsType[*engines.Error](err)
	if !ok || failure.Limit {
		return result, err
	}
	file := &fileRun{limits: limits, failure: failure, result: result}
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
