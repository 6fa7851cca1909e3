package symp

import (
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/analysis/internal/flow"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

func (c *checker) visitCall(call *symp.Expression) {
	name, count := &call.Arguments[0], len(call.Arguments)-1
	callee, given := call.Callee, c.visit(name, asName)
	switch {
	case given&atomSort == 0:
		c.reportBadArgument(name, "CALL needs the name of a function or a constant", given)
	case callee != nil && callee.Valid && !call.Binds():
		c.Report(
			source.Diagnose(codeArity, call.Node.Opening(), "%s, but gets %d", callee.Takes(name.Node.Text()), count).
				WithNote(callee.NameLeaf.Location(), "%s is defined here", symp.Spell(callee.Name)),
		)
	case callee == nil && name.Kind == symp.Atom:
		c.checkUnknownCallee(call)
	}
	for i := 1; i <= count; i++ {
		use := c.program.Passed(call, i)
		if len(use.Calls) == 0 {
			c.visit(&call.Arguments[i], asValue)
			continue
		}
		c.visit(&call.Arguments[i], asName)
		if call.Binds() && !use.Tested {
			c.checkPassedName(call, &call.Arguments[i], use.Calls)
		}
	}
}

func (c *checker) checkUnknownCallee(call *symp.Expression) {
	name, module := &call.Arguments[0], c.definition.Module
	text, at := name.Node.Text(), name.Node.Location()
	found := module.Resolve(text)
	if found.Doubtful {
		return
	}
	c.explained[name.Node] = true
	parameter := c.nearParameter(name)
	near := parameter
	if near == "" {
		near = c.suggest(module, text)
	}
	diagnostic := source.Diagnose(codeUnknownFunction, at, "%s", found.Unknown(text))
	alias, _, dotted := strings.Cut(found.Rest, ".")
	if start := len(text) - len(found.Rest); dotted {
		diagnostic.Code, diagnostic.Location = codeUnknownAlias, symp.PartOfName(name.Node, start, start+len(alias))
	}
	switch keyword := symp.Vocabulary.Lookup(text); {
	case keyword != nil && keyword.Builtin:
		diagnostic.Message = text + " is a primitive, which is written without CALL"
		c.Report(diagnostic.WithFix("Remove the CALL", call.Node.Child(0).Location().Remove()))
		return
	case parameter != "":
		diagnostic = c.suggestingParameter(diagnostic, at, parameter)
	case near != "":
		diagnostic = suggestingDefinition(diagnostic, at, module, near)
	case dotted:
		diagnostic.Message += fmt.Sprintf("; add (ALIAS %s (FILE path))", symp.Spell(alias))
	default:
		diagnostic.Message += "; define it, or correct the name"
	}
	if parameter == "" {
		diagnostic = c.fixingDefinition(diagnostic, found)
	}
	if !dotted {
		diagnostic = c.offeringDefinition(diagnostic, found, call)
	}
	c.Report(diagnostic)
}

// checkPassedName checks a written name against the calls that it can reach. Any one that suits it clears it.
func (c *checker) checkPassedName(call, argument *symp.Expression, sites []symp.CallSite) {
	if argument.Is(symp.If) {
		c.checkPassedName(call, &argument.Arguments[1], sites)
		c.checkPassedName(call, &argument.Arguments[2], sites)
	}
	if argument.Kind != symp.Atom {
		return
	}
	name, at, site := argument.Node.Text(), argument.Node.Location(), sites[0]
	var meant *symp.Definition
	for _, candidate := range sites {
		found := candidate.Within.Module.Resolve(name)
		d := found.Definition
		if found.Doubtful || d != nil && (!d.Valid || len(d.Parameters) == len(candidate.Call.Arguments)-1) {
			return
		}
		if d != nil {
			meant, site = d, candidate
		}
	}
	caller := symp.Spell(site.Within.QualifiedName())
	if meant != nil {
		c.Report(source.Diagnose(codeArity, at,
			"%s, but %s calls it with %d", meant.Takes(name), caller, len(site.Call.Arguments)-1).
			WithNote(site.Call.Node.Opening(), "it is called here").
			WithNote(meant.NameLeaf.Location(), "%s is defined here", symp.Spell(meant.Name)))
		return
	}
	found := site.Within.Module.Resolve(name)
	c.explained[argument.Node] = true
	diagnostic := source.Diagnose(codeUnknownFunction, at, "%s calls this, but %s", caller, found.Unknown(name)).
		WithNote(site.Call.Node.Opening(), "it is called here")
	if own := c.definition.Module.Lookup(name); own != nil {
		diagnostic.Message = fmt.Sprintf("%s calls this, but looks it up from its own program, which cannot see %s",
			caller, symp.Spell(name))
		c.Report(suggesting(diagnostic, at, own.QualifiedName()))
	} else if near := c.nearParameter(argument); near != "" {
		c.Report(c.suggestingParameter(diagnostic, at, near))
	} else if near := c.suggest(site.Within.Module, name); near != "" {
		c.Report(c.fixingDefinition(suggestingDefinition(diagnostic, at, site.Within.Module, near), found))
	} else if !isSteered(call, argument) {
		diagnostic.Message += "; define it, or correct the name"
		c.Report(diagnostic)
	}
}

// isSteered reports whether a call has another written argument, which may tell the callee to leave the name alone.
func isSteered(call, name *symp.Expression) bool {
	return slices.ContainsFunc(call.Arguments[1:], func(other symp.Expression) bool {
		return other.Node != name.Node && (other.Kind == symp.Atom || other.IsEmptyList())
	})
}

// suggest returns the name that an unknown one was probably meant to be, or "".
func (c *checker) suggest(module *symp.Module, name string) string {
	if d := c.misspeltDefinition(module.Resolve(name)); d != nil && !strings.Contains(name, ".") {
		return d.Name
	}
	if !c.MaySuggest(len(c.program.Definitions)) {
		return ""
	}
	return module.Suggest(name)
}

func suggesting(diagnostic source.Diagnostic, at source.Location, name string) source.Diagnostic {
	spelt := syntax.CStyle.SpellAtom(name)
	diagnostic.Message += "; did you mean " + spelt + "?"
	return diagnostic.WithFix("Change to "+spelt, at.Replace(spelt))
}

// suggestingDefinition also points at the definition, for the mistake may just as well be there.
func suggestingDefinition(
	diagnostic source.Diagnostic,
	at source.Location,
	module *symp.Module,
	name string,
) source.Diagnostic {
	if d := module.Resolve(name).Definition; d != nil && d.NameLeaf.Exists() {
		diagnostic = diagnostic.WithNote(d.NameLeaf.Location(), "%s is defined here", symp.Spell(d.Name))
	}
	return suggesting(diagnostic, at, name)
}

// offeringDefinition adds the fix that defines what a call names, after the caller or at the end of the aliased module.
func (c *checker) offeringDefinition(
	diagnostic source.Diagnostic,
	found symp.Resolution,
	call *symp.Expression,
) source.Diagnostic {
	after, name := c.definition, syntax.CStyle.SpellAtom(found.Rest)
	if found.Module != after.Module {
		after = found.Module.Definitions[len(found.Module.Definitions)-1]
	}
	at := after.Form.Location()
	indentation := at.File.Indentation(at.Start)
	if at.File.LineOf(at.Start) == at.File.LineOf(after.Module.Form.Span().Start) {
		indentation += "    "
	}
	start := at.File.LineEnd() + indentation
	if len(call.Arguments) == 1 {
		return diagnostic.WithFix("Add the constant "+name, at.InsertAfter(start+"(CONSTANT "+name+" ())"))
	}
	parameters, taken := make([]string, len(call.Arguments)-1), map[string]bool{}
	for i, argument := range call.Arguments[1:] {
		parameter := argument.Node.Source()
		if argument.Kind != symp.Parameter {
			parameter = fmt.Sprint("x", i+1)
		}
		for n := i + 1; taken[parameter]; n++ {
			parameter = fmt.Sprint("x", n)
		}
		parameters[i], taken[parameter] = parameter, true
	}
	return diagnostic.WithFix("Add the function "+name,
		at.InsertAfter(start+"(FUNCTION "+name+" (PARAMS "+strings.Join(parameters, " ")+") (RESULT ()))"))
}

// checkMissingCall reports a list that would be a right call if it started with CALL.
func (c *checker) checkMissingCall(list *symp.Expression) bool {
	head, rest, module := &list.Arguments[0], list.Arguments[1:], c.definition.Module
	if head.Kind != symp.Atom {
		return false
	}
	callee := module.Lookup(head.Node.Text())
	if callee == nil || !callee.Valid || len(callee.Parameters) != len(rest) || isConstructor(callee) {
		return false
	}
	if c.isTag(head) {
		return false
	}
	isData := func(e symp.Expression) bool { return e.Kind != symp.Atom || module.Lookup(e.Node.Text()) == nil }
	if len(rest) > 0 && !slices.ContainsFunc(rest, isData) {
		return false // a list of functions
	}
	c.Report(source.Diagnose(codeMissingCall, list.Node.Opening(),
		"this is a list that starts with the atom %s, not a call; write (CALL %s%s)",
		head.Node.Brief(), head.Node.Brief(), strings.Repeat(" …", min(1, len(rest)))).
		WithNote(callee.NameLeaf.Location(), "%s is defined here, with %s",
			symp.Spell(callee.Name), spelling.Count(len(rest), "parameter")).
		WithFix("Add CALL", head.Node.Location().InsertBefore("CALL ")))
	return true
}

// isTag reports whether an atom that names a function is also data: the program tests for it, or an example expects it.
func (c *checker) isTag(atom *symp.Expression) bool {
	word := c.values.Word(atom.Node.Text())
	isTest := func(use *flow.Constant) bool { return !c.Spend() || use.Role == flow.Tested && !use.IsDefinition }
	return word.IsExpected() || slices.ContainsFunc(word.Uses, isTest)
}

// isConstructor reports whether a definition gives its own name followed by its parameters, so that a call of it gives
// just what the list gives without CALL.
func isConstructor(d *symp.Definition) bool {
	if d.Body == nil || d.Body.Kind != symp.List || len(d.Body.Arguments) != 1+len(d.Parameters) {
		return false
	}
	for i, e := range d.Body.Arguments[1:] {
		if e.Kind != symp.Parameter || int(e.Parameter) != i {
			return false
		}
	}
	head := &d.Body.Arguments[0]
	return head.Kind == symp.Atom && head.Node.Text() == d.Name
}
