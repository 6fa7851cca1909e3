package language

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Detection says how a language's files are told from others.
type Detection struct {
	// Extensions are in lower case, with their dots. The first is the usual one.
	Extensions []string
	// Ambiguous lists the extensions that other kinds of file have too, with "" for none. The content of such a file
	// must agree.
	Ambiguous []string
	// Recognize reports whether the start of a file, whatever its name, is that of a program in this language.
	Recognize func(start *source.File) bool
	// Resembles, if it is not nil, is a weaker test that is enough for a file with an ambiguous extension. It keeps the
	// file in its language while a mistake hides what Recognize looks for.
	Resembles func(text string) bool
}

// ByName returns the language that a file's name points to, or "". If it is not certain, the content must agree.
func ByName(path string) (id syntax.Language, certain bool) {
	extension := strings.ToLower(filepath.Ext(path))
	if slices.Contains(Data.Extensions, extension) {
		return Data.ID, true
	}
	for _, l := range All {
		if slices.Contains(l.Ambiguous, extension) {
			return l.ID, false
		}
		if slices.Contains(l.Extensions, extension) {
			return l.ID, true
		}
	}
	return "", false
}

// Detect returns the language of a file, by its name and then by its content, or "" if that cannot be told.
func Detect(file *source.File) syntax.Language {
	byName, certain := ByName(file.Path)
	if certain {
		return byName
	}
	byContent := byContent(file.Text)
	if byName == "" || byName == byContent || filepath.Ext(file.Path) == "" {
		return byContent
	}
	if resembles := ByID(byName).Resembles; resembles != nil && resembles(file.Text) {
		return byName
	}
	return ""
}

// Guess returns the language of a text that is known to be a program, such as one that was pasted, or else "". It
// takes weaker evidence than Detect, which must leave other kinds of file alone.
func Guess(text string) syntax.Language {
	if id := byContent(text); id != "" {
		return id
	}
	for _, l := range All {
		if l.Resembles != nil && l.Resembles(text) {
			return l.ID
		}
		if l.Recognize == nil && l.hasKeywordForm(text) {
			return l.ID
		}
	}
	return ""
}

// hasKeywordForm reports whether one of a text's outermost forms starts with a word of the language's own.
func (l *Language) hasKeywordForm(text string) bool {
	tree := l.Parse(source.NewFile("", text))
	vocabulary := l.Vocabulary(tree)
	for _, form := range tree.Root().Children(0) {
		if vocabulary.Lookup(form.Head()) != nil {
			return true
		}
	}
	return false
}

func byContent(text string) syntax.Language {
	const sampleSize = 64 << 10
	start := source.NewFile("", text[:min(len(text), sampleSize)])
	for _, l := range All {
		if l.Recognize != nil && l.Recognize(start) {
			return l.ID
		}
	}
	return ""
}

// startsWithForm returns the Recognize of a language whose programs start with one of the given keywords. The readers
// differ in what they take for a comment, so each is tried.
func startsWithForm(keywords ...string) func(*source.File) bool {
	return func(start *source.File) bool {
		if !slices.ContainsFunc(keywords, func(keyword string) bool { return strings.Contains(start.Text, keyword) }) {
			return false
		}
		for _, reader := range []syntax.Reader{syntax.SlashWithEscapes, syntax.CStyle} {
			first := syntax.Parse(start, syntax.Grammar{Reader: reader}).Root().Child(0)
			if slices.Contains(keywords, first.Head()) {
				return true
			}
		}
		return false
	}
}
