// Package symls checks, runs and formats programs in Symbolverse, Symbolprose, Symp, Symploke and Symlah, and serves
// them to editors. It is the module's whole public API: a program written against it keeps working with every later
// release, provided that it names the fields in its struct literals.
//
// Each function may be called by many goroutines at once.
package symls

import (
	"cmp"
	"context"
	"errors"
	"io"
	"time"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/formatter"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/lsp"
)

// Check returns what is wrong with a program, with the files that it imports and with its symls.toml, sorted by file
// and position. It runs nothing. It fails only if the program cannot be read, or if ctx is done.
func Check(ctx context.Context, program Program) ([]Diagnostic, error) {
	snapshot, unit, err := program.open()
	if err != nil {
		return nil, err
	}
	findings, err := snapshot.Check(ctx, []string{unit.File.Path})
	if err != nil {
		return nil, err
	}
	diagnostics := make([]Diagnostic, len(findings))
	for i, finding := range findings {
		diagnostics[i] = Diagnostic{
			program.locate(finding.Location, unit),
			finding.Severity.String(),
			finding.Code,
			finding.Message,
		}
	}
	return diagnostics, nil
}

// Limits bound a run. A zero field leaves the limit as symls.toml or the default has it, and a negative one lifts it.
type Limits struct {
	Steps int64
	// Memory and Output are in bytes.
	Memory, Output int64
	Time           time.Duration
}

// A Result is what a run gave.
type Result struct {
	// Output is what "symls run" prints, without the last line end.
	Output string
	Steps  int64
}

// Run runs a program on an input, which for Symploke and Symlah may be empty. Symlah gets a store that is thrown away.
// The error is an [*Error] if the program or its input has an error, or if the run reached a limit.
func Run(ctx context.Context, program Program, input string, limits Limits) (Result, error) {
	snapshot, unit, err := program.openWithValidSettings()
	if err != nil {
		return Result{}, err
	}
	inputFile := source.Decode(model.InputPath, []byte(input))
	if input == "" && unit.Language.InputIsOptional {
		inputFile = nil
	}
	r := runner.Runner{
		Snapshot: snapshot,
		Unit:     unit,
		Options:  engines.Options{Limits: limits.over(unit.Settings.Limits)},
	}
	outcome, err := r.Run(ctx, inputFile)
	if failure := outcome.Failure; failure != nil {
		err = &Error{program.locate(failure.Location, unit), failure.Message, failure.Limit}
	}
	return Result{outcome.Output, outcome.Steps}, err
}

// Format returns a program as "symls fmt -w" would leave it, in the encoding and with the line ends that it has. The
// error is an [*Error] if the program does not parse.
func Format(program Program) ([]byte, error) {
	_, unit, err := program.openWithValidSettings()
	if err != nil {
		return nil, err
	}
	text, err := formatter.Format(unit.Tree, unit.FormatOptions())
	if refusal, ok := errors.AsType[*formatter.Error](err); ok {
		return nil, &Error{Location: program.locate(refusal.Location, unit), Message: refusal.Message}
	} else if err != nil {
		return nil, err
	}
	return unit.File.Encoding.Encode(text)
}

// Serve speaks the Language Server Protocol with one client. It returns when the client exits or closes the connection,
// or when ctx is done.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	return lsp.Serve(ctx, in, out)
}

func (l Limits) over(settings engines.Limits) engines.Limits {
	return engines.Limits{
		Steps:  max(0, cmp.Or(l.Steps, settings.Steps)),
		Memory: max(0, cmp.Or(engines.Size(l.Memory), settings.Memory)),
		Output: max(0, cmp.Or(engines.Size(l.Output), settings.Output)),
		Time:   max(0, cmp.Or(l.Time, settings.Time)),
	}
}
