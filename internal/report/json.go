package report

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// A Record is a finding as "check --format json" gives it. Lines and columns count from 1, columns in characters, and
// the end is just past the last character.
type Record struct {
	File      string `json:"file"`
	Line      int    `json:"line"`
	Column    int    `json:"column"`
	EndLine   int    `json:"endLine"`
	EndColumn int    `json:"endColumn"`
	Severity  string `json:"severity"`
	Code      string `json:"code"`
	Message   string `json:"message"`
}

func (p *Printer) recordOf(finding workspace.Finding) Record {
	r := regionOf(finding.Location)
	return Record{
		p.Path(finding.Location.File.Path), r.StartLine, r.StartColumn, r.EndLine, r.EndColumn,
		finding.Severity.String(), finding.Code, finding.Message,
	}
}

// JSON writes findings as one array of records.
func (p *Printer) JSON(findings []workspace.Finding) error {
	records := make([]Record, len(findings))
	for i, finding := range findings {
		records[i] = p.recordOf(finding)
	}
	return p.encode(records)
}

func (p *Printer) encode(value any) error {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(value); err != nil {
		return err
	}
	// The encoder escapes only the controls below U+0020. The others can occur in strings alone.
	var escaped []byte
	for _, r := range text.String() {
		if r != '\n' && source.ControlsDisplay(r) {
			escaped = fmt.Appendf(escaped, `\u%04x`, r)
		} else {
			escaped = utf8.AppendRune(escaped, r)
		}
	}
	_, err := p.Write(escaped)
	return err
}

type region struct {
	StartLine   int `json:"startLine"`
	StartColumn int `json:"startColumn"`
	EndLine     int `json:"endLine"`
	EndColumn   int `json:"endColumn"`
}

func regionOf(at source.Location) region {
	start, end := at.File.Position(at.Start, source.Characters), at.File.Position(at.End, source.Characters)
	return region{start.Line + 1, start.Column + 1, end.Line + 1, end.Column + 1}
}
