package ide

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/replay"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

const (
	// hoverTime is the budget of all the replays for one hover.
	hoverTime = time.Second
	// A hover shows so many values of one example, and of all, each cut to so many characters.
	valuesOfExample, valuesInHover, hoverValueLength = 4, 8, 100
)

// An exampleRun is an input on which a program that holds the document can be run.
type exampleRun struct {
	unit *workspace.Unit
	// input is nil for the run of a program that has no examples and needs no input.
	input *source.File
	// name says which example it is.
	name string
}

// exampleRuns returns the examples of the document, and then those of its importers.
func (d Document) exampleRuns() []exampleRun {
	var runs []exampleRun
	for _, unit := range d.programsHolding(d.File.Path) {
		if _, cannotRun := unit.Engine(); cannotRun != nil {
			continue
		}
		for _, example := range unit.Examples {
			if example.Problem == nil {
				input := source.Shorten(runner.BriefInput(example.Input), assist.HintLength)
				name := fmt.Sprintf("%s (%s)", input, d.assist().DescribePlace(example.InputAt))
				runs = append(runs, exampleRun{unit, example.Input, name})
			}
		}
	}
	if _, cannotRun := d.Engine(); len(runs) == 0 && d.Language.InputIsOptional && cannotRun == nil {
		return []exampleRun{{unit: d.Unit, name: "the run without an input"}}
	}
	return runs
}

// subjectOf says how to see the values of a node, if it can have any.
func (d Document) subjectOf(node syntax.Node) (replay.Subject, bool) {
	subject := replay.Subject{At: node.Location()}
	if d.hooks().Watch == nil {
		return subject, true
	}
	role := model.Read
	if here, named := d.mentionAt(node.Span().Start); named {
		role = here.Role
	}
	watch, ok := d.hooks().Watch(d.assist(), node, role)
	subject.Watch = &watch
	return subject, ok
}

// formAt returns the code that a cursor points at: a list at its parenthesis or at the name that heads it, or else a
// leaf.
func (d Document) formAt(offset int) (form syntax.Node, isVariable bool) {
	if node := d.Tree.NodeAt(offset); node.IsList() && (offset == node.Span().Start || offset == node.Span().End-1) {
		return node, false
	}
	leaf := d.Tree.LeafAt(offset)
	here, named := d.mentionAt(offset)
	switch {
	case !leaf.Exists():
		return leaf, false
	case named && isVariableSymbol(here.symbol):
		return leaf, true
	case leaf.Parent().IsList() && (leaf.Index() == 0 || named && here.Role == model.Call && d.hooks().Watch == nil):
		return leaf.Parent(), false
	}
	return leaf, false
}

func isVariableSymbol(symbol *model.Symbol) bool {
	return symbol.Kind == model.Variable || symbol.Kind == model.Parameter
}

// ExampleValues describes the values that the code at a cursor has in the examples, which it runs again for that. There
// are no paragraphs if there is nothing to say.
func (d Document) ExampleValues(ctx context.Context, offset int) (source.Location, []assist.Paragraph) {
	form, isVariable := d.formAt(offset)
	if d.Language.Compile == nil || !isVariable && !form.IsList() {
		return source.Location{}, nil
	}
	subject, ok := d.subjectOf(form)
	runs := d.exampleRuns()
	if !ok || len(runs) == 0 {
		return source.Location{}, nil
	}
	ctx, cancel := context.WithTimeout(ctx, hoverTime)
	defer cancel()
	summary := valueSummary{verb: "Evaluated", room: valuesInHover}
	if isVariable {
		summary.verb = "Seen"
	}
	if subject.Watch != nil && subject.Watch.Expression == "" {
		summary.verb, summary.room, summary.isEvent = subject.Watch.Verb, 1, true
	}
	for _, run := range runs {
		samples, err := replay.Sample(ctx, liveRunner(d.Snapshot, run.unit), run.input, subject)
		summary.add(run.name, samples)
		if err != nil {
			break
		}
	}
	isCode := isVariable || subject.Watch != nil || d.isPlace(form)
	if summary.count == 0 && (!isCode || runs[0].input == nil || d.mayBeLostInMacro(form)) {
		return source.Location{}, nil
	}
	return subject.At, append([]assist.Paragraph{assist.Plain(summary.heading())}, summary.details...)
}

// isPlace reports whether a form is one that coverage counts.
func (d Document) isPlace(form syntax.Node) bool {
	isHere := func(place model.Place) bool { return engines.IsProbed(form.Location(), place.Location) }
	return slices.ContainsFunc(d.Program.Places(), isHere)
}

// mayBeLostInMacro reports whether a node is a leaf in the call of a macro. A run knows where a list was written, but
// not a symbol that a macro has taken out of its list, so a probe there may see nothing.
func (d Document) mayBeLostInMacro(node syntax.Node) bool {
	for list := node.Parent(); node.IsLeaf() && list.Exists(); list = list.Parent() {
		head, named := d.mentionAt(list.Child(0).Span().Start)
		if named && head.symbol.Kind == model.Macro && head.Role == model.Call {
			return true
		}
	}
	return false
}

// A valueSummary joins the samples of several examples.
type valueSummary struct {
	verb string
	// isEvent means that the samples describe steps, which are not worth counting as different values.
	isEvent bool
	// room is how many more values can be shown.
	room int

	count, examples  int
	distinct         map[string]bool
	partial, stopped bool
	details          []assist.Paragraph
}

func (s *valueSummary) add(example string, samples replay.Samples) {
	s.count += samples.Count
	s.examples += min(1, samples.Count)
	s.partial = s.partial || samples.Partial
	s.stopped = s.stopped || samples.Stopped
	if s.distinct == nil {
		s.distinct = map[string]bool{}
	}
	var lines []string
	for _, value := range samples.Distinct {
		if !s.distinct[value] && len(lines) < min(valuesOfExample, s.room) {
			lines = append(lines, engines.Abridge(source.Printable(value), hoverValueLength))
		}
		s.distinct[value] = true
	}
	if len(lines) > 0 {
		s.room -= len(lines)
		s.details = append(s.details, assist.Plain("From "+example+":"), assist.Code(strings.Join(lines, "\n")))
	}
}

func (s *valueSummary) heading() string {
	const stopped = " Not every example ran to its end in the time that a hover has."
	if s.count == 0 && s.stopped {
		return "Not reached so far." + stopped
	} else if s.count == 0 {
		return "No example reaches this."
	}
	text := s.verb + " " + spelling.Count(s.count, "time")
	if s.examples > 1 {
		text += " in " + spelling.Count(s.examples, "example")
	}
	switch {
	case s.isEvent || s.count == 1:
	case s.partial:
		text += ", with at least " + spelling.Count(len(s.distinct), "different value")
	case len(s.distinct) == 1:
		text += ", always with the same value"
	default:
		text += ", with " + spelling.Count(len(s.distinct), "different value")
	}
	if s.stopped {
		return text + "." + stopped
	}
	return text + "."
}
