package vfs

import (
	"bytes"
	"errors"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

// Memory is a file system in memory. Its zero value is an empty one, whose working directory is the root.
type Memory struct {
	// IgnoreCase makes it find names as macOS does. It must be set before the first use.
	IgnoreCase bool

	mu     sync.Mutex
	root   node
	writes int64
}

// A node is a regular file, a link or a folder.
type node struct {
	// content is nil for a folder. That of a link is its target.
	content  []byte
	isLink   bool
	children map[string]*node
	// written is the number of the write that gave it its content.
	written int64
}

func (n *node) info() Info {
	mode := fs.FileMode(0o644)
	if n.isLink {
		mode |= fs.ModeSymlink
	} else if n.content == nil {
		mode |= fs.ModeDir | 0o111
	}
	return Info{Mode: mode, Version: Version{mode: mode, changed: n.written}}
}

var (
	errNotFolder    = errors.New("it is a file, not a folder")
	errTooManyLinks = errors.New("too many levels of symbolic links")
)

// WriteFile creates a file, and the folders above it, in place of whatever has that name.
func (m *Memory) WriteFile(path string, content []byte) error {
	return m.create(path, &node{content: append([]byte{}, content...)})
}

// Symlink is like WriteFile, but creates a link.
func (m *Memory) Symlink(target, path string) error {
	return m.create(path, &node{content: append([]byte{}, target...), isLink: true})
}

// Remove removes a file, a link, or a folder with all that is in it.
func (m *Memory) Remove(path string) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	folder, _, err := m.find(filepath.Dir(path), true)
	if err != nil {
		return err
	}
	name := m.storedName(folder, filepath.Base(path))
	if folder.children[name] == nil {
		return fs.ErrNotExist
	}
	delete(folder.children, name)
	return nil
}

// Abs implements [FS].
func (m *Memory) Abs(path string) string { return filepath.Join(string(filepath.Separator), path) }

// IgnoresCase implements [FS].
func (m *Memory) IgnoresCase() bool { return m.IgnoreCase }

// EvalSymlinks implements [FS].
func (m *Memory) EvalSymlinks(path string) (string, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	_, resolved, err := m.find(path, true)
	return resolved, err
}

// Stat implements [FS].
func (m *Memory) Stat(path string) (Info, error) { return m.stat(path, true) }

// Lstat implements [FS].
func (m *Memory) Lstat(path string) (Info, error) { return m.stat(path, false) }

// ReadDir implements [FS].
func (m *Memory) ReadDir(path string) ([]Entry, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	folder, _, err := m.find(path, true)
	if err != nil {
		return nil, err
	}
	if folder.content != nil {
		return nil, fs.ErrNotExist
	}
	var entries []Entry
	for _, name := range slices.Sorted(maps.Keys(folder.children)) {
		entries = append(entries, Entry{name, folder.children[name].info().Mode.Type()})
	}
	return entries, nil
}

// ReadFile implements [FS].
func (m *Memory) ReadFile(path string, limit int64) ([]byte, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	file, err := m.findFile(path)
	if err != nil {
		return nil, err
	}
	return slices.Clone(file.content[:min(int64(len(file.content)), limit)]), nil
}

// Replace implements [FS].
func (m *Memory) Replace(path string, old, new []byte) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	file, err := m.findFile(path)
	if err != nil {
		return err
	}
	if !bytes.Equal(file.content, old) {
		return ErrChanged
	}
	m.writes++
	file.content, file.written = append([]byte{}, new...), m.writes
	return nil
}

func (m *Memory) stat(path string, followLast bool) (Info, error) {
	m.mu.Lock()
	defer m.mu.Unlock()
	found, _, err := m.find(path, followLast)
	if err != nil {
		return Info{}, err
	}
	return found.info(), nil
}

func (m *Memory) create(path string, created *node) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.insert(m.Abs(path), created)
}

func (m *Memory) insert(path string, created *node) error {
	if filepath.Dir(path) == path {
		return errIsFolder
	}
	folder, _, err := m.find(filepath.Dir(path), true)
	if errors.Is(err, fs.ErrNotExist) {
		folder = &node{}
		err = m.insert(filepath.Dir(path), folder)
	}
	if err != nil {
		return err
	}
	if folder.content != nil {
		return errNotFolder
	}
	if folder.children == nil {
		folder.children = map[string]*node{}
	}
	m.writes++
	created.written = m.writes
	folder.children[m.storedName(folder, filepath.Base(path))] = created
	return nil
}

func (m *Memory) findFile(path string) (*node, error) {
	file, _, err := m.find(path, true)
	if err == nil && file.content == nil {
		return nil, errIsFolder
	}
	return file, err
}

// find returns the node at a path, and the path without links. Like the disk, it leaves each name in its given case.
func (m *Memory) find(path string, followLast bool) (*node, string, error) {
	const maxLinks = 40
	path = m.Abs(path)
	for range maxLinks {
		found, reached, rest := m.descend(path)
		switch {
		case found == nil:
			return nil, "", fs.ErrNotExist
		case !found.isLink || rest == "" && !followLast:
			return found, reached, nil
		case filepath.IsAbs(string(found.content)):
			path = filepath.Join(string(found.content), rest)
		default:
			path = filepath.Join(filepath.Dir(reached), string(found.content), rest)
		}
	}
	return nil, "", errTooManyLinks
}

// descend follows a path up to its first link. It returns the node there, or nil, and the two parts of the path.
func (m *Memory) descend(path string) (found *node, reached, rest string) {
	const separator = string(filepath.Separator)
	found, rest = &m.root, strings.TrimPrefix(path, separator)
	for rest != "" && found != nil && !found.isLink {
		var name string
		name, rest, _ = strings.Cut(rest, separator)
		found = found.children[m.storedName(found, name)]
	}
	return found, filepath.Clean(strings.TrimSuffix(path, rest)), rest
}

// storedName returns the name of the folder's entry that a name finds, or else that name.
func (m *Memory) storedName(folder *node, name string) string {
	if m.IgnoreCase {
		for stored := range folder.children {
			if equalIgnoringCase(stored, name) {
				return stored
			}
		}
	}
	return name
}
