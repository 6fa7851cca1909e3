package symp

import (
	"slices"
	"sync"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// maxAliasDepth bounds the modules that a lookup passes through.
const maxAliasDepth = 250

// Build returns the program that a tree means.
func Build(tree *syntax.Tree, files model.Files) *Program {
	p := &Program{Base: model.Base{Tree: tree}, Root: &Module{}}
	p.names, p.flow = sync.OnceValue(p.index), sync.OnceValue(p.traceNames)
	b := &builder{
		program: p,
		forms:   model.FormReader{Program: &p.Base, Vocabulary: Vocabulary, Code: CodeMalformed},
		importer: model.Importer{
			Program:     &p.Base,
			Files:       files,
			MissingCode: CodeImportMissing,
			CycleCode:   CodeImportCycle,
		},
	}
	b.readFile(p.Root, tree)
	// A body can name what is defined after it.
	var reader expressionReader
	for i, body := range b.bodies {
		if d := p.Definitions[i]; body.Exists() {
			d.Body = reader.readIn(d.Module, body, d.Parameters)
		}
	}
	return p
}

type builder struct {
	program  *Program
	forms    model.FormReader
	importer model.Importer
	// bodies has a node, or a hole, for each of the program's definitions.
	bodies      []syntax.Node
	definitions model.Blocks[Definition]
	parameters  model.Blocks[syntax.Node]

	depth int
}

func (b *builder) readFile(m *Module, tree *syntax.Tree) {
	if problem, found := otherVersion(tree); found {
		b.program.RefuseVersion(tree, problem)
		m.Incomplete = true
		return
	}
	form, keyword := b.forms.Top(tree, "SYMP")
	m.Incomplete = keyword == "" || tree.Root().Len() > 1
	if keyword != "" {
		b.readModule(m, form)
	}
}

func (b *builder) readModule(m *Module, form syntax.Node) {
	m.Form, m.callables, m.aliases = form, make(map[string]*Definition, form.Len()), map[string]*Definition{}
	m.Definitions = make([]*Definition, 0, form.Len())
	b.program.Definitions, b.bodies = slices.Grow(b.program.Definitions, form.Len()), slices.Grow(b.bodies, form.Len())
	b.forms.Count(form, "SYMP")
	for _, element := range form.Children(1) {
		switch b.forms.Expect(element, "FUNCTION", "CONSTANT", "ALIAS") {
		case "FUNCTION":
			b.readFunction(b.define(m, Function, element))
		case "CONSTANT":
			d := b.define(m, Constant, element)
			d.Valid = d.Valid && b.forms.Count(element, "CONSTANT")
			b.bodies[d.Index] = element.Child(2)
		case "ALIAS":
			b.readAlias(b.define(m, Alias, element))
		default:
			m.Incomplete = m.Incomplete || element.IsList() || Vocabulary.Lookup(element.Text()) != nil
		}
	}
	m.Incomplete = m.Incomplete || len(m.Definitions) == 0 || form.Unclosed()
	for _, d := range m.Definitions {
		m.Incomplete = m.Incomplete || !d.Valid && holdsDefinition(d.Form)
	}
}

var namePhrases = [...]string{
	Function: "the name of the function",
	Constant: "the name of the constant",
	Alias:    "the name of the alias",
}

func (b *builder) define(m *Module, kind DefinitionKind, form syntax.Node) *Definition {
	d := b.definitions.New(Definition{Kind: kind, Form: form, Module: m, Index: len(b.bodies)})
	b.program.Definitions, b.bodies = append(b.program.Definitions, d), append(b.bodies, syntax.Node{})
	m.Definitions = append(m.Definitions, d)
	name := form.Child(1)
	switch {
	case !name.Exists() || Vocabulary.Lookup(name.Head()) != nil:
		b.forms.Malformed(form, "this %s has no name; put one after %s", kind, form.Child(0).Brief())
	case b.readName(name, namePhrases[kind]):
		d.Name, d.NameLeaf, d.Valid = name.Text(), name, !form.Broken()
		if names := m.namespace(kind); names[d.Name] == nil {
			names[d.Name] = d
		}
	}
	m.Incomplete = m.Incomplete || !d.NameLeaf.Exists()
	return d
}

func (b *builder) readName(name syntax.Node, what string) bool {
	if name.TokenKind() == syntax.String {
		atom := syntax.CStyle.SpellAtom(name.Text())
		b.forms.Report(
			name,
			source.Diagnose(CodeMalformed, name.Location(), "a string is never a name; write %s as an atom", what).
				WithFix("Write it as an atom", name.Location().Replace(atom)),
		)
	}
	return b.forms.Atom(name, what)
}

func (b *builder) readFunction(d *Definition) {
	from := 2
	if !d.Form.Child(1).Exists() {
		return
	} else if Vocabulary.Lookup(d.Form.Child(1).Head()) != nil {
		from = 1
	}
	sections, fits := b.forms.Sections(d.Form, from, model.Section{Keyword: "PARAMS"}, model.Section{Keyword: "RESULT"})
	parameters, result := sections[0], sections[1]
	if parameters.Len() == 1 {
		fits = false
		b.forms.Malformed(parameters,
			"a function needs at least one parameter; add one, or write (CONSTANT name expression)")
	}
	d.Parameters = b.parameters.Take(max(0, parameters.Len()-1))[:0]
	for _, parameter := range parameters.Children(1) {
		if b.readName(parameter, "a parameter") {
			d.Parameters = append(d.Parameters, parameter)
		} else {
			fits = false
		}
	}
	d.Valid = result.Exists() && b.forms.Count(result, "RESULT") && fits && d.Valid
	b.bodies[d.Index] = result.Child(1)
}

func (b *builder) readAlias(d *Definition) {
	d.Target = &Module{Alias: d, Incomplete: true}
	d.Module.longestAlias = max(d.Module.longestAlias, len(d.Name))
	if !d.NameLeaf.Exists() {
		return
	}
	d.Valid = b.forms.Count(d.Form, "ALIAS") && d.Valid
	target := d.Form.Child(2)
	if b.depth >= maxAliasDepth {
		b.forms.Limit(d.NameLeaf.Location(),
			"aliases nest past the limit of %d here, which cannot be raised; put them side by side", maxAliasDepth)
	}
	if !target.Exists() || b.forms.PastLimit {
		return
	}
	b.depth++
	defer func() { b.depth-- }()
	switch b.forms.Expect(target, "FILE", "SYMP") {
	case "SYMP":
		d.Target.Incomplete = false
		b.readModule(d.Target, target)
	case "FILE":
		if path := target.Child(1); b.forms.Count(target, "FILE") && b.forms.Atom(path, "a file's path") {
			b.importer.Follow(path, func(tree *syntax.Tree) { b.readFile(d.Target, tree) })
		}
	}
}

// holdsDefinition reports whether a misplaced parenthesis seems to have put one definition inside another.
func holdsDefinition(form syntax.Node) bool {
	for node := range form.Walk() {
		if word := node.Text(); node != form.Child(0) && (word == "FUNCTION" || word == "CONSTANT" || word == "ALIAS") {
			return true
		}
	}
	return false
}
