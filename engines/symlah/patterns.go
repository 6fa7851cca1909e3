package symlah

import (
	"errors"
	"time"

	"github.com/dlclark/regexp2/v2"

	"github.com/symls/symls/internal/model/symlah"
)

const maxCachedPatterns = 64

type patternKey struct {
	text string
	use  symlah.Use
}

func (m *machine) pattern(a *symlah.Argument) *symlah.Pattern {
	if a.Pattern != nil {
		return a.Pattern
	}
	key := patternKey{m.first(a), a.Use}
	if known := m.patterns[key]; known != nil {
		return known
	}
	start := time.Now()
	pattern, err := symlah.ParsePattern(key.text, key.use)
	if err != nil {
		m.failAt(a.Node.Location(), "%s holds %s: %v", a.Node.Brief(), symlah.Quote(key.text), err)
	}
	m.spend(start)
	if m.patterns == nil || len(m.patterns) == maxCachedPatterns {
		m.patterns = map[patternKey]*symlah.Pattern{}
	}
	m.patterns[key] = pattern
	return pattern
}

// spend counts the library's time as work, so that the meter looks at the clock after a search that was slow.
func (m *machine) spend(since time.Time) { m.work(int(min(time.Since(since), time.Second))) }

// A progress says when a match must end past the place where the search for it began. Without that rule, a search for
// all matches would find one empty match for ever.
type progress bool

const (
	afterEmptyMatch progress = false
	always          progress = true
)

// A matchFunc takes a match in a text, and reports whether the search should go on.
type matchFunc func(text []rune, match regexp2.MatchView) bool

// search calls found with each match in a value, in Perl's order.
func (m *machine) search(pattern *symlah.Pattern, value string, advance progress, found matchFunc) {
	defer m.releaseLocals(m.localBytes)
	m.allocateLocal(4 * len(value))
	text, from, wasEmpty := []rune(value), 0, false
	for more := true; more; {
		expression := pattern.Regexp
		if wasEmpty || advance == always {
			expression = pattern.Advancing
		}
		more = false
		started := time.Now()
		err := expression().FindRunesMatches(text, from, func(match regexp2.MatchView) bool {
			start, length, _ := match.GroupRange(0)
			from, wasEmpty = start+length, length == 0
			more = found(text, match)
			return false
		})
		m.spend(started)
		if err != nil {
			m.failSearch(value, err)
		}
	}
}

func (m *machine) failSearch(value string, err error) {
	if errors.Is(err, regexp2.ErrMatchTimeout) {
		m.failAtLimit("the search in %s reached the time limit of %v for one match, which cannot be raised; "+
			"a repeat inside a repeat, as in (a+)+, can backtrack for ever", symlah.Quote(value), symlah.SearchTime)
	}
	m.failAtLimit("the search in %s reached the limit on backtracking, which cannot be raised; split the value first",
		symlah.Quote(value))
}

func (m *machine) groupText(text []rune, match regexp2.MatchView, group int) string {
	start, length, _ := match.GroupRange(group)
	m.allocate(stringCost + length)
	return string(text[start : start+length])
}

func (m *machine) appendGroups(groups []string, text []rune, match regexp2.MatchView) []string {
	defer m.releaseLocals(m.localBytes)
	for group := 1; group < match.GroupCount(); group++ {
		value := m.groupText(text, match, group)
		groups = append(groups, value)
		m.localBytes += len(value)
	}
	return groups
}

func (m *machine) match(s *symlah.Statement) {
	pattern := m.pattern(&s.Arguments[1])
	m.giveWhere(&s.Arguments[0], func(value string) (matched bool) {
		m.search(pattern, value, afterEmptyMatch, func(text []rune, match regexp2.MatchView) bool {
			matched, m.groups = true, m.appendGroups(m.groups[:0], text, match)
			return false
		})
		return matched
	})
}

func (m *machine) split(value string, pattern *symlah.Pattern) {
	rest := 0
	m.search(pattern, value, always, func(text []rune, match regexp2.MatchView) bool {
		start, length, _ := match.GroupRange(0)
		m.give(string(text[rest:start]))
		m.results, rest = m.appendGroups(m.results, text, match), start+length
		return true
	})
	m.give(string([]rune(value)[rest:]))
	for len(m.results) > 0 && m.results[len(m.results)-1] == "" {
		m.results = m.results[:len(m.results)-1]
	}
}
