package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/vfs"
	"github.com/symls/symls/internal/workspace"
)

// stdinName stands for standard input among the files of the working directory, where its imports are looked for.
const stdinName = "<stdin>"

// A selection is the files that a command was given.
type selection struct {
	snapshot *workspace.Snapshot
	// paths are real, and each has a unit.
	paths []string
	// unread says which files and folders could not be read. A command does what it can with the rest, and then
	// returns it.
	unread error
}

// selectPaths reads the files that the arguments name, and those in the folders that they name: by default, in ".".
func (a *app) selectPaths(ctx context.Context, args []string) selection {
	if len(args) == 0 {
		args = []string{"."}
	}
	snapshot := workspace.New(workspace.Options{})
	var changes []workspace.Change
	var paths []string
	var unread []error
	for _, arg := range args {
		if isFolder(arg) {
			found, err := snapshot.Walk(ctx, arg)
			paths = append(paths, a.inChosenLanguage(snapshot, found)...)
			unread = append(unread, err)
			continue
		}
		change, err := a.readProgram(arg)
		if err != nil {
			unread = append(unread, err)
			continue
		}
		changes = append(changes, change)
		paths = append(paths, change.Path)
	}
	slices.Sort(paths)
	paths = slices.Compact(paths)
	snapshot = snapshot.With(changes...)
	snapshot.UnlinkedUnits(paths) // builds them in parallel
	paths = slices.DeleteFunc(paths, func(path string) bool {
		_, err := snapshot.UnlinkedUnit(path)
		if err != nil && (snapshot.IsOpen(path) || !errors.Is(err, workspace.ErrUnknownLanguage)) {
			unread = append(unread, cannotRead(a.stderr.Path(path), err))
		}
		return err != nil
	})
	return selection{snapshot, paths, errors.Join(unread...)}
}

func isFolder(arg string) bool {
	info, err := os.Stat(arg)
	return arg != "-" && err == nil && info.IsDir()
}

// openProgram reads the one file that a command works on.
func (a *app) openProgram(arg string) (*workspace.Snapshot, *workspace.Unit, error) {
	change, err := a.readProgram(arg)
	if err != nil {
		return nil, nil, err
	}
	snapshot := workspace.New(workspace.Options{}).With(change)
	unit, err := snapshot.Unit(change.Path)
	if err != nil {
		return nil, nil, cannotRead(arg, err)
	}
	return snapshot, unit, nil
}

// inChosenLanguage keeps a folder's files in the language that --lang gives, if it gives one.
func (a *app) inChosenLanguage(snapshot *workspace.Snapshot, paths []string) []string {
	return slices.DeleteFunc(paths, func(path string) bool {
		if a.lang == "" {
			return false
		}
		file, err := snapshot.File(path)
		return err == nil && language.Detect(file) != syntax.Language(a.lang)
	})
}

// readProgram reads a file that is named on the command line, and tells its language.
func (a *app) readProgram(arg string) (workspace.Change, error) {
	file, err := a.readFile(arg)
	if err != nil {
		return workspace.Change{}, err
	}
	id := syntax.Language(a.lang)
	if id == "" {
		// The name as it was given counts, which for a link is not the file's own.
		id = language.Detect(source.NewFile(arg, file.Text))
	}
	if id == "" {
		return workspace.Change{}, fmt.Errorf("cannot tell which language %s is in; give --lang with one of %s",
			a.stderr.Path(file.Path), strings.Join(languageIDs(), ", "))
	}
	return workspace.Change{Path: file.Path, Buffer: file, Language: id}, nil
}

// readFile reads a file that is named on the command line, which unlike an import may be a pipe, or "-".
func (a *app) readFile(arg string) (*source.File, error) {
	path, reader := filepath.Join(a.stdout.Folder, stdinName), a.stdin
	if arg != "-" {
		opened, err := os.Open(arg)
		if pathError, ok := errors.AsType[*fs.PathError](err); ok {
			return nil, cannotRead(arg, pathError.Err)
		}
		defer opened.Close()
		path, reader = workspace.RealPath(arg), opened
	}
	file, err := workspace.Read(path, reader)
	if err != nil {
		return nil, cannotRead(arg, err)
	}
	return file, nil
}

func cannotRead(name string, err error) error {
	return &workspace.FileError{Action: "read", Name: name, Err: err}
}

// requireValidSettings reports the errors of the symls.toml files above some units, which are then not worth acting on.
func (a *app) requireValidSettings(units ...*workspace.Unit) error {
	reported := map[string]bool{}
	for _, unit := range units {
		if settings := unit.Settings; len(settings.Problems) > 0 && !reported[settings.Path] {
			reported[settings.Path] = true
			for _, problem := range settings.Problems {
				a.stderr.Finding(problem)
			}
		}
	}
	if len(reported) > 0 {
		return errReported
	}
	return nil
}

// write replaces a file's text.
func (a *app) write(file *source.File, text string) error {
	if filepath.Base(file.Path) == stdinName {
		return errors.New("cannot write to standard input; name a file")
	}
	if err := workspace.Write(vfs.Disk, file, text); err != nil {
		return &workspace.FileError{Action: "write", Name: a.stderr.Path(file.Path), Err: err}
	}
	return nil
}

// reportErrors prints errors that keep a command from its work, and returns errReported if there are any.
func (a *app) reportErrors(problems []source.Diagnostic) error {
	for _, problem := range problems {
		a.stderr.Finding(workspace.Finding{Diagnostic: problem, Severity: analysis.Error})
	}
	if len(problems) > 0 {
		return errReported
	}
	return nil
}
