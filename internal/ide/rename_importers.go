package ide

import (
	"errors"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// checkCompleteness refuses a rename that may have missed a use in another file: one that cannot be read, or that has
// an error which hides the use or the import. The units are the programs that are known to hold the name.
func (d Document) checkCompleteness(units []*workspace.Unit, edits []source.Edit, name string) error {
	hidden, err := d.hiddenImporters(units)
	if err != nil {
		return err
	}
	// A word is accounted for if it is renamed, or if it is a local name, which no other file can have defined.
	accounted := map[place]bool{}
	for _, edit := range edits {
		accounted[placeOf(edit.Location)] = true
	}
	for _, unit := range slices.Concat(units, hidden) {
		addLocals(accounted, unit.Program, name)
		for _, tree := range unit.Program.Common().Trees() {
			problem, hasError := firstError(unit.Program, tree)
			if !hasError || tree.File.Path == d.File.Path { // the user sees what a rename does to this file
				continue
			}
			for _, use := range d.wordsInCode(tree, name) {
				atQuote := place{use.File.Path, use.Start - 1}
				if !accounted[placeOf(use)] && !accounted[atQuote] {
					return refuse("%s may use %s, but the error at %s hides whether it does; fix that error first",
						d.assist().DescribePlace(use), name, d.assist().DescribePlace(problem))
				}
			}
		}
	}
	return nil
}

// addLocals adds the places of a program's local symbols that have the given name.
func addLocals(places map[place]bool, program model.Program, name string) {
	for _, symbol := range program.Names().Symbols {
		if assist.IsLocal(symbol) && strings.EqualFold(symbol.Name, name) {
			for _, occurrence := range symbol.Occurrences {
				places[placeOf(occurrence.Location)] = true
			}
		}
	}
}

// hiddenImporters returns the other programs that have an error, and that mention the file of one of the units outside
// the imports that could be followed.
func (d Document) hiddenImporters(units []*workspace.Unit) ([]*workspace.Unit, error) {
	var hidden []*workspace.Unit
	for _, path := range d.Snapshot.Members() {
		if !workspace.SameOrigin(path, d.File.Path) {
			continue
		}
		unit, err := d.Snapshot.Unit(path)
		if byName, _ := language.ByName(path); byName == d.Language.ID && isUnreadable(unit, err) {
			return nil, refuse("%s may use this name, but cannot be read", path)
		}
		if err != nil || unit.Language != d.Language {
			continue
		}
		if _, hasError := firstError(unit.Program, unit.Tree); !hasError || slices.Contains(units, unit) {
			continue
		}
		if slices.ContainsFunc(units,
			func(holder *workspace.Unit) bool { return d.mayImport(unit, holder.File.Path) }) {
			hidden = append(hidden, unit)
		}
	}
	return hidden, nil
}

func isUnreadable(unit *workspace.Unit, err error) bool {
	return unit == nil && !errors.Is(err, fs.ErrNotExist) && !errors.Is(err, workspace.ErrUnknownLanguage)
}

// mayImport reports whether a program has a file's name anywhere but in the imports that are known.
func (d Document) mayImport(unit *workspace.Unit, path string) bool {
	name := filepath.Base(path)
	if extensionIsOptional := slices.Contains(d.Language.Ambiguous, ""); extensionIsOptional {
		name = strings.TrimSuffix(name, filepath.Ext(name))
	}
	return slices.ContainsFunc(d.wordsInCode(unit.Tree, name), func(at source.Location) bool {
		return !slices.ContainsFunc(unit.Program.Common().Imports, func(imported model.Import) bool {
			return imported.Path.Tree() == unit.Tree && imported.Path.Location().Covers(at.Span)
		})
	})
}

// firstError returns the place of the first error in one of a program's files.
func firstError(program model.Program, tree *syntax.Tree) (at source.Location, found bool) {
	if len(tree.Diagnostics) > 0 {
		return tree.Diagnostics[0].Location, true
	}
	for _, problem := range program.Common().Problems {
		if problem.Location.File.Path == tree.File.Path {
			return problem.Location, true
		}
	}
	return source.Location{}, false
}

// wordsInCode returns the places where a file has a whole word, as a plain search finds them. It leaves out comments,
// except one that is never closed.
func (d Document) wordsInCode(tree *syntax.Tree, word string) []source.Location {
	pattern := regexp.QuoteMeta(strings.ToValidUTF8(word, "\uFFFD"))
	if d.hooks().FoldsCase {
		pattern = "(?i)" + pattern
	}
	var found []source.Location
	text := tree.File.Text
	for _, match := range regexp.MustCompile(pattern).FindAllStringIndex(text, -1) {
		before, _ := utf8.DecodeLastRuneInString(text[:match[0]])
		after, _ := utf8.DecodeRuneInString(text[match[1]:])
		if !isInWord(before) && !isInWord(after) && !isInClosedComment(tree, match[0]) {
			found = append(found, tree.File.At(match[0], match[1]))
		}
	}
	return found
}

func isInWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '-' || r == '_' }

func isInClosedComment(tree *syntax.Tree, offset int) bool {
	index := tree.TokenAt(offset)
	if index < 0 || tree.Token(index).Kind != syntax.Comment {
		return false
	}
	comment := tree.Token(index).Span
	return !slices.ContainsFunc(tree.Diagnostics, func(problem source.Diagnostic) bool {
		return comment.Start <= problem.Location.Start && problem.Location.Start < comment.End
	})
}
