package workspace

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// ErrUnknownLanguage is the error for a file that is in none of our languages.
var ErrUnknownLanguage = errors.New("cannot tell which language the file is in")

// A Unit is one file, read as a program. Snapshots share it until a file that it was made from changes.
type Unit struct {
	File     *source.File
	Language *language.Language
	Tree     *syntax.Tree
	Program  model.Program
	// Examples are those in the comments, and then the one in the files beside the program, if there is one.
	Examples []model.Example
	Settings *Settings

	// isUnlinked means that Program takes the files that it imports to be empty.
	isUnlinked bool

	engine func() engines.Engine
	values func() analysis.Values
	// checking is held while findings is worked out. It is a channel so that waiting for it can be cancelled.
	checking chan struct{}
	findings map[string][]source.Diagnostic // by path; nil until it is known
}

// Engine returns the compiled program, or else the first thing that keeps it from running.
func (u *Unit) Engine() (engines.Engine, *engines.Error) {
	if problems := u.Program.Common().Errors(); len(problems) > 0 {
		first := problems[0]
		return nil, &engines.Error{Location: first.Location, Message: first.Message, Trail: first.Related}
	}
	if u.Language.Compile == nil {
		return nil, engines.Errorf(u.File.At(0, 0), "this file holds data, not a program")
	}
	return u.engine(), nil
}

// Values returns what can arrive where in the program, or nil if its language has no flow analysis.
func (u *Unit) Values() analysis.Values {
	if u.Language.Values == nil {
		return nil
	}
	return u.values()
}

// DefaultInput returns the input of a run that is given none: nil if the language needs none, or else NAME-in.sexpr
// beside the program. It reports false if that is missing.
func (u *Unit) DefaultInput() (input *source.File, ok bool) {
	if n := len(u.Examples); !u.Language.InputIsOptional && n > 0 && u.Examples[n-1].InFiles() {
		return u.Examples[n-1].Input, true
	}
	return nil, u.Language.InputIsOptional
}

// ExamplePaths returns the paths of the two files that can hold an example for a program.
func ExamplePaths(program string) (input, output string) {
	stem := strings.TrimSuffix(program, filepath.Ext(program))
	return stem + "-in.sexpr", stem + "-out.sexpr"
}

// A unitSlot holds the result of building a unit, and what that was built from. It never changes once it is built.
type unitSlot struct {
	build sync.Once
	unitResult
}

type unitResult struct {
	unit *Unit
	err  error

	observations
	// dependencies are the paths at which a change outdates the unit, and imports the files that it imports. Both are
	// sorted. A change to the settings outdates every unit.
	dependencies, imports []string
	// cycle is what cycleOf gives for the program.
	cycle []string
}

// errBuildPanicked is what remains in a slot whose building did not return.
var errBuildPanicked = errors.New("symls failed while it read this file, which is a bug")

// Unit returns the file at a path, read as a program.
func (s *Snapshot) Unit(path string) (*Unit, error) {
	slot := s.slot(path)
	return slot.unit, slot.err
}

// UnlinkedUnit is like Unit, but the Program may take the files that it imports to be empty, which saves reading them.
// The unit serves for formatting, and for Findings.
func (s *Snapshot) UnlinkedUnit(path string) (*Unit, error) {
	slot := s.unlinkedSlot(path)
	return slot.unit, slot.err
}

func (s *Snapshot) unlinkedSlot(path string) *unitSlot {
	s.mu.Lock()
	slot, built := s.graph.slots.Get(path)
	s.mu.Unlock()
	if built {
		return slot
	}
	if known, ok := s.unlinked.Load(path); ok {
		return known.(*unitSlot)
	}
	files := s.newFiles(nil, s.Settings(path))
	files.only = path
	slot = &unitSlot{}
	slot.fill(files, path)
	if len(slot.imports) == 0 {
		// Nothing was left out, so this is the file's true unit.
		return s.slotFilledBy(path, func(empty *unitSlot) { empty.unitResult = slot.unitResult })
	}
	slot.unit.isUnlinked = true
	s.unlinked.Store(path, slot)
	return slot
}

// slot returns the built slot of a path.
func (s *Snapshot) slot(path string) *unitSlot {
	return s.slotFilledBy(path, func(empty *unitSlot) { empty.fill(s.newFiles(nil, s.Settings(path)), path) })
}

// slotFilledBy returns the slot of a path, and calls fill if it is the first to ask.
func (s *Snapshot) slotFilledBy(path string, fill func(*unitSlot)) *unitSlot {
	s.mu.Lock()
	slot, built := s.graph.slots.Get(path)
	if !built {
		slot = cmp.Or(s.building[path], &unitSlot{unitResult: unitResult{err: errBuildPanicked}})
		s.building[path] = slot
	}
	s.mu.Unlock()
	slot.build.Do(func() {
		fill(slot)
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.building, path)
		s.graph.add(path, slot)
	})
	return slot
}

