package debugger

import (
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

func launch(t testing.TB, path, input string) *Session {
	s, err := Launch(t.Context(), Config{Path: path, Input: input, Display: io.Discard})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(s.Close)
	return s
}

// describeStop returns what a user can see of a stop.
func describeStop(s *Session) string {
	var text strings.Builder
	for i := range min(s.FrameCount(), 3) {
		frame := s.Frame(i)
		fmt.Fprintln(&text, frame.Name, frame.Location.Span)
		for _, scope := range frame.Scopes {
			for _, v := range scope.Variables {
				fmt.Fprintln(&text, scope.Name, v.Name, v.Value.Summary(60))
			}
		}
	}
	return text.String()
}

// A walk by single steps is the model that a random mix of motions and of changing breakpoints must agree with.
func TestMotionsAgreeWithAWalk(t *testing.T) {
	snapshot, walked := workspace.New(workspace.Options{}), 0
	err := filepath.WalkDir("../../examples", func(path string, _ fs.DirEntry, err error) error {
		if unit, _ := snapshot.Unit(workspace.RealPath(path)); unit != nil && len(unit.Examples) > 0 {
			walked++
			t.Run(filepath.Base(path), func(t *testing.T) { compareWithWalk(t, path, unit.Examples[0].Input.Text) })
		}
		return err
	})
	if err != nil || walked == 0 {
		t.Fatalf("walked %d examples: %v", walked, err)
	}
}

func compareWithWalk(t *testing.T, path, input string) {
	type stop struct {
		describeStop string
		at           source.Location
		depth        int
	}
	var walk []stop
	s := launch(t, path, input)
	for len(walk) < 150 && (<-s.Move(StepIn)).Reason != Exited {
		walk = append(walk, stop{describeStop(s), s.run.event.Location, s.run.event.Depth})
		// Whatever these give, the run must go on as a replay without them does.
		if len(walk)%11 == 1 {
			_, _ = s.Evaluate(0, s.run.event.Location.Text())
			_, _ = s.Evaluate(s.FrameCount()-1, input)
		}
	}
	// The last may be the result, where no breakpoint holds.
	walk = walk[:len(walk)-1]
	s.replayTo(1, Stop{})

	random, here := rand.New(rand.NewPCG(1, 2)), 0
	breakpoints := map[string]source.Location{}
	for range 60 {
		if at := walk[random.IntN(len(walk))].at; random.IntN(6) == 0 {
			breakpoints[at.File.Path] = at
			s.SetBreakpoints(at.File.Path, []Breakpoint{{ID: 1, At: at}})
		}
		isHit := func(other stop) bool { return breakpoints[other.at.File.Path] == other.at }
		motion, want := Continue+Motion(random.IntN(6)), max(0, here-1)
		if motion == ReverseContinue {
			for want > 0 && !isHit(walk[want]) {
				want--
			}
		} else if motion != StepBack {
			ahead := slices.IndexFunc(walk[here+1:], func(next stop) bool {
				deeper := next.depth - walk[here].depth
				stepsOver, stepsOut := motion == StepOver && deeper <= 0, motion == StepOut && deeper < 0
				return isHit(next) || motion == StepIn || stepsOver || stepsOut
			})
			if ahead < 0 {
				continue
			}
			want = here + 1 + ahead
		}
		<-s.Move(motion)
		if got := describeStop(s); got != walk[want].describeStop {
			t.Fatalf("motion %d from stop %d gives\n%s\nwant\n%s", motion, here+1, got, walk[want].describeStop)
		}
		here = want
	}
}

func TestReverseContinuePastTheHitsThatAreRemembered(t *testing.T) {
	s := launch(t, "testdata/loop.symploke", "(start)")
	breakAt(t, s, 4, "")
	const hits = 150
	for range hits {
		<-s.Move(Continue)
	}
	if len(s.hits.hits) == hits {
		t.Fatal("every hit is kept")
	}
	for want := hits - 2; want >= 0; want-- {
		<-s.Move(ReverseContinue)
		if got, err := s.Evaluate(0, "(car box)"); err != nil || got.Summary(9) != fmt.Sprint(want) {
			t.Fatalf("want %d, but got %v in\n%s", want, err, describeStop(s))
		}
	}
}

func TestReverseContinueToANewCondition(t *testing.T) {
	s := launch(t, "testdata/loop.symploke", "(start)")
	continueTo(t, s, 4000)
	for _, c := range []struct {
		condition string
		want      Reason
	}{
		{"(= (car box) 500)", AtBreakpoint},
		{"(= (car box) 499)", AtBreakpoint},
		{"(= (car box) 7)", AtBreakpoint},
		{"(> (car box) 6)", AtEntry},
	} {
		breakAt(t, s, 4, c.condition)
		stop := <-s.Move(ReverseContinue)
		holds, _ := s.holds(c.condition, s.run.event.State)
		if stop.Reason != c.want || holds != (c.want == AtBreakpoint) {
			t.Errorf("for %s, got reason %d at\n%s", c.condition, stop.Reason, describeStop(s))
		}
	}
}

func breakAt(t testing.TB, s *Session, line int, condition string) {
	path := s.runner.Unit.File.Path
	places, err := s.PlacesIn(path)
	if err != nil {
		t.Fatal(err)
	}
	s.SetBreakpoints(path, []Breakpoint{{ID: 1, At: places.NearLine(line - 1), Condition: condition}})
}
