//go:build cgo

package grammars

import (
	"math/rand/v2"
	"strings"

	"github.com/symls/symls/internal/syntax"
)

// A writer makes random programs out of the pieces on which two readers are most likely to disagree. Pieces may touch,
// so some programs have syntax errors.
type writer struct {
	*rand.Rand
	strings.Builder
}

// pieces are a reader's tokens, and the marks of its fences.
type pieces struct {
	keywords, tokens []string
	fences           []string
}

var (
	slashTokens = []string{"a", "NIL", "é→", "it's", `a\b`, `\`, "a;#", "*", `""`, `"a (b"`, `"\"/\\"`,
		"/c/", `/ ( " /`, "//", "////", "/// t ///", "/* c */"}
	cStyleTokens = []string{"a", "a.b", "é→", "1/2", "/", "a/", `\`, "*", `""`, "''", `"a ' (b"`, `'\'//'`,
		"// ( ' \n", "///\n", "/**/", "/* ) \n  ' */", "/*/ /* */"}
	symbolproseKeywords = strings.Fields("GRAPH VAR EDGE SOURCE TARGET MID TEST HOLD NAME ASGN RUN")

	piecesOf = map[syntax.Language][]pieces{
		syntax.Symbolverse: {{
			strings.Fields("REWRITE RULE VAR READ WRITE EXP FETCH FILE"),
			append([]string{`\a`, `a\\`, `\\"q"`, `"q"\`, `\RULE`, `EXP\`}, slashTokens...),
			[]string{"/", `"`},
		}},
		syntax.Symbolprose: {
			{
				append([]string{"SOURCE begin"}, symbolproseKeywords...),
				append([]string{"(SOURCE begin)", "/(INSTR/"}, slashTokens...),
				[]string{"/", `"`},
			},
			{
				append([]string{"INSTR", "COMPUTE"}, symbolproseKeywords...),
				append([]string{"(SOURCE BEGIN)"}, cStyleTokens...),
				[]string{"'", `"`},
			},
		},
		syntax.Symp: {{
			strings.Fields("SYMP FUNCTION PARAMS RESULT CONSTANT ALIAS FILE CALL"), cStyleTokens, []string{"'", `"`},
		}},
		syntax.Symploke: {{
			strings.Fields("define defconst defmacro lambda let let* quote"),
			[]string{"a", "é→", "+", "-1", "1.", ".5e3", "1+", ".", "#t", "a#", "/", `\`, `""`, `"; \" ("`, "; ( \" \n",
				"'a", "'(a)", "`(,a ,@b)", "' 'b", "'; c\n()"},
			nil,
		}},
	}
)

func randomProgram(language syntax.Language, seed uint64) string {
	w := &writer{Rand: rand.New(rand.NewPCG(seed, 1))}
	if language == syntax.Symlah {
		for range 1 + w.IntN(5) {
			w.statement()
		}
	} else {
		dialects := piecesOf[language]
		w.blank()
		w.list(dialects[w.IntN(len(dialects))], 3)
		w.blank()
	}
	return strings.ReplaceAll(w.String(), "\n", []string{"\n", "\r\n", "\r"}[w.IntN(3)])
}

func (w *writer) oneOf(texts ...string) { w.WriteString(texts[w.IntN(len(texts))]) }

func (w *writer) blank() {
	w.oneOf("", " ", " ", " ", "\t", "\u00a0", "\u2003", "\n", "\n  ", "\n\t", "\n\n    ", "\n\u00a0 ")
}

func (w *writer) list(p pieces, depth int) {
	w.WriteString("(")
	if w.IntN(3) > 0 {
		w.blank()
		w.oneOf(p.keywords...)
	}
	for range w.IntN(6) {
		w.blank()
		switch choice := w.IntN(10); {
		case choice < 3 && depth > 0:
			w.list(p, depth-1)
		case choice == 3 && p.fences != nil:
			w.fence(p.fences[w.IntN(len(p.fences))])
		case choice == 4:
			w.oneOf(p.keywords...)
		default:
			w.oneOf(p.tokens...)
		}
	}
	w.WriteString(")")
}

// fence writes a fence that holds lines which nearly close it.
func (w *writer) fence(mark string) {
	line := w.String()[strings.LastIndex(w.String(), "\n")+1:]
	indentation := strings.Repeat(" ", syntax.IndentWidth(line))
	run := strings.Repeat(mark, 3+2*w.IntN(2))
	w.WriteString(run)
	w.oneOf("\n", " \t\n")
	for range w.IntN(4) {
		w.oneOf("\n", ") \" / '\n", indentation+" "+run+"\n", indentation+run+mark+"\n", "a"+run+"\n")
	}
	w.oneOf(indentation+run, strings.ReplaceAll(indentation, "    ", "\t")+run)
}

func (w *writer) statement() {
	space := func() { w.oneOf("", "", " ", "\t", "\u00a0") }
	index := func() { w.oneOf("", "", "[1]", " [ n , 2 ]", "[1 to n]", "[9 TO 1 Step -2]", "[to to step]") }
	name := func() { w.oneOf("a", "Total2", "2nd", "été", "for", "to", "step") }
	space()
	if w.IntN(2) == 0 {
		name()
		index()
	}
	space()
	w.WriteString("<")
	space()
	w.oneOf("assign", "ADD", "foreach", "exit", "for i [1 to 3]", "For i[n to 1 step -1]")
	for range w.IntN(4) {
		w.WriteString(" ")
		if w.IntN(3) == 0 {
			w.oneOf("''", "'it''s'", `'\'`, "'> # <'")
			continue
		}
		name()
		index()
		w.oneOf("", "", ".b", " . c[1]")
	}
	space()
	w.WriteString(">")
	w.oneOf("\n", "\n\n", " # it's <a>\n", "\n# note\n")
}
