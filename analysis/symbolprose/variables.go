package symbolprose

import (
	"strings"

	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// checkVariables reports the variables that are not declared, or not read.
func (c *checker) checkVariables() {
	c.miswritten = map[*prose.Variable]*prose.Variable{}
	for _, variable := range c.graph.Variables {
		unread := !variable.IsRead && !c.misread[variable]
		switch {
		case c.graph.Incomplete || c.isBuiltIn(variable):
		case c.dialect.Subgraphs && unread && variable.Name == c.dialect.Other().Result:
			c.report(
				c.withRespelling(
					c.program.MixedDialects(variable.FirstWrite, c.dialect.Result),
					c.writesOf(variable),
					c.dialect.Result,
				),
			)
		case c.graph.Declarations.Exists() && !variable.Declaration.Exists():
			c.reportUndeclaredWrite(variable)
		case unread:
			c.reportUnused(variable)
		}
	}
}

func (c *checker) reportUndeclaredWrite(variable *prose.Variable) {
	diagnostic := source.Diagnose(
		codeUndeclaredVariable,
		variable.FirstWrite.Location(),
		"%s is not listed in VAR; ",
		c.show(variable.Name),
	)
	near := c.nearVariable(
		variable.Name,
		func(other *prose.Variable) bool { return other.Declaration.Exists() || c.isBuiltIn(other) },
	)
	switch {
	case near == nil:
		diagnostic.Message += "add it there"
	case variable.IsRead && !near.IsRead && !near.FirstWrite.Exists() && near.Declaration.Exists():
		diagnostic.Message += "is " + c.show(near.Name) + " there a typo of it?"
		diagnostic = c.withRespelling(
			diagnostic.WithNote(near.Declaration.Location(), "this name is not used"),
			[]syntax.Node{near.Declaration},
			variable.Name,
		)
	case variable.IsRead:
		diagnostic.Message += "add it there"
	default:
		c.miswritten[variable] = near
		diagnostic.Message += "did you mean " + c.show(near.Name) + "?"
		diagnostic = c.withRespelling(diagnostic, c.writesOf(variable), near.Name)
	}
	// Declaring it changes no run, but would hide a misspelling, so it is done unasked only if there seems to be none.
	fix := c.declaration(variable.Name)
	fix.Safe = len(diagnostic.Fixes) == 0
	diagnostic.Fixes = append(diagnostic.Fixes, fix)
	c.report(diagnostic)
}

func (c *checker) reportUnused(variable *prose.Variable) {
	name := c.show(variable.Name)
	if !variable.FirstWrite.Exists() {
		at := variable.Declaration.Location()
		diagnostic := source.Diagnose(codeUnusedVariable, at, "%s is declared, but never used; remove it", name)
		if diagnostic.Faded = []source.Span{at.Span}; c.graph.Declarations.Len() == 2 {
			at = c.graph.Declarations.Location()
		}
		c.report(diagnostic.WithFix("Remove "+name, at.Remove()))
		return
	}
	at := variable.FirstWrite.Location()
	if variable.Declaration.Exists() {
		at = variable.Declaration.Location()
	}
	diagnostic := source.Diagnose(codeUnusedVariable, at, "%s is set, but never read", name)
	diagnostic.Faded = []source.Span{at.Span}
	if variable.Declaration.Exists() {
		diagnostic = diagnostic.WithNote(variable.FirstWrite.Location(), "it is set here")
	} else if near := c.nearVariable(variable.Name, func(other *prose.Variable) bool { return other.IsRead || other == c.graph.Result }); near != nil {
		diagnostic.Message += "; did you mean " + c.show(near.Name) + "?"
		diagnostic = c.withRespelling(diagnostic, c.writesOf(variable), near.Name)
		if spelling.IsPlainTypo(variable.Name, near.Name) {
			diagnostic.Code, diagnostic.Faded = codeUndeclaredVariable, nil
		}
	}
	c.report(diagnostic)
}

// reportStrayConstant reports the uses of a constant that seems to be meant as a variable.
func (c *checker) reportStrayConstant(uses []syntax.Node, near *prose.Variable) {
	first, name := uses[0], uses[0].Brief()
	diagnostic := source.Diagnose(
		codeUndeclaredVariable,
		first.Location(),
		"%s is neither declared nor set, so it is a constant; ",
		name,
	)
	if !c.dialect.Declares {
		diagnostic = source.Diagnose(
			codeUnsetVariable,
			first.Location(),
			"%s is never set, so it gives its own name; ",
			name,
		)
	}
	if near == nil {
		diagnostic.Message += "declare it and set it, or write it without < and >"
	} else {
		diagnostic.Message += "did you mean " + c.show(near.Name) + "?"
		if other := c.dialect.Other(); first.Text() == other.Params || first.Text() == other.Result {
			diagnostic = c.program.MixedDialects(first, near.Name)
		}
		c.misread[near] = true
		diagnostic = c.withRespelling(diagnostic, uses, near.Name)
		if !near.IsRead && near.FirstWrite.Exists() && !c.isBuiltIn(near) {
			diagnostic = diagnostic.WithNote(
				near.FirstWrite.Location(),
				"%s is set here, and never read",
				c.show(near.Name),
			)
		}
	}
	for _, use := range uses[1:min(len(uses), 6)] {
		diagnostic = diagnostic.WithNote(use.Location(), "it is also used here")
	}
	if c.dialect.Declares {
		diagnostic.Fixes = append(diagnostic.Fixes, c.declaration(first.Text()))
	}
	c.report(diagnostic)
}

// isStray reports whether an expression is a constant that seems to be meant as a variable, and which one, if that can
// be told.
func (f *Flow) isStray(e *prose.Expression) (stray bool, near *prose.Variable) {
	if e.Kind != prose.Constant || isString(e) {
		return false, nil
	}
	text := e.Syntax.Text()
	if f.dialect.Declares && !looksLikeVariable(text) {
		// One bracket of a variable's name may have been lost.
		if strings.ContainsAny(text, "<>") {
			near = f.graph.Variable("<" + strings.Trim(text, "<>") + ">")
		}
		return near != nil, near
	}
	near, known := f.meant[text]
	if !known {
		near = f.nearVariable(text, func(*prose.Variable) bool { return true })
		if other := f.dialect.Other(); text == other.Params {
			near = f.graph.Params
		} else if text == other.Result {
			near = f.graph.Result
		}
		f.meant[text] = near
	}
	if near != nil && !f.dialect.Declares && !f.mayBeTypoOf(e.Syntax, near) {
		return false, nil
	}
	return near != nil || f.dialect.Declares, near
}

// mayBeTypoOf asks for more than a near name, since in the 2025 dialect a bare word is also a constant: that it is
// mistyped or of the other dialect, that the variable is left unread, or that it is an argument of a RUN.
func (f *Flow) mayBeTypoOf(word syntax.Node, variable *prose.Variable) bool {
	text, list := word.Text(), word.Parent()
	return spelling.IsMistyped(text, variable.Name) || looksLikeVariable(text) ||
		!variable.IsRead && variable != f.graph.Result ||
		list.Head() == "RUN" ||
		list.Parent().Head() == "RUN" && list.Child(0) != word
}

// looksLikeVariable reports whether a text is spelt like <Name>, and not like an operator such as <=>.
func looksLikeVariable(text string) bool {
	return len(text) > 2 && text[0] == '<' && text[len(text)-1] == '>' && strings.Trim(text, "<>=-+*|~:!?$.&^%#@") != ""
}

func (f *Flow) nearVariable(name string, fits func(*prose.Variable) bool) *prose.Variable {
	near := nearest(f.speller, name, f.graph.Variables, func(variable *prose.Variable) string {
		if !fits(variable) {
			return ""
		}
		return variable.Name
	})
	if near == "" {
		return nil
	}
	return f.graph.Variable(near)
}

func (c *checker) isBuiltIn(variable *prose.Variable) bool {
	return variable == c.graph.Params || variable == c.graph.Result
}

// writesOf returns the leaves that name a variable in its assignments.
func (c *checker) writesOf(variable *prose.Variable) []syntax.Node {
	if c.writes == nil {
		c.writes = make([][]syntax.Node, len(c.graph.Variables))
		for _, edge := range c.graph.Edges {
			for i := range edge.Instructions {
				if left := &edge.Instructions[i].Left; !edge.Instructions[i].IsTest && left.Variable != nil {
					c.writes[left.Variable.Index] = append(c.writes[left.Variable.Index], left.Syntax)
				}
			}
		}
	}
	return c.writes[variable.Index]
}

// declaration returns the fix that lists a name in VAR.
func (c *checker) declaration(name string) source.Fix {
	title, list := "Declare "+c.show(name), c.graph.Declarations
	if list.Exists() {
		return source.Fix{
			Title: title,
			Edits: []source.Edit{list.Child(list.Len() - 1).Location().InsertAfter(" " + c.spell(name))},
		}
	}
	// Once there is a VAR, it must list the other variables too.
	if c.newDeclarations == "" {
		words := []string{" (VAR"}
		for _, variable := range c.graph.Variables[2:] {
			words = append(words, c.spell(variable.Name))
		}
		c.newDeclarations = strings.Join(words, " ")
	}
	head := c.graph.Form.Child(0).Location()
	return source.Fix{
		Title: title,
		Edits: []source.Edit{head.InsertAfter(c.newDeclarations), head.InsertAfter(" " + c.spell(name) + ")")},
	}
}

// withRespelling adds the fix that puts a name in place of some leaves.
func (c *checker) withRespelling(diagnostic source.Diagnostic, leaves []syntax.Node, name string) source.Diagnostic {
	edits := make([]source.Edit, len(leaves))
	for i, leaf := range leaves {
		edits[i] = leaf.Location().Replace(c.spell(name))
	}
	return diagnostic.WithFix("Change to "+c.show(name), edits...)
}
