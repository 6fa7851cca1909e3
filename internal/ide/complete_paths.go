package ide

import (
	"cmp"
	"path/filepath"
	"strings"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// offerPaths offers the folders and the programs in the folder that the typed path has reached. The quote is the one to
// use if a path needs quotes and has none.
func (s *site) offerPaths(quote byte) {
	typed := s.word()
	if s.inQuotes() {
		if quote, typed = typed[0], typed[1:]; quote != '"' && quote != '\'' || s.isAfterQuotes() {
			return
		}
	}
	written := typed[:strings.LastIndexByte(typed, '/')+1]
	s.stem = strings.TrimSuffix(s.word(), typed) + written
	folder := s.folderNamed(written)
	for _, entry := range s.Snapshot.Files(s.Unit).List(folder) {
		name, kind, rank := s.pathName(entry), FileCompletion, near
		if strings.HasSuffix(entry, "/") {
			kind, rank = FolderCompletion, usual
		}
		if name == "" || name[0] == '.' || filepath.Join(folder, entry) == s.File.Path {
			continue
		}
		s.offer(name, rank, func() Completion {
			item := Completion{Label: name, Kind: kind, Text: s.spellPath(written+name, quote)}
			if quoted, closed := strings.CutSuffix(item.Text, string(quote)); closed && kind == FolderCompletion {
				item.Snippet = escapeSnippet(quoted) + "$0" + string(quote)
			}
			return item
		})
	}
}

// folderNamed returns the folder that the start of an import's path leads to.
func (s *site) folderNamed(written string) string {
	if s.Language.ID == syntax.Symlah && strings.HasPrefix(written, "/") {
		return filepath.Join(cmp.Or(s.Snapshot.Files(s.Unit).ServiceDirectory(), filepath.Dir(s.File.Path)), written)
	}
	return model.ResolvePath(s.File, written)
}

// pathName returns the way an import names a folder's entry, or "" if it cannot import it.
func (s *site) pathName(entry string) string {
	id, _ := language.ByName(entry)
	switch name := strings.TrimSuffix(entry, ".symlah"); {
	case id != s.Language.ID && !strings.HasSuffix(entry, "/"):
		return ""
	case s.Language.ID != syntax.Symlah:
		return entry
	case isSymlahName(strings.TrimSuffix(name, "/")):
		return name
	}
	return ""
}

// spellPath leaves out the closing quote if that is there already.
func (s *site) spellPath(path string, quote byte) string {
	quoted := syntax.QuoteText(path, quote)
	switch {
	case s.hasClosingQuote():
		return quoted[:len(quoted)-1]
	case !s.inQuotes() && s.Tree.Reader != syntax.Statements && s.Tree.Reader.SpellAtom(path) == path:
		return path
	}
	return quoted
}
