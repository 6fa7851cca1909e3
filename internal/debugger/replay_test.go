package debugger

import (
	"runtime"
	"testing"

	"github.com/symls/symls/engines"
)

// Each of these loops is endless, and keeps nothing.
var loops = []struct {
	language, input string
	loopLine        int
	// never is a condition that does not hold in the loop.
	never string
}{
	{"symbolverse", "(start a b c)", 4, "a == z"},
	{"symbolprose", "(a b)", 5, "(TEST <Pair> z)"},
	{"symp", "(CALL start (a b))", 4, "(EQ pair z)"},
	{"symploke", "(start)", 4, "(null? box)"},
	{"symlah", "", 4, "<less n '0'>"},
}

// continueTo goes on as Continue does, looking at the breakpoints, but ends at a stop with a given number.
func continueTo(t testing.TB, s *Session, position int64) {
	if s.run == nil {
		s.restart()
	}
	stop := s.advance(func(event *engines.Event) (Stop, bool) {
		s.checkBreakpoints(s.rules.Load(), event)
		return Stop{Reason: Stepped}, s.run.position >= position
	})
	if stop.Reason != Stepped || s.run.position != position {
		t.Fatalf("the run ends at stop %d: %s", s.run.position, stop.Outcome.Message)
	}
}

func liveBytes() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestMemoryDoesNotGrowWithTheSteps(t *testing.T) {
	const early, late, bytesAStep = 30_000, 110_000, 4
	for _, loop := range loops {
		s := launch(t, "testdata/loop."+loop.language, loop.input)
		breakAt(t, s, loop.loopLine, "")
		continueTo(t, s, early)
		before := liveBytes()
		continueTo(t, s, late)
		<-s.Move(StepBack)
		if grown := liveBytes() - before; grown > (late-early)*bytesAStep {
			t.Errorf("%s keeps %d more bytes after %d more steps", loop.language, grown, late-early)
		}
	}
}
