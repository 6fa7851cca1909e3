// Package analysis is the driver that runs the checks of every language, and defines the diagnostic codes that they
// share.
//
// A check is an Analyzer, which takes a model and reports diagnostics through its Pass. It does no I/O, copes with
// holes, stays near linear, and says nothing unless it is sure.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package analysis

// A Severity is how much a diagnostic matters.
type Severity uint8

// The severities, least first.
const (
	Off Severity = iota
	Hint
	Warning
	Error
)

var severityNames = [...]string{"off", "hint", "warning", "error"}

func (s Severity) String() string { return severityNames[s] }

// ParseSeverity returns the severity with the given name.
func ParseSeverity(name string) (Severity, bool) {
	for severity, known := range severityNames {
		if name == known {
			return Severity(severity), true
		}
	}
	return Off, false
}

// A Code defines one kind of diagnostic. "symls explain" and docs/diagnostics.md are made from these.
type Code struct {
	// Name is the whole code, such as "symp/arity".
	Name     string
	Severity Severity
	// Summary says in one sentence when it is reported.
	Summary string
	// Explanation says why that matters and what to do, in Markdown.
	Explanation string
	// Wrong is a program that gets the diagnostic, and Right is the same one fixed, which gets none. A test checks
	// both. They may be txtar archives, if other files are needed: the text before the first file is then the program.
	Wrong, Right string
	// Extension is that of the examples' file, if it is not the one of the language that the code is named after.
	Extension string
}
