package spelling

import "unicode"

// IsMistyped reports whether a word is a name with a letter typed twice, swapped with the next, or left out of its
// middle. Another letter in the middle counts only in a long name: in a short one it makes another word, as from left
// to lift, and at either end it makes one of a family, as from item to items.
func IsMistyped(word, name string) bool {
	const shortestSwapped, shortestChanged = 3, 7
	i := 0
	for i < min(len(word), len(name)) && word[i] == name[i] {
		i++
	}
	inMiddle := i > 0 && i+1 < len(name) && !unicode.IsDigit(rune(name[i]))
	mayChange := inMiddle && len(name) >= shortestChanged
	switch len(word) - len(name) {
	case 1:
		return IsDoubled(word, name) || mayChange && word[i+1:] == name[i:]
	case 0:
		return len(name) >= shortestSwapped && isSwapped(word[i:], name[i:]) || mayChange && word[i+1:] == name[i+1:]
	case -1:
		return inMiddle && word[i:] == name[i+1:]
	}
	return false
}

// IsPlainTypo reports whether a word is a name mistyped in a way that seldom makes another word, which form for from
// does. That can justify a warning with no second sign, where Nearest only serves to suggest a name for a word that is
// known to be wrong.
func IsPlainTypo(word, name string) bool {
	const shortestDoubled, shortestSwapped, shortestCut = 3, 5, 6
	switch {
	case IsDoubled(word, name):
		return len(name) >= shortestDoubled
	case len(word) == len(name):
		return len(name) >= shortestSwapped && IsMistyped(word, name)
	}
	return len(name) >= shortestCut && IsMistyped(word, name)
}

// IsDoubled reports whether a word is a name with one letter typed twice.
func IsDoubled(word, name string) bool {
	for i := 0; len(word) == len(name)+1 && i < len(name) && word[i] == name[i]; i++ {
		if word[i+1:] == name[i:] && !unicode.IsDigit(rune(name[i])) {
			return true
		}
	}
	return false
}

func isSwapped(a, b string) bool {
	return len(a) > 1 && a[0] == b[1] && a[1] == b[0] && a[2:] == b[2:] && !unicode.IsDigit(rune(a[0]))
}

// OneEditApart reports whether two words differ by one letter added, dropped or changed, or by two that are swapped.
func OneEditApart(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return max(len(a), len(b)) == 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}
