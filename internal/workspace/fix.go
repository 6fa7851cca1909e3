package workspace

import (
	"context"
	"slices"
	"sort"

	"github.com/symls/symls/internal/source"
)

// maxFixRounds bounds the rounds of checking and fixing. There are several because one fix can uncover another.
const maxFixRounds = 10

// Fix applies the safe fixes in the given files until none is left. It returns the snapshot in which the fixed texts
// lie over the old ones, and the number of fixes made in each file.
func (s *Snapshot) Fix(ctx context.Context, paths []string) (*Snapshot, map[string]int, error) {
	counts, wanted := map[string]int{}, map[string]bool{}
	for _, path := range paths {
		wanted[path] = true
	}
	for range maxFixRounds {
		findings, err := s.Check(ctx, paths)
		if err != nil {
			return nil, nil, err
		}
		byPath := map[string][]Finding{}
		for _, finding := range findings {
			if path := finding.Location.File.Path; wanted[path] {
				byPath[path] = append(byPath[path], finding)
			}
		}
		var changes []Change
		for path, findings := range byPath {
			edits, count := SafeEdits(findings)
			unit, err := s.UnlinkedUnit(path)
			if err != nil || count == 0 {
				continue
			}
			text, err := unit.File.Apply(edits)
			if err != nil {
				return nil, nil, err
			}
			counts[path] += count
			fixed := source.NewFile(path, text)
			changes = append(changes, Change{Path: path, Buffer: fixed, Language: unit.Language.ID})
		}
		if len(changes) == 0 {
			break
		}
		s = s.With(changes...)
	}
	return s, counts, nil
}

// SafeEdits returns the edits of the first safe fix of each finding in one file, and the number of those fixes. It
// leaves out a fix that reaches into another file, or that touches an earlier one.
func SafeEdits(findings []Finding) (edits []source.Edit, count int) {
	place := func(edit source.Edit) int {
		return sort.Search(len(edits), func(i int) bool { return edits[i].Location.End >= edit.Location.Start })
	}
	touchesEarlier := func(edit source.Edit) bool {
		i := place(edit)
		return i < len(edits) && edits[i].Location.Start <= edit.Location.End
	}
	for _, finding := range findings {
		isLeftOut := func(edit source.Edit) bool {
			return edit.Location.File.Path != finding.Location.File.Path || touchesEarlier(edit)
		}
		safe := slices.IndexFunc(finding.Fixes, func(fix source.Fix) bool { return fix.Safe })
		if safe < 0 || slices.ContainsFunc(finding.Fixes[safe].Edits, isLeftOut) {
			continue
		}
		for _, edit := range finding.Fixes[safe].Edits {
			edits = slices.Insert(edits, place(edit), edit)
		}
		count++
	}
	return edits, count
}
