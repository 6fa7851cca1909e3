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
	if failure, ok := errors.AsType[*Error](
		m.Err(),
	); !ok || !failure.Limit ||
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
		if m.Step(); taken != limit || m.Steps() != limit {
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
	if m = NewMeter(ctx, Limits{}); m.Step() || !errors.Is(m.Err(), context.Canceled) || m.Steps() != 0 {
		t.Errorf("a cancelled run took %d steps and gives %v", m.Steps(), m.Err())
	}
}

func TestMeterCountsWhatIsKeptAndNotGarbage(t *testing.T) {
	const block, limit = 32 << 10, 8 << 20
	runtime.GC() // what earlier tests left behind would count as there at the start
	var kept [][]byte
	m := NewMeter(t.Context(), Limits{Memory: limit})
	for range 10 * limit / block {
		if kept = append(kept[:0], make([]byte, block)); !m.Allocate(block) {
			t.Fatal(m.Err())
		}
	}
	for m.Allocate(block) && len(kept) < 10*limit/block {
		kept = append(kept, make([]byte, block))
	}
	wantLimit(t, m, "--max-memory")
	if size := len(kept) * block; size < limit/2 || size > 3*limit {
		t.Errorf("it stopped at %d bytes, with a limit of %d", size, limit)
	}
	runtime.KeepAlive(kept)
}

func TestSizes(t *testing.T) {
	for text, want := range map[string]string{"16MiB": "16MiB", "1.5 gib": "1536MiB", "2k": "2KiB", "1MB": "1000000B", "0": "0B", "-1": "", "MiB": "", "1e30": "", "9TiB": ""} {
		size, err := ParseSize(text)
		if err != nil && want != "" || err == nil && size.String() != want {
			t.Errorf("%q is %v, %v; want %q", text, size, err, want)
		}
	}
}
