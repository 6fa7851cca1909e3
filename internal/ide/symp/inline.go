package symp

// Symp has no local names, so to inline a call is to put its arguments in place of the parameters. That keeps the
// meaning only if each argument that can fail or run for ever is still evaluated, and as early as it was; if no atom
// turns into a parameter or a primitive; and if each name that is called still leads to the same function.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// inlineCall replaces the call whose keyword or name is at the cursor by the body of what it calls.
func inlineCall(_ context.Context, d assist.Document, selection source.Span) assist.Change {
	list := selectedList(d, selection)
	if leaf := d.Tree.LeafAt(selection.Start); !list.Exists() && leaf.Span().Covers(selection) {
		list = leaf.Parent()
	}
	caller, call := expressionAt(d, list)
	if call == nil || call.Kind != symp.Call || !call.Binds() || selection.Start > list.Child(1).Span().End {
		return assist.Change{}
	}
	in := &inliner{caller: caller, call: call, uses: map[int32]int{}}
	text, err := in.inline()
	return assist.Change{
		Title:   "Inline this call of " + list.Child(1).Brief(),
		Edits:   []source.Edit{assist.ReplaceApart(list.Location(), text)},
		Refusal: err,
	}
}

type inliner struct {
	caller *symp.Definition
	call   *symp.Expression
	// edits are to the callee's body.
	edits []source.Edit
	// pending are the parameters, in order, whose arguments can fail and have not been evaluated yet.
	pending []int32
	uses    map[int32]int
}

func (in *inliner) argument(parameter int32) *symp.Expression { return &in.call.Arguments[parameter+1] }

func (in *inliner) inline() (string, error) {
	body := in.call.Callee.Body
	switch {
	case holdsFence(body.Node) || holdsFence(in.call.Node):
		return "", errMovesFence
	case holdsOwnComment(in.call.Node):
		return "", errors.New("a comment between the arguments would be lost")
	}
	for parameter := range int32(len(in.call.Callee.Parameters)) {
		if canFail(in.argument(parameter)) {
			in.pending = append(in.pending, parameter)
		}
	}
	isHead := in.call.Node.Parent().Child(0) == in.call.Node
	if err := cmp.Or(in.visit(body, isHead), in.checkNonePending()); err != nil {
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
			err = cmp.Or(in.checkNonePending(), in.visit(&e.Arguments[i], false))
		default:
			err = in.visit(&e.Arguments[i], e.Kind == symp.List && i == 0)
		}
		if err != nil {
			return err
		}
	}
	if failsItself(e) {
		return in.checkNonePending()
	}
	return nil
}

func (in *inliner) substitute(e *symp.Expression, isHead bool) error {
	argument := in.argument(e.Parameter)
	in.uses[e.Parameter]++
	if in.uses[e.Parameter] > 1 && argument.HasCall {
		return fmt.Errorf("%s would be worked out more than once", argument.Node.Brief())
	}
	if i := slices.Index(in.pending, e.Parameter); i > 0 {
		return in.checkNonePending()
	} else if i == 0 {
		in.pending = in.pending[1:]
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
	return fmt.Errorf("the body calls %s, which may mean another function here", name.Node.Brief())
}

func (in *inliner) checkNonePending() error {
	if len(in.pending) > 0 {
		return fmt.Errorf("%s can fail, and the body would not work it out first, as the call does",
			in.argument(in.pending[0]).Node.Brief())
	}
	return nil
}

func (in *inliner) checkFree(atom string) error {
	if slices.Contains(in.caller.ParameterNames(), atom) {
		return fmt.Errorf("the body's atom %s would become a parameter here; rename the parameter first",
			symp.Spell(atom))
	}
	return nil
}

func checkHead(e *symp.Expression, isHead bool) error {
	keyword := symp.Vocabulary.Lookup(e.Node.Text())
	if isHead && e.Kind != symp.String && keyword != nil && keyword.Builtin {
		return fmt.Errorf("%s would start a list, which would then be a call", keyword.Name)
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
