package source

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// lookAlikes maps a character to the one that it is drawn like in most fonts. Pairs that a reader can tell apart, such
// as α and a, or l and 1, are left out, because programs use both on purpose.
var lookAlikes = func() map[rune]rune {
	table := map[rune]rune{}
	for _, row := range [][2]string{
		{"аеорсухіјѕһԁԛԝ", "aeopcyxijshdqw"}, // Cyrillic
		{"АВЕКМНОРСТХУІЈЅ", "ABEKMHOPCTXYIJS"},
		{"οΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "oABEZHIKMNOPTYX"}, // Greek
		{"‐‑‒–—−", "------"},
		{"’ʼ∗∣ǀɡ\u037Eµ", "''*||g;μ"},
	} {
		usual := []rune(row[1])
		for i, r := range []rune(row[0]) {
			table[r] = usual[i]
		}
	}
	return table
}()

func isFullWidth(r rune) bool { return '！' <= r && r <= '～' }

// usualForm returns the text that a character is drawn like: "" for an invisible one, and the character itself if it
// is like no other.
func usualForm(r rune) string {
	if usual, found := lookAlikes[r]; found {
		return string(usual)
	}
	isLigature := 'ﬀ' <= r && r <= 'ﬆ'
	switch {
	case isInvisible(r):
		return ""
	case r >= utf8.RuneSelf && unicode.IsSpace(r):
		return " "
	case isFullWidth(r) || isLigature:
		return norm.NFKD.String(string(r))
	}
	return string(r)
}

// Skeleton returns a key that is the same for texts that look the same. It is a cautious form of the skeleton in
// Unicode Technical Standard #39.
func Skeleton(text string) string {
	var skeleton strings.Builder
	for _, r := range norm.NFD.String(text) {
		skeleton.WriteString(usualForm(r))
	}
	return skeleton.String()
}

// NoCharacter is what HiddenDifference says of a text that lacks the other's invisible character.
const NoCharacter = "nothing"

// HiddenDifference describes the first character in which two texts differ, if that difference cannot be seen. It
// returns what each text has there, as in "U+200B (zero-width space)" and "nothing".
func HiddenDifference(a, b string) (inA, inB string, found bool) {
	same := 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	for same > 0 && same < len(a) && !utf8.RuneStart(a[same]) {
		same--
	}
	a, b = a[same:], b[same:]
	switch {
	case a == b:
		return "", "", false
	case startsInvisibly(a):
		return describeGlyph(a), NoCharacter, true
	case startsInvisibly(b):
		return NoCharacter, describeGlyph(b), true
	case a == "" || b == "":
		return "", "", false
	}
	skeletonA, skeletonB := Skeleton(firstGlyph(a)), Skeleton(firstGlyph(b))
	// A ligature is one glyph that looks like several.
	if skeletonA != skeletonB && !isLigatureOf(a, b) && !isLigatureOf(b, a) {
		return "", "", false
	}
	return describeGlyph(a), describeGlyph(b), true
}

func startsInvisibly(text string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return isInvisible(r)
}

func isLigatureOf(ligature, letters string) bool {
	r, _ := utf8.DecodeRuneInString(ligature)
	return strings.HasPrefix(letters, usualForm(r))
}

// firstGlyph returns the first character of a text with the combining marks that follow it.
func firstGlyph(text string) string { return text[:norm.NFC.NextBoundaryInString(text, true)] }

func describeGlyph(text string) string {
	var parts []string
	for _, r := range firstGlyph(text) {
		parts = append(parts, DescribeCharacter(r))
	}
	return strings.Join(parts, " and ")
}

// FindLookAlike returns the first part of a text that looks like the wanted one.
func FindLookAlike(text, wanted string) (part string, found bool) {
	var skeleton strings.Builder
	var origins []int // for each byte of the skeleton, the offset in the text of the glyph that it comes from
	for offset := 0; offset < len(text); {
		glyph := firstGlyph(text[offset:])
		skeleton.WriteString(Skeleton(glyph))
		for len(origins) < skeleton.Len() {
			origins = append(origins, offset)
		}
		offset += len(glyph)
	}
	origins = append(origins, len(text))
	wanted = Skeleton(wanted)
	start := strings.Index(skeleton.String(), wanted)
	if start < 0 {
		return "", false
	}
	return text[origins[start]:origins[start+len(wanted)]], true
}
