package mutate

import (
	"strings"
	"unicode"
)

// typo returns an ASCII name with one typo, or the name itself if it is too short for that kind.
func (g *generator) typo(kind Kind, name string) string {
	i := g.random.IntN(len(name))
	for !unicode.IsLetter(rune(name[i])) {
		i-- // a name starts with a letter
	}
	before, letter, after := name[:i], name[i:i+1], name[i+1:]
	switch kind {
	case LetterDoubled:
		return before + letter + letter + after
	case NeighbouringKey:
		return before + g.oneOf(keysBeside(letter), letter) + after
	case ExtraKey:
		return before + letter + g.oneOf(keysBeside(letter), letter) + after
	case OtherLetter:
		return before + g.oneOf(strings.Join(keyboard, ""), letter) + after
	case FirstLetterCase:
		return string(name[0]^('a'-'A')) + name[1:]
	}
	if len(name) == 1 {
		return name
	}
	i = min(i, len(name)-2)
	switch kind {
	case LetterDropped:
		return name[:i] + name[i+1:]
	case LettersSwapped:
		return name[:i] + name[i+1:i+2] + name[i:i+1] + name[i+2:]
	}
	return name[:len(name)-1]
}

// oneOf picks one of some lower-case letters, and gives it the case of another.
func (g *generator) oneOf(letters, like string) string {
	i := g.random.IntN(len(letters))
	if like == strings.ToUpper(like) {
		return strings.ToUpper(letters[i : i+1])
	}
	return letters[i : i+1]
}

var keyboard = []string{"qwertyuiop", "asdfghjkl", "zxcvbnm"}

// keysBeside returns the letters to the left and right of one, and those above and below it.
func keysBeside(letter string) string {
	var keys []byte
	for row := range keyboard {
		column := strings.Index(keyboard[row], strings.ToLower(letter))
		if column < 0 {
			continue
		}
		for _, step := range [][2]int{{0, -1}, {0, 1}, {-1, 0}, {1, 0}} {
			r, c := row+step[0], column+step[1]
			if 0 <= r && r < len(keyboard) && 0 <= c && c < len(keyboard[r]) {
				keys = append(keys, keyboard[r][c])
			}
		}
	}
	return string(keys)
}
