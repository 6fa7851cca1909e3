package symploke

import (
	"slices"
	"strings"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/model"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/spelling"
)

// findFacts works out where the text does not tell all: which names eval, an unexpanded macro, a broken form or a
// missing file may define or set.
var findFacts = &analysis.Analyzer{
	Name: "names that only a run can tell",
	Run:  func(pass *analysis.Pass) any { return newFacts(pass.Program.(*lang.Program)) },
}

type facts struct {
	*lang.Program
	// lacksFile means that a load has failed, so that any name may be defined.
	lacksFile bool
	// hasUnexpanded means that a call of a macro could not be expanded.
	hasUnexpanded bool
	// unread holds the names in forms that could not be understood, which those may be meant to bind.
	unread map[string]bool
	// generated describes the code that eval and the unexpanded macros may make.
	generated generatedCode
	// firstCall is the index of the first top-level form that calls something when it is evaluated.
	firstCall int
	// formOf holds the index of the top-level form that first defines each global which has a primitive's name.
	formOf map[*lang.Binding]int
}

// generatedCode describes code that only a run makes, by what it can be made from.
type generatedCode struct {
	quoted map[string]bool
	// fragments holds the strings and symbols that it may put names together from, if it makesNames.
	fragments  []string
	makesNames bool
}

func newFacts(program *lang.Program) *facts {
	f := &facts{Program: program, unread: map[string]bool{}, formOf: map[*lang.Binding]int{}}
	f.generated.quoted = map[string]bool{}
	f.lacksFile = slices.ContainsFunc(program.Imports, func(load model.Import) bool { return load.Tree == nil })
	f.firstCall = len(program.Forms)
	for i := range program.Forms {
		f.noteForm(i)
	}
	var unexpanded []*lang.Expr
	for _, expansion := range program.Expansions {
		if expansion.Failure != nil {
			f.hasUnexpanded = true
			f.generated.addData(expansion.Call)
			if macro := expansion.Macro.Value; macro != nil && !slices.Contains(unexpanded, macro) {
				unexpanded = append(unexpanded, macro)
			}
		}
	}
	f.generated.addMacros(program, unexpanded)
	if program.MayEvaluate() {
		f.generated.addEvaluated(program)
	}
	return f
}

func (f *facts) noteForm(index int) {
	form := &f.Forms[index]
	if !form.Valid {
		f.noteUnread(lang.Datum{Node: form.Node})
	}
	if index < f.firstCall && makesCall(&form.Expr) {
		f.firstCall = index
	}
	form.Walk(func(e *lang.Expr) bool {
		switch {
		case e.Op == lang.Call && isUnbound(&e.Args[0]) && resemblesDefinition(e.Args[0].Binding.Name):
			f.noteUnread(e.Form.Child(1))
		case e.Op == lang.Define && e.Args[0].Binding.Builtin != nil && e.Form == e.Args[0].Binding.Form:
			f.formOf[e.Args[0].Binding] = index
		}
		return true
	})
}

// makesCall reports whether evaluating an expression calls something.
func makesCall(code *lang.Expr) (found bool) {
	code.Walk(func(e *lang.Expr) bool {
		found = found || e.Op == lang.Call || e.Op == lang.MacroCall
		return !found && e.Op != lang.Lambda
	})
	return found
}

func resemblesDefinition(keyword string) bool {
	return strings.HasPrefix(keyword, "def") || spelling.Nearest(keyword, slices.Values(definers)) != ""
}

var definers = []string{"define", "defconst", "defmacro"}

func (f *facts) noteUnread(form lang.Datum) {
	for part := range form.Walk() {
		if name := part.Name(); name != "" {
			f.unread[name] = true
		}
	}
}

// addMacros adds what some macros can write, through the other macros that they call too.
func (g *generatedCode) addMacros(program *lang.Program, macros []*lang.Expr) {
	for known := 0; known < len(macros); {
		for _, code := range lang.Dependencies(slices.Clone(macros[known:])...) {
			g.addCode(code)
		}
		known = len(macros)
		for name := range g.quoted {
			if b := program.Global(name); b != nil && b.IsMacro && b.Value != nil && !slices.Contains(macros, b.Value) {
				macros = append(macros, b.Value)
			}
		}
	}
}

