package model

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

const (
	// maxImportDepth keeps the recursion over a chain of imports within the stack.
	maxImportDepth = 200
	// A file is read anew for each import of it. These two bound such copies, whose number can double with each file.
	maxCopies       = 5000
	maxCopiedTokens = 2_000_000
)

// Files is how a model, or an engine that links programs as it runs, reaches other files. Open buffers lie over the
// disk. Paths are absolute.
type Files interface {
	// Read returns the tree of a file in the language of the program that asks. The same file gives the same tree, by
	// whatever path. A file that is not there gives fs.ErrNotExist.
	Read(path string) (*syntax.Tree, error)
	// RealPath returns the path with its links resolved, as far as it exists.
	RealPath(path string) string
	// List returns the names in a folder, sorted, with a slash after those that are folders.
	List(folder string) []string
	// ServiceDirectory returns the folder that Symlah's programs are confined to, or "" if none is set.
	ServiceDirectory() string
}

// An Import is a place that names another file.
type Import struct {
	// Path is the atom or literal that holds the name.
	Path syntax.Node
	// Target is the absolute path that the name spells, with its links unresolved.
	Target string
	// Tree is the named file, or nil if it could not be read.
	Tree *syntax.Tree
	// Separate means that the file is a program of its own, which this one only starts.
	Separate bool
}

// An Importer follows the imports of one program, and reports those that are missing or cyclic.
type Importer struct {
	Program                *Base
	Files                  Files
	MissingCode, CycleCode string

	// chain holds the imports that led to the file being read.
	chain    []Import
	recorded map[syntax.Node]bool
	reported map[syntax.Node]bool

	followed             map[*syntax.Tree]bool
	copies, copiedTokens int
}

// Follow calls read with the tree that an atom names, relative to the file that holds the atom. If it cannot, it adds a
// problem to the program and returns false.
func (im *Importer) Follow(path syntax.Node, read func(*syntax.Tree)) bool {
	if im.recorded == nil {
		im.recorded, im.reported, im.followed = map[syntax.Node]bool{}, map[syntax.Node]bool{}, map[*syntax.Tree]bool{}
	}
	target := ResolvePath(path.Tree().File, path.Text())
	tree, err := im.Files.Read(target)
	if !im.recorded[path] {
		im.recorded[path] = true
		im.Program.Imports = append(im.Program.Imports, Import{Path: path, Target: target, Tree: tree})
	}
	switch {
	case err != nil:
		im.report(path, func() source.Diagnostic { return im.missing(path, target, err) })
	case im.isOpen(tree):
		im.reportCycle(path, tree)
	case len(im.chain) >= maxImportDepth:
		im.report(path, func() source.Diagnostic {
			return source.Diagnose(syntax.CodeLimit, path.Location(),
				"imports nest past the limit of %d files here, which cannot be raised; import the files side by side",
				maxImportDepth)
		})
	case im.followed[tree] && !im.mayCopy(tree, path):
	default:
		im.followed[tree] = true
		im.chain = append(im.chain, Import{Path: path, Tree: tree})
		read(tree)
		im.chain = im.chain[:len(im.chain)-1]
		return true
	}
	return false
}

// ResolvePath returns the absolute path that a file means by a path written in it.
func ResolvePath(from *source.File, written string) string {
	written = filepath.FromSlash(written)
	if filepath.IsAbs(written) {
		return filepath.Clean(written)
	}
	return filepath.Join(filepath.Dir(from.Path), written)
}

func (im *Importer) report(path syntax.Node, diagnose func() source.Diagnostic) {
	if !im.reported[path] {
		im.reported[path] = true
		im.Program.Problems = append(im.Program.Problems, diagnose())
	}
}

// mayCopy counts one more copy of a file. It reports the first that is too many, at the program's own import.
func (im *Importer) mayCopy(tree *syntax.Tree, path syntax.Node) bool {
	within := func() bool { return im.copies <= maxCopies && im.copiedTokens <= maxCopiedTokens }
	if !within() {
		return false
	}
	im.copies++
	im.copiedTokens += tree.TokenCount()
	if len(im.chain) > 0 {
		path = im.chain[0].Path
	}
	if !within() {
		im.Program.Problems = append(im.Program.Problems, source.Diagnose(
			syntax.CodeLimit,
			path.Location(),
			"files that are imported more than once pass the limit of %d copies or %d tokens here, which cannot "+
				"be raised; "+
				"import each file once, in a place that all its users can reach",
			maxCopies,
			maxCopiedTokens,
		))
	}
	return within()
}

func (im *Importer) isOpen(tree *syntax.Tree) bool {
	return tree.File.Path == im.Program.Tree.File.Path ||
		slices.ContainsFunc(im.chain, func(link Import) bool { return link.Tree == tree })
}

// reportCycle reports where the cycle starts, so that the user of the first file sees it.
func (im *Importer) reportCycle(last syntax.Node, tree *syntax.Tree) {
	first := 1 + slices.IndexFunc(im.chain, func(link Import) bool { return link.Tree == tree })
	cycle := append(slices.Clone(im.chain[first:]), Import{Path: last, Tree: tree})
	im.report(cycle[0].Path, func() source.Diagnostic {
		names := []string{filepath.Base(tree.File.Path)}
		for _, link := range cycle {
			names = append(names, filepath.Base(link.Tree.File.Path))
		}
		diagnostic := source.Diagnose(im.CycleCode, cycle[0].Path.Location(),
			"this file ends up importing itself (%s); move what is shared to a file of its own",
			strings.Join(names, " → "))
		for _, link := range cycle[1:] {
			diagnostic = diagnostic.WithNote(link.Path.Location(), "the cycle goes on here")
		}
		return diagnostic
	})
}

func (im *Importer) missing(path syntax.Node, target string, err error) source.Diagnostic {
	if !errors.Is(err, fs.ErrNotExist) {
		return source.Diagnose(im.MissingCode, path.Location(), "cannot read %s: %v", path.Brief(), err)
	}
	diagnostic := source.Diagnose(im.MissingCode, path.Location(),
		"there is no file %s; the path starts from the folder of the file that holds it", path.Brief())
	name := filepath.Base(target)
	own, _ := filepath.Rel(filepath.Dir(target), path.Tree().File.Path) // without one, no sibling is the file itself
	siblings := slices.DeleteFunc(im.Files.List(filepath.Dir(target)), func(sibling string) bool {
		return strings.HasSuffix(sibling, "/") || sibling == own
	})
	near := spelling.Nearest(name, slices.Values(siblings))
	if withExtension := name + filepath.Ext(path.Tree().File.Path); slices.Contains(siblings, withExtension) {
		near = withExtension
	}
	if folder, ok := strings.CutSuffix(path.Text(), name); ok && near != "" {
		fixed := path.Tree().Reader.SpellAtom(folder + near)
		diagnostic.Message = fmt.Sprintf("there is no file %s; did you mean %s?", path.Brief(), fixed)
		diagnostic = diagnostic.WithFix("Change to "+fixed, path.Location().Replace(fixed))
	}
	return diagnostic
}
