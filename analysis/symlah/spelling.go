package symlah

import (
	"maps"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

// A usage is what the program, and those that it links to, do with one name.
type usage struct {
	first symlah.Mention
	count int
	// isExcused means that the name is a label, or is in a statement with an error: other checks speak for it.
	isExcused bool
}

// checkSpelling looks for a variable that is named only once, and is one slip away from another. Any variable may come
// from the input or the store, so it takes the examples to tell what the input holds.
func (c *checker) checkSpelling() {
	if c.isInput == nil {
		return
	}
	usages := c.usages()
	keys := slices.AppendSeq(slices.Collect(maps.Keys(usages)), maps.Keys(c.isInput))
	slices.Sort(keys)
	for _, key := range slices.Compact(keys) {
		lone := usages[key]
		if lone.count != 1 || lone.isExcused || c.isInput[key] || c.inBrokenLine[key] || lone.first.Location.File != c.body.Tree.File {
			continue
		}
		near := c.nearest(key, func(yield func(string) bool) {
			for _, other := range keys {
				// Of two lone names, the one that is read is taken for the slip.
				isMeant := c.isSet[other]
				if c.isSet[key] {
					isMeant = usages[other].count > 1 && (c.isSet[other] || !usages[other].isExcused)
				}
				if isMeant && isSlip(key, other) && !yield(other) {
					return
				}
			}
		})
		if near != "" {
			c.reportMisspelt(lone.first, near, usages[near])
		}
	}
}

func (c *checker) usages() map[string]usage {
	usages := map[string]usage{}
	for _, body := range c.program.Bodies {
		for i := range body.Statements {
			s := &body.Statements[i]
			for mention := range body.Mentions(s) {
				u := usages[mention.Key]
				if u.count++; u.count == 1 {
					u.first = mention
				}
				isTarget := s.Op == symlah.CallIf && slices.ContainsFunc(s.Arguments, func(a symlah.Argument) bool {
					return a.Use == symlah.AsLabel && a.Word() == mention.Key
				})
				u.isExcused = u.isExcused || s.Faulty || isTarget || mention.Role == model.Definition && !s.Op.HasResult()
				usages[mention.Key] = u
			}
		}
	}
	return usages
}

// isSlip reports whether two names differ by one character that is added, changed or swapped with its neighbour, and not
// as the members of a family do: item and items, row1 and row2, xPos and yPos.
func isSlip(a, b string) bool {
	const shortest = 4
	stem := func(name string) string { return strings.TrimRight(name, "s0123456789") }
	if max(len(a), len(b)) < shortest || stem(a) == stem(b) || len(a) == len(b) && (a[1:] == b[1:] || a[:len(a)-1] == b[:len(b)-1]) {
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

func (c *checker) reportMisspelt(mention symlah.Mention, meant string, meantUsage usage) {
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
