package symploke

import (
	"sync"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A fileReader makes the model of a file. It goes through the top-level forms in the order in which a run does.
type fileReader struct {
	*reader
	program *Program
	forms   model.FormReader
	loader  model.Importer
	macros  macroState

	// usedForms holds the library's forms that were read as such.
	usedForms map[*Binding]bool

	formState
}

// formState belongs to the top-level form that is being read.
type formState struct {
	form *Form
	// valid means that no error has been found in the form so far.
	valid bool
	// quiet means that what is read may not be meant as it stands, so that its errors are not reported.
	quiet bool
	// guessing means that the arguments of a macro are being read without its expansion.
	guessing bool
}

func newFileReader(
	tree *syntax.Tree,
	files model.Files,
	newExpander func(*Program) Expander,
	redefined map[string]*source.File,
) *fileReader {
	count := tree.Root().Len()
	p := &Program{
		Base:    model.Base{Tree: tree},
		Forms:   make([]Form, 0, count),
		globals: make(map[string]*nameSlot, count),
		defined: make([]string, 0, count),

		macroCalls:  map[syntax.Node]bool{},
		newExpander: newExpander,
		redefined:   redefined,
	}
	p.names = sync.OnceValue(p.indexNames)
	f := &fileReader{
		program: p,
		forms:   model.FormReader{Program: &p.Base, Vocabulary: Vocabulary, Code: CodeMalformed},
		loader: model.Importer{
			Program:     &p.Base,
			Files:       files,
			MissingCode: CodeMissingFile,
			CycleCode:   CodeLoadCycle,
		},
		macros:    macroState{ahead: map[string]*Form{}},
		usedForms: map[*Binding]bool{},
	}
	f.reader = &reader{file: f, names: p.globals}
	return f
}

func (f *fileReader) readAll() {
	f.addForms(f.program.Tree, map[*syntax.Tree]bool{})
	f.readForms()
}

func (f *fileReader) readForms() {
	p := f.program
	for i := range p.Forms {
		form := &p.Forms[i]
		f.declareGlobals(Datum{Node: form.Node})
		if name := MacroName(form.Node); name != "" && f.macros.ahead[name] == nil {
			f.macros.ahead[name] = form
		}
	}
	for i := range p.Forms {
		f.readForm(&p.Forms[i])
	}
}

// MacroName returns the name that a top-level defmacro defines, or "" for any other form. The forms before such a
// definition can use the macro too.
func MacroName(form syntax.Node) string {
	if form.Head() != "defmacro" {
		return ""
	}
	return Datum{Node: form.Child(1)}.Name()
}

// addForms lists the forms of a file, with those of each file that it is the first to load.
func (f *fileReader) addForms(tree *syntax.Tree, loaded map[*syntax.Tree]bool) {
	loaded[tree] = true
	canLoad := f.loader.Files != nil && f.program.redefined["load"] != tree.File
	for _, node := range tree.Root().Children(0) {
		path := node.Child(1)
		isLoad := canLoad && node.Head() == "load" && node.Len() == 2 && path.TokenKind() == syntax.String
		if isLoad && !path.Broken() {
			f.usedForms[f.resolve("load")] = true
			f.loader.Follow(path, func(other *syntax.Tree) {
				if !loaded[other] {
					f.addForms(other, loaded)
				}
			})
		}
		f.program.Forms = append(f.program.Forms, Form{Node: node, IsLoad: isLoad})
	}
}

// declareGlobals declares what a top-level form defines, as far as that can be seen without expanding a macro.
func (f *fileReader) declareGlobals(form Datum) {
	switch keyword := form.Node.Head(); {
	case IsBegin(form):
		for i := 1; i < form.Len(); i++ {
			f.declareGlobals(form.Child(i))
		}
	case isDefinition(keyword) && definedName(keyword, form).Type() == Symbol:
		f.declare(definedName(keyword, form), form)
	}
}

// readForm reads a top-level form, unless that is done. It may be called while another is being read.
func (f *fileReader) readForm(form *Form) {
	if form.isRead {
		return
	}
	form.isRead = true
	if name := MacroName(form.Node); f.macros.ahead[name] == form {
		delete(f.macros.ahead, name)
	}
	outer := f.formState
	f.formState = formState{form: form, valid: !form.Node.Broken() && !followsUnknownToken(form.Node)}
	f.checkTokens(form.Node)
	f.quiet = !f.valid
	if !form.IsLoad {
		f.topLevel(&form.Expr, Datum{Node: form.Node})
	}
	form.Valid = f.valid
	f.formState = outer
}

// topLevel reads a form into an expression. The parts of a begin are top-level forms too, so that each can use the
// macros of those before it.
func (f *fileReader) topLevel(e *Expr, form Datum) {
	f.enter(form)
	defer f.leave()
	if head := f.head(form); form.Type() == Cons && f.isMacro(head) {
		if code, ok := f.expand(head, form); ok {
			f.topLevel(e, code)
			return
		}
	}
	if !IsBegin(form) {
		*e = f.expr(form)
		f.macros.noteTopLevel(e, f.valid)
		return
	}
	*e = Expr{Op: Sequence, Form: form, Args: f.allocate(form.Len() - 1)}
	for i := range e.Args {
		f.topLevel(&e.Args[i], form.Child(i+1))
	}
}

// IsBegin reports whether a top-level form is a begin whose parts are top-level forms.
func IsBegin(form Datum) bool {
	return form.Child(0).Name() == "begin" && form.Len() > 1 && !form.Tail().Exists()
}

// misreadForms returns the names that were read as the library's forms although the program defines them.
func (f *fileReader) misreadForms() map[string]*source.File {
	names := map[string]*source.File{}
	for binding := range f.usedForms {
		if binding.Defined {
			names[binding.Name] = binding.Form.Location().File
		}
	}
	return names
}

func (f *fileReader) report(node syntax.Node, diagnostic source.Diagnostic) {
	if !f.quiet {
		f.valid = false
		f.forms.Report(node, diagnostic)
	}
}

// reportMalformed reports a form that does not fit the grammar. It may be in the code of an expansion.
func (f *fileReader) reportMalformed(form Datum, message string) {
	if f.quiet || form.Type() == 0 {
		return
	}
	if form.Made == nil && !f.program.IsInMacroCall(form.Node) {
		f.report(form.Node, source.Diagnose(CodeMalformed, form.Node.Opening(), "%s", message))
		return
	}
	if !f.valid {
		return // a macro may repeat one error many times
	}
	f.valid = false
	at := form.Node.Opening()
	if form.Made != nil {
		at = f.program.NodeAt(form.Location()).Opening()
		message = "in code from a macro: " + message
	}
	diagnostic := source.Diagnose(CodeMalformed, at, "%s", message)
	if keyword := form.Child(0); keyword.IsFromTemplate() {
		diagnostic = diagnostic.WithNote(keyword.Written().Location(), "the macro writes it here")
	}
	f.program.MalformedExpansions = append(f.program.MalformedExpansions, diagnostic)
}
