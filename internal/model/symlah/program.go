// Package symlah is the model of a Symlah program: its statements, the programs that it links to, and its patterns.
package symlah

import (
	"iter"
	"slices"
	"sync"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// The codes of the errors that keep a program from running.
const (
	CodeMalformed      = "symlah/malformed"
	CodeUnknownKeyword = "symlah/unknown-keyword"
	CodeUnknownProgram = "symlah/unknown-program"
	CodeArity          = "symlah/arity"
	CodeBadName        = "symlah/bad-name"
	CodeBadIndex       = "symlah/bad-index"
	CodeBadRegex       = "symlah/bad-regex"
)

// A Program is a file that a run starts with.
type Program struct {
	model.Base
	// Bodies holds the file's own statements first, and then those of each program that literals lead to.
	Bodies []*Body
	// ServiceDirectory is the folder that the run is confined to.
	ServiceDirectory string

	names func() *model.Names
}

// A Body is the statements of one file.
type Body struct {
	Tree       *syntax.Tree
	Statements []Statement
	// Labels gives the index of the first statement with each label, by key.
	Labels map[string]int
	// Slots is the number of different names, and Counters the number of statements that have a Counter.
	Slots, Counters int
	Problems        []source.Diagnostic

	byUse [AsProgram + 1][]*Argument
}

// A Statement is one operation.
type Statement struct {
	Node syntax.Node
	Op   Op
	// Label has one part, or none.
	Label     Reference
	Arguments []Argument
	// Invalid means that an error was reported, so that the arguments may not fit the keyword.
	Invalid bool
	// Counter numbers, from 1, the arithmetic that has a label without an index, and so writes further on each time.
	Counter int
}

// An Argument is a literal, a reference, or the range of a "for".
type Argument struct {
	Node syntax.Node
	Use  Use
	// Literal holds a literal's one value.
	Literal   []string
	Reference Reference
	Range     *Index

	// Jump is the index of the statement that a label leads to, or else NoJump.
	Jump int
	// Program and Pattern are what a literal stands for, if that is its use.
	Program *Body
	Pattern *Pattern
}

// NoJump is the Jump of an argument that is not a label.
const NoJump = -1

// Parse returns the tree of a Symlah file.
func Parse(file *source.File) *syntax.Tree {
	return syntax.Parse(file, syntax.Grammar{Reader: syntax.Statements})
}

// Build returns the program that a tree means.
func Build(tree *syntax.Tree, files model.Files) *Program {
	program := &Program{Base: model.Base{Tree: tree}, Bodies: []*Body{ReadBody(tree)}}
	program.link(files)
	program.Problems = program.Main().Problems
	program.names = sync.OnceValue(program.findNames)
	return program
}

// Main returns the statements of the program's own file.
func (p *Program) Main() *Body { return p.Bodies[0] }

// Names implements model.Program.
func (p *Program) Names() *model.Names { return p.names() }

// Places implements model.Program.
func (p *Program) Places() []model.Place {
	var places []model.Place
	for _, body := range p.Bodies {
		for i := range body.Statements {
			places = append(places,
				model.Place{Location: body.Statements[i].Node.Location(), What: "statement", Stops: true})
		}
	}
	return places
}

// Arguments yields the arguments that are used AsLabel, or AsProgram, in the statements that are not Invalid.
func (b *Body) Arguments(use Use) iter.Seq[*Argument] { return slices.Values(b.byUse[use]) }

// Operation returns what stands in the statement's < >, or a hole.
func (s *Statement) Operation() syntax.Node {
	if last := s.Node.Child(s.Node.Len() - 1); last.IsList() {
		return last
	}
	return syntax.Node{}
}

// Word returns the key of a literal or of a bare name, either of which may be a label, and "" for anything else.
func (a *Argument) Word() string {
	switch {
	case a.Literal != nil:
		return Key(a.Literal[0])
	case a.Reference.IsName():
		return a.Reference[0].Key
	}
	return ""
}

// IsBareNumber reports whether the argument is a number without quotes, which is read as a name.
func (a *Argument) IsBareNumber() bool {
	return a.Reference != nil && mayStartNumber(a.Reference[0].Text[0]) && isNumber(a.Node.Source())
}
