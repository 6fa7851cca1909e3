package symbolverse

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// IsCapitalised reports whether a variable of this name can stand for a list as well as for an atom.
func IsCapitalised(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

var ruleSections = []model.Section{{Keyword: "VAR", Optional: true}, {Keyword: "READ"}, {Keyword: "WRITE"}}

func (b *builder) rule(form syntax.Node, scope *Scope) {
	sections, fits := b.forms.Sections(form, 1, ruleSections...)
	rule := b.rules.New(
		Rule{
			Form:         form,
			Index:        len(b.program.Rules),
			Scope:        scope,
			Declarations: sections[0],
			Valid:        fits && !form.Broken(),
		},
	)
	b.program.Rules = append(b.program.Rules, rule)
	b.declare(rule)
	rule.Read = b.side(rule, sections[1], "READ")
	rule.ReadAtoms = b.takeAtoms()
	rule.Write = b.side(rule, sections[2], "WRITE")
	rule.WriteAtoms = b.takeAtoms()

	deepest := int32(0)
	for _, atom := range rule.ReadAtoms {
		deepest = max(deepest, atom.Level)
		if atom.Kind == VariablePattern {
			variable := &rule.Variables[atom.Slot]
			variable.InRead, variable.ReadLevel = true, atom.Level
		}
	}
	for _, atom := range rule.WriteAtoms {
		if atom.Kind == VariablePattern {
			rule.Variables[atom.Slot].InWrite = true
		}
	}
	rule.Audience = scope.Around(int(deepest))
}

func (b *builder) takeAtoms() []*Pattern {
	atoms := append(b.atomLists.Take(len(b.atoms))[:0], b.atoms...)
	b.atoms = b.atoms[:0]
	return atoms
}

func (b *builder) declare(rule *Rule) {
	if !rule.Declarations.Exists() {
		return
	}
	if rule.Declarations.Len() == 1 {
		rule.Valid = false
		b.forms.Report(rule.Declarations, source.Diagnose(CodeMalformed, rule.Declarations.Location(),
			"this VAR declares nothing; name a variable, or leave it out").
			WithSafeFix("Remove the empty VAR", rule.Declarations.Location().Remove()))
	}
	rule.Variables = b.variables.Take(rule.Declarations.Len() - 1)[:0]
	for _, leaf := range rule.Declarations.Children(1) {
		if !b.forms.Atom(leaf, "a variable's name") {
			rule.Valid = false
			continue
		}
		if left, right := leaf.Escapes(); left+right > 0 {
			b.escapeError(rule, source.Diagnose(CodeEscapedDeclaration, leaf.Location(),
				"a declaration takes no escapes; write %s here, and escape it where it is used", briefBody(leaf)).
				WithSafeFix("Remove the escapes", leaf.Location().Replace(leaf.Body().Text())))
		}
		name := leaf.Text()
		id := b.intern(name)
		if m := &b.meanings[id]; m.declaredIn != rule {
			m.declaredIn, m.slot = rule, int32(len(rule.Variables))
			rule.Variables = append(rule.Variables,
				Variable{Name: name, Declaration: leaf, Text: id, AtomOnly: !IsCapitalised(name)})
		}
	}
}

// side returns the pattern of a READ or a WRITE, or as much of it as there is.
func (b *builder) side(rule *Rule, section syntax.Node, keyword string) *Pattern {
	holder := section.Child(1)
	switch {
	case !section.Exists():
		return nil
	case holder.Head() == "EXP":
		if section.Len() != 2 || holder.Len() != 2 {
			rule.Valid = b.forms.Count(section, keyword) && b.forms.Count(holder, "EXP") && rule.Valid
		}
	case section.Len() == 2 && spelling.Nearest(holder.Head(), slices.Values([]string{"EXP"})) == "":
		rule.Valid = false
		at := holder.Location()
		diagnostic := source.Diagnose(CodeMalformed, holder.Opening(), "the term of a %s goes inside (EXP …)", keyword).
			WithFix("Wrap in (EXP …)", at.InsertBefore("(EXP "), at.InsertAfter(")"))
		// A head in capitals before one term may be meant as the keyword, and wrapping would hide that.
		if head := holder.Head(); holder.Len() == 2 && IsCapitalised(head) && head == strings.ToUpper(head) &&
			BuiltinNamed(head) == NoBuiltin {
			diagnostic = diagnostic.WithFix("Change to EXP", holder.Child(0).Location().Replace("EXP"))
		} else {
			diagnostic.Fixes[0].Safe = true
		}
		b.forms.Report(holder, diagnostic)
		return b.terms(rule, section)
	default:
		rule.Valid = false
		if !holder.Exists() {
			b.forms.Count(section, keyword)
		} else if b.forms.Expect(holder, "EXP") == "" {
			return b.terms(rule, section)
		}
	}
	return b.terms(rule, holder)
}

// terms returns the one term after a form's keyword. If there are several, it keeps them as a list, for the sake of
// their names.
func (b *builder) terms(rule *Rule, form syntax.Node) *Pattern {
	if form.Len() < 2 {
		return nil
	}
	terms := b.elements(rule, form, 1)
	if len(terms) == 1 {
		return &terms[0]
	}
	return &Pattern{Node: form, Kind: ListPattern, Elements: terms}
}

func (b *builder) elements(rule *Rule, list syntax.Node, from int) []Pattern {
	elements := b.patterns.Take(list.Len() - from)
	for i := range elements {
		element := &elements[i]
		element.Node = list.Child(from + i)
		if element.Node.IsLeaf() {
			b.atom(rule, element)
		} else {
			element.Kind, element.Elements = ListPattern, b.elements(rule, element.Node, 0)
		}
	}
	return elements
}

// atom fills in a pattern whose Node is a leaf.
func (b *builder) atom(rule *Rule, atom *Pattern) {
	left, right := atom.Node.Escapes()
	atom.Text, atom.Level = b.intern(atom.Node.Text()), int32(rule.Scope.Level-left+right)
	if m := &b.meanings[atom.Text]; m.declaredIn == rule {
		atom.Kind, atom.Slot = VariablePattern, m.slot
	} else {
		atom.Builtin = m.builtin
	}
	b.atoms = append(b.atoms, atom)
	if left > 0 && right > 0 || atom.Level < 0 {
		b.reportEscapes(rule, atom.Node)
	}
}

func (b *builder) reportEscapes(rule *Rule, leaf syntax.Node) {
	left, right := leaf.Escapes()
	at := leaf.Location()
	switch {
	case left > 0 && right > 0:
		b.escapeError(rule, source.Diagnose(CodeEscapeBothSides, at,
			"%s has escapes on both sides; keep those before it to go outwards, or those after it to go inwards",
			leaf.Brief()).
			WithFix("Keep the escapes before it", at.Replace(strings.TrimRight(at.Text(), `\`))).
			WithFix("Keep the escapes after it", at.Replace(strings.TrimLeft(at.Text(), `\`))))
	default:
		fixed := rule.Scope.Escape(briefBody(leaf), 0)
		b.escapeError(
			rule,
			source.Diagnose(CodeEscapeTooDeep, at, "%s has %s, but the input is only %s out from here; write %s",
				leaf.Brief(), spelling.Count(left, "escape"), spelling.Count(rule.Scope.Level, "level"), fixed).
				WithFix("Change to "+fixed, at.Replace(rule.Scope.Escape(leaf.Body().Text(), 0))),
		)
	}
}

// escapeError reports an error of one atom. In a broken rule it does not, as the atom may not be where it seems.
func (b *builder) escapeError(rule *Rule, problem source.Diagnostic) {
	rule.Valid = false
	b.forms.Report(rule.Form, problem)
}

func briefBody(leaf syntax.Node) string { return strings.Trim(leaf.Brief(), `\`) }
