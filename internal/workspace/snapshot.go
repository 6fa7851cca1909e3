// Package workspace gives a consistent view of open buffers and of the files under them, and keeps what has been worked
// out from that view: trees, programs, who imports whom, settings and findings. It is the only part that reads programs
// from the disk, and it knows nothing of any protocol.
package workspace

import (
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Snapshot is the state of the files at one moment. It reads each when it is first needed, and never again, so its
// answers never change. Many goroutines may use it. Its paths are those that RealPath gives.
type Snapshot struct {
	options Options
	buffers map[string]*entry
	// members are the files among which importers are looked for, besides the buffers.
	members map[string]bool

	mu       sync.Mutex
	disk     map[string]*entry
	units    map[string]*unitSlot
	settings map[string]*Settings // by folder

	findImporters sync.Once
	importers     map[string][]*Unit
}

// Options come from the command line or the editor, and win over what the files say.
type Options struct {
	// ServiceDirectory confines Symlah's programs.
	ServiceDirectory string
}

// A Change says that a file is no longer what it was.
type Change struct {
	Path string
	// Buffer is the text that now lies over the file. If it is nil, the disk is read again, under any buffer that is
	// open.
	Buffer *source.File
	// Language is that of the buffer, or "" to tell it from the name and the text.
	Language syntax.Language
	// Close removes the file's buffer.
	Close bool
}

// New returns a snapshot of the disk.
func New(options Options) *Snapshot {
	return &Snapshot{
		options: options, buffers: map[string]*entry{}, members: map[string]bool{},
		disk: map[string]*entry{}, units: map[string]*unitSlot{}, settings: map[string]*Settings{},
	}
}

// With returns the snapshot after some changes. It shares all that they do not touch.
func (s *Snapshot) With(changes ...Change) *Snapshot {
	next := &Snapshot{
		options: s.options,
		buffers: maps.Clone(s.buffers),
		members: s.members,
		units:   map[string]*unitSlot{},
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	next.disk, next.settings = maps.Clone(s.disk), maps.Clone(s.settings)
	touched := map[string]bool{}
	for _, change := range changes {
		touched[change.Path] = true
		// A folder's listing is only of use for the names in it, which an edit to an open buffer leaves as they are.
		if change.Buffer == nil || s.buffers[change.Path] == nil {
			touched[filepath.Dir(change.Path)] = true
		}
		if filepath.Base(change.Path) == SettingsFile {
			clear(next.settings)
		}
		delete(next.disk, change.Path)
		if change.Close {
			delete(next.buffers, change.Path)
		} else if change.Buffer != nil {
			next.buffers[change.Path] = bufferEntry(change.Buffer, change.Language, next.buffers[change.Path])
		}
	}
	for path, slot := range s.units {
		if slot.done && !slices.ContainsFunc(slot.dependencies, func(path string) bool { return touched[path] }) {
			next.units[path] = slot
		}
	}
	return next
}

// WithMembers returns the snapshot in which importers are looked for among the given files, and the open buffers.
func (s *Snapshot) WithMembers(paths []string) *Snapshot {
	next := s.With()
	next.members = map[string]bool{}
	for _, path := range paths {
		next.members[path] = true
	}
	return next
}

// Members returns the paths of the open buffers and of the other members, sorted.
func (s *Snapshot) Members() []string {
	paths := slices.AppendSeq(slices.Collect(maps.Keys(s.members)), maps.Keys(s.buffers))
	slices.Sort(paths)
	return slices.Compact(paths)
}

// IsOpen reports whether a buffer lies over the file.
func (s *Snapshot) IsOpen(path string) bool { return s.buffers[path] != nil }

// Knows reports whether the snapshot has looked for the file on disk, so that a change to it may matter.
func (s *Snapshot) Knows(path string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.disk[path] != nil
}

// File returns the text of a buffer, or else of the file on disk.
func (s *Snapshot) File(path string) (*source.File, error) {
	entry := s.entry(path)
	return entry.file, entry.err
}

// Stale returns a change for each file that the snapshot has read, or has found missing, and that the disk now has
// otherwise. It is for callers that nobody tells of changes.
func (s *Snapshot) Stale() []Change {
	s.mu.Lock()
	disk := maps.Clone(s.disk)
	s.mu.Unlock()
	var changes []Change
	for path, entry := range disk {
		if entry.load(path); entry.stamp != stampOf(path) {
			changes = append(changes, Change{Path: path})
		}
	}
	return changes
}

func (s *Snapshot) entry(path string) *entry {
	if buffer := s.buffers[path]; buffer != nil {
		return buffer
	}
	s.mu.Lock()
	e := s.disk[path]
	if e == nil {
		e = &entry{}
		s.disk[path] = e
	}
	s.mu.Unlock()
	e.load(path)
	return e
}
