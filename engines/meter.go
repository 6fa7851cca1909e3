package engines

// A Meter keeps the cost of the limits to a subtraction a step: it counts down a batch of steps, and of units of work,
// and looks at the clock and the context only when one runs out.
//
// The memory limit is on what a run keeps, not on what it has ever allocated, and never on what else the process holds.
// An engine with a heap of its own knows that figure, and checks it with Hold. An engine whose values are on Go's heap
// reports what it allocates. Only when that could have taken the run past its limit does the meter have the engine
// measure what is still reachable from the run, as the mark phase of a collector would.

import (
	"context"
	"fmt"
	"math"
	"time"
)

const (
	stepBatch = 1 << 10
	workBatch = 1 << 18

	raiseWith = "if it is not endless, raise that with %s"
)

// A Meter holds one run to its limits. Its methods return false once the run must stop, and Err then says why.
type Meter struct {
	ctx      context.Context
	limits   Limits
	deadline time.Time
	err      error
	// yield is the function of WithYield, or nil.
	yield func()

	// granted is the number of steps in all batches so far, of which fuel are left.
	granted, fuel int64
	// credit is the bytes or units of work that are left until the next poll.
	credit int64

	// allowance is the bytes that may be allocated until the run's memory has to be measured.
	allowance int64
	measure   func() int
}

type yieldKey struct{}

// WithYield returns a context whose runs call yield each time that they look at the limits. WebAssembly does not
// preempt a goroutine, so there a run has to pause by itself before anything can cancel it.
func WithYield(ctx context.Context, yield func()) context.Context {
	return context.WithValue(ctx, yieldKey{}, yield)
}

// NewMeter starts to measure a run.
func NewMeter(ctx context.Context, limits Limits) *Meter {
	m := &Meter{ctx: ctx, limits: limits, credit: workBatch, allowance: math.MaxInt64}
	m.yield, _ = ctx.Value(yieldKey{}).(func())
	if limits.Memory > 0 {
		m.allowance = int64(limits.Memory)
	}
	if limits.Time > 0 {
		m.deadline = time.Now().Add(limits.Time)
	}
	return m
}

// MeasureWith gives the meter a function that returns the bytes that the run keeps on Go's heap. Any call of Allocate
// may call it. Without one, the run is taken to keep all that it allocates.
func (m *Meter) MeasureWith(measure func() int) { m.measure = measure }

// Step counts a step that is about to be taken.
func (m *Meter) Step() bool {
	m.fuel--
	return m.fuel >= 0 || m.refuel()
}

// Fuel returns the number of steps that can be taken before Step has to look at the limits. An engine's inner loop may
// count them down itself, and then report them with Spend.
func (m *Meter) Fuel() int64 { return m.fuel }

// Spend counts steps that were taken on Fuel. A negative number gives steps back.
func (m *Meter) Spend(steps int64) { m.fuel -= steps }

// Work counts effort that is not a step, such as each part of a value that is compared, so that no step runs away.
func (m *Meter) Work(units int) bool {
	m.credit -= int64(units)
	return m.credit >= 0 || m.poll()
}

// Allocate counts bytes that are about to be taken from Go's heap, stacks included. It is best called for whole blocks.
func (m *Meter) Allocate(bytes int) bool {
	m.allowance -= int64(bytes)
	return m.Work(bytes) && (m.allowance >= 0 || m.fits(int64(bytes)))
}

// Hold checks the bytes that an engine with its own heap keeps, or is about to.
func (m *Meter) Hold(bytes int64) bool {
	return m.limits.Memory == 0 || bytes <= int64(m.limits.Memory) || m.outOfMemory()
}

// Print checks the length in bytes that the run's output has reached.
func (m *Meter) Print(length int) bool {
	if m.limits.Output > 0 && int64(length) > int64(m.limits.Output) {
		return m.stop("the result is longer than the output limit of %v; raise it with %s",
			m.limits.Output, m.limits.setting("max-output"))
	}
	return true
}

// Steps returns the number of steps taken.
func (m *Meter) Steps() int64 { return m.granted - m.fuel }

// Err returns why the run must stop: the context's error, or an *Error that the engine still has to give a place.
func (m *Meter) Err() error { return m.err }

func (m *Meter) refuel() bool {
	m.fuel = 0
	left := int64(math.MaxInt64)
	if m.limits.Steps > 0 {
		left = m.limits.Steps - m.granted
	}
	if left == 0 {
		return m.stop("the run reached the limit of %d steps; "+raiseWith, m.limits.Steps,
			m.limits.setting("max-steps"))
	}
	if !m.poll() {
		return false
	}
	m.fuel = min(stepBatch, left) - 1
	m.granted += m.fuel + 1
	return true
}

// poll checks the context and the clock, and starts a new batch of work.
func (m *Meter) poll() bool {
	if m.yield != nil {
		m.yield()
	}
	if m.err == nil {
		m.err = m.ctx.Err()
	}
	switch {
	case m.err != nil:
		return false
	case !m.deadline.IsZero() && time.Now().After(m.deadline):
		return m.stop("the run reached the time limit of %v; "+raiseWith, m.limits.Time, m.limits.setting("timeout"))
	}
	m.credit = workBatch
	return true
}

// fits measures the run, and reports whether it stays within its memory when it takes pending more bytes.
func (m *Meter) fits(pending int64) bool {
	if m.measure == nil {
		return m.outOfMemory()
	}
	limit, kept := int64(m.limits.Memory), int64(m.measure())+pending
	// Measuring takes time in proportion to what is kept, so a run that stays just under its limit must not be measured
	// again at once. It can therefore be an eighth over before it is stopped.
	m.allowance = max(limit-kept, kept/8)
	return kept <= limit || m.outOfMemory()
}

func (m *Meter) outOfMemory() bool {
	return m.stop("the run reached the memory limit of %v; "+raiseWith, m.limits.Memory, m.limits.setting("max-memory"))
}

func (m *Meter) stop(format string, args ...any) bool {
	if m.err == nil {
		m.err = &Error{Message: fmt.Sprintf(format, args...), Limit: true}
	}
	m.granted -= m.fuel
	m.fuel, m.credit = 0, -1
	return false
}
