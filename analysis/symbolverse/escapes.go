package symbolverse

import (
	"strings"

	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// relevel returns the edits that put some atoms of a site at new levels.
func relevel(s site, levels map[*sv.Pattern]int32) []source.Edit {
	var edits []source.Edit
	for atom := range s.Atoms() {
		if level, ok := levels[atom]; ok && level != atom.Level {
			escaped := s.rule.Scope.Escape(atom.Node.Body().Text(), int(level))
			edits = append(edits, atom.Node.Location().Replace(escaped))
		}
	}
	return edits
}

// withLevels returns the diagnostic with a fix that puts some atoms of a site at new levels, and shows the outcome.
func withLevels(diagnostic source.Diagnostic, verb string, s site, levels map[*sv.Pattern]int32) source.Diagnostic {
	var title strings.Builder
	var show func(*sv.Pattern)
	show = func(p *sv.Pattern) {
		if p.Kind != sv.ListPattern {
			level, ok := levels[p]
			if !ok {
				level = p.Level
			}
			title.WriteString(s.rule.Scope.Escape(syntax.SlashWithEscapes.SpellAtom(p.Node.Text()), int(level)))
			return
		}
		title.WriteByte('(')
		for i := range p.Elements {
			if i > 0 {
				title.WriteByte(' ')
			}
			show(&p.Elements[i])
		}
		title.WriteByte(')')
	}
	show(s.Pattern)
	return diagnostic.WithFix(verb+" "+source.Shorten(title.String(), briefLength), relevel(s, levels)...)
}

const briefLength = 60

// spell returns an atom without its escapes, for a message.
func (c *checker) spell(atom *sv.Pattern) string { return spellText(c.text(atom)) }

func spellText(text string) string {
	return source.Shorten(syntax.SlashWithEscapes.SpellAtom(text), briefLength)
}
