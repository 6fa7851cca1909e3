package debugger

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/report"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/vfs"
	"github.com/symls/symls/internal/workspace"
)

// A Config says what to debug.
type Config struct {
	// FS holds the files. If it is nil, the disk does.
	FS vfs.FS
	// Path is the program's file. Text, unless it is nil, is used instead of the file's content.
	Path string
	Text *string
	// Language may be "", to detect it from the name and the text.
	Language syntax.Language
	// Input may be blank, for the default input of "symls run".
	Input string
	// Display receives what the program prints. It gets each part once, however often it is replayed.
	Display io.Writer
}

// Launch returns a session that has not yet started its run. If the program or its input cannot be run, the
// error has the diagnostics. The session must be closed.
func Launch(ctx context.Context, config Config) (*Session, error) {
	snapshot, unit, err := load(config)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w", config.Path, err)
	}
	// With no Store in the options, each replay of Symlah has an empty one of its own.
	options := engines.Options{Limits: unit.Settings.Limits, Now: time.Now()}
	options.Limits.SettingsFile = workspace.SettingsFile // an editor has no flags
	s := &Session{
		runner:  runner.Runner{Snapshot: snapshot, Unit: unit, Options: options},
		display: display{to: config.Display},
	}
	if err := s.refuseErrors(); err != nil {
		return nil, err
	}
	if err := s.readInput(config.Input); err != nil {
		return nil, err
	}
	s.ctx, s.cancel = context.WithCancel(ctx)
	s.rules.Store(&stopRules{atError: true})
	return s, nil
}

// Report returns the error of a run as the command line prints it.
func (s *Session) Report(failure *engines.Error) string {
	var text strings.Builder
	s.printer(&text).Failure("", failure)
	return text.String()
}

func load(config Config) (*workspace.Snapshot, *workspace.Unit, error) {
	snapshot := workspace.New(workspace.Options{FS: config.FS})
	path := snapshot.RealPath(config.Path)
	change := workspace.Change{Path: path, Language: config.Language}
	if config.Text != nil {
		change.Buffer = source.NewFile(path, strings.TrimPrefix(*config.Text, "\uFEFF"))
	} else {
		file, err := snapshot.File(path)
		if err != nil {
			return nil, nil, err
		}
		change.Buffer = file
	}
	if change.Language == "" {
		change.Language = language.Detect(source.NewFile(config.Path, change.Buffer.Text))
	}
	if language.ByID(change.Language) == nil {
		return nil, nil, fmt.Errorf(`%w; give "lang" as one of %s`,
			workspace.ErrUnknownLanguage, strings.Join(language.IDs(), ", "))
	}
	snapshot = snapshot.With(change)
	unit, err := snapshot.Unit(path)
	return snapshot, unit, err
}

func (s *Session) refuseErrors() error {
	const shown = 5
	unit := s.runner.Unit
	var text strings.Builder
	for _, finding := range unit.Settings.Problems {
		s.printer(&text).Finding(finding)
	}
	problems := unit.Program.Common().Errors()
	for _, problem := range problems[:min(shown, len(problems))] {
		s.printer(&text).Finding(workspace.Finding{Diagnostic: problem, Severity: analysis.Error})
	}
	if len(problems) > shown {
		fmt.Fprintf(&text, "and %d more", len(problems)-shown)
	}
	if text.Len() > 0 {
		return errors.New(strings.TrimSpace(text.String()))
	}
	if _, failure := unit.Engine(); failure != nil {
		return errors.New(strings.TrimSpace(s.Report(failure)))
	}
	return nil
}

func (s *Session) readInput(text string) error {
	unit := s.runner.Unit
	input, hasDefault := unit.DefaultInput()
	switch {
	case strings.TrimSpace(text) != "":
		s.input = source.NewFile(model.InputPath, text)
	case input != nil:
		s.input = input
	case hasDefault:
		return nil
	default:
		beside, _ := workspace.ExamplePaths(unit.File.Path)
		return fmt.Errorf(`a program in %s needs an input; give one as "input", or in %s`,
			unit.Language.Name, filepath.Base(beside))
	}
	err := unit.Language.CheckInput(unit.Tree.Reader, s.input)
	if failure, ok := errors.AsType[*engines.Error](err); ok {
		return errors.New(strings.TrimSpace(s.Report(failure)))
	}
	return err
}

func (s *Session) printer(w io.Writer) *report.Printer {
	return &report.Printer{Writer: w, Folder: filepath.Dir(s.runner.Unit.File.Path)}
}
