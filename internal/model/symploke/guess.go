package symploke

import "slices"

// unexpanded reads a call of a macro that could not be expanded. Nothing can be said of the errors in its arguments,
// but an editor should find their names, so it guesses that they are evaluated as they stand.
func (f *fileReader) unexpanded(call Datum) Expr {
	outer := f.formState
	f.quiet, f.guessing = true, true
	args := f.guessArguments([]Expr{f.expr(call.Child(0))}, call)
	f.formState = outer
	return Expr{Op: MacroCall, Form: call, Args: args}
}

// guessArguments appends the references and the calls in the elements of a list, after its first.
func (f *fileReader) guessArguments(found []Expr, list Datum) []Expr {
	for i := 1; i < list.Len(); i++ {
		found = f.guess(found, list.Child(i))
	}
	return f.guess(found, list.Tail())
}

func (f *fileReader) guess(found []Expr, data Datum) []Expr {
	if data.Type() == Symbol {
		return append(found, f.expr(data))
	}
	if data.Type() != Cons {
		return found
	}
	head := f.head(data)
	if keyword := specialForm(head); slices.Contains(formsThatChangeNames, keyword) {
		return append(found, f.special(keyword, data))
	}
	if head != nil && f.mayBeFunction(head) {
		return append(found, Expr{Op: Call, Form: data, Args: f.guessArguments([]Expr{f.expr(data.Child(0))}, data)})
	}
	return f.guessArguments(f.guess(found, data.Child(0)), data)
}

// formsThatChangeNames are those that bind the names in them, or make data of them.
var formsThatChangeNames = []string{"quote", "quasiquote", "lambda", "let", "let*", "letrec", "do", "case"}

func (f *fileReader) mayBeFunction(b *Binding) bool {
	return b.Row().Type == Function || b.Scope == nil && b.Defined && !f.isMacro(b)
}
