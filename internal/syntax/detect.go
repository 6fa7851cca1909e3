package syntax

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/symls/symls/internal/source"
)

// A Language is a language's id, as editors and --lang give it.
type Language string

// The languages, and Data for a file that holds a term.
const (
	Symbolverse Language = "symbolverse"
	Symbolprose Language = "symbolprose"
	Symp        Language = "symp"
	Symploke    Language = "symploke"
	Symlah      Language = "symlah"
	Data        Language = "sexpr"
)

// Extensions returns the file extensions of a language.
func (l Language) Extensions() []string { return extensions[l] }

var extensions = map[Language][]string{
	Symbolverse: {".symbolverse", ".sv"},
	Symbolprose: {".symbolprose", ".spr"},
	Symp:        {".symp"},
	Symploke:    {".symploke", ".splk"},
	Symlah:      {".symlah"},
	Data:        {".sexpr"},
}

// LanguageByName returns the language that a file's name points to, or "". If it is not certain, the content must
// agree: SystemVerilog also has ".sv", and anything may have no extension.
func LanguageByName(path string) (language Language, certain bool) {
	extension := strings.ToLower(filepath.Ext(path))
	if extension == "" {
		return Symlah, false
	}
	for language, all := range extensions {
		for _, candidate := range all {
			if candidate == extension {
				return language, extension != ".sv"
			}
		}
	}
	return "", false
}

// Detect returns the language of a file, by its name and then by its content, or "" if that cannot be told.
func Detect(file *source.File) Language {
	byName, certain := LanguageByName(file.Path)
	if certain {
		return byName
	}
	byContent := languageByContent(file.Text)
	if byName == Symbolverse && byContent != Symbolverse {
		if looksLikeRules.MatchString(file.Text) {
			return Symbolverse
		}
		return ""
	}
	return byContent
}

// SymbolproseReader returns the reader of the dialect that a Symbolprose file is in.
func SymbolproseReader(file *source.File) Reader {
	text := file.Text
	if !strings.Contains(text, "BEGIN") && !strings.Contains(text, "INSTR") && !strings.Contains(text, "COMPUTE") {
		return Slash
	}
	if findsList(file, CStyle, []string{"SOURCE", "BEGIN", ")"}, []string{"INSTR"}, []string{"COMPUTE"}) &&
		(!strings.Contains(text, "begin") || !findsList(file, Slash, []string{"SOURCE", "begin", ")"})) {
		return CStyle
	}
	return Slash
}

var (
	// looksLikeRules keeps a Symbolverse file ours while a mistake near its start hides the first form.
	looksLikeRules  = regexp.MustCompile(`(?m)^\s*\(\s*REWRITE\s|\(\s*READ\s*\(\s*EXP\s`)
	symlahStatement = regexp.MustCompile(
		`(?i)\A(\s*#[^\r\n]*[\r\n])*\s*([\pL\d]+[ \t]*(\[[^\]\r\n]*\])?)?[ \t]*<[ \t]*(` +
			`assign|discard|count|output|deref|persist|unique|add|subtract|multiply|divide|mod|modulus|squareroot|not|and|or|` +
			`equal|greater|less|greaterorequal|lessorequal|match|substitute|split|last|callif|return|exit|linkif|foreach|for|` +
			`now|whence|associate|dissociate|relations)([ \t][^\r\n]*)?>`,
	)
)

func languageByContent(text string) Language {
	const sampleSize = 64 << 10
	sample := source.NewFile("", text[:min(len(text), sampleSize)])
	for _, reader := range []Reader{SlashWithEscapes, CStyle} {
		switch Parse(sample, Grammar{Reader: reader}).Root().Child(0).Head() {
		case "REWRITE", "FETCH", "FILE":
			return Symbolverse
		case "GRAPH":
			return Symbolprose
		case "SYMP":
			return Symp
		}
	}
	if symlahStatement.MatchString(sample.Text) {
		return Symlah
	}
	return ""
}

// findsList reports whether the reader finds a list that starts with one of the given rows of tokens.
func findsList(file *source.File, reader Reader, starts ...[]string) bool {
	p := &parser{Tree: &Tree{File: file, Reader: reader}, text: file.Text}
	var row []string
	// It is usually near the start, so the text is scanned a part at a time.
	const partLength = 4 << 10
	for seen := 0; p.offset < len(p.text); {
		for p.scanUpTo(p.offset + partLength); seen < len(p.tokens); seen++ {
			token := p.Token(seen)
			token.End = min(token.End, p.offset)
			if token.Kind == LeftParen {
				row = append(row[:0], "(")
			} else if !token.Kind.IsTrivia() && 0 < len(row) && len(row) < 4 {
				row = append(row, p.Lexeme(token))
				if slices.ContainsFunc(starts, func(start []string) bool { return slices.Equal(row[1:], start) }) {
					return true
				}
			}
		}
	}
	return false
}
