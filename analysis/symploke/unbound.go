package symploke

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/analysis"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// unboundNames gives the set of the bindings that an unbound name is likely meant for. Their lack of use needs no
// finding of its own.
var unboundNames = &analysis.Analyzer{
	Name:     "unbound names",
	Codes:    []string{codeUnboundSymbol},
	Requires: []*analysis.Analyzer{findFacts},
	Run: func(pass *analysis.Pass) any {
		f := analysis.ResultOf[*facts](pass, findFacts)
		found := findUnbound(pass, f, f.Forms)
		uses, meant := map[*lang.Binding]int{}, map[*lang.Binding]bool{}
		for _, u := range found {
			uses[u.meant]++
			meant[u.meant] = true
		}
		for _, u := range found {
			pass.Report(u.diagnose(f.Program, uses[u.meant] > 1))
		}
		return meant
	},
}

// An unboundName is a reference to nothing.
type unboundName struct {
	lang.Datum
	// near is the name that it may be a typo of, or "". Meant is that name's binding, if the program has one.
	near  string
	meant *lang.Binding
}

func findUnbound(pass *analysis.Pass, f *facts, forms []lang.Form) (found []unboundName) {
	finder := nearNames{pass: pass, program: f.Program, globals: map[string]string{}}
	seen := map[source.Location]bool{}
	walkCode(pass, forms, func(e *lang.Expr, scopes []*lang.Scope) {
		if !isUnbound(e) || f.mayBeDefined(e.Binding.Name) {
			return
		}
		u := unboundName{Datum: e.Form}
		if leaf := u.Written(); leaf.Exists() && seen[leaf.Location()] {
			return // a macro has repeated it
		}
		seen[u.Written().Location()] = true
		if u.Written().Exists() || len(u.Parts()) > 0 {
			u.near, u.meant = finder.find(u.Name(), scopes)
		}
		if !f.mayBeComputed(u.Name()) || u.isTypo() {
			found = append(found, u)
		}
	})
	return found
}

// isTypo reports whether the near name is so close that no other explanation is likely.
func (u unboundName) isTypo() bool {
	isUnused := u.meant != nil && !u.meant.Used
	return spelling.Confidence(u.Name(), u.near) >= spelling.Fair || isUnused && spelling.IsTypo(u.Name(), u.near)
}

// diagnose takes the binding for the typo if that is never used, and several names are meant for it.
func (u unboundName) diagnose(program *lang.Program, isRepeated bool) source.Diagnostic {
	name, leaf := u.Name(), u.Written()
	at := nameLocation(program, u.Datum)
	// If a name in a template is bound in other expansions, it is this call that is in the wrong place.
	if u.IsFromTemplate() && (leaf.Tree().File != u.Location().File || isBoundElsewhere(program, leaf)) {
		finding := source.Diagnose(codeUnboundSymbol, opening(program, u.Datum), "%s", lang.Unbound(name, u.near))
		return u.withBinding(program, finding.WithNote(at, "the macro writes %s here", name))
	}
	finding := source.Diagnose(codeUnboundSymbol, at, "%s", lang.Unbound(name, u.near))
	if u.IsFromTemplate() {
		finding = finding.WithNote(opening(program, u.Datum), "the macro is expanded here")
	}
	if isRepeated && u.meant != nil && !u.meant.Used && u.meant.Leaf.Written().Exists() {
		definition := u.meant.Leaf.Written().Location()
		const format = "%s is unbound, and %s is never used; did you mean to name it %[1]s?"
		finding.Message = fmt.Sprintf(format, name, u.near)
		finding = finding.WithFix(fmt.Sprintf("Rename %s to %s", u.near, name), definition.Replace(name))
	} else if u.near != "" && leaf.Exists() {
		finding = finding.WithFix("Change to "+u.near, at.Replace(u.near))
	}
	return u.withBinding(program, finding)
}

// withBinding points at the near name, since the typo may just as well be there.
func (u unboundName) withBinding(program *lang.Program, finding source.Diagnostic) source.Diagnostic {
	if u.meant == nil || !u.meant.Leaf.Exists() {
		return finding
	}
	finding = finding.WithNote(nameLocation(program, u.meant.Leaf), "%s is bound here", u.near)
	for _, part := range u.meant.Leaf.Parts() {
		if !strings.Contains(u.Name(), part.Source()) && part.Location() != nameLocation(program, u.meant.Leaf) {
			finding = finding.WithNote(part.Location(), "a part of that name is written here")
		}
	}
	return finding
}

func isBoundElsewhere(program *lang.Program, leaf syntax.Node) bool {
	b := program.BindingAt(leaf)
	return b != nil && b.Leaf.Exists()
}

// nearNames finds the name that an unbound one is meant to be.
type nearNames struct {
	pass    *analysis.Pass
	program *lang.Program
	// globals holds the global name that is nearest to each unbound one so far.
	globals map[string]string
	// unused holds the global definitions that are never used. It is made on first use.
	unused *spelling.Index
}

// find prefers a name that is never used, and then a local one.
func (n *nearNames) find(name string, scopes []*lang.Scope) (string, *lang.Binding) {
	const mostLocals = 200
	var locals []*lang.Binding
	for i := len(scopes) - 1; i >= 0 && len(locals) < mostLocals; i-- {
		for _, list := range [...][]*lang.Binding{scopes[i].Bindings, scopes[i].Definitions} {
			locals = append(locals, list[:min(len(list), mostLocals)]...)
		}
	}
	locals = slices.DeleteFunc(locals, func(b *lang.Binding) bool { return b.IsHidden() || b.Name[0] == '#' })
	global := n.program.Global(n.nearestGlobal(name))
	if b := likeliestTypo(name, locals); b != nil {
		return b.Name, b
	}
	if global != nil && global.Defined && !global.Used && spelling.IsTypo(name, global.Name) {
		return global.Name, global
	}
	names := make([]string, len(locals))
	for i, b := range locals {
		names[i] = b.Name
	}
	local := n.pass.Suggest(name, slices.Values(names))
	if local != "" && (spelling.IsTypo(name, local) || !spelling.IsTypo(name, n.globals[name])) {
		return local, locals[slices.Index(names, local)]
	}
	// A name may be too short for a suggestion, and its binding still be a clear typo of it, as rr is of r.
	for _, b := range locals {
		if n.globals[name] == "" && spelling.Confidence(b.Name, name) >= spelling.Fair {
			return b.Name, b
		}
	}
	return n.globals[name], global
}

// likeliestTypo returns the binding that is never used and closest to a name, or nil if none is one edit away.
func likeliestTypo(name string, candidates []*lang.Binding) (best *lang.Binding) {
	highest := 0
	for _, b := range candidates {
		if confidence := spelling.Confidence(name, b.Name); confidence > highest && !b.Used && b.Name[0] != '_' {
			best, highest = b, confidence
		}
	}
	return best
}

// nearestGlobal prefers a definition that is never used.
func (n *nearNames) nearestGlobal(name string) string {
	near, known := n.globals[name]
	if known {
		return near
	}
	if n.unused == nil {
		n.unused = spelling.NewIndex(unusedGlobals(n.program))
	}
	if typos := n.unused.Typos(name); len(typos) > 0 && utf8.RuneCountInString(name) > 1 {
		near = typos[0]
	} else if !lang.IsForeign(name) {
		near = n.pass.Suggest(name, n.program.GlobalNames())
	}
	n.globals[name] = near
	return near
}

func unusedGlobals(program *lang.Program) (names []string) {
	for name := range program.DefinedNames() {
		if !program.Global(name).Used {
			names = append(names, name)
		}
	}
	return names
}
