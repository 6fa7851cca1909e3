package workspace

import (
	"io/fs"
	"path/filepath"
	"sync"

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
}

func bufferEntry(file *source.File, id syntax.Language) *entry {
	return &entry{file: file, language: id}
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
		e.trees[in] = in.Parse(e.file)
	}
	return e.trees[in]
}
