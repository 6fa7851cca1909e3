package ide

import (
	"errors"
	"path/filepath"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func symlahTraits() *traits {
	return &traits{
		refuseName:      refuseSymlahName,
		spellName:       spellSymlahName,
		findInExample:   findSymlahName,
		spellPath:       spellSymlahPath,
		sampleInput:     sampleSymlahData,
		foldsCase:       true,
		complete:        completeSymlah,
		completeExample: completeSymlahExample,
	}
}

var (
	symlahWord = regexp.MustCompile(`^\pL[\pL\d]*$`)
	// symlahKey matches a key of the data format, and a value that is a reference, such as the result of a comparison.
	symlahKey = regexp.MustCompile(`(?:^|[|(=.\s])([\pL\d]+)(?:\s*[=(]|[\[.])`)
)

// isSymlahName counts by itself, since a pattern that counts takes a millisecond of every start to compile.
func isSymlahName(name string) bool {
	return symlahWord.MatchString(name) && utf8.RuneCountInString(name) <= symlah.MaxNameLength
}

func refuseSymlahName(_ *model.Symbol, name string) string {
	if !isSymlahName(name) {
		return "a name is a letter and then letters and digits, 30 at most"
	}
	return ""
}

func spellSymlahName(occurrence model.Occurrence, name string) string {
	if leaf := occurrence.Leaf; leaf.TokenKind() == syntax.String && occurrence.Location == leaf.Location() {
		return symlah.Quote(name)
	}
	return name
}

func findSymlahName(_ model.Program, symbol *model.Symbol, text string) []source.Span {
	var spans []source.Span
	for offset := 0; symbol.Kind == model.Variable; {
		match := symlahKey.FindStringSubmatchIndex(text[offset:])
		if match == nil {
			break
		}
		name := source.Span{Start: offset + match[2], End: offset + match[3]}
		if strings.EqualFold(text[name.Start:name.End], symbol.Name) {
			spans = append(spans, name)
		}
		offset = name.End
	}
	return spans
}

func spellSymlahPath(old model.Import, from, to string) (string, error) {
	folder, prefix := filepath.Dir(from), ""
	if written := old.Path.Text(); strings.HasPrefix(written, "/") {
		// The service directory is as many folders above the file that the name led to as the name has parts.
		folder, prefix = old.Tree.File.Path, "/"
		for range strings.Count(written, "/") {
			folder = filepath.Dir(folder)
		}
	}
	path, err := filepath.Rel(folder, strings.TrimSuffix(to, ".symlah"))
	if err == nil && !filepath.IsLocal(path) {
		err = errors.New("a program's name cannot lead up")
	}
	return symlah.Quote(prefix + filepath.ToSlash(path)), err
}

// sampleSymlahData names the variables that the program reads and never sets.
func sampleSymlahData(d Document, _ int) (string, syntax.Node) {
	var pairs []string
	for _, symbol := range d.Program.Names().Symbols {
		if symbol.Kind == model.Variable && entryOf(symbol) == nil {
			pairs = append(pairs, symbol.Name+"=1")
		}
	}
	return strings.Join(pairs, "|"), syntax.Node{}
}
