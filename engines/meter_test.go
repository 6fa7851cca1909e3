package engines

import (
	"context"
	"errors"
	"runtime"
	"strings"
	"testing"
	"time"
)

func wantLimit(t *testing.T, m *Meter, flag string) {
	t.Helper()
	failure, ok := errors.AsType[*Error](m.Err())
	if !ok || !failure.Limit ||
		!strings.Contains(failure.Message, flag) {
		t.Errorf("the error is %v, want a limit that names %s", m.Err(), flag)
	}
}

func TestMeterAllowsExactlyItsSteps(t *testing.T) {
	for _, limit := range []int64{1, stepBatch, stepBatch + 1, 5000} {
		m, taken := NewMeter(t.Context(), Limits{Steps: limit}), int64(0)
		for m.Step() {
			taken++
		}
		m.Step()
		if taken != limit || m.Steps() != limit {
			t.Errorf("a limit of %d allowed %d steps and counted %d", limit, taken, m.Steps())
		}
		wantLimit(t, m, "--max-steps")
	}
}

func TestMeterStopsWorkThatTakesNoSteps(t *testing.T) {
	m := NewMeter(t.Context(), Limits{Time: time.Millisecond})
	for m.Work(1) {
		runtime.Gosched()
	}
	wantLimit(t, m, "--timeout")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m = NewMeter(ctx, Limits{})
	if m.Step() || !errors.Is(m.Err(), context.Canceled) || m.Steps() != 0 {
		t.Errorf("a cancelled run took %d steps and gives %v", m.Steps(), m.Err())
	}
}

func TestMeterCountsWhatIsKeptAndNotGarbage(t *testing.T) {
	const block, limit = 1 << 10, 1 << 20
	kept, measured := limit-2*block, 0
	m := NewMeter(t.Context(), Limits{Memory: limit})
	m.MeasureWith(func() int {
		measured++
		return kept
	})
	for range 10 * limit / block {
		if !m.Allocate(block) {
			t.Fatal(m.Err())
		}
	}
	if measured > 10*8 {
		t.Errorf("a run just under its limit was measured %d times while it allocated ten times as much", measured)
	}
	for m.Allocate(block) && kept < 2*limit {
		kept += block
	}
	wantLimit(t, m, "--max-memory")
	if kept+block <= limit || kept > limit+limit/8 {
		t.Errorf("it stopped at %d bytes, with a limit of %d", kept, limit)
	}
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]string{
		"16MiB": "16MiB", "1.5 gib": "1536MiB", "2k": "2KiB", "1MB": "1000000B", "0": "0B",
		"-1": "", "MiB": "", "1e30": "", "9TiB": "",
	} {
		size, err := ParseSize(text)
		if err != nil && want != "" || err == nil && size.String() != want {
			t.Errorf("%q is %v, %v; want %q", text, size, err, want)
		}
	}
}

func TestARunCanBeCancelledWhileItYields(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	yields := 0
	m := NewMeter(WithYield(ctx, func() {
		yields++
		if yields == 3 {
			cancel()
		}
	}), Limits{Steps: 10 * stepBatch})
	for m.Step() {
	}
	if !errors.Is(m.Err(), context.Canceled) || m.Steps() != 2*stepBatch {
		t.Errorf("the run ended with %v after %d steps, want it cancelled after two batches", m.Err(), m.Steps())
	}
}
