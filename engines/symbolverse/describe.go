package symbolverse

import (
	"strings"

	"github.com/symls/symls/engines"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

// sideLength is the room in characters for what a rule has matched, and for its result.
const sideLength = 80

// Describe implements engines.State. A step's terms are spelt as its rule would spell them.
func (s *State) Describe() string {
	switch s.event.Kind {
	case engines.Failed:
		return s.failure.Error()
	case engines.Finished:
		return s.Result().Summary(2 * sideLength)
	}
	step := s.Step()
	rule := step.Rule
	text := describeSide(
		step.Matched.seenBy(rule),
		rule.Read,
	) + " → " + describeSide(step.Result.seenBy(rule), rule.Write)
	separator := ", where "
	for _, v := range s.solved(rule) {
		text += separator + source.Shorten(v.Name, sideLength) + " = " + v.Value.Summary(sideLength/2)
		separator = " and "
	}
	return source.Shorten(text, 4*sideLength)
}

// describeSide shortens a long term where the pattern has a variable, since the rest is what the rule is about.
func describeSide(t Term, pattern *model.Pattern) string {
	text := t.Summary(sideLength)
	for room := sideLength / 2; strings.Contains(text, "…") && room >= sideLength/8; room /= 2 {
		var shorter strings.Builder
		writeAlong(&shorter, t, pattern, room)
		text = shorter.String()
		if source.Width(text) <= sideLength {
			break
		}
	}
	return engines.Abridge(text, 3*sideLength/2)
}

func writeAlong(text *strings.Builder, t Term, pattern *model.Pattern, room int) {
	if pattern.Kind != model.ListPattern || t.IsAtom() {
		text.WriteString(engines.Abridge(t.Summary(room), room))
		return
	}
	text.WriteByte('(')
	for i, part := range t.Parts(0, len(pattern.Elements)) {
		if text.Len() > 8*sideLength {
			return
		} else if i > 0 {
			text.WriteByte(' ')
		}
		writeAlong(text, part.Value.(Term), &pattern.Elements[i], room)
	}
	text.WriteByte(')')
}
