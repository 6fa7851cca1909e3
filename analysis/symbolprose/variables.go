package symbolprose

import (
	"slices"
	"strings"

	"github.com/symls/symls/analysis/internal/flow"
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
			c.Report(c.withRespelling(c.program.MixedDialects(variable.FirstWrite, c.dialect.Result),
				c.writesOf(variable), c.dialect.Result))
		case c.graph.Declarations.Exists() && !variable.Declaration.Exists():
			c.reportUndeclaredWrite(variable)
		case unread:
			c.reportUnused(variable)
		}
	}
}

func (c *checker) reportUndeclaredWrite(variable *prose.Variable) {
	diagnostic := source.Diagnose(codeUndeclaredVariable, variable.FirstWrite.Location(), "%s is not listed in VAR; ",
		c.show(variable.Name))
	near := c.nearVariable(variable.Name,
		func(other *prose.Variable) bool { return other.Declaration.Exists() || c.isBuiltIn(other) })
	switch {
	case near == nil:
		diagnostic.Message += "add it there"
	case variable.IsRead && !near.IsRead && !near.FirstWrite.Exists() && near.Declaration.Exists():
		diagnostic.Message += "is " + c.show(near.Name) + " there a typo of it?"
		diagnostic = c.withRespelling(diagnostic.WithNote(near.Declaration.Location(), "this name is not used"),
			[]syntax.Node{near.Declaration}, variable.Name)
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
	c.Report(diagnostic)
}

func (c *checker) reportUnused(variable *prose.Variable) {
	name := c.show(variable.Name)
	if !variable.FirstWrite.Exists() {
		at := variable.Declaration.Location()
		diagnostic := source.Diagnose(codeUnusedVariable, at, "%s is declared, but never used; remove it", name)
		diagnostic.Faded = []source.Span{at.Span}
		if c.graph.Declarations.Len() == 2 {
			at = c.graph.Declarations.Location()
		}
		c.Report(diagnostic.WithFix("Remove "+name, at.Remove()))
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
	} else if near := c.nearVariable(variable.Name, c.isWanted); near != nil {
		isTypo := c.isMiswritten(variable, near)
		if isTypo {
			diagnostic.Code, diagnostic.Faded = codeUndeclaredVariable, nil
			c.miswritten[variable] = near
		}
		if isTypo || len(unbracketed(near.Name)) > 1 {
			diagnostic.Message += "; did you mean " + c.show(near.Name) + "?"
			diagnostic = c.withRespelling(diagnostic, c.writesOf(variable), near.Name)
		}
	}
	c.Report(diagnostic)
}

// isWanted reports whether a value in a variable has any effect.
func (c *checker) isWanted(variable *prose.Variable) bool {
	return variable.IsRead || variable == c.graph.Result
}

// isMiswritten reports whether a variable that is never read is surely meant as another, whose name is near.
func (c *checker) isMiswritten(variable, near *prose.Variable) bool {
	word, name := unbracketed(variable.Name), unbracketed(near.Name)
	const shortName = 2
	writes := c.assignmentsTo(variable)
	switch {
	case spelling.IsCommonWord(word) && !strings.EqualFold(word, name):
		return false
	case spelling.IsUnlikelyWord(word, name):
		return true
	case len(writes) != 1 || !spelling.IsTypo(word, name) || flow.DifferInDigits(word, name):
		return false
	case len(word) == len(name) && len(name) <= shortName:
		// Such names are all near each other, so it takes what looks like the other variable's only update.
		isOnlyUpdate := mentions(&writes[0].Right, near) && len(c.assignmentsTo(near)) == 1
		return isOnlyUpdate && spelling.IsFingerError(word, name)
	}
	return mentions(&writes[0].Right, near) || c.values.HasExamples() || spelling.IsFingerError(word, name)
}

func unbracketed(name string) string { return strings.Trim(name, "<>") }

// reportStrayConstant reports the uses of a constant that seems to be meant as a variable.
func (c *checker) reportStrayConstant(uses []syntax.Node, near *prose.Variable) {
	first, name := uses[0], uses[0].Brief()
	diagnostic := source.Diagnose(codeUndeclaredVariable, first.Location(),
		"%s is neither declared nor set, so it is a constant; ", name)
	if !c.dialect.Declares {
		diagnostic = source.Diagnose(codeUnsetVariable, first.Location(), "%s is never set, so it gives its own name; ",
			name)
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
			diagnostic = diagnostic.WithNote(near.FirstWrite.Location(), "%s is set here, and never read",
				c.show(near.Name))
		}
	}
	for _, use := range uses[1:min(len(uses), 6)] {
		diagnostic = diagnostic.WithNote(use.Location(), "it is also used here")
	}
	if c.dialect.Declares {
		diagnostic.Fixes = append(diagnostic.Fixes, c.declaration(first.Text()))
	}
	c.Report(diagnostic)
}

// A stray is a constant that seems to be meant as a variable. Meant is nil if it is not clear as which.
type stray struct {
	text  string
	meant *prose.Variable
}

