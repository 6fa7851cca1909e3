package symlah

import (
	"errors"
	"strings"
	"time"
	"unicode/utf8"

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

// search calls found with each match in a text, for as long as that returns true.
func (m *machine) search(pattern *symlah.Pattern, text string, found func(text []rune, match regexp2.MatchView) bool) {
	defer m.releaseLocals(m.localBytes)
	m.allocateLocal(4 * len(text))
	runes, start := []rune(text), time.Now()
	err := pattern.Regexp().FindRunesMatches(runes, 0, func(match regexp2.MatchView) bool {
		m.spend(start)
		start = time.Now()
		return found(runes, match)
	})
	m.spend(start)
	if errors.Is(err, regexp2.ErrMatchTimeout) {
		m.failAtLimit("the search in %s reached the time limit of %v for one match, which cannot be raised; "+
			"a repeat inside a repeat, as in (a+)+, can backtrack for ever", symlah.Quote(text), symlah.SearchTime)
	} else if err != nil {
		m.failAtLimit(
			"the search in %s reached the limit on backtracking, which cannot be raised; split the value first",
			symlah.Quote(text),
		)
	}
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
		m.search(pattern, value, func(text []rune, match regexp2.MatchView) bool {
			matched, m.groups = true, m.appendGroups(m.groups[:0], text, match)
			return false
		})
		return matched
	})
}

func (m *machine) split(value string, pattern *symlah.Pattern) {
	rest := 0
	m.search(pattern, value, func(text []rune, match regexp2.MatchView) bool {
		// As in Perl, an empty match splits nothing off at the start of a piece, or at the end of the text.
		if start, length, _ := match.GroupRange(0); length > 0 || rest < start && start < len(text) {
			m.give(string(text[rest:start]))
			m.results, rest = m.appendGroups(m.results, text, match), start+length
		}
		return true
	})
	m.give(string([]rune(value)[rest:]))
	for len(m.results) > 0 && m.results[len(m.results)-1] == "" {
		m.results = m.results[:len(m.results)-1]
	}
}

func (m *machine) substitute(s *symlah.Statement) {
	pattern, target := m.pattern(&s.Arguments[1]), m.resolve(s.Arguments[0].Reference)
	m.effect.changed = target
	for i := range m.length(target) {
		place := target.place(i)
		if replaced, matched := m.replace(m.at(m.listOf(target), place), pattern); matched && place != nowhere {
			m.set(&m.storedCell(target.variable).list, place, replaced)
			m.give(target.spell(i))
		}
	}
}

func (m *machine) replace(value string, pattern *symlah.Pattern) (replaced string, matched bool) {
	var result strings.Builder
	var tail []rune
	rest := 0
	m.search(pattern, value, func(text []rune, match regexp2.MatchView) bool {
		start, length, _ := match.GroupRange(0)
		result.WriteString(string(text[rest:start]))
		m.expand(&result, pattern.Replacement, text, match)
		matched, m.groups = true, m.appendGroups(m.groups[:0], text, match)
		rest, tail = start+length, text[start+length:]
		return pattern.Global
	})
	result.WriteString(string(tail))
	return result.String(), matched
}

var caseChanges = map[string]func(string) string{
	"U": strings.ToUpper,
	"L": strings.ToLower,
	"u": strings.ToUpper,
	"l": strings.ToLower,
}

// expand writes a substitution's text for one match.
func (m *machine) expand(result *strings.Builder, pieces []symlah.Piece, text []rune, match regexp2.MatchView) {
	var changeAll, changeNext func(string) string
	start, length, _ := match.GroupRange(0)
	for _, piece := range pieces {
		part := piece.Text
		switch piece.Kind {
		case symlah.GroupText:
			part = m.groupText(text, match, piece.Group)
		case symlah.TextBefore:
			part = string(text[:start])
		case symlah.TextAfter:
			part = string(text[start+length:])
		case symlah.CaseChange:
			if part == "u" || part == "l" {
				changeNext = caseChanges[part]
			} else {
				changeAll = caseChanges[part]
			}
			continue
		}
		if changeAll != nil {
			part = changeAll(part)
		}
		if _, size := utf8.DecodeRuneInString(part); changeNext != nil && size > 0 {
			part, changeNext = changeNext(part[:size])+part[size:], nil
		}
		m.allocateLocal(len(part))
		result.WriteString(part)
	}
}
