package workspace

import (
	"io/fs"
	"path/filepath"
	"sync"
	"sync/atomic"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// An entry is one version of a buffer or of a file, with its trees. Snapshots share it for as long as it is current.
type entry struct {
	read  sync.Once
	file  *source.File
	err   error
	stamp stamp
	// language is the one that the editor or the command line gave, or "".
	language syntax.Language

	mu    sync.Mutex
	trees map[*language.Language]*syntax.Tree
	// valid is the latest tree without syntax errors, of this version or an earlier one. The next is mostly a copy of
	// it.
	valid atomic.Pointer[parse]
}

type parse struct {
	in   *language.Language
	tree *syntax.Tree
}

// bufferEntry returns the entry for a buffer's text. Previous is that of its last version, or nil.
func bufferEntry(file *source.File, id syntax.Language, previous *entry) *entry {
	e := &entry{file: file, language: id}
	if previous != nil {
		e.valid.Store(previous.valid.Load())
	}
	return e
}

func (e *entry) load(path string) {
	e.read.Do(func() {
		if !filepath.IsAbs(path) {
			e.err = fs.ErrNotExist
			return
		}
		e.stamp = stampOf(path)
		e.file, e.err = readFile(path, source.MaxSize)
	})
}

// tree returns the file's tree in a language, which for an import is the importer's.
func (e *entry) tree(in *language.Language) *syntax.Tree {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.trees == nil {
		e.trees = map[*language.Language]*syntax.Tree{}
	}
	if e.trees[in] == nil {
		e.trees[in] = e.parse(in)
	}
	return e.trees[in]
}

func (e *entry) parse(in *language.Language) (tree *syntax.Tree) {
	if earlier := e.valid.Load(); earlier != nil && earlier.in == in {
		tree = earlier.tree.Edited(e.file)
	}
	if tree == nil {
		tree = in.Parse(e.file)
	}
	if tree.Valid() {
		e.valid.Store(&parse{in, tree})
	}
	return tree
}
