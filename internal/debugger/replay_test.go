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
		s.checkBreakpoints(s.traps.Load(), event)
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
	const early, late = 100_000, 400_000
	for _, loop := range loops {
		s := launch(t, "testdata/loop."+loop.language, loop.input)
		breakAt(t, s, loop.loopLine, "")
		continueTo(t, s, early)
		before := liveBytes()
		continueTo(t, s, late)
		<-s.Move(StepBack)
		if grown := liveBytes() - before; grown > late-early {
			t.Errorf("%s keeps %d more bytes after %d more steps", loop.language, grown, late-early)
		}
	}
}

func BenchmarkAMillionStepsIn(b *testing.B) {
	const million = 1_000_000
	for _, loop := range loops {
		measure := func(name string, motion Motion, prepare func(*Session)) {
			b.Run(name+"/"+loop.language, func(b *testing.B) {
				s := launch(b, "testdata/loop."+loop.language, loop.input)
				for b.Loop() {
					b.StopTimer()
					breakAt(b, s, loop.loopLine, "")
					continueTo(b, s, million)
					prepare(s)
					b.StartTimer()
					if stop := <-s.Move(motion); stop.Reason == Exited || s.run.position < million-10 {
						b.Fatalf("went back to stop %d: %+v", s.run.position, stop)
					}
				}
			})
		}
		measure("step-back", StepBack, func(*Session) {})
		measure("reverse-continue", ReverseContinue, func(*Session) {})
		measure("to-a-new-breakpoint", ReverseContinue, func(s *Session) { breakAt(b, s, loop.loopLine, "") })
	}
}

func BenchmarkCondition(b *testing.B) {
	for _, loop := range loops {
		b.Run(loop.language, func(b *testing.B) {
			s := launch(b, "testdata/loop."+loop.language, loop.input)
			continueTo(b, s, 100_000)
			breakAt(b, s, loop.loopLine, "")
			<-s.Move(Continue)
			for b.Loop() {
				if holds, err := s.holds(loop.never, s.run.event.State); holds || err != nil {
					b.Fatal(holds, err)
				}
			}
		})
	}
}

func BenchmarkMemoryKept(b *testing.B) {
	for _, loop := range loops {
		b.Run(loop.language, func(b *testing.B) {
			for b.Loop() {
				before, s := liveBytes(), launch(b, "testdata/loop."+loop.language, loop.input)
				breakAt(b, s, loop.loopLine, "")
				for _, at := range []struct {
					unit     string
					position int64
				}{{"KiB-at-1M", 1e6}, {"KiB-at-10M", 1e7}} {
					continueTo(b, s, at.position)
					<-s.Move(StepBack)
					b.ReportMetric(float64(liveBytes()-before)/1024, at.unit)
				}
				s.Close()
			}
		})
	}
}
