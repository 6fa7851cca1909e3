package symlah

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

const extension = ".symlah"

// A Service finds programs by name, and only those in its directory.
type Service struct {
	Files     model.Files
	Directory string
}

// A LinkError says why a name leads to no program.
type LinkError struct {
	Message string
	// Near is the name that was probably meant, or "".
	Near string
}

func (e *LinkError) Error() string { return e.Message }

// Find returns the program that a name means in a folder. The error is a *LinkError.
func (s Service) Find(folder, name string) (*syntax.Tree, error) {
	if !isProgramName(name) {
		err := &LinkError{
			Message: Quote(
				name,
			) + " cannot name a program: that takes names of letters and digits, each starting with a letter, " +
				"joined by /",
		}
		if bare := strings.TrimSuffix(strings.TrimPrefix(name, "./"), extension); isProgramName(bare) {
			err.Message, err.Near = err.Message+"; write "+Quote(bare), bare
		}
		return nil, err
	}
	target := s.pathOf(folder, name)
	var unreadable error
	for _, candidate := range []string{target, target + extension} {
		if !s.holds(candidate) {
			return nil, &LinkError{
				Message: "the program " + Quote(
					name,
				) + " is outside the service directory, which no name or link may lead out of",
			}
		}
		tree, err := s.Files.Read(candidate)
		if err == nil {
			return tree, nil
		}
		if !errors.Is(err, fs.ErrNotExist) &&
			!slices.Contains(s.Files.List(filepath.Dir(target)), filepath.Base(candidate)+"/") {
			unreadable = err
		}
	}
	if unreadable != nil {
		// The path is left out, since the message may go to a client of the server.
		if cause, hasPath := errors.AsType[*fs.PathError](unreadable); hasPath {
			unreadable = cause.Err
		}
		return nil, &LinkError{Message: fmt.Sprintf("the program %s cannot be read: %v", Quote(name), unreadable)}
	}
	return nil, s.missing(filepath.Dir(target), name)
}

// pathOf returns the path that a name spells in a folder, without the extension that the file may have.
func (s Service) pathOf(folder, name string) string {
	if strings.HasPrefix(name, "/") {
		folder = s.Directory
	}
	return filepath.Join(folder, filepath.FromSlash(name))
}

// targetOf returns the path by which Find has reached a tree, which may be nil.
func (s Service) targetOf(folder, name string, found *syntax.Tree) string {
	target := s.pathOf(folder, name)
	if found != nil && s.Files.RealPath(target) == found.File.Path {
		return target
	}
	return target + extension
}

// ProgramName returns a file's name as a program is called by it.
func ProgramName(file *source.File) string {
	return strings.TrimSuffix(filepath.Base(file.Path), extension)
}

func (s Service) holds(path string) bool {
	relative, err := filepath.Rel(s.Files.RealPath(s.Directory), s.Files.RealPath(path))
	return err == nil && filepath.IsLocal(relative)
}

func (s Service) missing(folder, name string) *LinkError {
	prefix, base := path.Split(name)
	if near := spelling.Nearest(base, slices.Values(s.programsIn(folder))); near != "" {
		return &LinkError{
			fmt.Sprintf("there is no program %s; did you mean %s?", Quote(name), Quote(prefix+near)),
			prefix + near,
		}
	}
	start := "the caller's folder"
	if strings.HasPrefix(name, "/") {
		start = "the service directory"
	}
	return &LinkError{
		Message: fmt.Sprintf("there is no program %s in %s, with %s or without", Quote(name), start, extension),
	}
}

func (s Service) programsIn(folder string) []string {
	var names []string
	for _, entry := range s.Files.List(folder) {
		if name := strings.TrimSuffix(entry, extension); isProgramName(name) {
			names = append(names, name)
		}
	}
	return names
}

// mayBeAbove reports whether a name that starts with "/" would be found by a run that starts in a folder further up.
// With no service directory set, a program that others call cannot know where their runs start.
func (s Service) mayBeAbove(name string) bool {
	const levels = 4
	if s.Files.ServiceDirectory() != "" || !strings.HasPrefix(name, "/") || !isProgramName(name) {
		return false
	}
	folder := s.Directory
	for range levels {
		folder = filepath.Dir(folder)
		if slices.Contains(s.programsIn(filepath.Join(folder, filepath.FromSlash(path.Dir(name)))), path.Base(name)) {
			return true
		}
	}
	return false
}

func isProgramName(name string) bool {
	const longest = 255
	for part := range strings.SplitSeq(strings.TrimPrefix(name, "/"), "/") {
		first, _ := utf8.DecodeRuneInString(part)
		if !unicode.IsLetter(first) ||
			strings.ContainsFunc(part, isNotInName) {
			return false
		}
	}
	return len(name) <= longest
}

// link finds the programs that literals name, and those that they name in turn.
func (p *Program) link(files model.Files) {
	p.ServiceDirectory = files.ServiceDirectory()
	if p.ServiceDirectory == "" {
		p.ServiceDirectory = filepath.Dir(p.Tree.File.Path)
	}
	service := Service{files, p.ServiceDirectory}
	bodies := map[string]*Body{p.Tree.File.Path: p.Main()}
	type finding struct {
		target string
		tree   *syntax.Tree
		err    error
	}
	for i := 0; i < len(p.Bodies); i++ {
		body, found := p.Bodies[i], map[string]finding{}
		for argument := range body.Arguments(AsProgram) {
			if argument.Literal == nil {
				continue
			}
			name := argument.Literal[0]
			f, known := found[name]
			if !known {
				folder := filepath.Dir(body.Tree.File.Path)
				f.tree, f.err = service.Find(folder, name)
				f.target = service.targetOf(folder, name, f.tree)
				if f.err != nil && i == 0 && service.mayBeAbove(name) {
					f.err = nil
				}
				found[name] = f
			}
			imported := model.Import{Path: argument.Node, Target: f.target, Tree: f.tree, Separate: true}
			p.Imports = append(p.Imports, imported)
			if err, failed := errors.AsType[*LinkError](f.err); failed {
				body.Problems = append(body.Problems, err.diagnose(argument.Node.Location()))
			} else if f.tree != nil {
				if bodies[f.tree.File.Path] == nil {
					bodies[f.tree.File.Path] = ReadBody(f.tree)
					p.Bodies = append(p.Bodies, bodies[f.tree.File.Path])
				}
				argument.Program = bodies[f.tree.File.Path]
			}
		}
	}
}

func (e *LinkError) diagnose(at source.Location) source.Diagnostic {
	diagnostic := source.Diagnose(CodeUnknownProgram, at, "%s", e.Message)
	if e.Near != "" {
		diagnostic = diagnostic.WithFix("Change to "+Quote(e.Near), at.Replace(syntax.QuoteLiteral(e.Near)))
	}
	return diagnostic
}
