package repair

import (
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A variant is the programs after an edit. It is much cheaper than a new snapshot: it parses only around the edit,
// keeps the examples as they were read, and builds a program only when one of its examples runs.
type variant struct {
	*judge
	// trees are those of the files that the edit changed.
	trees  []*syntax.Tree
	builds []*build
	// onlyRuns means that nothing is asked of the programs' models.
	onlyRuns bool
}

// A build is one program after an edit.
type build struct {
	of    *program
	files model.Files
	// model is nil if the edit left a syntax error, and engine is nil if it left any error.
	model  model.Program
	engine engines.Engine
}

func (j *judge) apply(edits []source.Edit) *variant {
	v := &variant{judge: j}
	for _, old := range j.main().trees {
		isHere := func(edit source.Edit) bool { return edit.Location.File.Path == old.File.Path }
		if !slices.ContainsFunc(edits, isHere) {
			continue
		}
		text, err := old.File.Apply(edits)
		if err != nil {
			return &variant{judge: j} // edits that overlap change nothing, and so repair nothing
		}
		file := source.NewFile(old.File.Path, text)
		tree := old.Edited(file)
		if tree == nil {
			tree = j.Unit.Language.Parse(file)
		}
		v.trees = append(v.trees, tree)
	}
	return v
}

func (v *variant) affects(p *program) bool {
	return slices.ContainsFunc(v.trees, func(tree *syntax.Tree) bool { return p.reads(tree.File) })
}

// edited returns the tree that stands for one from before the edit.
func (v *variant) edited(old *syntax.Tree) *syntax.Tree {
	for _, tree := range v.trees {
		if tree.File.Path == old.File.Path {
			return tree
		}
	}
	return old
}

func (v *variant) build(p *program) *build {
	for _, b := range v.builds {
		if b.of == p {
			return b
		}
	}
	b := &build{of: p, files: editedFiles{p.files, v}}
	v.builds = append(v.builds, b)
	if slices.ContainsFunc(v.trees, func(tree *syntax.Tree) bool { return len(tree.Diagnostics) > 0 }) {
		return b
	}
	buildModel := p.unit.Language.Build
	if v.onlyRuns && p.unit.Language.BuildToRun != nil {
		buildModel = p.unit.Language.BuildToRun
	}
	b.model = buildModel(v.edited(p.unit.Tree), b.files)
	if len(b.model.Common().Errors()) == 0 {
		b.engine = p.unit.Language.Compile(b.model)
	}
	return b
}

// run runs one example within the limits of a round. The observer may be nil.
func (v *variant) run(t *test, round int, observer engines.Observer) runner.Outcome {
	b := v.build(t.program)
	if b.engine == nil {
		return runner.Outcome{Status: runner.Error}
	}
	options := engines.Options{Limits: v.limits(round), Observer: observer, Files: b.files, Now: v.now}
	r := runner.Runner{Snapshot: v.Snapshot, Unit: t.program.unit, Engine: b.engine, Options: options}
	outcome, err := r.RunExample(v.ctx, t.Example)
	if err != nil {
		return runner.Outcome{Status: runner.Error} // the search has been stopped, which it will notice
	}
	return outcome
}

// editedFiles lays a variant's trees over a program's files.
type editedFiles struct {
	model.Files
	variant *variant
}

func (f editedFiles) Read(path string) (*syntax.Tree, error) {
	tree, err := f.Files.Read(path)
	if err != nil {
		return nil, err
	}
	return f.variant.edited(tree), nil
}
