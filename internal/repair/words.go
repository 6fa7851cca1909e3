package repair

import (
	"cmp"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// words holds the spellings that an edit can draw on: those of the program, its vocabulary and its examples.
type words struct {
	// inUse holds them all, and typos finds them and the words of the comments by their misspellings.
	inUse map[string]bool
	typos *spelling.Index
	// counts gives the number of leaves that hold a word.
	counts map[string]int
	// lexicon says how likely a spelling is.
	lexicon *spelling.Lexicon

	// missing are the words and phrases of failing examples that the program does not have.
	missing []missingWord
	// quotings are the ways in which the program writes constants, the commonest first.
	quotings []quoting
	// differences are the small ones between the actual and the expected results.
	differences []difference
	// onlyResult is what every example expects, or "" if they expect different things.
	onlyResult string
}

type missingWord struct {
	text string
	// isWholeResult means that an example expects just this.
	isWholeResult bool
}

type difference struct{ actual, expected string }

func newWords(j *judge, code *index) *words {
	w := &words{inUse: map[string]bool{}, counts: map[string]int{}, lexicon: spelling.NewLexicon()}
	inComments := map[string]bool{}
	for _, tree := range code.trees {
		for _, token := range tree.Tokens() {
			if token.Kind == syntax.Comment {
				addWords(inComments, tree.Lexeme(token))
				w.lexicon.Add(tree.Lexeme(token))
			}
		}
	}
	for text, leaves := range code.spelt {
		for _, span := range wordSpans(text) {
			w.inUse[text[span.Start:span.End]] = true
			w.counts[text[span.Start:span.End]] += len(leaves)
		}
		for range leaves {
			w.lexicon.Add(text)
		}
	}
	inProgram := maps.Clone(w.inUse)
	for name := range code.vocabulary.Names() {
		w.inUse[code.spell(name)] = true
	}
	if library := code.vocabulary.Library; library != nil {
		for name := range library.Names() {
			w.inUse[name] = true
		}
	}
	for _, symbol := range code.symbols {
		if symbol.Fixed {
			addWords(w.inUse, symbol.Name)
		}
	}
	w.readExamples(j, inProgram)
	maps.Copy(inComments, w.inUse)
	inComments["true"], inComments["false"] = true, true
	w.typos = spelling.NewIndex(slices.Sorted(maps.Keys(inComments)))
	w.quotings = commonQuotings(code)
	return w
}

// isUnique reports whether a leaf holds a word, and no other leaf holds any of its words.
func (w *words) isUnique(leaf syntax.Node) bool {
	text := leaf.Body().Text()
	isShared := func(span source.Span) bool { return w.counts[text[span.Start:span.End]] > 1 }
	return strings.ContainsFunc(text, unicode.IsLetter) && !slices.ContainsFunc(wordSpans(text), isShared)
}

// isShortData reports whether a word is the only result, and is so short that any short name looks like a typo of it.
func (w *words) isShortData(word string) bool { return len(word) == 1 && w.isOnlyResult(word) }

func (w *words) isInUse(word string) bool { return w.inUse[word] }

// costOf returns the cost of a spelling, as judged by all but itself and its rival.
func (w *words) costOf(word, rival string) float64 { return w.lexicon.Cost(word, word, rival) }

var (
	// wordPatterns match the parts of a leaf or of a text that may be misspelt, from the largest to the smallest.
	wordPatterns = []*regexp.Regexp{
		regexp.MustCompile("[^\\s()|=\"'`\\\\]+"),
		regexp.MustCompile(`\pL(?:[\pL\pN_.-]*[\pL\pN])?`),
		regexp.MustCompile(`\pL(?:[\pL\pN_-]*[\pL\pN])?`),
	}
	// phrase matches a quoted text, or a value in a list of fields.
	phrase = regexp.MustCompile(`"([^"]+)"|'([^'()]+)'|=([^|=()]+)`)
)

func wordSpans(text string) []source.Span {
	var spans []source.Span
	for _, pattern := range wordPatterns {
		for _, at := range pattern.FindAllStringIndex(text, -1) {
			spans = append(spans, source.Span{Start: at[0], End: at[1]})
		}
	}
	slices.SortFunc(spans, func(a, b source.Span) int { return cmp.Or(a.Start-b.Start, b.End-a.End) })
	return slices.Compact(spans)
}

func addWords(set map[string]bool, text string) {
	const longest = 5000
	text = source.Shorten(text, longest)
	for _, span := range wordSpans(text) {
		set[text[span.Start:span.End]] = true
	}
}

func (w *words) readExamples(j *judge, inProgram map[string]bool) {
	results := map[string]bool{}
	for _, t := range j.tests {
		addWords(w.inUse, t.Input.Text)
		addWords(w.inUse, t.outcome.Expected)
		if t.Expected != nil {
			addWords(w.inUse, t.Expected.Text)
		}
		results[t.outcome.Expected] = true
		if t.failed() && !t.optional {
			w.addMissing(t, inProgram)
			w.addDifference(t)
		}
	}
	if len(results) == 1 {
		w.onlyResult = j.tests[0].outcome.Expected
	}
}

// addMissing leaves out numbers, and what a run may only pass from its input to its result. To write those into the
// program would fit one example and no other input.
func (w *words) addMissing(t *test, inProgram map[string]bool) {
	const most, longest = 12, 2000
	input, expected := source.Shorten(t.Input.Text, longest), ""
	if t.Expected != nil {
		expected = source.Shorten(strings.TrimSpace(t.Expected.Text), longest)
	}
	var texts []string
	if t.ExpectsError {
		texts = append(texts, expected)
	}
	for _, match := range phrase.FindAllStringSubmatch(expected, -1) {
		texts = append(texts, match[1]+match[2]+match[3])
	}
	inInput, inResult := wordPatterns[0].FindAllString(input, -1), wordPatterns[0].FindAllString(expected, -1)
	for _, text := range slices.Concat(texts, inResult, inInput) {
		isPassedOn := slices.Contains(inInput, text) && slices.Contains(inResult, text)
		isNew := !inProgram[text] && !slices.ContainsFunc(w.missing, func(m missingWord) bool { return m.text == text })
		if isNew && !isPassedOn && strings.ContainsFunc(text, unicode.IsLetter) && len(w.missing) < most {
			isWhole := strings.Trim(expected, `"'`) == text || strings.Count(expected, "=") == 1 &&
				strings.HasSuffix(expected, "="+text)
			w.missing = append(w.missing, missingWord{text, isWhole && !t.ExpectsError})
		}
	}
}

// addDifference notes the first difference between the two results, with the character before it and with the one
// after it, for each way in which a typo could have caused it.
func (w *words) addDifference(t *test) {
	const most, agreement = 24, 3
	if !t.gaveWrongResult() {
		return
	}
	actual, expected := []rune(t.outcome.Output+"   "), []rune(t.outcome.Expected+"   ")
	same := 0
	for same < min(len(actual), len(expected)) && actual[same] == expected[same] {
		same++
	}
	for _, lengths := range [][2]int{{1, 1}, {1, 0}, {0, 1}, {2, 2}} {
		a, e := same+lengths[0], same+lengths[1]
		if a+agreement > len(actual) || e+agreement > len(expected) || actual[a] != expected[e] {
			continue
		}
		before := max(0, same-1)
		for _, d := range []difference{
			{string(actual[before:a]), string(expected[before:e])},
			{string(actual[same : a+1]), string(expected[same : e+1])},
			{string(actual[same:a]), string(expected[same:e])},
		} {
			isWordy := strings.ContainsFunc(d.actual+d.expected, unicode.IsLetter)
			if d.actual != "" && isWordy && !slices.Contains(w.differences, d) && len(w.differences) < most {
				w.differences = append(w.differences, d)
			}
		}
	}
}

// isOnlyResult reports whether a constant is what every example expects. To write it proves nothing.
func (w *words) isOnlyResult(text string) bool {
	_, value, isField := strings.Cut(w.onlyResult, "=")
	if !isField {
		value = w.onlyResult
	}
	return value != "" && strings.Trim(text, `"'\`) == strings.Trim(value, `"'`)
}

// A quoting is what stands around the text of a constant: nothing, a pair of quotes, or Lisp's quote.
type quoting struct{ before, after string }

func quotingOf(leaf syntax.Node) quoting {
	body := leaf.Body().Text()
	if kind := leaf.TokenKind(); (kind == syntax.String || kind == syntax.QuotedAtom) && len(body) >= 2 {
		return quoting{body[:1], body[len(body)-1:]}
	}
	return quoting{}
}

func (q quoting) around(text string) string { return q.before + text + q.after }

func (q quoting) inside(text string) string { return text[len(q.before) : len(text)-len(q.after)] }

func commonQuotings(code *index) []quoting {
	counts := map[quoting]int{{}: 1}
	for _, element := range code.elements {
		if element.IsLeaf() && code.keyword(element) == nil && !code.isVariable(element) {
			counts[quotingOf(element)]++
		} else if element.TokenKind() == syntax.Quote {
			counts[quoting{before: prefixOf(element)}]++
		}
	}
	switch code.trees[0].Reader {
	case syntax.Statements:
		counts[quoting{"'", "'"}]++
	case syntax.Lisp:
		counts[quoting{before: "'"}]++
		counts[quoting{`"`, `"`}]++
	case syntax.CStyle:
		counts[quoting{`"`, `"`}]++
	}
	return slices.SortedFunc(maps.Keys(counts), func(a, b quoting) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a.around(" "), b.around(" ")))
	})
}

// costOfShare returns the cost of a choice that was made in some of all cases, with Laplace's smoothing.
func costOfShare(some, all int) float64 { return -math.Log(float64(some+1) / float64(all+2)) }
