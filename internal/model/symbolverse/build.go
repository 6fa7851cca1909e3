package symbolverse

import (
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// The codes of the errors that keep a program from running.
const (
	CodeMalformed          = "symbolverse/malformed"
	CodeEscapeTooDeep      = "symbolverse/escape-too-deep"
	CodeEscapeBothSides    = "symbolverse/escape-both-sides"
	CodeEscapedDeclaration = "symbolverse/escaped-declaration"
	CodeFetchMissing       = "symbolverse/fetch-missing"
	CodeFetchCycle         = "symbolverse/fetch-cycle"
)

// tokensPerText is a guess, by which the table of texts seldom has to grow.
const tokensPerText = 40

// Build returns the program that a tree means.
func Build(tree *syntax.Tree, files model.Files) *Program {
	program := &Program{Base: model.Base{Tree: tree}, textIDs: make(map[string]TextID, tree.TokenCount()/tokensPerText)}
	b := &builder{
		program: program,
		forms:   model.FormReader{Program: &program.Base, Vocabulary: Vocabulary, Code: CodeMalformed},
		importer: model.Importer{
			Program:     &program.Base,
			Files:       files,
			MissingCode: CodeFetchMissing,
			CycleCode:   CodeFetchCycle,
		},
	}
	b.file(tree, nil)
	program.Incomplete = len(program.Errors()) > 0
	return program
}

type builder struct {
	program  *Program
	forms    model.FormReader
	importer model.Importer

	// atoms are those of the side that is being read.
	atoms []*Pattern
	// meanings is by TextID.
	meanings  []meaning
	rules     model.Blocks[Rule]
	variables model.Blocks[Variable]
	patterns  model.Blocks[Pattern]
	atomLists model.Blocks[*Pattern]
}

// A meaning is what a text stands for in the rule that is being read.
type meaning struct {
	// declaredIn is the last rule to declare it, and slot its place among that rule's variables.
	declaredIn *Rule
	slot       int32
	builtin    Builtin
}

func (b *builder) file(tree *syntax.Tree, scope *Scope) {
	if problem, found := otherVersion(tree); found {
		b.program.RefuseVersion(tree, problem)
		return
	}
	form, keyword := b.forms.Top(tree, "REWRITE", "FETCH", "FILE")
	b.item(form, keyword, scope)
}

func (b *builder) item(form syntax.Node, keyword string, scope *Scope) {
	switch keyword {
	case "REWRITE":
		b.scope(form, scope)
	case "RULE":
		b.rule(form, scope)
	case "FETCH", "FILE":
		b.fetch(form, keyword, scope)
	}
}

func (b *builder) scope(form syntax.Node, parent *Scope) {
	scope := &Scope{Form: form, Index: len(b.program.Scopes), Level: 1, Parent: parent, FirstRule: len(b.program.Rules)}
	if parent != nil {
		scope.Level = parent.Level + 1
	}
	if scope.Level > syntax.MaxDepth {
		b.forms.Limit(form.Opening(),
			"scopes nest past the limit of %d here, which cannot be raised; put them side by side", syntax.MaxDepth)
		return
	}
	b.program.Scopes = append(b.program.Scopes, scope)
	b.forms.Count(form, "REWRITE")
	for _, item := range form.Children(1) {
		b.item(item, b.forms.Expect(item, "RULE", "REWRITE", "FETCH", "FILE"), scope)
	}
	scope.end, scope.EndRule = len(b.program.Scopes), len(b.program.Rules)
}

func (b *builder) fetch(form syntax.Node, keyword string, scope *Scope) {
	path := form.Child(1)
	if form.Len() > 1 && path.TokenKind() == syntax.Atom && startsComment(path) {
		b.forms.Malformed(path, `a / starts a comment here; put the whole path in quotes, as in (%s "folder/file.sv")`,
			keyword)
		return
	}
	if !b.forms.Count(form, keyword) || !b.forms.Atom(path, "the path") {
		return
	}
	b.importer.Follow(path, func(tree *syntax.Tree) { b.file(tree, scope) })
}

// startsComment reports whether a comment follows the leaf without a gap, and more text the comment, as in
// lib/lists/map.sv.
func startsComment(leaf syntax.Node) bool {
	tree := leaf.Tree()
	_, last := leaf.TokenRange()
	return last+2 < tree.TokenCount() && tree.Token(last+1).Kind == syntax.Comment &&
		tree.Token(last+2).Kind == syntax.Atom
}

func (b *builder) intern(text string) TextID {
	id, known := b.program.textIDs[text]
	if !known {
		id = TextID(len(b.program.Texts))
		b.program.textIDs[text] = id
		b.program.Texts = append(b.program.Texts, text)
		b.meanings = append(b.meanings, meaning{builtin: BuiltinNamed(text)})
	}
	return id
}
