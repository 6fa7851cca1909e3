// Package modeltest gives tests a folder of programs that is held in memory, and benchmarks the stages of a check.
package modeltest

import (
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Files implements model.Files.
type Files struct {
	texts map[string]string
	parse func(*source.File) *syntax.Tree

	mu    sync.Mutex
	trees map[string]*syntax.Tree
}

// New returns a folder with the given texts, by slash-separated relative name.
func New(parse func(*source.File) *syntax.Tree, texts map[string]string) *Files {
	files := &Files{texts: map[string]string{}, parse: parse, trees: map[string]*syntax.Tree{}}
	for name, text := range texts {
		files.texts[path(name)] = text
	}
	return files
}

// Tree returns the tree of the file with the given relative name, or nil.
func (f *Files) Tree(name string) *syntax.Tree {
	tree, _ := f.Read(path(name))
	return tree
}

// Read implements model.Files.
func (f *Files) Read(path string) (*syntax.Tree, error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	text, ok := f.texts[path]
	if !ok {
		return nil, fs.ErrNotExist
	}
	if f.trees[path] == nil {
		f.trees[path] = f.parse(source.NewFile(path, text))
	}
	return f.trees[path], nil
}

// RealPath implements model.Files.
func (f *Files) RealPath(path string) string { return path }

// List implements model.Files.
func (f *Files) List(folder string) []string {
	names := map[string]bool{}
	for path := range f.texts {
		if rest, inside := strings.CutPrefix(path, folder+string(filepath.Separator)); inside {
			names[strings.SplitAfter(filepath.ToSlash(rest), "/")[0]] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}

// ServiceDirectory implements model.Files.
func (f *Files) ServiceDirectory() string { return "" }

func path(name string) string { return filepath.FromSlash("/project/" + name) }
