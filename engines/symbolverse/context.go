package symbolverse

import (
	"strings"

	"github.com/symls/symls/engines"
)

// Rewrite implements engines.Rewriter. It works from the matched term outwards, so that the change is never cut off.
func (s *State) Rewrite(limit int) engines.Rewrite {
	const neighbours = 12
	m, step := (*machine)(s), s.Step()
	spell := func(t Term, room int) string { return engines.Abridge(t.seenBy(step.Rule).Summary(room), room) }
	rewrite := engines.Rewrite{Matched: spell(step.Matched, limit/2), Result: spell(step.Result, limit/2)}
	for index := len(m.frames) - 1; index > 0; index-- {
		if len(rewrite.Left)+len(rewrite.Right) > limit/2 {
			rewrite.Left, rewrite.Right = "… "+rewrite.Left, rewrite.Right+" …"
			break
		}
		hole := int(m.frames[index].slot-m.frames[index].base) - 1
		var left, right strings.Builder
		if hole > neighbours {
			left.WriteString("… ")
		}
		for i := max(0, hole-neighbours); ; i++ {
			element, exists := m.walkedElement(index, i)
			if !exists {
				break
			}
			if i > hole+neighbours {
				right.WriteString(" …")
				break
			}
			if i < hole {
				left.WriteString(spell(element, limit/8) + " ")
			} else if i > hole {
				right.WriteString(" " + spell(element, limit/8))
			}
		}
		rewrite.Left, rewrite.Right = "("+left.String()+rewrite.Left, rewrite.Right+right.String()+")"
	}
	return rewrite
}
