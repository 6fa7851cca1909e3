package ide

import (
	"slices"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// Links returns the document's own imports whose files were found.
func (d Document) Links() []model.Import {
	return slices.DeleteFunc(slices.Clone(d.Program.Common().Imports), func(imported model.Import) bool {
		return imported.Tree == nil || !d.owns(imported.Path.Location())
	})
}

// Definition returns the name at a cursor, and the places that define it, or else that give it a value.
func (d Document) Definition(offset int) (origin source.Location, targets []source.Location) {
	if imported, ok := d.importAt(offset); ok {
		return imported.Path.Location(), []source.Location{imported.Tree.File.At(0, 0)}
	}
	origin, here, ok := d.nameAt(offset)
	if !ok {
		return origin, nil
	}
	occurrences := d.entityOf(here, quickValues).occurrences
	for _, role := range []model.Role{model.Definition, model.Write} {
		for _, occurrence := range occurrences {
			if occurrence.Role == role {
				targets = append(targets, occurrence.Location)
			}
		}
		if len(targets) > 0 {
			break
		}
	}
	return origin, targets
}

// References returns the occurrences, in every file and example, of the name or the imported file at a cursor.
func (d Document) References(offset int) []model.Occurrence {
	return d.references(offset, (*workspace.Unit).Values)
}

func (d Document) references(offset int, valuesOf func(*workspace.Unit) analysis.Values) []model.Occurrence {
	if imported, ok := d.importAt(offset); ok {
		return d.importsOf(imported.Tree.File.Path)
	}
	_, here, ok := d.nameAt(offset)
	if !ok {
		return nil
	}
	e := d.entityOf(here, valuesOf)
	occurrences := e.occurrences
	for _, use := range e.exampleUses() {
		occurrences = append(occurrences, model.Occurrence{Location: use.at, Role: model.Read})
	}
	slices.SortFunc(occurrences, func(a, b model.Occurrence) int { return a.Location.Compare(b.Location) })
	return occurrences
}

// nameAt returns the name under a cursor, in the code or in an example.
func (d Document) nameAt(offset int) (source.Location, mention, bool) {
	if here, ok := d.mentionAt(offset); ok {
		return here.Location, here, true
	}
	return d.exampleMentionAt(offset)
}

// Highlights returns those of the References that are in the document.
func (d Document) Highlights(offset int) []model.Occurrence {
	isElsewhere := func(occurrence model.Occurrence) bool { return !d.owns(occurrence.Location) }
	return slices.DeleteFunc(d.references(offset, quickValues), isElsewhere)
}

func (d Document) importsOf(path string) []model.Occurrence {
	var found []model.Occurrence
	for _, importer := range d.Snapshot.Importers(path) {
		for _, imported := range (Document{d.Snapshot, importer}).Links() {
			if imported.Tree.File.Path == path {
				found = append(found, model.Occurrence{Leaf: imported.Path, Location: imported.Path.Location()})
			}
		}
	}
	return found
}
