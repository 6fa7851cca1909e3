package report

import (
	"errors"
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

// SARIF writes findings as a SARIF 2.1.0 log of the given version of symls. Failure, which may join several errors,
// says what could not be read or written. Unless it is nil, the log records a failed invocation.
func (p *Printer) SARIF(findings []workspace.Finding, failure error, version string) error {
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
			"invocations":      []object{p.sarifInvocation(failure)},
			"results":          results,
		}},
	})
}

func (p *Printer) sarifInvocation(failure error) object {
	notifications := []object{}
	for _, err := range separate(failure) {
		notification := object{"level": "error", "message": sarifMessage(err.Error())}
		if fileError, ok := errors.AsType[*workspace.FileError](err); ok {
			path := fileError.Name
			if !filepath.IsAbs(path) {
				path = filepath.Join(p.Folder, path)
			}
			notification["locations"] = []object{
				{"physicalLocation": object{"artifactLocation": p.sarifArtifact(path)}},
			}
		}
		notifications = append(notifications, notification)
	}
	return object{"executionSuccessful": failure == nil, "toolExecutionNotifications": notifications}
}

// separate undoes errors.Join.
func separate(err error) []error {
	if err == nil {
		return nil
	}
	joined, isJoined := err.(interface{ Unwrap() []error })
	if !isJoined {
		return []error{err}
	}
	var all []error
	for _, part := range joined.Unwrap() {
		all = append(all, separate(part)...)
	}
	return all
}

func sarifRule(name string) object {
	const longestDescription = 1000 // GitHub takes 1,024 characters
	code, _ := language.LookupCode(name)
	return object{
		"id":                   name,
		"shortDescription":     object{"text": sarifText(code.Summary)},
		"fullDescription":      object{"text": sarifText(source.Shorten(code.Explanation, longestDescription))},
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
		if note.Location.File == nil {
			continue
		}
		location := p.sarifLocation(note.Location)
		related = append(related, object{"id": i, "physicalLocation": location, "message": sarifMessage(note.Message)})
	}
	for _, fix := range finding.Fixes {
		changes := p.sarifChanges(fix.Edits)
		fixes = append(fixes, object{"description": sarifMessage(fix.Title), "artifactChanges": changes})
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
	edits = slices.Clone(edits)
	slices.SortStableFunc(edits, func(a, b source.Edit) int { return a.Location.Compare(b.Location) })
	var changes, replacements []object
	for i, edit := range edits {
		replacement := object{"deletedRegion": regionOf(edit.Location), "insertedContent": object{"text": edit.NewText}}
		replacements = append(replacements, replacement)
		path := edit.Location.File.Path
		if i+1 == len(edits) || edits[i+1].Location.File.Path != path {
			changes = append(changes, object{"artifactLocation": p.sarifArtifact(path), "replacements": replacements})
			replacements = nil
		}
	}
	return changes
}

func (p *Printer) sarifLocation(at source.Location) object {
	return object{"artifactLocation": p.sarifArtifact(at.File.Path), "region": regionOf(at)}
}

func (p *Printer) sarifArtifact(path string) object {
	if relative := p.Path(path); filepath.IsLocal(relative) { // readers are told to reject ".."
		path = relative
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
