package model

// An input with no "output:" after it passes whatever it gives. So this file looks for a result that is written in some
// other way, as in "=> `2`", "ouput: `2`" or "output: 2". It accepts one that can mean nothing else, and reports the
// rest.

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

var (
	// informalLabelPattern matches up to three words, and a colon, an equals sign or an arrow. Each part is optional,
	// and Markdown's bullets and emphasis are passed over.
	informalLabelPattern = regexp.MustCompile(`\A[\s\pZ\p{Cf},;.]*(?:- )?` +
		`([*_]*(\pL+(?: \pL+){0,2})?[*_\t\pZ\p{Cf}]*([-=]{1,2}>|[→⇒⟶⟹↦:：]|={1,2})?[*_]*)[\t\pZ\p{Cf}]*`)

	// resultLabels are accepted in place of "output".
	resultLabels = []string{outputLabel, "expected", "expect", "result", "expected output", "expected result"}
	// resultPhrases and errorPhrases may bring in a result or an error, but they also occur in prose.
	resultPhrases = []string{
		"answer", "equals", "evaluates to", "expected value", "expects", "gives", "is", "out", "prints", "produces",
		"return", "returns", "should be", "should give", "should return", "value", "want", "yields",
	}
	errorPhrases = []string{errorLabel, "exception", "fails", "fails with", "raises", "throws"}
)

// An informalLabel is whatever stands at a place where "output:" could.
type informalLabel struct {
	source.Span
	// words are in lower case, and sign is the colon, the equals sign or the arrow. Either may be empty.
	words, sign string
	// next is the offset of what follows the label.
	next int
}

func informalLabelAt(text string, offset int) informalLabel {
	match := informalLabelPattern.FindStringSubmatchIndex(text[offset:])
	group := func(n int) string { return text[offset+max(match[2*n], 0) : offset+max(match[2*n+1], 0)] }
	start := offset + match[2]
	return informalLabel{
		Span:  source.Span{Start: start, End: start + len(strings.TrimRightFunc(group(1), isBlank))},
		words: strings.ToLower(group(2)),
		sign:  group(3),
		next:  offset + match[1],
	}
}

func (l informalLabel) isArrow() bool { return l.words == "" && !strings.Contains("==:：", l.sign) }

func (l informalLabel) isInput() bool { return l.words == inputLabel && l.sign != "" }

// isAccepted reports whether the label can only bring in the expected result or error.
func (l informalLabel) isAccepted() bool {
	return l.isArrow() || l.sign != "" && (l.words == errorLabel || slices.Contains(resultLabels, l.words))
}

// correction returns the accepted label that this one is, or is a typo of, or else "".
func (l informalLabel) correction() string {
	known := append([]string{errorLabel}, resultLabels...)
	if slices.Contains(known, l.words) {
		return l.words
	}
	return spelling.Nearest(l.words, slices.Values(known))
}

func (l informalLabel) isPhrase() bool {
	return slices.Contains(resultPhrases, l.words) || slices.Contains(errorPhrases, l.words)
}

// standardName returns the label to write in place of this one.
func (l informalLabel) standardName() string {
	if slices.Contains(errorPhrases, l.words) || l.correction() == errorLabel {
		return errorLabel
	}
	return outputLabel
}

// informalLabels returns the labels between two offsets of the block that could go with the open example: the one at
// the start, and then, if the input is in this block, the accepted or misspelt ones that start a line.
func (r *exampleReader) informalLabels(start, end int) []informalLabel {
	text := r.block.text[:end]
	labels := []informalLabel{informalLabelAt(text, start)}
	for offset := labels[0].next; start > 0; {
		offset += len(firstLine(text[offset:]))
		if offset == end {
			break
		}
		label := informalLabelAt(text, offset)
		if label.isInput() || label.sign != "" && label.correction() != "" {
			labels = append(labels, label)
		}
		offset = label.next
	}
	return labels
}

// readInformalResult gives the open example the result that a label brings in, or a problem. It does nothing if the
// label seems to be prose. The text that it may read ends at the given offset.
func (r *exampleReader) readInformalResult(label informalLabel, end int) {
	text := r.block.text[:end]
	ticks := ticksAt(text, label.next)
	if ticks == "" {
		r.reportMissingBackticks(label, strings.TrimRightFunc(firstLine(text[label.next:]), isBlank))
		return
	}
	standard := exampleLabel{label.Span, label.standardName(), ticks, label.next + len(ticks)}
	quoted := r.quotedAfter(standard)
	if label.isAccepted() {
		r.addExpected(standard, quoted)
		return
	}
	at := r.at(label.Span)
	isMisspelt := label.correction() != ""
	onInputLine := at.File.LineOf(at.Start) == at.File.LineOf(r.open().Location.End)
	isAnyLabel := onInputLine && (label.sign != "" || label.words == "")
	couldBeResult := endsLine(r.block.text[quoted.end:]) && (isMisspelt || isAnyLabel || label.isPhrase())
	if !couldBeResult && (!isMisspelt || label.sign == "") {
		return
	}
	replacement := standard.name + ":"
	if at.Start == at.End {
		at = r.at(source.Span{Start: label.Start, End: quoted.end})
		r.reject(quoted.end, source.Diagnose(CodeExampleMalformed, at,
			"this text has no label, so it is not compared with the result; put output: before it").
			WithFix("Insert output:", at.InsertBefore("output: ")))
		return
	}
	r.reject(quoted.end, source.Diagnose(CodeExampleMalformed, at,
		"%q is not a label, so the text after it is not compared; did you mean %q?", at.Text(), replacement).
		WithFix("Replace with "+replacement, at.Replace(replacement)))
}

// reportMissingBackticks reports a label that is followed by a result without backticks.
func (r *exampleReader) reportMissingBackticks(label informalLabel, value string) {
	isStandard := label.words == outputLabel || label.words == errorLabel
	isSimilar := label.isArrow() || label.correction() != "" || label.isPhrase()
	if label.sign == "" || !isStandard && (!isSimilar || !looksLikeValue(value)) {
		return
	}
	name, end := label.standardName(), label.next+len(value)
	at := r.at(source.Span{Start: label.Start, End: end})
	problem := source.Diagnose(CodeExampleMalformed, at,
		"this is not compared, as it has no backticks; write %s: `…`", name)
	if value != "" && !strings.Contains(value, "`") {
		problem = problem.WithFix("Add backticks", at.Replace(name+": `"+value+"`"))
		unquoted := strings.Trim(value, quoteMarks)
		if utf8.RuneCountInString(value) == utf8.RuneCountInString(unquoted)+2 {
			problem = problem.WithFix("Replace the quotes with backticks", at.Replace(name+": `"+unquoted+"`"))
		}
	}
	r.reject(end, problem)
}

// quoteMarks are what people type, or word processors put, in place of backticks.
const quoteMarks = `"'´‘’“”｀`

// looksLikeValue tells a result from a sentence: it is one word, or starts like a list, a string or name=value.
func looksLikeValue(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	if strings.ContainsRune("("+quoteMarks, first) {
		return true
	}
	word, rest, _ := strings.Cut(text, " ")
	hasContent := strings.ContainsFunc(word, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
	return hasContent && (rest == "" || strings.Contains(word, "="))
}
