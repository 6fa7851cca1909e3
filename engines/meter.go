package engines

// A Meter keeps the cost of the limits to a subtraction a step: it counts down a batch of steps, and of allocated
// bytes, and looks at the clock, the context and the heap only when one runs out.
//
// Memory is what a run keeps, not what it has ever allocated. Values on Go's heap have no owner, so a run is held to
// keep the lesser of what it has allocated and what the live heap has grown by since it started. An engine with a heap
// of its own knows better, and says so with Hold.

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"runtime/metrics"
	"time"
)

const (
	stepBatch = 1 << 10
	workBatch = 1 << 18
)

// A Meter holds one run to its limits. Its methods return false once the run must stop, and Err then says why.
type Meter struct {
	ctx      context.Context
	limits   Limits
	deadline time.Time
	err      error

	// granted is the number of steps in all batches so far, of which fuel are left.
	granted, fuel int64
	// credit is the bytes or units of work that are left until the next look.
	credit int64

	allocated, nextHeapLook int64
	heapAtStart, tolerated  int64
}

// NewMeter starts to measure a run.
func NewMeter(ctx context.Context, limits Limits) *Meter {
	m := &Meter{ctx: ctx, limits: limits, credit: workBatch, heapAtStart: -1, tolerated: int64(limits.Memory)}
	if limits.Time > 0 {
		m.deadline = time.Now().Add(limits.Time)
	}
	return m
}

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
	return m.credit >= 0 || m.look()
}

// Allocate counts bytes that are about to be taken from Go's heap, stacks included. It is best called for whole blocks.
func (m *Meter) Allocate(bytes int) bool {
	m.allocated += int64(bytes)
	return m.Work(bytes) && (bytes < workBatch || m.fits(int64(bytes)))
}

// Hold checks the bytes that an engine with its own heap keeps, or is about to.
func (m *Meter) Hold(bytes int64) bool {
	return m.limits.Memory == 0 || bytes <= int64(m.limits.Memory) || m.outOfMemory()
}

// Print checks the length in bytes that the run's output has reached.
func (m *Meter) Print(length int) bool {
	if m.limits.Output > 0 && int64(length) > int64(m.limits.Output) {
		return m.stop("the result is longer than the output limit of %v; raise it with --max-output", m.limits.Output)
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
		return m.stop(
			"the run reached the limit of %d steps; if it is not endless, raise that with --max-steps",
			m.limits.Steps,
		)
	}
	if !m.look() {
		return false
	}
	m.fuel = min(stepBatch, left) - 1
	m.granted += m.fuel + 1
	return true
}

func (m *Meter) look() bool {
	if m.err == nil {
		m.err = m.ctx.Err()
	}
	switch {
	case m.err != nil:
		return false
	case !m.deadline.IsZero() && time.Now().After(m.deadline):
		return m.stop(
			"the run reached the time limit of %v; if it is not endless, raise that with --timeout",
			m.limits.Time,
		)
	case m.allocated >= m.nextHeapLook+workBatch && !m.fits(0):
		return false
	}
	m.credit = workBatch
	return true
}

// fits reports whether the run stays within its memory when the heap grows by pending more bytes.
func (m *Meter) fits(pending int64) bool {
	limit := int64(m.limits.Memory)
	if limit == 0 {
		return true
	}
	if m.heapAtStart < 0 {
		m.heapAtStart = max(0, min(heapBytes(liveHeap), heapBytes(wholeHeap)-m.allocated+pending))
	}
	m.nextHeapLook = m.allocated + limit/32
	if m.allocated <= limit || heapBytes(wholeHeap)+pending-m.heapAtStart <= m.tolerated {
		return true
	}
	runtime.GC()
	kept := heapBytes(liveHeap) + pending - m.heapAtStart
	// A run that stays just under its limit must not be collected again at once.
	m.tolerated = max(limit, kept+limit/4)
	return kept <= limit || m.outOfMemory()
}

func (m *Meter) outOfMemory() bool {
	return m.stop(
		"the run reached the memory limit of %v; if it is not endless, raise that with --max-memory",
		m.limits.Memory,
	)
}

func (m *Meter) stop(format string, args ...any) bool {
	if m.err == nil {
		m.err = &Error{Message: fmt.Sprintf(format, args...), Limit: true}
	}
	m.granted -= m.fuel
	m.fuel, m.credit = 0, -1
	return false
}

const (
	liveHeap  = "/gc/heap/live:bytes"
	wholeHeap = "/memory/classes/heap/objects:bytes"
)

func heapBytes(metric string) int64 {
	sample := []metrics.Sample{{Name: metric}}
	metrics.Read(sample)
	return int64(sample[0].Value.Uint64())
}