// addEvaluated adds all that eval may be given. That is any quoted data outside the macros, and what the macros in that
// data can write.
func (g *generatedCode) addEvaluated(program *lang.Program) {
	var macros []*lang.Expr
	for i := range program.Forms {
		if form := &program.Forms[i]; lang.MacroName(form.Node) == "" || usesEval(&form.Expr) {
			g.addCode(&form.Expr)
		}
	}
	for name := range g.quoted {
		if b := program.Global(name); b != nil && b.IsMacro && b.Value != nil {
			macros = append(macros, b.Value)
		}
	}
	g.addMacros(program, macros)
}

func usesEval(code *lang.Expr) (found bool) {
	code.Walk(func(e *lang.Expr) bool {
		found = found || e.Op == lang.Reference && e.Binding.Name == "eval"
		return !found
	})
	return found
}

func (g *generatedCode) addCode(code *lang.Expr) {
	code.Walk(func(e *lang.Expr) bool {
		switch e.Op {
		case lang.Constant:
			g.addData(e.Form)
		case lang.Reference:
			g.makesNames = g.makesNames || e.Binding.Name == "string->symbol"
		}
		return true
	})
}

func (g *generatedCode) addData(data lang.Datum) {
	for part := range data.Walk() {
		switch name := part.Name(); {
		case name != "" && !g.quoted[name]:
			g.quoted[name] = true
			if isName(name) && lang.LookupBuiltin(name) == nil {
				g.fragments = append(g.fragments, name)
			}
		case part.Type() == lang.String && part.Written().Text() != "":
			g.fragments = append(g.fragments, part.Written().Text())
		}
	}
}

func (g *generatedCode) mayDefine() bool {
	return slices.ContainsFunc(definers, func(keyword string) bool { return g.quoted[keyword] })
}

// mayName reports whether the code may have a name in it.
func (g *generatedCode) mayName(name string) bool {
	const mostCompared = 1000
	if g.quoted[name] || g.makesNames && len(g.fragments) > mostCompared {
		return true
	}
	isRelated := func(part string) bool { return strings.Contains(name, part) || strings.Contains(part, name) }
	return g.makesNames && slices.ContainsFunc(g.fragments, isRelated)
}

// mayBeDefined reports whether a name that the text does not define may have a value all the same.
func (f *facts) mayBeDefined(name string) bool {
	return f.lacksFile || f.unread[name] || f.generated.mayDefine() && f.generated.quoted[name]
}

// mayBeComputed reports whether code that only a run makes may put a name together, and define it.
func (f *facts) mayBeComputed(name string) bool {
	return f.generated.mayDefine() && f.generated.mayName(name)
}

// isCertain reports whether a binding always has the value that its row describes.
func (f *facts) isCertain(b *lang.Binding) bool {
	switch {
	case b.Leaf.Exists() && b.Builtin != nil && f.formOf[b] > f.firstCall:
		return false // until its definition has run, it is the primitive
	case b.Scope == nil && (f.lacksFile || f.unread[b.Name] && (b.Leaf.Exists() || b.Builtin.IsFromLibrary())):
		return false
	}
	maySet := f.generated.mayDefine() || f.generated.quoted["set!"]
	return !maySet || !f.generated.mayName(b.Name)
}

// primitiveOf returns the primitive that a call surely calls, or nil.
func (f *facts) primitiveOf(call *lang.Expr) *lang.Builtin {
	if call.Op != lang.Call || call.Args[0].Op != lang.Reference {
		return nil
	}
	b := call.Args[0].Binding
	if b.Builtin == nil || b.Builtin.Type != lang.Function || b.Defined || b.Assigned || !f.isCertain(b) {
		return nil
	}
	return b.Builtin
}

// primitiveName returns the name of the primitive that a call surely calls, or "".
func (f *facts) primitiveName(call *lang.Expr) string {
	if primitive := f.primitiveOf(call); primitive != nil {
		return primitive.Name
	}
	return ""
}