func (slot *unitSlot) fill(files *files, path string) {
	files.isForUnit = true
	slot.unit, slot.err = files.buildUnit(path)
	slot.observations = files.observed()
	slot.dependencies = sortedSet(append(slot.paths(), path))
	if slot.unit == nil {
		return
	}
	for _, imported := range slot.unit.Program.Common().Imports {
		if tree := imported.Tree; tree != nil && tree.File.Path != path {
			slot.imports = append(slot.imports, tree.File.Path)
		}
	}
	slot.imports = sortedSet(slot.imports)
	slot.cycle = cycleOf(slot.unit.Program.Common())
}

func sortedSet(paths []string) []string {
	slices.Sort(paths)
	return slices.Compact(paths)
}

func (f *files) buildUnit(path string) (*Unit, error) {
	entry := f.snapshot.entry(path)
	if entry.err != nil {
		return nil, entry.err
	}
	f.language = entry.detect()
	if f.language == nil {
		return nil, ErrUnknownLanguage
	}
	unit := &Unit{File: entry.file, Language: f.language, Settings: f.settings, checking: make(chan struct{}, 1)}
	if f.language != language.Data {
		unit.Tree = entry.tree(f.language)
	} else if reader := f.readerBeside(path); reader != syntax.Statements {
		unit.Tree = syntax.Parse(entry.file, syntax.Grammar{Reader: reader})
	} else {
		return nil, ErrUnknownLanguage // that language's data is no S-expression, whatever the file is called
	}
	examples := func() []model.Example { return nil }
	if f.language != language.Data {
		inFiles := f.exampleInFiles(unit.Tree)
		examples = model.Ahead(func() []model.Example {
			return unit.checked(append(model.Examples(unit.Tree), inFiles...))
		})
	}
	unit.Program = f.language.Build(unit.Tree, f)
	unit.Examples = examples()
	unit.engine = sync.OnceValue(func() engines.Engine { return unit.Language.Compile(unit.Program) })
	// Requests share the result, so none of them may cancel it. The analysis has a budget of its own.
	unit.values = sync.OnceValue(func() analysis.Values {
		return unit.Language.Values(context.Background(), unit.Program)
	})
	return unit, nil
}

// readerBeside returns the reader of the program that a data file belongs to.
func (f *files) readerBeside(path string) syntax.Reader {
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	stem = strings.TrimSuffix(strings.TrimSuffix(stem, "-in"), "-out")
	var extensions []string
	for _, candidate := range language.All {
		extensions = append(extensions, candidate.Extensions...)
	}
	for _, extension := range append(extensions, "") {
		if entry := f.entry(stem + extension); entry.err == nil {
			if owner := entry.detect(); slices.Contains(language.All, owner) {
				return entry.tree(owner).Reader
			}
		}
	}
	return syntax.Slash
}

func (f *files) exampleInFiles(program *syntax.Tree) []model.Example {
	inputPath, outputPath := ExamplePaths(program.File.Path)
	input := f.entry(inputPath).file
	if input == nil {
		return nil
	}
	example := model.Example{Location: program.File.At(0, 0), Input: input, InputAt: input.At(0, len(input.Text))}
	if output := f.entry(outputPath).file; output != nil {
		example.Expected, example.ExpectedAt = output, output.At(0, len(strings.TrimRight(output.Text, "\r\n")))
	}
	return []model.Example{example}
}

// checked gives an error to each example whose input or output cannot be read.
func (u *Unit) checked(examples []model.Example) []model.Example {
	for i := range examples {
		example := &examples[i]
		if example.Problem == nil {
			err := u.Language.CheckInput(u.Tree.Reader, example.Input)
			example.Problem = unreadable(example, "input", example.InputAt, err)
		}
		if example.Problem == nil && example.Expected != nil && !example.ExpectsError {
			_, err := u.Language.Reprint(u.Tree.Reader, example.Expected)
			example.Problem = unreadable(example, "output", example.ExpectedAt, err)
		}
	}
	return examples
}

func unreadable(example *model.Example, part string, at source.Location, err error) *source.Diagnostic {
	if err == nil {
		return nil
	}
	problem := source.Diagnose(model.CodeExampleMalformed, at, "this example's %s cannot be read: %v", part, err)
	if example.InFiles() {
		if failure, ok := errors.AsType[*engines.Error](err); ok && failure.Location.File == at.File {
			at = failure.Location
		}
		problem = source.Diagnose(model.CodeExampleMalformed, example.Location,
			"the example's %s in %s cannot be read: %v", part, filepath.Base(at.File.Path), err).WithNote(at, "here")
	}
	return &problem
}