func (c *checker) asStray(e *prose.Expression) (stray, bool) {
	if e.Kind != prose.Constant || isString(e) {
		return stray{}, false
	}
	found, other := stray{text: e.Syntax.Text()}, c.dialect.Other()
	switch text := found.text; {
	case c.dialect.Declares && !looksLikeVariable(text):
		// One bracket of a variable's name may have been lost.
		if strings.ContainsAny(text, "<>") {
			found.meant = c.graph.Variable("<" + unbracketed(text) + ">")
		}
	case text == other.Params:
		found.meant = c.graph.Params
	case text == other.Result:
		found.meant = c.graph.Result
	case looksLikeVariable(text):
		found.meant = c.nearVariable(text, func(*prose.Variable) bool { return true })
		return found, found.meant != nil || c.dialect.Declares
	default:
		found.meant = c.meantVariable(e.Syntax)
	}
	return found, found.meant != nil
}

// meantVariable returns the variable that a bare word of the 2025 dialect seems to be a typo of, or nil.
func (c *checker) meantVariable(word syntax.Node) *prose.Variable {
	constant, list := c.values.ConstantAt(word), word.Parent()
	isArgument := list.Head() == "RUN" ||
		list.Parent().Head() == "RUN" && list.Parent().Child(1).Text() == prose.StdlibName
	if constant == nil || constant.Matched && !isArgument {
		return nil
	}
	// Where all other constants are strings, a bare word has the role of a variable.
	standsOut := isArgument || len(c.values.bareWords) == 1 && !constant.IsTag
	var candidates []flow.Variable
	for _, name := range c.typosOf(word.Text()) {
		candidate := flow.Variable{Name: name, IsForHead: constant.IsTag}
		if standsOut && (c.values.HasExamples() || len(name) > 1 || isArgument) || !c.isWanted(c.graph.Variable(name)) {
			candidate.Absence = flow.Missing
		}
		if len(constant.Uses) == 1 || candidate.Absence == flow.Missing {
			candidates = append(candidates, candidate)
		}
	}
	// Of those that are as likely, one that is never read comes first.
	slices.SortStableFunc(candidates, func(a, b flow.Variable) int { return c.readRank(a.Name) - c.readRank(b.Name) })
	if i := c.values.MeantVariable(constant, candidates); i >= 0 {
		return c.graph.Variable(candidates[i].Name)
	}
	return nil
}

func (c *checker) readRank(name string) int {
	if c.isWanted(c.graph.Variable(name)) {
		return 1
	}
	return 0
}

// typosOf returns the names of the variables that are one edit away from a word.
func (c *checker) typosOf(word string) []string {
	if c.variableNames == nil {
		names := make([]string, len(c.graph.Variables))
		for i, variable := range c.graph.Variables {
			names[i] = variable.Name
		}
		c.variableNames = spelling.NewIndex(names)
	}
	return c.variableNames.Typos(word)
}

// looksLikeVariable reports whether a text is spelt like <Name>, and not like an operator such as <=>.
func looksLikeVariable(text string) bool {
	return len(text) > 2 && text[0] == '<' && text[len(text)-1] == '>' && strings.Trim(text, "<>=-+*|~:!?$.&^%#@") != ""
}

// nearVariable returns the fitting variable that a name is most likely a typo of, or nil. One that is read to compute
// the value which the name is given comes first.
func (c *checker) nearVariable(name string, fits func(*prose.Variable) bool) *prose.Variable {
	var typos []*prose.Variable
	for _, typo := range c.typosOf(name) {
		if variable := c.graph.Variable(typo); fits(variable) {
			typos = append(typos, variable)
		}
	}
	if own := c.graph.Variable(name); own != nil && own.FirstWrite.Exists() {
		for _, variable := range typos {
			if writes := c.assignmentsTo(own); len(writes) > 0 && mentions(&writes[0].Right, variable) {
				return variable
			}
		}
	}
	near := suggest(c.Pass, name, c.graph.Variables, func(variable *prose.Variable) string {
		if !fits(variable) {
			return ""
		}
		return variable.Name
	})
	switch {
	case near != "":
		return c.graph.Variable(near)
	case len(typos) > 0:
		return typos[0]
	}
	return nil
}

func (c *checker) isBuiltIn(variable *prose.Variable) bool {
	return variable == c.graph.Params || variable == c.graph.Result
}

func (c *checker) assignmentsTo(variable *prose.Variable) []*prose.Instruction {
	if c.writes == nil {
		c.writes = make([][]*prose.Instruction, len(c.graph.Variables))
		for _, edge := range c.graph.Edges {
			for i := range edge.Instructions {
				if left := edge.Instructions[i].Left.Variable; !edge.Instructions[i].IsTest && left != nil {
					c.writes[left.Index] = append(c.writes[left.Index], &edge.Instructions[i])
				}
			}
		}
	}
	return c.writes[variable.Index]
}

// writesOf returns the leaves that name a variable in its assignments.
func (c *checker) writesOf(variable *prose.Variable) (leaves []syntax.Node) {
	for _, assignment := range c.assignmentsTo(variable) {
		leaves = append(leaves, assignment.Left.Syntax)
	}
	return leaves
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
