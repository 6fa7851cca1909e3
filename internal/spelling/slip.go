package spelling

// IsPlainSlip reports whether a word is a name with a slip that seldom makes another word: a letter typed twice, two letters
// swapped in a name that is not short, or a letter left out of the middle of a long one. That can justify a warning, where
// Nearest only serves to suggest a name for a word that is known to be wrong.
func IsPlainSlip(word, name string) bool {
	const shortestSwapped, shortestCut = 5, 6
	i := 0
	for i < min(len(word), len(name)) && word[i] == name[i] {
		i++
	}
	switch len(word) - len(name) {
	case 1:
		return IsDoubled(word, name) && len(name) > 2
	case 0:
		return len(name) >= shortestSwapped && i+1 < len(name) && word[i] == name[i+1] && word[i+1] == name[i] && word[i+2:] == name[i+2:]
	case -1:
		return len(name) >= shortestCut && i > 0 && i < len(word) && word[i:] == name[i+1:]
	}
	return false
}

// IsDoubled reports whether a word is a name with one letter typed twice.
func IsDoubled(word, name string) bool {
	for i := 0; len(word) == len(name)+1 && i < len(name) && word[i] == name[i]; i++ {
		if word[i+1:] == name[i:] {
			return true
		}
	}
	return false
}
