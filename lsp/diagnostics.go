package lsp

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// maxDiagnostics is the most that one file gets, the gravest first. An editor slows down under more.
const maxDiagnostics = 1000

var severities = map[analysis.Severity]protocol.DiagnosticSeverity{
	analysis.Error:   protocol.DiagnosticSeverityError,
	analysis.Warning: protocol.DiagnosticSeverityWarning,
	analysis.Hint:    protocol.DiagnosticSeverityHint,
}

func (v *view) pullDiagnostics(ctx context.Context, params *protocol.DocumentDiagnosticParams) (any, error) {
	var findings []workspace.Finding
	own, d, err := v.document(params.TextDocument.URI)
	if err == nil {
		findings, err = own.snapshot.Findings(ctx, d.Unit)
		if v.client.refreshesDiagnostics {
			findings = append(findings, own.exampleFindings(d.Unit)...)
		}
	}
	if err != nil && !errors.Is(err, errNotOurs) {
		return nil, err
	}
	items := v.diagnostics(findings)
	id := fingerprint(items)
	v.published.pulled(params.TextDocument.URI, id)
	if params.PreviousResultID != nil && *params.PreviousResultID == id {
		return &protocol.UnchangedDocumentDiagnosticReport{Kind: "unchanged", ResultID: id}, nil
	}
	return &protocol.FullDocumentDiagnosticReport{Kind: "full", ResultID: &id, Items: items}, nil
}

func (v *view) exampleFindings(unit *workspace.Unit) []workspace.Finding {
	return ide.ExampleFindings(unit, v.verdicts.of(unit))
}

// settingsFindings returns the errors of a file if it is a symls.toml.
func (v *view) settingsFindings(path string) []workspace.Finding {
	if settings := v.snapshot.Settings(path); settings.Path == path {
		return settings.Problems
	}
	return nil
}

func (v *view) diagnostics(findings []workspace.Finding) []protocol.Diagnostic {
	if len(findings) > maxDiagnostics {
		findings = slices.SortedStableFunc(slices.Values(findings), func(a, b workspace.Finding) int {
			return int(b.Severity) - int(a.Severity)
		})[:maxDiagnostics]
	}
	items := make([]protocol.Diagnostic, 0, len(findings))
	for _, finding := range findings {
		item := v.diagnostic(finding)
		items = append(items, item)
		for _, span := range finding.Faded {
			// A tag fades all of a diagnostic's range, so any other text needs a diagnostic of its own.
			if v.client.fadesText && span != finding.Location.Span && len(items) < 2*maxDiagnostics {
				items = append(items, protocol.Diagnostic{
					Range:    v.rangeOf(source.Location{File: finding.Location.File, Span: span}),
					Severity: protocol.DiagnosticSeverityHint,
					Code:     item.Code,
					Source:   item.Source,
					Message:  protocol.String("this has no effect"),
					Tags:     protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary),
				})
			}
		}
	}
	return items
}

func (v *view) diagnostic(finding workspace.Finding) protocol.Diagnostic {
	item := protocol.Diagnostic{
		Range:    v.rangeOf(finding.Location),
		Severity: severities[finding.Severity],
		Code:     protocol.String(finding.Code),
		Source:   protocol.NewOptional("symls"),
		Message:  protocol.String(finding.Message),
	}
	if finding.Code == model.CodeExampleSuspect && finding.Severity == analysis.Hint {
		item.Severity = protocol.DiagnosticSeverityInformation // editors hardly show a hint
	}
	if v.client.fadesText && slices.Contains(finding.Faded, finding.Location.Span) {
		item.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	for _, note := range finding.Related {
		if at := note.Location; v.client.relatedInformation && at.File != nil && filepath.IsAbs(at.File.Path) {
			item.RelatedInformation = append(item.RelatedInformation,
				protocol.DiagnosticRelatedInformation{Location: v.location(at), Message: note.Message})
		}
	}
	return item
}

// fingerprint returns a text that changes when the diagnostics do.
func fingerprint(items []protocol.Diagnostic) string {
	if len(items) == 0 {
		return noDiagnostics
	}
	sum := sha256.Sum256(rawJSON(items))
	return hex.EncodeToString(sum[:12])
}

const noDiagnostics = "none"
