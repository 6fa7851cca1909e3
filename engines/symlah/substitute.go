package symlah

import (
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"
	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"github.com/symls/symls/internal/model/symlah"
)

func (m *machine) substitute(s *symlah.Statement) {
	pattern, target := m.pattern(&s.Arguments[1]), m.resolve(s.Arguments[0].Reference)
	m.effect.changed = target
	for i := range m.length(target) {
		place := target.place(i)
		replaced, matched := m.replace(m.at(m.listOf(target), place), pattern)
		if matched && place != nowhere {
			m.set(&m.storedCell(target.variable).list, place, replaced)
			m.give(target.spell(i))
		}
	}
}

func (m *machine) replace(value string, pattern *symlah.Pattern) (replaced string, matched bool) {
	var result []byte
	var tail []rune
	rest := 0
	m.search(pattern, value, afterEmptyMatch, func(text []rune, match regexp2.MatchView) bool {
		start, length, _ := match.GroupRange(0)
		result = append(result, string(text[rest:start])...)
		result = m.appendReplacement(result, pattern.Replacement, text, match)
		matched, m.groups = true, m.appendGroups(m.groups[:0], text, match)
		rest, tail = start+length, text[start+length:]
		return pattern.Global
	})
	return string(result) + string(tail), matched
}

// appendReplacement appends a substitution's text for one match.
func (m *machine) appendReplacement(result []byte, pieces []symlah.Piece, text []rune, match regexp2.MatchView) []byte {
	var caseStarts []int
	start, length, _ := match.GroupRange(0)
	for _, piece := range pieces {
		part := piece.Text
		switch piece.Kind {
		case symlah.GroupText:
			part = m.firstMatched(piece.Groups, text, match)
		case symlah.TextBefore:
			part = string(text[:start])
		case symlah.TextAfter:
			part = string(text[start+length:])
		case symlah.CaseStart:
			caseStarts = append(caseStarts, len(result))
			continue
		case symlah.CaseEnd:
			from := caseStarts[len(caseStarts)-1]
			caseStarts = caseStarts[:len(caseStarts)-1]
			m.work(len(result) - from)
			result = append(result[:from], changeCase(piece.Text, string(result[from:]))...)
			continue
		}
		m.allocateLocal(len(part))
		result = append(result, part...)
	}
	return result
}

// firstMatched returns the text of the first of some groups that took part in a match.
func (m *machine) firstMatched(groups []int, text []rune, match regexp2.MatchView) string {
	for _, group := range groups {
		if _, _, matched := match.GroupRange(group); matched {
			return m.groupText(text, match, group)
		}
	}
	return ""
}

// changeCase applies \U, \L, \F, \u or \l to a text.
func changeCase(letter, text string) string {
	_, first := utf8.DecodeRuneInString(text)
	switch letter {
	case "U":
		return cases.Upper(language.Und).String(text)
	case "L":
		return cases.Lower(language.Und, cases.HandleFinalSigma(false)).String(text)
	case "F":
		return cases.Fold().String(text)
	case "u":
		return cases.Title(language.Und).String(text[:first]) + text[first:]
	}
	return changeCase("L", text[:first]) + text[first:]
}
