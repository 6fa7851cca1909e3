package symploke

import (
	"slices"
	"strings"
	"unicode"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/model"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

var mistypedData = &analysis.Analyzer{
	Name:     "quoted symbols and strings",
	Codes:    []string{codeMistypedData},
	Requires: []*analysis.Analyzer{findFacts, readExamples},
	Run: func(pass *analysis.Pass) any {
		f := analysis.ResultOf[*facts](pass, findFacts)
		d := &dataIndex{facts: f, words: map[string]*word{}, seen: map[syntax.Node]*word{}}
		d.addProgram()
		if !slices.ContainsFunc(d.order, (*word).isSuspect) || f.lacksFile {
			return nil
		}
		d.addExamples(analysis.ResultOf[[]model.Example](pass, readExamples))
		d.report(pass)
		return nil
	},
}

// A word is the text of a symbol, or of a string without spaces, with all that the program and its examples do with it.
type word struct {
	text string
	// leaves are where the program has it as data.
	leaves []syntax.Node
	// tested means that the program compares something with it, and produced that it has it as any other value.
	tested, produced bool
	// input and output are the first examples that have it there.
	input, output      source.Location
	isSymbol, isString bool
	// isGiven means that the language produces it, as type-of does the names of types.
	isGiven bool
	// inTemplate means that it may be meant as code.
	inTemplate bool
}

func (w *word) inInput() bool  { return w.input.File != nil }
func (w *word) inOutput() bool { return w.output.File != nil }

// isSuspect reports whether a word is written once, and nothing else confirms its spelling.
func (w *word) isSuspect() bool {
	confirmed := w.inInput() || w.inOutput() || w.inTemplate || w.tested && w.produced
	return len(w.leaves) == 1 && !confirmed
}

type dataIndex struct {
	*facts
	words map[string]*word
	order []*word
	seen  map[syntax.Node]*word
	// buildsStrings and buildsSymbols mean that a run can have a word that is not written anywhere.
	buildsStrings, buildsSymbols bool
}

func (d *dataIndex) word(text string) *word {
	if d.words[text] == nil {
		d.words[text] = &word{text: text}
		d.order = append(d.order, d.words[text])
	}
	return d.words[text]
}

func (d *dataIndex) addProgram() {
	uses := func(name string) bool { return d.Global(name) != nil }
	d.buildsStrings = uses("string-append") || uses("substring") || uses("symbol->string")
	d.buildsSymbols = uses("string->symbol")
	for i := range d.Forms {
		d.addCode(&d.Forms[i].Expr, false)
	}
	if len(d.order) == 0 {
		return
	}
	for leaf := range d.TemplateNames() {
		if w := d.seen[leaf]; w != nil && !d.IsDataInExpansion(leaf) {
			w.inTemplate = true
		}
	}
	if uses("type-of") {
		for t := lang.Int; t&lang.Any != 0; t <<= 1 {
			d.addGiven(t.String())
		}
	}
	d.addGiven("quote")
}

// addGiven adds a symbol that the language itself produces.
func (d *dataIndex) addGiven(text string) {
	w := d.word(text)
	w.produced = true
	w.isSymbol = true
	w.isGiven = true
}

// testedArguments gives the primitives that compare, and which of their first two arguments are only compared.
var testedArguments = map[string][2]bool{
	"eq?": {true, true}, "eqv?": {true, true}, "equal?": {true, true}, "string=?": {true, true},
	"memq": {true, true}, "member": {true, true}, "assq": {true, false}, "assoc": {true, false},
}

func (d *dataIndex) addCode(e *lang.Expr, tested bool) {
	switch e.Op {
	case lang.Constant:
		d.addData(e.Form, tested)
	case lang.MacroCall:
		d.addData(e.Form, true)
		d.addData(e.Form, false)
	default:
		compares := testedArguments[d.primitiveName(e)]
		for i := range e.Args {
			d.addCode(&e.Args[i], e.Op == lang.Choices || 1 <= i && i <= 2 && compares[i-1])
		}
	}
}

func (d *dataIndex) addData(data lang.Datum, tested bool) {
	if data.Type()&(lang.Cons|lang.Symbol|lang.String) == 0 {
		return
	}
	for part := range data.Walk() {
		leaf := part.Written()
		if part.Type()&(lang.Symbol|lang.String) == 0 || !leaf.Exists() {
			continue
		}
		text := leaf.Text()
		if text == "" || !isName(text) || strings.ContainsFunc(text, unicode.IsSpace) {
			d.addPhrase(text)
			continue
		}
		w := d.word(text)
		if d.seen[leaf] == nil {
			d.seen[leaf] = w
			w.leaves = append(w.leaves, leaf)
		}
		w.tested, w.produced = w.tested || tested, w.produced || !tested
		w.isSymbol, w.isString = w.isSymbol || part.Type() == lang.Symbol, w.isString || part.Type() == lang.String
	}
}

// addPhrase notes that the words of a longer string can be in a result.
func (d *dataIndex) addPhrase(text string) {
	for part := range wordsOf(text) {
		if isName(part) {
			d.word(part).produced = true
		}
	}
}

func (d *dataIndex) addExamples(examples []model.Example) {
	for _, example := range examples {
		for text := range wordsOf(example.Input.Text) {
			if w := d.word(text); !w.inInput() {
				w.input = example.InputAt
			}
		}
		if example.Expected == nil {
			continue
		}
		for text := range wordsOf(example.Expected.Text) {
			if w := d.word(text); !w.inOutput() {
				w.output = example.ExpectedAt
			}
		}
	}
}

func (d *dataIndex) report(pass *analysis.Pass) {
	var texts []string
	for _, w := range d.order {
		if isName(w.text) {
			texts = append(texts, w.text)
		}
	}
	index, reported := spelling.NewIndex(texts), map[*word]bool{}
	for _, w := range d.order {
		if !w.isSuspect() || reported[w] || d.unread[w.text] || !pass.Spend() {
			continue
		}
		var best *word
		var bestReason string
		highest := 0
		for _, text := range index.Typos(w.text) {
			reason, confidence := d.evidence(w, d.words[text]), spelling.Confidence(w.text, text)
			if reason != "" && confidence > highest {
				best = d.words[text]
				bestReason = reason
				highest = confidence
			}
		}
		if best == nil {
			continue
		}
		reported[best] = true
		if reason := d.evidenceForOther(w, best); reason != "" {
			pass.Report(mistypedWord(best, w, reason))
		} else {
			pass.Report(mistypedWord(w, best, bestReason))
		}
	}
}

func mistypedWord(w, meant *word, reason string) source.Diagnostic {
	leaf := w.leaves[0]
	spell := func(text string) string {
		if w.isString {
			return syntax.QuoteText(text, '"')
		}
		return text
	}
	finding := source.Diagnose(codeMistypedData, leaf.Location(), reason+"; did you mean %[2]s?",
		spell(w.text), spell(meant.text))
	if w.isString || lang.SpellSymbol(meant.text) == meant.text {
		finding = finding.WithFix("Change to "+spell(meant.text), leaf.Location().Replace(spell(meant.text)))
	}
	switch {
	case len(meant.leaves) > 0:
		return finding.WithNote(meant.leaves[0].Location(), "%s is written here", spell(meant.text))
	case meant.inInput():
		return finding.WithNote(meant.input, "this input has %s", spell(meant.text))
	case meant.inOutput():
		return finding.WithNote(meant.output, "this result has %s", spell(meant.text))
	}
	return finding
}
