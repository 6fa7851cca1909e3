package ide

// A rename does not reason about each language's rules of scope. It makes the edits in a snapshot of its own, reads the
// programs again, and refuses unless every name is bound as it was and every example that passed still does.

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// A Refusal says why a change is not made.
type Refusal string

func (r Refusal) Error() string { return string(r) }

func refuse(format string, args ...any) error { return Refusal(fmt.Sprintf(format, args...)) }

// PrepareRename returns the place and the text of the name at a cursor, or a Refusal. The place is zero if there is no name.
func (d Document) PrepareRename(offset int) (source.Location, string, error) {
	here, err := d.renamable(offset)
	if err != nil || here.symbol == nil {
		return source.Location{}, "", err
	}
	return here.Location, here.symbol.Name, nil
}

// Rename returns the edits, in every file and example, that give the name at a cursor a new one, or a Refusal.
func (d Document) Rename(ctx context.Context, offset int, name string) ([]source.Edit, error) {
	here, err := d.renamable(offset)
	if err != nil || here.symbol == nil {
		return nil, err
	}
	if strings.TrimSpace(name) == "" {
		return nil, refuse("a name cannot be empty")
	}
	if refuseName := d.traits().refuseName; refuseName != nil {
		if reason := refuseName(here.symbol, name); reason != "" {
			return nil, Refusal(reason)
		}
	}
	family := d.family(here)
	var edits []source.Edit
	for _, occurrence := range family.occurrences {
		edits = append(edits, occurrence.Location.Replace(d.spellName(occurrence, name)))
	}
	units := slices.SortedFunc(maps.Keys(family.symbols), func(a, b *workspace.Unit) int { return strings.Compare(a.File.Path, b.File.Path) })
	if err := d.checkBindings(ctx, units, edits, name); err != nil {
		return nil, err
	}
	// The same word in an example may be the name or mere data. The most thorough reading that keeps them all passing wins.
	inputs, outputs := d.renameInExamples(family, name)
	var first error
	for _, extra := range [][]source.Edit{slices.Concat(inputs, outputs), inputs, nil} {
		all := slices.Concat(edits, extra)
		err := d.checkExamples(ctx, units, all)
		if err == nil || ctx.Err() != nil {
			return all, err
		}
		first = cmp.Or(first, err)
	}
	return nil, first
}

func (d Document) renamable(offset int) (mention, error) {
	here, ok := d.mentionAt(offset)
	if _, isImport := d.importAt(offset); !ok || isImport {
		return mention{}, nil
	}
	if here.symbol.Fixed {
		return here, refuse("%s has its name from the language, so it cannot be renamed", here.symbol.Name)
	}
	return here, nil
}

func (d Document) spellName(occurrence model.Occurrence, name string) string {
	if spell := d.traits().spellName; spell != nil {
		return spell(occurrence, name)
	}
	if occurrence.Leaf.TokenKind() == syntax.String {
		return syntax.QuoteText(name, '"')
	}
	return d.Tree.Reader.SpellAtom(name)
}

// checkBindings refuses edits after which the occurrences do not fall into the same symbols as before, or that add
// an error, such as a second definition.
func (d Document) checkBindings(ctx context.Context, units []*workspace.Unit, edits []source.Edit, name string) error {
	after, err := d.applied(edits)
	if err != nil {
		return err
	}
	shift := newShift(edits)
	for _, unit := range units {
		edited, err := after.Unit(unit.File.Path)
		if err != nil || len(edited.Program.Common().Errors()) > len(unit.Program.Common().Errors()) {
			return refuse("%s cannot be a name here", name)
		}
		before, now := bindings(unit.Program, shift.of), bindings(edited.Program, placeOf)
		if maps.Equal(before, now) {
			if clash := newError(ctx, unit, edited); clash != "" {
				return refuse("that would be an error: %s", clash)
			}
			continue
		}
		for _, symbol := range unit.Program.Names().Symbols {
			if len(symbol.Occurrences) == 0 || symbol.Name != name && (!d.traits().foldsCase || !strings.EqualFold(symbol.Name, name)) {
				continue
			}
			for _, occurrence := range symbol.Occurrences {
				if at := shift.of(occurrence.Location); before[at] != now[at] {
					return refuse("%s would clash with the %s at %s", name, symbol.Name, d.describePlace(symbol.Occurrences[0].Location))
				}
			}
		}
		if d.Language.Vocabulary(d.Tree).Lookup(name) != nil {
			return refuse("%s is a word of the language, so the program would change its meaning", name)
		}
		return refuse("with the name %s, some of what is written in %s would change its meaning", name, filepath.Base(unit.File.Path))
	}
	return nil
}

// A binding stands for the symbol of an occurrence, by what survives a rename.
type binding struct {
	first place
	size  int
}

func bindings(program model.Program, where func(source.Location) place) map[place]binding {
	all := map[place]binding{}
	for _, symbol := range program.Names().Symbols {
		for _, occurrence := range symbol.Occurrences {
			all[where(occurrence.Location)] = binding{where(symbol.Occurrences[0].Location), len(symbol.Occurrences)}
		}
	}
	return all
}

// renameInExamples returns the edits for each place where an example's input, and its output or error, seem to use the name.
func (d Document) renameInExamples(f family, name string) (inputs, outputs []source.Edit) {
	find := d.traits().findInExample
	for unit, symbols := range f.symbols {
		for _, example := range unit.Examples {
			for _, symbol := range symbols {
				if find != nil {
					inputs = append(inputs, d.replaceIn(example.InputAt, find(unit.Program, symbol, example.InputAt.Text()), name)...)
				}
				if at := example.ExpectedAt; example.ExpectsError {
					outputs = append(outputs, d.replaceIn(at, findWords(messageWord, at.Text(), symbol.Name), name)...)
				} else if example.Expected != nil && find != nil {
					outputs = append(outputs, d.replaceIn(at, find(unit.Program, symbol, at.Text()), name)...)
				}
			}
		}
	}
	return distinct(inputs), distinct(outputs)
}

func (d Document) replaceIn(text source.Location, spans []source.Span, name string) []source.Edit {
	var edits []source.Edit
	for _, span := range spans {
		at := text.File.At(text.Start+span.Start, text.Start+span.End)
		edits = append(edits, at.Replace(d.spellName(model.Occurrence{Location: at}, name)))
	}
	return edits
}

var messageWord = regexp.MustCompile(`[^\s(),:;]+`)

// findWords returns the matches of a pattern for words that are the given one.
func findWords(words *regexp.Regexp, text, word string) []source.Span {
	var spans []source.Span
	for _, match := range words.FindAllStringIndex(text, -1) {
		if text[match[0]:match[1]] == word {
			spans = append(spans, source.Span{Start: match[0], End: match[1]})
		}
	}
	return spans
}

func distinct(edits []source.Edit) []source.Edit {
	slices.SortFunc(edits, func(a, b source.Edit) int { return a.Location.Compare(b.Location) })
	return slices.Compact(edits)
}

// describePlace names a place for a message that is shown in the document.
func (d Document) describePlace(at source.Location) string {
	if d.owns(at) {
		return fmt.Sprintf("line %d", at.Line())
	}
	return fmt.Sprintf("%s:%d", filepath.Base(at.File.Path), at.Line())
}
