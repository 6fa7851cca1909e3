package model

import (
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// A FormReader checks S-expressions against a language's keywords, and adds an error to the program for each that does
// not fit. It says nothing where a syntax error already explains the misfit, and nothing twice about one place.
type FormReader struct {
	Program    *Base
	Vocabulary *Vocabulary
	// Code is the language's "malformed" code.
	Code string

	// PastLimit means that Limit has been called.
	PastLimit bool

	reported map[source.Location]bool
}

// A Section is one of the forms that another holds in a fixed order.
type Section struct {
	Keyword  string
	Optional bool
}

// maxSections is the most sections that a form has.
const maxSections = 3

// Top returns a tree's top-level form and its keyword, which must be one of those given.
func (r *FormReader) Top(tree *syntax.Tree, keywords ...string) (syntax.Node, string) {
	for _, form := range tree.Root().Children(0) {
		if slices.Contains(keywords, form.Head()) {
			return form, form.Head()
		}
	}
	form := tree.Root().Child(0)
	switch {
	case len(tree.Diagnostics) > 0:
		return form, nearKeyword(form, keywords)
	case form.Exists():
		return form, r.Expect(form, keywords...)
	}
	r.add(source.Diagnose(r.Code, tree.File.At(0, 0), "there is no program in this file; start one with %s",
		r.usage(keywords[0])))
	return form, ""
}

// Expect returns the keyword that the node starts with, which must be one of those given. For a misspelt one it
// reports, and returns the one that is meant, so that the form can still be read. For anything else it reports and
// returns "".
func (r *FormReader) Expect(node syntax.Node, keywords ...string) string {
	head := node.Head()
	if slices.Contains(keywords, head) {
		return head
	}
	if near := nearKeyword(node, keywords); near != "" && r.Vocabulary.Lookup(head) == nil {
		at := node.Child(0).Location()
		r.Report(
			node,
			source.Diagnose(r.Code, at, "%s is not a keyword; did you mean %s?%s", node.Child(0).Brief(), near,
				source.LookAlikeRemark(head)).
				WithSafeFix("Change to "+near, at.Replace(near)),
		)
		return near
	}
	expected := r.usage(keywords[0])
	if len(keywords) > 1 {
		expected = "(" + strings.Join(
			keywords[:len(keywords)-1],
			" …), (",
		) + " …) or (" + keywords[len(keywords)-1] + " …)"
	}
	// Words that follow one another are one mistake, such as a comment without its marks.
	previous := node.Tree().
		NodeAt(previousTokenStart(node))
	if !node.IsLeaf() || !previous.IsLeaf() ||
		!r.reported[previous.Location()] {
		r.Malformed(node, "expected %s, but found %s%s", expected, node.Brief(), node.CommentHint())
	} else {
		r.reported[node.Location()] = true
	}
	return ""
}

// Sections returns the form's sections, which start at the child with the given index, in the order asked for and with
// holes for those that are absent. It reports the first misfit, and then returns false with what it could still find.
func (r *FormReader) Sections(
	form syntax.Node,
	from int,
	sections ...Section,
) (found [maxSections]syntax.Node, ok bool) {
	next, ok := from, true
	for i, section := range sections {
		child := form.Child(next)
		if child.Head() == section.Keyword {
			found[i] = child
			next++
		} else if !section.Optional {
			ok = false
		}
	}
	if ok && next >= form.Len() {
		return found, true
	}
	return r.misfitSections(form, from, sections), false
}

// Count reports whether a form has a number of arguments that its keyword accepts, and says so if not.
func (r *FormReader) Count(form syntax.Node, keyword string) bool {
	entry := r.Vocabulary.Lookup(keyword)
	switch arguments := form.Len() - 1; {
	case entry.Accepts(arguments):
		return true
	case arguments < entry.MinArguments:
		r.Malformed(form, "this %s is not complete; write %s", keyword, entry.Usage)
	case !form.Broken():
		extra := form.Child(entry.MaxArguments + 1)
		r.Malformed(extra, "%s is one element too many for %s; put parentheses around what belongs together%s",
			extra.Brief(), entry.Usage, extra.CommentHint())
	}
	return false
}

// Atom reports whether the node is an atom, and says so if not. What names its part, such as "a variable's name".
func (r *FormReader) Atom(node syntax.Node, what string) bool {
	if node.Exists() && !node.IsLeaf() {
		r.Malformed(node, "%s must be an atom, but this is the list %s", what, node.Brief())
	}
	return node.IsLeaf() && !node.Broken()
}

// Malformed adds an error at the node.
func (r *FormReader) Malformed(node syntax.Node, format string, args ...any) {
	r.Report(node, source.Diagnose(r.Code, node.Opening(), format, args...))
}

// Limit adds the error of a program that nests too deep, unless it has one already.
func (r *FormReader) Limit(at source.Location, format string, limit int) {
	if !r.PastLimit {
		r.PastLimit = true
		r.Program.Problems = append(r.Program.Problems, source.Diagnose(syntax.CodeLimit, at, format, limit))
	}
}

// Report adds an error about the node, unless a syntax error in it or beside it is the likely cause.
func (r *FormReader) Report(node syntax.Node, diagnostic source.Diagnostic) {
	if !node.Broken() && !node.Parent().HoldsStrayParen() {
		r.add(diagnostic)
	}
}

func (r *FormReader) add(diagnostic source.Diagnostic) {
	if r.reported == nil {
		r.reported = map[source.Location]bool{}
	}
	if !r.reported[diagnostic.Location] {
		r.reported[diagnostic.Location] = true
		r.Program.Problems = append(r.Program.Problems, diagnostic)
	}
}

// misfitSections finds the sections wherever they stand and however they are spelt, and reports one cause.
func (r *FormReader) misfitSections(form syntax.Node, from int, sections []Section) (found [maxSections]syntax.Node) {
	keywords := make([]string, len(sections))
	for i, section := range sections {
		keywords[i] = section.Keyword
	}
	silent, furthest := form.Broken(), -1
	complain := func(report func()) {
		if !silent {
			silent = true
			report()
		}
	}
	for _, child := range form.Children(from) {
		i := slices.Index(keywords, nearKeyword(child, keywords))
		switch {
		case i < 0 || child.Head() != keywords[i]:
			complain(func() { r.Expect(child, keywords...) })
		case found[i].Exists():
			complain(func() {
				r.Malformed(child, "there can be only one %s here; write %s", keywords[i], r.usage(form.Head()))
			})
		case i < furthest:
			complain(func() { r.Malformed(child, "%s must come before %s; move it", keywords[i], keywords[furthest]) })
		}
		if i >= 0 && !found[i].Exists() {
			found[i], furthest = child, max(furthest, i)
		}
	}
	for i, section := range sections {
		if !found[i].Exists() && !section.Optional {
			complain(func() {
				r.Malformed(form, "this %s has no %s; add %s", form.Child(0).Brief(), keywords[i], r.usage(keywords[i]))
			})
		}
	}
	return found
}

func (r *FormReader) usage(keyword string) string {
	if entry := r.Vocabulary.Lookup(keyword); entry != nil {
		return entry.Usage
	}
	return fmt.Sprintf("(%s …)", keyword)
}

func nearKeyword(node syntax.Node, keywords []string) string {
	if slices.Contains(keywords, node.Head()) {
		return node.Head()
	}
	return spelling.Nearest(node.Head(), slices.Values(keywords))
}

// previousTokenStart returns the offset of the token before the white space before the node.
func previousTokenStart(node syntax.Node) int {
	first, _ := node.TokenRange()
	return node.Tree().Token(max(0, first-2)).Start
}
