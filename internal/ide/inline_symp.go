package ide

// Symp has no local names, so to inline a call is to put its arguments in place of the parameters. That keeps the
// meaning only if each argument that can fail or run for ever is still evaluated, and as early as it was; if no atom
// turns into a parameter or a primitive; and if each name that is called still leads to the same function.

import (
	"cmp"
	"context"
	"slices"

	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// inlineCall replaces the Symp call whose keyword or name is at the cursor by the body of what it calls.
func inlineCall(_ context.Context, d Document, selection source.Span) Action {
	list := d.selectedList(selection)
	if leaf := d.leafAt(selection.Start); !list.Exists() && leaf.Span().Covers(selection) {
		list = leaf.Parent()
	}
	caller, call := d.sympExpressionAt(list)
	if call == nil || call.Kind != symp.Call || !call.Binds() || selection.Start > list.Child(1).Span().End {
		return Action{}
	}
	action := Action{Title: "Inline this call of " + list.Child(1).Brief()}
	in := &inliner{caller: caller, call: call, uses: map[int32]int{}}
	text, err := in.inline()
	if err != nil {
		action.Refusal = err.Error()
	} else {
		action.Edits = d.tidied(replaceApart(list.Location(), text))
	}
	return action
}

type inliner struct {
	caller *symp.Definition
	call   *symp.Expression
	// edits are to the callee's body.
	edits []source.Edit
	// due are the parameters, in order, whose arguments can fail and have not been evaluated yet.
	due  []int32
	uses map[int32]int
}

func (in *inliner) argument(parameter int32) *symp.Expression { return &in.call.Arguments[parameter+1] }

func (in *inliner) inline() (string, error) {
	body := in.call.Callee.Body
	switch {
	case holdsFence(body.Node) || holdsFence(in.call.Node):
		return "", Refusal(fenceRefusal)
	case holdsOwnComment(in.call.Node):
		return "", Refusal("a comment between the arguments would be lost")
	}
	for parameter := range int32(len(in.call.Callee.Parameters)) {
		if canFail(in.argument(parameter)) {
			in.due = append(in.due, parameter)
		}
	}
	if err := cmp.Or(in.visit(body, in.call.Node.Parent().Child(0) == in.call.Node), in.nothingIsDue()); err != nil {
		return "", err
	}
	at := body.Node.Location()
	text, err := at.File.Apply(in.edits)
	if err != nil {
		return "", err
	}
	return text[at.Start : len(text)-(len(at.File.Text)-at.End)], nil
}

// visit goes through the body in the order of evaluation. IsHead means that the expression will start a list.
func (in *inliner) visit(e *symp.Expression, isHead bool) error {
	switch e.Kind {
	case symp.Parameter:
		return in.substitute(e, isHead)
	case symp.Atom:
		return cmp.Or(in.checkFree(e.Node.Text()), checkHead(e, isHead))
	}
	for i := range e.Arguments {
		var err error
		switch {
		case e.Kind == symp.Call && i == 0 && in.caller.Module != in.call.Callee.Module:
			err = in.requalify(&e.Arguments[0])
		case e.Kind == symp.If && i > 0:
			err = cmp.Or(in.nothingIsDue(), in.visit(&e.Arguments[i], false))
		default:
			err = in.visit(&e.Arguments[i], e.Kind == symp.List && i == 0)
		}
		if err != nil {
			return err
		}
	}
	if failsItself(e) {
		return in.nothingIsDue()
	}
	return nil
}

func (in *inliner) substitute(e *symp.Expression, isHead bool) error {
	argument := in.argument(e.Parameter)
	if in.uses[e.Parameter]++; in.uses[e.Parameter] > 1 && argument.HasCall {
		return refuse("%s would be worked out more than once", argument.Node.Brief())
	}
	if i := slices.Index(in.due, e.Parameter); i > 0 {
		return in.nothingIsDue()
	} else if i == 0 {
		in.due = in.due[1:]
	}
	in.edits = append(in.edits, e.Node.Location().Replace(argument.Node.Source()))
	return checkHead(argument, isHead)
}

// requalify spells the name of a call in the body so that it leads from the caller's module to the same function.
func (in *inliner) requalify(name *symp.Expression) error {
	written := name
	if name.Kind == symp.Parameter {
		written = in.argument(name.Parameter)
	}
	if target := in.call.Callee.Module.Lookup(written.Node.Text()); written.Kind == symp.Atom && target != nil {
		for spelling, definition := range callablesOf(in.caller.Module) {
			if definition == target {
				in.edits = append(in.edits, name.Node.Location().Replace(syntax.CStyle.SpellAtom(spelling)))
				return in.checkFree(spelling)
			}
		}
	}
	return refuse("the body calls %s, which may mean another function here", name.Node.Brief())
}

func (in *inliner) nothingIsDue() error {
	if len(in.due) > 0 {
		return refuse(
			"%s can fail, and the body would not work it out first, as the call does",
			in.argument(in.due[0]).Node.Brief(),
		)
	}
	return nil
}

func (in *inliner) checkFree(atom string) error {
	if slices.Contains(in.caller.ParameterNames(), atom) {
		return refuse("the body's atom %s would become a parameter here; rename the parameter first", symp.Spell(atom))
	}
	return nil
}

func checkHead(e *symp.Expression, isHead bool) error {
	if keyword := symp.Vocabulary.Lookup(
		e.Node.Text(),
	); isHead && e.Kind != symp.String && keyword != nil &&
		keyword.Builtin {
		return refuse("%s would start a list, which would then be a call", keyword.Name)
	}
	return nil
}

func failsItself(e *symp.Expression) bool {
	return !e.Complete() ||
		slices.Contains([]symp.Kind{symp.Call, symp.Head, symp.Tail, symp.ToList, symp.ToAtom}, e.Kind)
}

func canFail(e *symp.Expression) bool {
	return failsItself(e) ||
		slices.ContainsFunc(e.Arguments, func(argument symp.Expression) bool { return canFail(&argument) })
}

// holdsOwnComment reports whether a comment stands directly in a list.
func holdsOwnComment(list syntax.Node) bool {
	first, last := list.TokenRange()
	for i := first; i < last; i++ {
		if token := list.Tree().Token(i); token.Kind == syntax.Comment && list.Tree().NodeAt(token.Start) == list {
			return true
		}
	}
	return false
}
