package ide

import (
	"path/filepath"
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// A Move gives a file, a folder or a link a new path. The folders in both paths are real.
type Move struct{ From, To string }

// FollowMoves returns the edits that keep every import leading to its file after some moves. They apply before the
// moves. An import that the language cannot spell after a move is left as it is, to be reported as missing.
func FollowMoves(snapshot *workspace.Snapshot, moves []Move) []source.Edit {
	moved := func(path string) string {
		for _, move := range moves {
			if rest, err := filepath.Rel(move.From, path); err == nil && filepath.IsLocal(rest) {
				return filepath.Join(move.To, rest)
			}
		}
		return path
	}
	var edits []source.Edit
	for _, unit := range snapshot.Units(snapshot.Members()) {
		d := Document{snapshot, unit}
		spell := d.hooks().SpellPath
		if spell == nil {
			spell = spellRelativePath
		}
		for _, imported := range d.Links() {
			// An import that goes through a link keeps doing so, unless the file behind the link moves.
			ways := []string{imported.Tree.File.Path, snapshot.EntryPath(imported.Target), imported.Target}
			from, to := unit.File.Path, imported.Target
			if i := slices.IndexFunc(ways, func(path string) bool { return moved(path) != path }); i >= 0 {
				to = ways[i]
			}
			old, _ := spell(imported, from, to)
			text, err := spell(imported, moved(from), moved(to))
			if err == nil && text != old {
				edits = append(edits, imported.Path.Body().Replace(text))
			}
		}
	}
	return edits
}

// spellRelativePath keeps the quotes of a path that had them.
func spellRelativePath(imported model.Import, from, to string) (string, error) {
	old := imported.Path
	path, err := filepath.Rel(filepath.Dir(from), to)
	if filepath.IsAbs(old.Text()) {
		path = to
	}
	if old.TokenKind() == syntax.Atom {
		return old.Tree().Reader.SpellAtom(filepath.ToSlash(path)), err
	}
	return syntax.QuoteText(filepath.ToSlash(path), old.Body().Text()[0]), err
}
