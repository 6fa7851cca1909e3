package analysis

import (
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var strayBytesAnalyzer = &Analyzer{
	Name:  "the encoding",
	Codes: []string{CodeMixedEncoding},
	Run:   forEachTree(checkStrayBytes),
}

// checkStrayBytes reports the bytes of a UTF-8 file that are not UTF-8. They have one cause, so they get one finding.
func checkStrayBytes(pass *Pass, tree *syntax.Tree) {
	file := tree.File
	if utf8.ValidString(file.Text) {
		return
	}
	var edits []source.Edit
	onlyInComments := true
	for offset := range source.StrayBytes(file.Text) {
		meant := source.DecodeWindows1252(file.Text[offset])
		edits = append(edits, file.At(offset, offset+1).Replace(string(meant)))
		onlyInComments = onlyInComments && tree.Token(tree.TokenAt(offset)).Kind == syntax.Comment
	}
	first := edits[0]
	finding := source.Diagnose(CodeMixedEncoding, first.Location,
		"this file is UTF-8, but the byte 0x%02X here is not; it is %s in Windows-1252, so type that again",
		first.Location.Text()[0], source.Printable(first.NewText))
	if len(edits) > 1 {
		finding = finding.WithNote(edits[len(edits)-1].Location, "the last of %d such bytes is here", len(edits))
	}
	finding.Fixes = []source.Fix{{Title: "Convert from Windows-1252", Edits: edits, Safe: onlyInComments}}
	pass.Report(finding)
}
