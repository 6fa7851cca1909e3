//go:build unix

package debugger

import (
	"syscall"
	"testing"
	"time"
)

// processorTime is what the wall clock would show on a machine with nothing else to do, or a little more.
func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func BenchmarkAMillionStepsIn(b *testing.B) {
	const million = 1_000_000
	for _, loop := range loops {
		measure := func(name string, motion Motion, setsBreakpoint bool) {
			b.Run(name+"/"+loop.language, func(b *testing.B) {
				s := launch(b, "testdata/loop."+loop.language, loop.input)
				breakAt(b, s, loop.loopLine, "")
				var spent time.Duration
				for b.Loop() {
					b.StopTimer()
					continueTo(b, s, million)
					if setsBreakpoint {
						breakAt(b, s, loop.loopLine, "")
					}
					b.StartTimer()
					start := processorTime(b)
					if stop := <-s.Move(motion); stop.Reason == Exited || s.run.position < million-10 {
						b.Fatalf("went back to stop %d: %+v", s.run.position, stop)
					}
					spent += processorTime(b) - start
				}
				b.ReportMetric(spent.Seconds()*1000/float64(b.N), "cpu-ms/op")
			})
		}
		measure("step-back", StepBack, false)
		measure("reverse-continue", ReverseContinue, false)
		measure("to-a-new-breakpoint", ReverseContinue, true)
	}
}

// BenchmarkCondition goes through a loop that has a breakpoint whose condition never holds.
func BenchmarkCondition(b *testing.B) {
	const stops = 1000
	for _, loop := range loops {
		b.Run(loop.language, func(b *testing.B) {
			s := launch(b, "testdata/loop."+loop.language, loop.input)
			continueTo(b, s, 100_000)
			breakAt(b, s, loop.loopLine, loop.never)
			start := processorTime(b)
			for b.Loop() {
				continueTo(b, s, s.run.position+stops)
			}
			if len(s.hits.hits) > 0 {
				b.Fatal(s.hits.hits[0])
			}
			b.ReportMetric((processorTime(b)-start).Seconds()*1e6/float64(b.N*stops), "cpu-µs/stop")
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
