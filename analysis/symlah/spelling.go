package symlah

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// A usage is what the program, and those that it links to, do with one name.
type usage struct {
	first symlah.Mention
	count int
	// isExcused means that the name is a label, or is in a statement with an error: other checks speak for it.
	isExcused bool
}

// checkSpelling looks for a variable that is named only once, and is one mistake away from another. Any variable may
// come from the input or the store, so it takes the examples to tell what the input holds.
func (c *checker) checkSpelling() {
	if c.isInput == nil {
		return
	}
	usages := c.usages()
	for key := range c.isInput {
		if usages[key] == nil {
			usages[key] = &usage{}
		}
	}
	var suspects []*usage
	for _, u := range usages {
		if key := u.first.Key; u.count == 1 && !u.isExcused && !c.isInput[key] && !c.inBrokenLine[key] &&
			u.first.Location.File == c.body.Tree.File {
			suspects = append(suspects, u)
		}
	}
	slices.SortFunc(suspects, func(a, b *usage) int { return strings.Compare(a.first.Key, b.first.Key) })
	for _, lone := range suspects {
		key := lone.first.Key
		near := c.nearest(key, func(yield func(string) bool) {
			var fitting []string
			for other, u := range usages {
				// Of two lone names, the one that is read is taken for the mistake.
				if c.isTypo(key, other) &&
					(!c.isSet[key] && c.isSet[other] || c.isSet[key] && u.count > 1 && (c.isSet[other] || !u.isExcused)) {
					fitting = append(fitting, other)
				}
			}
			slices.Sort(fitting)
			slices.Values(fitting)(yield)
		})
		if near != "" {
			c.reportMisspelt(lone.first, near, usages[near])
		}
	}
}

// countUsages has an entry for each name in a program and in those that it links to, by key.
func countUsages(program *symlah.Program) map[string]*usage {
	usages := make(map[string]*usage, program.Main().Slots)
	var blocks model.Blocks[usage]
	of := func(key string) *usage {
		u := usages[key]
		if u == nil {
			u = blocks.New(usage{})
			usages[key] = u
		}
		return u
	}
	for _, body := range program.Bodies {
		for i := range body.Statements {
			s := &body.Statements[i]
			for mention := range body.Mentions(s) {
				u := of(mention.Key)
				if u.count++; u.count == 1 {
					u.first = mention
				}
				u.isExcused = u.isExcused || s.Invalid || isTarget(s, mention.Key) ||
					mention.Role == model.Definition && !s.Op.HasResult()
			}
		}
	}
	return usages
}

func isTarget(s *symlah.Statement, key string) bool {
	for i := 0; i < len(s.Arguments) && s.Op == symlah.CallIf; i++ {
		if a := &s.Arguments[i]; a.Use == symlah.AsLabel && a.Word() == key {
			return true
		}
	}
	return false
}

// isTypo asks more if both names are set, for to leave a value in the store is reason enough to name it once.
func (c *checker) isTypo(key, other string) bool {
	const shortest = 4
	return max(len(key), len(other)) >= shortest && spelling.IsMistyped(key, other) &&
		(!c.isSet[key] || !c.isSet[other] || spelling.IsPlainTypo(key, other))
}

func (c *checker) reportMisspelt(mention symlah.Mention, meant string, meantUsage *usage) {
	at, problem := mention.Location, "nothing here sets %s, and no example gives it"
	if c.isSet[mention.Key] {
		problem = "nothing here reads %s"
	}
	if meantUsage.count > 0 {
		meant = meantUsage.first.Text
	}
	diagnostic := source.Diagnose(codeMisspeltVariable, at, problem+"; did you mean %s?", mention.Text, meant).
		WithFix("Change to "+meant, at.Replace(strings.Replace(at.Text(), mention.Text, meant, 1)))
	if meantUsage.count > 0 {
		diagnostic = diagnostic.WithNote(meantUsage.first.Location, "%s is named here", meant)
	}
	c.report(diagnostic)
}
