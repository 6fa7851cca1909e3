package flow_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/symls/symls/analysis/internal/flow"
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

var programs = flag.Int("programs", 100, "the number of random programs in each language")

// TestEveryValueOfARunIsAmongTheShapes looks at the variables at each step of a run, as a debugger does.
func TestEveryValueOfARunIsAmongTheShapes(t *testing.T) {
	generators := map[string]func(generator) (program, input string){
		"symbolverse": generator.symbolverse,
		"symbolprose": generator.symbolprose,
		"symp":        generator.symp,
		"symlah":      generator.symlah,
	}
	for extension, generate := range generators {
		for _, limit := range []int{1024, 4} {
			t.Run(fmt.Sprint(extension, " with the limit ", limit), func(t *testing.T) {
				flow.WidenBeyond(t, limit)
				shown := 0
				for seed := range *programs {
					program, input := generate(generator{rand.New(rand.NewPCG(uint64(seed), 0))})
					shown += watchRun(t, "main."+extension, program, input)
				}
				t.Log(shown, "values are described by written shapes")
				if shown < *programs/2 {
					t.Error("that is too few to put the analysis to the test")
				}
			})
		}
	}
}

// A watcher holds one run to the analysis of its program.
type watcher struct {
	t     *testing.T
	unit  *workspace.Unit
	input string
	// shown counts the values that only a written shape describes.
	shown int
	// answers keeps the comparison of a value with the shapes from taking exponential time.
	answers map[question]bool
}

type question struct {
	shape *flow.Shape
	value term
}

func watchRun(t *testing.T, name, program, input string) int {
	path := filepath.Join(string(filepath.Separator), "nowhere", name)
	change := workspace.Change{Path: path, Buffer: source.NewFile(path, program)}
	unit, err := workspace.New(workspace.Options{}).With(change).Unit(path)
	if err != nil {
		t.Fatal(err)
	}
	engine, problem := unit.Engine()
	if problem != nil {
		t.Fatalf("%v in\n%s", problem, program)
	}
	w := &watcher{t: t, unit: unit, input: input, answers: map[question]bool{}}
	options := engines.Options{Observer: w, Limits: engines.Limits{Steps: 30, Memory: 1 << 22, Output: 1 << 12}}
	// A random program may well fail. What it did until then has been checked.
	_, _ = engine.Run(t.Context(), source.NewFile(model.InputPath, input), options)
	return w.shown
}

func (w *watcher) Observe(event *engines.Event) error {
	if event.Kind != engines.Before || event.Location.File != w.unit.File {
		return nil
	}
	for _, variable := range event.State.Frame(0).Scopes[0].Variables {
		shapes, isUsed := w.shapesOf(variable.Name, event.Location)
		for _, value := range w.termsOf(variable.Value) {
			if isStuck(value) {
				return errors.New("the analysis does not follow a run beyond a call that nothing takes")
			}
			if isUsed {
				w.check(variable.Name, value, shapes, event.Location)
			}
		}
	}
	return nil
}

func (w *watcher) check(name string, value term, shapes []*flow.Shape, at source.Location) {
	if !w.describes(shapes, value) {
		w.t.Fatalf("on %s, no shape describes %s = %v at line %d of\n%s", w.input, name, value, at.Line(), at.File.Text)
	}
	if !w.describes(slices.DeleteFunc(slices.Clone(shapes), (*flow.Shape).IsKnown), value) {
		w.shown++
	}
}

func (w *watcher) shapesOf(name string, at source.Location) (shapes []*flow.Shape, isUsed bool) {
	var leaves []syntax.Node
	for _, symbol := range w.unit.Program.Names().Symbols {
		isInScope := symbol.Scope.File == nil || symbol.Scope.Covers(at.Span)
		if symbol.Name == name && symbol.Kind <= model.Parameter && isInScope {
			for _, occurrence := range symbol.Occurrences {
				leaves = append(leaves, occurrence.Leaf)
			}
			isUsed = len(symbol.Occurrences) > 1
		}
	}
	graph := w.unit.Values().(interface {
		ShapesAt(...syntax.Node) []*flow.Shape
	})
	return graph.ShapesAt(leaves...), isUsed
}

// A term is a string for an atom, nil for the empty list, or a pair.
type (
	term any
	pair struct{ head, tail term }
)

// termsOf returns a variable's value, or in Symlah its values. It leaves out one that is long, or not set.
func (w *watcher) termsOf(value engines.Value) (terms []term) {
	const longest = 100
	if w.unit.Tree.Reader == syntax.Statements {
		for _, part := range value.Parts(0, value.Len()) {
			if text := part.Value.Summary(longest); text != "''" {
				terms = append(terms, text[1:len(text)-1])
			}
		}
		return terms
	}
	text := value.Summary(2 * longest)
	node, _ := syntax.ParseTerm(source.NewFile("", text), w.unit.Tree.Reader)
	if _, isNoTerm := value.(engines.Text); isNoTerm || len(text) > longest || !node.Exists() {
		return nil
	}
	return []term{termOf(node)}
}

func termOf(node syntax.Node) term {
	if node.IsLeaf() {
		return node.Text()
	}
	var list term
	for i := node.Len() - 1; i >= 0; i-- {
		list = pair{termOf(node.Child(i)), list}
	}
	return list
}

// isStuck reports whether a value holds a call of Symbolverse that was left over.
func isStuck(value term) bool {
	if list, isPair := value.(pair); isPair {
		return isStuck(list.head) || isStuck(list.tail)
	}
	return slices.Contains([]term{"inner", "out", "CONSL", "HEADL", "TAILL", "PREPENDL", "CONSA"}, value)
}

func (w *watcher) describes(shapes []*flow.Shape, value term) bool {
	return slices.ContainsFunc(shapes, func(shape *flow.Shape) bool {
		key := question{shape, value}
		if _, known := w.answers[key]; !known {
			w.answers[key] = w.fits(shape, value)
		}
		return w.answers[key]
	})
}

func (w *watcher) fits(shape *flow.Shape, value term) bool {
	list, isPair := value.(pair)
	switch shape.Kind {
	case flow.Atom:
		return value == term(shape.Text)
	case flow.Empty:
		return value == nil
	case flow.Pair:
		return isPair && w.describes(shape.Head.Shapes(), list.head) && w.describesTail(shape.Tail.Shapes(), list.tail)
	case flow.Built:
		return value != nil && !isPair
	case flow.Input:
		return isFromInput(value)
	}
	return shape.Kind == flow.Anything
}

// describesTail allows for a chain of Symp, which is printed like the list of its head and its tail.
func (w *watcher) describesTail(shapes []*flow.Shape, tail term) bool {
	list, isPair := tail.(pair)
	mayBeChain := isPair && list.tail == nil && filepath.Ext(w.unit.File.Path) == ".symp"
	return w.describes(shapes, tail) || mayBeChain && w.describes(shapes, list.head)
}

func isFromInput(value term) bool {
	if list, isPair := value.(pair); isPair {
		return isFromInput(list.head) && isFromInput(list.tail)
	}
	return value == nil || value == "i" || value == "j"
}
