package symploke

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/symls/symls/analysis"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

var bindings = &analysis.Analyzer{
	Name:     "local names",
	Codes:    []string{codeDuplicateParameter, codeUnusedBinding, codeMistypedName},
	Requires: []*analysis.Analyzer{findFacts, unboundNames},
	Run: func(pass *analysis.Pass) any {
		c := &bindingChecker{pass: pass, facts: analysis.ResultOf[*facts](pass, findFacts)}
		c.explained = maps.Clone(analysis.ResultOf[map[*lang.Binding]bool](pass, unboundNames))
		c.usedLeaves, c.loops = map[syntax.Node]bool{}, map[*lang.Scope][]lang.Expr{}
		walkCode(pass, c.Forms, c.visit)
		c.checkUnused()
		return nil
	},
}

type bindingChecker struct {
	pass *analysis.Pass
	*facts
	// explained holds the bindings whose lack of use is explained by another finding.
	explained map[*lang.Binding]bool
	unused    []unusedBinding
	// usedLeaves holds the names in macros and their calls that are used in some expansion.
	usedLeaves map[syntax.Node]bool
	// loops holds the first values of the variables of each named let and do.
	loops map[*lang.Scope][]lang.Expr
}

type unusedBinding struct {
	*lang.Binding
	// holder is the lambda or the let that binds it.
	holder *lang.Expr
}

func (c *bindingChecker) visit(e *lang.Expr, _ []*lang.Scope) {
	if e.Op == lang.Call && e.Args[0].Op == lang.Let && e.Args[0].Scope.Form == e.Form {
		c.loops[e.Args[0].Args[0].Args[1].Scope] = e.Args[1:]
	}
	if e.Scope == nil {
		return
	}
	if len(e.Scope.Bindings) > 1 && !e.Scope.Sequential {
		c.checkDuplicates(e.Scope)
	}
	for _, list := range [...][]*lang.Binding{e.Scope.Bindings, e.Scope.Definitions} {
		for _, b := range list {
			switch leaf := b.Leaf.Written(); {
			case !b.Used && leaf.Exists() && b.Name[0] != '_':
				c.unused = append(c.unused, unusedBinding{b, e})
			case b.Used && len(c.Expansions) > 0:
				c.usedLeaves[leaf] = true
			}
		}
	}
}

func (c *bindingChecker) checkDuplicates(scope *lang.Scope) {
	first := map[string]*lang.Binding{}
	for _, b := range scope.Bindings {
		earlier := first[b.Name]
		if earlier == nil {
			first[b.Name] = b
			continue
		}
		// A macro may bind a name twice on purpose, as when a pattern repeats a variable.
		if b.Name == "_" || b.Form.Made != nil && b.Leaf.Written().Parent() != earlier.Leaf.Written().Parent() {
			continue
		}
		if at, other := nameLocation(c.Program, b.Leaf), nameLocation(c.Program, earlier.Leaf); at != other {
			c.explained[earlier], c.explained[b] = true, true
			c.pass.Report(source.Diagnose(codeDuplicateParameter, at,
				"%s is bound twice in this list, so the first can never be used; rename one", b.Name).
				WithNote(other, "the first %s is here", b.Name))
		}
	}
}

func (c *bindingChecker) checkUnused() {
	for _, b := range c.unused {
		leaf := b.Leaf.Written()
		if c.explained[b.Binding] || c.usedLeaves[leaf] || c.mayBeUsedByMacro(b) {
			continue
		}
		if use := c.useMeantFor(b); use != nil {
			c.pass.Report(mistypedBinding(b.Binding, use))
		} else if !b.Defined && !b.Leaf.IsFromTemplate() {
			c.reportUnused(b)
		}
	}
}

// mayBeUsedByMacro reports whether a name is used in a way that the expansions do not show: as data, in an argument
// that a macro drops, or in a macro that could not be expanded.
func (c *bindingChecker) mayBeUsedByMacro(b unusedBinding) bool {
	if len(c.Expansions) == 0 {
		return false
	}
	if c.IsDataInExpansion(b.Leaf.Written()) || c.hasUnexpanded && c.generated.mayName(b.Name) {
		return true
	}
	for node := range c.NodeAt(b.Scope.Form.Location()).Walk() {
		if !c.pass.Spend() {
			return true
		}
		if node.IsLeaf() && node.Source() == b.Name && c.BindingAt(node) == nil && c.IsInMacroCall(node) {
			return true
		}
	}
	return false
}

