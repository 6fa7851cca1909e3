package symlah

import (
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symlah"
)

// DescribeEnd implements engines.Ender.
func (m *machine) DescribeEnd() []engines.Remark {
	var remarks []engines.Remark
	if s := m.frame.statement; s != nil && s.Op == symlah.Exit && m.effect.jumped {
		text := "the program ended at this exit"
		if len(s.Arguments) > 0 && s.Arguments[0].Literal == nil {
			text += ", as " + s.Arguments[0].Node.Brief() + " is " + symlah.Quote(m.first(&s.Arguments[0]))
		}
		remarks = append(remarks, engines.Remark{Text: text, Location: s.Node.Location()})
	}
	if len(m.outputs) == 0 {
		remarks = append(remarks, engines.Remark{Text: "no output statement ran, so there is nothing to print"})
	}
	for _, a := range m.outputs {
		if len(m.values(a)) == 0 {
			remarks = append(
				remarks,
				engines.Remark{
					Text:     a.Node.Brief() + " has no values, so it is not printed",
					Location: a.Node.Location(),
				},
			)
		}
	}
	return remarks
}
