package spelling

// Which of two spellings of a name is the typo? The noisy channel model answers with two costs, each the negative
// logarithm of a probability: that of the spelling as a name (Lexicon.Cost), and that of the typo (TypoCost).

import (
	_ "embed"
	"math"
	"strings"
	"sync"
	"unicode"
)

// TypoCost returns the cost of typing a word where a name is meant, given that there is a typo in it.
func TypoCost(word, name string) float64 {
	const ofUsualKind, ofAdjacentKey, ofAnyKey, ofStrayKey = 2, 1.4, 3.2, 5
	if strings.EqualFold(word, name) {
		return ofUsualKind
	}
	e := editBetween([]rune(word), []rune(name))
	cost := ofUsualKind + math.Log(float64(max(1, len([]rune(name)))))
	switch {
	case len(e.typed) == 0 && e.after == 0:
		return ofUsualKind // names are often cut short
	case len(e.typed) == 0, len(e.typed) == 2, e.doubles():
		return cost
	case e.isFingerError():
		return cost + ofAdjacentKey
	case len(e.meant) == 0:
		return cost + ofStrayKey
	}
	return cost + ofAnyKey
}

// commonWords holds English words and abbreviations that names are often made of. The list is model-written.
//
//go:embed words.txt
var commonWords string

// english holds the common words, and counts each sequence of up to three letters in them. A space marks an end.
var english = sync.OnceValues(func() (words map[string]bool, sequences map[string]int) {
	words, sequences = map[string]bool{}, map[string]int{}
	for word := range strings.FieldsSeq(commonWords) {
		words[word] = true
		padded := "  " + word + " "
		for end := 2; end <= len(padded); end++ {
			for length := range min(end, 3) + 1 {
				sequences[padded[end-length:end]]++
			}
		}
	}
	return words, sequences
})

// IsCommonWord reports whether a name of three letters or more is an English word or a usual abbreviation, perhaps
// with an ending.
func IsCommonWord(name string) bool {
	const shortest = 3
	words, _ := english()
	word := strings.ToLower(name)
	return len(word) >= shortest && (words[word] || isInflected(word))
}

// isInflected reports whether a word is a common one with an ending.
func isInflected(word string) bool {
	words, _ := english()
	for _, ending := range []string{"s", "es", "ed", "d", "ing", "er", "r"} {
		stem, found := strings.CutSuffix(word, ending)
		needsE := len(ending) == 1 && ending != "s"
		if found && len(stem) > 2 && words[stem] && (!needsE || strings.HasSuffix(stem, "e")) {
			return true
		}
	}
	return false
}

// A Lexicon knows the words of one program's names and comments, and common English ones.
type Lexicon struct{ counts map[string]int }

// NewLexicon returns a lexicon that knows only English.
func NewLexicon() *Lexicon { return &Lexicon{counts: map[string]int{}} }

// Add counts the words in a name or a text.
func (l *Lexicon) Add(text string) {
	for _, word := range splitWords(text) {
		l.counts[word]++
	}
}

// Cost returns the cost of a name, which is lower the more it is made of known words. One occurrence of each of the
// names to leave out does not count as knowledge.
func (l *Lexicon) Cost(name string, leaveOut ...string) float64 {
	discounts := map[string]int{}
	for _, word := range splitWords(strings.Join(leaveOut, " ")) {
		discounts[word]++
	}
	cost := 0.0
	for _, word := range splitWords(name) {
		cost += l.costOfLetters(word, discounts)
	}
	return cost
}

// costOfLetters finds the cheapest way to read some letters as words that are run together.
func (l *Lexicon) costOfLetters(letters string, discounts map[string]int) float64 {
	const ofJoin, longestWord = 1, 24
	best := make([]float64, len(letters)+1)
	for end := 1; end <= len(letters); end++ {
		best[end] = math.Inf(1)
		for start := max(0, end-longestWord); start < end; start++ {
			word := letters[start:end]
			cost := best[start] + costOfWord(word, l.counts[word]-discounts[word])
			if start > 0 {
				cost += ofJoin
			}
			best[end] = min(best[end], cost)
		}
	}
	return best[len(letters)]
}

// costOfWord returns the cost of a word that the program has so many times.
func costOfWord(word string, count int) float64 {
	const inProgram, inEnglish, ofEnding, ofUnknown = 5.5, 7.5, 1.5, 3
	words, _ := english()
	switch {
	case count > 0:
		return inProgram - math.Log(float64(min(count, 10)))
	case words[word]:
		return inEnglish
	case isInflected(word):
		return inEnglish + ofEnding
	}
	return ofUnknown + costOfTrigrams(word)
}

// costOfTrigrams returns the cost of a word under a model of English in which each letter depends on the two before.
func costOfTrigrams(word string) float64 {
	const smoothing, alphabet = 8, 27
	_, sequences := english()
	padded, cost := "  "+word+" ", 0.0
	for end := 3; end <= len(padded); end++ {
		p := 1.0 / alphabet
		for length := 1; length <= 3; length++ {
			sequence := padded[end-length : end]
			p = (float64(sequences[sequence]) + smoothing*p) / float64(sequences[sequence[:length-1]]+smoothing)
		}
		cost -= math.Log(p)
	}
	return cost
}

// splitWords returns the runs of letters in a text, in lower case. A capital after a small letter starts a new one.
func splitWords(text string) []string {
	var spaced strings.Builder
	previous := ' '
	for _, r := range text {
		if unicode.IsUpper(r) && unicode.IsLower(previous) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.FieldsFunc(spaced.String(), func(r rune) bool { return !unicode.IsLetter(r) })
}
