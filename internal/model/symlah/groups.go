package symlah

// Groups that share a name have a number each in Perl, and the name means the first of them that matched. In regexp2
// they would be one group, so the translation gives each a name of its own.

import (
	"fmt"
	"strings"

	"github.com/dlclark/regexp2/v2"
)

// uniqueName returns regexp2's name for the nth group with a name, counted from 1.
func uniqueName(name string, n int) string {
	if n == 1 {
		return name
	}
	return fmt.Sprintf("%s__%d", name, n)
}

// groupsNamed returns the numbers of the groups that have a name.
func groupsNamed(expression *regexp2.Regexp, name string) []int {
	var groups []int
	for {
		group := expression.GroupNumberFromName(uniqueName(name, len(groups)+1))
		if group < 0 {
			return groups
		}
		groups = append(groups, group)
	}
}

// backReference returns the expression for the text of a group, given by its name or number.
func (t *translator) backReference(group string) string {
	last := max(1, t.names[group])
	var choice strings.Builder
	for n := 1; n < last; n++ {
		fmt.Fprintf(&choice, `(?(%[1]s)\k<%[1]s>|`, uniqueName(group, n))
	}
	return choice.String() + `\k<` + uniqueName(group, last) + ">" + strings.Repeat(")", last-1)
}

// condition returns what stands between the brackets of a condition on a group, given by its name or number.
func (t *translator) condition(group string) string {
	if t.names[group] < 2 {
		return group
	}
	var tests []string
	for n := 1; n <= t.names[group]; n++ {
		tests = append(tests, "(?("+uniqueName(group, n)+")|(?!))")
	}
	return "?=" + strings.Join(tests, "|")
}