func (c *bindingChecker) reportUnused(b unusedBinding) {
	at := b.Leaf.Location()
	finding := source.Diagnose(codeUnusedBinding, at,
		"%s is never used; remove it, or call it _%[1]s if that is meant", b.Name)
	finding.Faded = []source.Span{at.Span}
	const longestSearch = 1 << 14
	scope := b.Scope.Form.Location().Text()
	if !b.Assigned && len(scope) <= longestSearch && !strings.Contains(scope, "_"+b.Name) {
		finding = finding.WithFix("Rename to _"+b.Name, at.InsertBefore("_"))
	}
	c.pass.Report(finding)
}

// useMeantFor returns a reference that is likely meant for an unused binding, but has found another one with a name
// that is one edit away. The mistake is then in one of the two names.
func (c *bindingChecker) useMeantFor(b unusedBinding) (found *lang.Expr) {
	// A use that is further off is no evidence, and the bound keeps the search linear.
	left := 400
	for i := len(b.holder.Args) - 1; i >= firstInScope(b) && found == nil && left > 0; i-- {
		parent := lang.Expr{Args: b.holder.Args[i : i+1]}
		parent.Walk(func(e *lang.Expr) bool {
			for j := 0; j < len(e.Args) && found == nil && left > 0; j++ {
				left--
				if use := &e.Args[j]; use.Op == lang.Reference && use.Form.Written().Exists() && c.isMeantFor(b, e, j) {
					found = use
				}
			}
			return found == nil && left > 0
		})
	}
	return found
}

// firstInScope returns the index of the first of the holder's Args that can see the binding.
func firstInScope(b unusedBinding) int {
	switch {
	case b.holder.Op == lang.Lambda:
		return 0
	case b.Scope.Sequential && !b.Defined:
		return slices.Index(b.Scope.Bindings, b.Binding) + 1
	}
	return len(b.Scope.Bindings)
}

// isMeantFor judges the reference that is the argument of an expression with the given index.
func (c *bindingChecker) isMeantFor(b unusedBinding, holder *lang.Expr, index int) bool {
	other := holder.Args[index].Binding
	confidence := spelling.Confidence(b.Name, other.Name)
	isOperator := holder.Op == lang.Call && index == 0
	switch {
	case confidence == 0 || other.Scope == nil && !other.Defined && other.Builtin == nil:
		return false
	case holder.Op == lang.Define && index == 0:
		return false
	case other.Scope == b.Scope: // as in (- x x), where y is never used
		isRepeated := holder.Op == lang.Call && index > 1 && holder.Args[index-1].Binding == other
		return confidence == spelling.Strong || isRepeated && slices.Contains(needsTwoValues, c.primitiveName(holder))
	case c.startsFrom(b, other):
		return true
	case other.Scope == nil && isOperator:
		return confidence == spelling.Strong && len(other.Name) > 4
	}
	return confidence == spelling.Strong
}

// needsTwoValues lists the primitives that it is pointless to give one value twice.
var needsTwoValues = []string{"-", "/", "=", "<", ">", "<=", ">=", "min", "max", "eq?", "eqv?", "equal?"}

// startsFrom reports whether a binding is the variable of a loop, and its first value is another variable. Such a
// variable mostly has that other's name.
func (c *bindingChecker) startsFrom(b unusedBinding, other *lang.Binding) bool {
	starts, index := c.loops[b.Scope], slices.Index(b.Scope.Bindings, b.Binding)
	return 0 <= index && index < len(starts) && starts[index].Op == lang.Reference && starts[index].Binding == other
}

func mistypedBinding(b *lang.Binding, use *lang.Expr) source.Diagnostic {
	at, useAt, other := b.Leaf.Written().Location(), use.Form.Written().Location(), use.Binding.Name
	finding := source.Diagnose(codeMistypedName, at,
		"%s is never used, but %s is used in its scope; did you mean the same name in both places?", b.Name, other).
		WithNote(useAt, "%s is used here", other)
	if use.Binding.Scope != b.Scope && use.Binding.Builtin == nil {
		finding = finding.WithFix(fmt.Sprintf("Rename %s to %s", b.Name, other), at.Replace(other))
	}
	return finding.WithFix(fmt.Sprintf("Change %s to %s", other, b.Name), useAt.Replace(b.Name))
}
