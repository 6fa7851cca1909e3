package symlah

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

var (
	word      = regexp.MustCompile(`[\pL\d]+`)
	inputName = regexp.MustCompile(`(?:^|[|(])\s*([\pL\d]+)\s*`)
)

func (c *checker) readNames() {
	c.isSet, c.mayBePointer, c.isDiscarded = map[string]bool{}, map[string]bool{}, map[string]bool{}
	c.inBrokenLine, c.uses = map[string]bool{}, map[symlah.Op]bool{}
	for _, body := range c.program.Bodies {
		for i := range body.Statements {
			c.readStatement(&body.Statements[i])
		}
		for argument := range body.Arguments(symlah.AsProgram) {
			c.mayDissociate = c.mayDissociate || argument.Program == nil
		}
	}
	c.mayDissociate = c.mayDissociate || c.uses[symlah.Dissociate]
	for _, example := range model.Examples(c.body.Tree) {
		c.hasExamples = true
		for _, match := range inputName.FindAllStringSubmatch(example.Input.Text, -1) {
			c.isSet[symlah.Key(match[1])] = true
		}
	}
}

func (c *checker) readStatement(s *symlah.Statement) {
	c.uses[s.Op] = true
	if s.Node.Broken() || s.Op == symlah.Unknown {
		for _, key := range wordsOf(s) {
			c.inBrokenLine[key] = true
		}
	}
	if s.Label != nil && s.Op.HasResult() {
		c.isSet[s.Label[0].Key] = true
		if s.Op == symlah.Deref {
			c.mayBePointer[s.Label[0].Key] = true
		}
	}
	for i := range s.Arguments {
		if a := &s.Arguments[i]; a.Reference != nil && s.Op == symlah.Discard {
			c.isDiscarded[a.Reference[len(a.Reference)-1].Key] = true
		} else if a.Reference != nil && (a.Use == symlah.AsTarget && s.Op == symlah.Assign || a.Use == symlah.AsLoopVariable) {
			c.isSet[a.Reference[len(a.Reference)-1].Key] = true
		}
	}
}

func wordsOf(s *symlah.Statement) []string {
	return word.FindAllString(symlah.Key(s.Node.Source()), -1)
}

// checkSpelling looks for a variable that nothing sets, and that is one slip away from one that something does. Any
// variable may come from the input or the store, so it takes the examples to tell what the input holds.
func (c *checker) checkSpelling() {
	if !c.hasExamples {
		return
	}
	mentions := map[string]int{}
	var unset []symlah.Mention
	for _, body := range c.program.Bodies {
		for i := range body.Statements {
			s := &body.Statements[i]
			for mention := range body.Mentions(s) {
				mentions[mention.Key]++
				isJump := s.Op == symlah.CallIf && mention.Location.Start > s.Arguments[0].Node.Span().End
				if body == c.body && !s.Faulty && !isJump && mention.Role <= model.Write && !c.isSet[mention.Key] && !c.inBrokenLine[mention.Key] {
					unset = append(unset, mention)
				}
			}
		}
	}
	if len(unset) == 0 {
		return
	}
	set := slices.Sorted(maps.Keys(c.isSet))
	for _, mention := range unset {
		near := c.nearest(mention.Key, func(yield func(string) bool) {
			for _, key := range set {
				// A name that is used again and again is meant, unless the one that is set is used nowhere else.
				if (mentions[mention.Key] == 1 || mentions[key] == 1) && isSlip(mention.Key, key) && !yield(key) {
					return
				}
			}
		})
		if near != "" {
			c.reportMisspelt(mention, near)
		}
	}
}

// isSlip reports whether two names differ by one character that is added, changed or swapped with its neighbour, and not
// as the members of a family do, such as item and items, or x1 and x2.
func isSlip(a, b string) bool {
	const shortest = 4
	if stem := func(name string) string { return strings.TrimRight(name, "s0123456789") }; stem(a) == stem(b) || max(len(a), len(b)) < shortest {
		return false
	}
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 1 && len(b) <= 1 || len(a) == 2 && b == a[1:]+a[:1]
}

func (c *checker) reportMisspelt(mention symlah.Mention, key string) {
	diagnose := func(name string) source.Diagnostic {
		diagnostic := source.Diagnose(codeMisspeltVariable, mention.Location,
			"nothing here sets %s, and no example gives it; did you mean %s?", mention.Text, name)
		if mention.Location.Text() != mention.Text {
			return diagnostic
		}
		return diagnostic.WithFix("Change to "+name, mention.Location.Replace(name))
	}
	for _, symbol := range c.program.Names().Symbols {
		for _, occurrence := range symbol.Occurrences {
			if symbol.Kind == model.Variable && (occurrence.Role == model.Write || occurrence.Role == model.Definition) && symlah.Key(symbol.Name) == key {
				c.report(diagnose(symbol.Name).WithNote(occurrence.Location, "%s is set here", symbol.Name))
				return
			}
		}
	}
	c.report(diagnose(key))
}
