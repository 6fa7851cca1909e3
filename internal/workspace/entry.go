package workspace

import (
	"io/fs"
	"path/filepath"
	"sync"
	"sync/atomic"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/vfs"
)

// An entry is one version of a buffer or of a file, with its trees. Snapshots share it for as long as it is current.
type entry struct {
	read sync.Once
	file *source.File
	err  error
	// version is the latest version of the file that is known to have this text. It is nil for a buffer.
	version atomic.Pointer[vfs.Version]
	// language is the one that the editor or the command line gave, or "".
	language syntax.Language

	mu    sync.Mutex
	trees map[*language.Language]*syntax.Tree
	// valid is the latest tree without syntax errors, of this version or an earlier one. The next tree is mostly a copy
	// of it.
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

func (e *entry) load(files vfs.FS, path string) {
	e.read.Do(func() {
		// The version is taken first, so that a write during the reading shows as a later one.
		info, err := stat(files, path)
		e.version.Store(&info.Version)
		if err != nil {
			e.err = err
			return
		}
		e.file, e.err = readFile(files, path, readLimit)
	})
}

// isCurrent reports whether loading the file again would give the same. It reads the file only if its version does not
// settle that.
func (e *entry) isCurrent(files vfs.FS, path string) bool {
	info, err := stat(files, path)
	if err != nil {
		return sameError(err, e.err)
	}
	if info.Version.Unchanged(*e.version.Load()) {
		return true
	}
	file, err := readFile(files, path, readLimit)
	if err != nil || e.err != nil {
		return sameError(err, e.err)
	}
	if file.Text != e.file.Text {
		return false
	}
	e.version.Store(&info.Version)
	return true
}

// stat finds no file for a label such as "<input>".
func stat(files vfs.FS, path string) (vfs.Info, error) {
	if !filepath.IsAbs(path) {
		return vfs.Info{}, fs.ErrNotExist
	}
	return files.Stat(path)
}

func sameError(a, b error) bool { return a != nil && b != nil && a.Error() == b.Error() }

// detect returns the entry's language, or nil.
func (e *entry) detect() *language.Language {
	if e.language != "" {
		return language.ByID(e.language)
	}
	return language.ByID(language.Detect(e.file))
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
