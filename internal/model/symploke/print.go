package symploke

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
)

// Summary returns a datum on one line, cut to so many characters.
func (d Datum) Summary(limit int) string {
	p := printer{longest: utf8.UTFMax * (limit + 1)}
	p.print(d)
	return source.Shorten(source.Printable(p.String()), limit)
}

// Text returns the code of an expansion on one line, with the calls of macros in it expanded too. It reports false if
// that is longer than so many bytes.
func (p *Program) Text(expansion *Expansion, longest int) (string, bool) {
	out := printer{longest: longest, expansions: map[Datum][]*Expansion{}}
	for _, inner := range p.Expansions[slices.Index(p.Expansions, expansion):] {
		out.expansions[inner.Call] = append(out.expansions[inner.Call], inner)
	}
	out.print(expansion.Call)
	return out.String(), out.Len() <= longest
}

type printer struct {
	strings.Builder
	// longest is the length in bytes at which to give up.
	longest int
	// expansions holds those that are still to be printed. A call has several if a macro has repeated it.
	expansions map[Datum][]*Expansion
}

var prefixes = map[string]string{"quote": "'", "quasiquote": "`", "unquote": ",", "unquote-splicing": ",@"}

func (p *printer) print(d Datum) {
	prefix := prefixes[d.Child(0).Name()]
	switch expansions := p.expansions[d]; {
	case p.Len() > p.longest:
	case len(expansions) > 0 && expansions[0].Failure == nil:
		p.expansions[d] = expansions[1:]
		p.print(expansions[0].Code)
	case prefix != "" && d.Len() == 2 && !d.Tail().Exists():
		p.WriteString(prefix)
		p.print(d.Child(1))
	case d.Type()&List != 0:
		p.list(d)
	case d.Made == nil:
		p.WriteString(d.Node.Source())
	case d.Type() == Symbol:
		p.WriteString(spellName(d.Name()))
	default:
		p.WriteString(d.Brief())
	}
}

func (p *printer) list(d Datum) {
	p.WriteByte('(')
	for i := 0; i < d.Len() && p.Len() <= p.longest; i++ {
		if i > 0 {
			p.WriteByte(' ')
		}
		p.print(d.Child(i))
	}
	if d.Tail().Exists() {
		p.WriteString(" . ")
		p.print(d.Tail())
	}
	p.WriteByte(')')
}

// spellName is SpellSymbol for a name that may be that of a gensym.
func spellName(name string) string {
	if strings.HasPrefix(name, GensymPrefix) {
		return name
	}
	return SpellSymbol(name)
}

// SpellSymbol returns a symbol's name, between bars if the name alone would not read back as that symbol.
func SpellSymbol(name string) string {
	if isPlainWord(name) {
		return name
	}
	forms := Parse(source.NewFile("", name)).Root()
	if forms.Len() == 1 && (Datum{Node: forms.Child(0)}).Name() == name && name[0] != '|' {
		return name
	}
	return "|" + strings.NewReplacer(`\`, `\\`, "|", `\|`).Replace(name) + "|"
}

// isPlainWord spares most names a parse.
func isPlainWord(name string) bool {
	const letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_*/<=>?!"
	return name != "" && strings.Contains(letters, name[:1]) && strings.Trim(name, letters+"0123456789+-") == ""
}

// FormatFloat returns the shortest text that reads back as the same float.
func FormatFloat(f float64) string {
	size := math.Abs(f)
	if size != 0 && (size < 1e-7 || size >= 1e21) {
		return strings.NewReplacer("e+", "e", "e-0", "e-").Replace(strconv.FormatFloat(f, 'e', -1, 64))
	}
	text := strconv.FormatFloat(f, 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
}
