package report

import (
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

type object = map[string]any

var sarifLevels = map[analysis.Severity]string{
	analysis.Error:   "error",
	analysis.Warning: "warning",
	analysis.Hint:    "note",
}

// SARIF writes findings as a SARIF 2.1.0 log of the given version of symls.
func (p *Printer) SARIF(findings []workspace.Finding, version string) error {
	rules, results := []object{}, []object{}
	ruleIndex := map[string]int{}
	for _, finding := range findings {
		if _, listed := ruleIndex[finding.Code]; !listed {
			ruleIndex[finding.Code] = len(rules)
			rules = append(rules, sarifRule(finding.Code))
		}
		results = append(results, p.sarifResult(finding, ruleIndex[finding.Code]))
	}
	return p.encode(object{
		"$schema": "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json",
		"version": "2.1.0",
		"runs": []object{{
			"tool":             object{"driver": object{"name": "symls", "version": version, "rules": rules}},
			"columnKind":       "unicodeCodePoints",
			"newlineSequences": []string{"\r\n", "\n", "\r"},
			"results":          results,
		}},
	})
}

func sarifRule(name string) object {
	code, _ := language.LookupCode(name)
	return object{
		"id":                   name,
		"shortDescription":     object{"text": sarifText(code.Summary)},
		"help":                 object{"text": sarifText(code.Explanation), "markdown": sarifText(code.Explanation)},
		"defaultConfiguration": object{"level": sarifLevels[code.Severity]},
	}
}

func (p *Printer) sarifResult(finding workspace.Finding, ruleIndex int) object {
	result := object{
		"ruleId":    finding.Code,
		"ruleIndex": ruleIndex,
		"level":     sarifLevels[finding.Severity],
		"message":   sarifMessage(finding.Message),
		"locations": []object{{"physicalLocation": p.sarifLocation(finding.Location)}},
	}
	var related, fixes []object
	for i, note := range finding.Related {
		if note.Location.File != nil {
			related = append(
				related,
				object{
					"id":               i,
					"physicalLocation": p.sarifLocation(note.Location),
					"message":          sarifMessage(note.Message),
				},
			)
		}
	}
	for _, fix := range finding.Fixes {
		fixes = append(
			fixes,
			object{"description": sarifMessage(fix.Title), "artifactChanges": p.sarifChanges(fix.Edits)},
		)
	}
	if related != nil {
		result["relatedLocations"] = related
	}
	if fixes != nil {
		result["fixes"] = fixes
	}
	return result
}

// sarifChanges groups edits by file, as the format demands.
func (p *Printer) sarifChanges(edits []source.Edit) []object {
	var changes []object
	var replacements []object
	edits = slices.SortedStableFunc(
		slices.Values(edits),
		func(a, b source.Edit) int { return a.Location.Compare(b.Location) },
	)
	for i, edit := range edits {
		replacements = append(
			replacements,
			object{"deletedRegion": regionOf(edit.Location), "insertedContent": object{"text": edit.NewText}},
		)
		if i+1 == len(edits) || edits[i+1].Location.File.Path != edit.Location.File.Path {
			changes = append(
				changes,
				object{"artifactLocation": p.sarifArtifact(edit.Location.File), "replacements": replacements},
			)
			replacements = nil
		}
	}
	return changes
}

func (p *Printer) sarifLocation(at source.Location) object {
	return object{"artifactLocation": p.sarifArtifact(at.File), "region": regionOf(at)}
}

func (p *Printer) sarifArtifact(file *source.File) object {
	path := p.Path(file.Path)
	if !filepath.IsLocal(path) {
		path = file.Path // readers are told to reject ".."
	}
	uri := url.URL{Path: filepath.ToSlash(path)}
	if filepath.IsAbs(path) {
		uri.Scheme, uri.Path = "file", "/"+strings.TrimPrefix(uri.Path, "/")
	}
	return object{"uri": uri.String()}
}

// sarifMessage keeps a user's brackets from being read as a link. Other brackets stay bare, or a viewer would show the
// backslashes.
func sarifMessage(text string) object {
	if strings.Contains(text, "](") {
		text = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`).Replace(text)
	}
	return object{"text": sarifText(text)}
}

// sarifText keeps braces from being read as a placeholder.
func sarifText(text string) string { return strings.NewReplacer("{", "{{", "}", "}}").Replace(text) }
