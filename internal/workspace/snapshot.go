// Package workspace gives a consistent view of open buffers and of the files under them, and keeps what has been worked
// out from that view: trees, programs, who imports whom, settings and findings. It is the only part that reads
// programs, which it does through a vfs.FS, and it knows nothing of any protocol.
package workspace

import (
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"github.com/tidwall/btree"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/vfs"
)

// A Snapshot is the state of the files at one moment. It reads each when it is first needed, and never again, so its
// answers never change. Many goroutines may use it. Its paths are those that RealPath or VirtualPath gives.
//
// Whatever grows with the workspace is kept in copy-on-write trees, so that making the next snapshot costs only as much
// as the change affects.
type Snapshot struct {
	options  Options
	resolver *vfs.Resolver
	// detected is shared by all the snapshots that descend from one. See isProgram.
	detected *sync.Map

	buffers map[string]*entry
	// members are the files among which importers are looked for, besides the buffers.
	members map[string]bool
	// invalidated is what Invalidated returns.
	invalidated []string

	// listings holds the names in the folders that units have asked about. It is not handed on to the next snapshot.
	listings sync.Map

	buildMembers, buildOutermost sync.Once

	mu       sync.Mutex
	entries  *btree.Map[string, *entry]    // of the files that have been looked for
	settings *btree.Map[string, *Settings] // by folder
	graph    unitGraph
	// unlinked holds what unlinkedSlot has built, by path. It is handed on only while no file changes.
	unlinked *sync.Map
	// These two are not handed on to the next snapshot.
	building  map[string]*unitSlot
	importers map[string][]*Unit
}

// Options come from the command line or the editor, and win over what the files say.
type Options struct {
	// FS holds the files. If it is nil, the disk does.
	FS vfs.FS
	// ServiceDirectory confines the programs that start one another by name.
	ServiceDirectory string
}

// A Change says that a file is no longer what it was.
type Change struct {
	Path string
	// Buffer is the text that now lies over the file. If it is nil, all that is known of the path is forgotten, except
	// for a buffer that is open.
	Buffer *source.File
	// Language is that of the buffer, or "" to tell it from the name and the text.
	Language syntax.Language
	// Close removes the file's buffer.
	Close bool
}

// New returns a snapshot that has read nothing yet.
func New(options Options) *Snapshot {
	if options.FS == nil {
		options.FS = vfs.Disk
	}
	empty := &Snapshot{
		options:  options,
		detected: &sync.Map{},
		buffers:  map[string]*entry{},
		entries:  &btree.Map[string, *entry]{},
		settings: &btree.Map[string, *Settings]{},
		graph:    newUnitGraph(),
	}
	return empty.clone()
}

func (s *Snapshot) clone() *Snapshot {
	s.mu.Lock()
	defer s.mu.Unlock()
	return &Snapshot{
		options:   s.options,
		resolver:  vfs.NewResolver(s.options.FS),
		detected:  s.detected,
		buffers:   maps.Clone(s.buffers),
		members:   s.members,
		entries:   s.entries.Copy(),
		settings:  s.settings.Copy(),
		graph:     s.graph.clone(),
		unlinked:  &sync.Map{},
		building:  map[string]*unitSlot{},
		importers: map[string][]*Unit{},
	}
}

// With returns the snapshot after some changes. It shares all that they do not touch.
func (s *Snapshot) With(changes ...Change) *Snapshot {
	next := s.clone()
	for _, change := range changes {
		next.apply(change)
	}
	for _, path := range next.invalidated {
		next.graph.setWanted(path, next.isMember(path))
	}
	return next
}

// apply makes a change in a snapshot that nobody else has yet.
func (s *Snapshot) apply(change Change) {
	path, buffer := change.Path, s.buffers[change.Path]
	_, wasRead := s.entries.Delete(path)
	s.invalidated = append(s.invalidated, path)
	s.invalidated = append(s.invalidated, s.graph.dropDependents(path)...)
	// An edit to an open buffer leaves the names in its folder as they are.
	if change.Buffer == nil || buffer == nil {
		s.invalidated = append(s.invalidated, s.graph.dropDependents(filepath.Dir(path))...)
	}
	if filepath.Base(path) == SettingsFile && (wasRead || buffer != nil) {
		s.settings.Clear()
		s.invalidated = append(s.invalidated, s.graph.dropAll()...)
	}
	if change.Close {
		delete(s.buffers, path)
	} else if change.Buffer != nil {
		s.buffers[path] = bufferEntry(change.Buffer, change.Language, buffer)
	}
}

// Invalidated returns the files that the changes which made this snapshot have affected: the changed files, the
// programs that were built from them, and what those imported. A path may be repeated.
func (s *Snapshot) Invalidated() []string { return s.invalidated }

// WithMembers returns the snapshot in which importers are looked for among the given files, and the open buffers. If
// that is so already, it is this one.
func (s *Snapshot) WithMembers(paths []string) *Snapshot {
	members := make(map[string]bool, len(paths))
	for _, path := range paths {
		members[path] = true
	}
	if maps.Equal(members, s.members) {
		return s
	}
	next := s.clone()
	next.members, next.unlinked = members, s.unlinked
	for path := range s.members {
		next.graph.setWanted(path, next.isMember(path))
	}
	for path := range members {
		next.graph.setWanted(path, true)
	}
	return next
}

// Members returns the paths of the open buffers and of the other members, sorted.
func (s *Snapshot) Members() []string {
	return sortedSet(slices.AppendSeq(slices.Collect(maps.Keys(s.members)), maps.Keys(s.buffers)))
}

func (s *Snapshot) isMember(path string) bool { return s.members[path] || s.IsOpen(path) }

// IsOpen reports whether a buffer lies over the file.
func (s *Snapshot) IsOpen(path string) bool { return s.buffers[path] != nil }

// Knows reports whether the snapshot has looked at a path, so that a change there may matter.
func (s *Snapshot) Knows(path string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	_, wasRead := s.entries.Get(path)
	return wasRead || s.graph.hasDependents(path)
}

// RealPath returns the name by which the snapshot knows a file. See vfs.RealPath.
func (s *Snapshot) RealPath(path string) string { return s.resolver.RealPath(underlying(path)) }

// EntryPath is like RealPath, but gives the path of a link itself.
func (s *Snapshot) EntryPath(path string) string { return s.resolver.EntryPath(underlying(path)) }

// File returns the text of a buffer, or else of the file under it.
func (s *Snapshot) File(path string) (*source.File, error) {
	entry := s.entry(path)
	return entry.file, entry.err
}

func (s *Snapshot) entry(path string) *entry {
	if buffer := s.buffers[path]; buffer != nil {
		return buffer
	}
	s.mu.Lock()
	e, known := s.entries.Get(path)
	if !known {
		e = &entry{}
		s.entries.Set(path, e)
	}
	s.mu.Unlock()
	e.load(s.options.FS, path)
	return e
}
