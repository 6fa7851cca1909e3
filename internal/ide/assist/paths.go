package assist

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// A PathStyle says how a language's imports name files.
type PathStyle struct {
	// Quote is the one to use if a path needs quotes and has none.
	Quote byte
	// Folder returns the folder that the start of a path leads to.
	Folder func(written string) string
	// Name returns how an import names a folder's entry, or "" if it cannot import it. A folder ends in a slash.
	Name func(entry string) string
}

// RelativePaths is the usual style: a path starts at the document's folder, and names a file with its extension.
func (s *Site) RelativePaths(quote byte) PathStyle {
	return PathStyle{
		Quote:  quote,
		Folder: func(written string) string { return model.ResolvePath(s.File, written) },
		Name: func(entry string) string {
			if strings.HasSuffix(entry, "/") || slices.Contains(s.Extensions, strings.ToLower(filepath.Ext(entry))) {
				return entry
			}
			return ""
		},
	}
}

// OfferPaths offers the folders and the programs in the folder that the typed path has reached.
func (s *Site) OfferPaths(style PathStyle) {
	typed, quote := s.Word(), style.Quote
	if s.InQuotes() {
		quote, typed = typed[0], typed[1:]
		if quote != '"' && quote != '\'' || s.IsAfterQuotes() {
			return
		}
	}
	written := typed[:strings.LastIndexByte(typed, '/')+1]
	s.Stem = strings.TrimSuffix(s.Word(), typed) + written
	folder := style.Folder(written)
	for _, entry := range s.Files().List(folder) {
		name, kind, rank := style.Name(entry), FileCompletion, Likely
		if strings.HasSuffix(entry, "/") {
			kind, rank = FolderCompletion, Usual
		}
		if name == "" || name[0] == '.' || filepath.Join(folder, entry) == s.File.Path {
			continue
		}
		s.Offer(name, rank, func() Completion {
			item := Completion{Label: name, Kind: kind, Text: s.spellPath(written+name, quote)}
			if quoted, closed := strings.CutSuffix(item.Text, string(quote)); closed && kind == FolderCompletion {
				item.Snippet = EscapeSnippet(quoted) + "$0" + string(quote)
			}
			return item
		})
	}
}

// spellPath leaves out the closing quote if that is there already.
func (s *Site) spellPath(path string, quote byte) string {
	quoted := syntax.QuoteText(path, quote)
	switch {
	case s.HasClosingQuote():
		return quoted[:len(quoted)-1]
	case !s.InQuotes() && s.Tree.Reader != syntax.Statements && s.Tree.Reader.SpellAtom(path) == path:
		return path
	}
	return quoted
}
