package workspace

import (
	"net/url"
	"path/filepath"
	"strings"
)

// A virtual document is a buffer that has a path but is not the file at that path, such as an old revision of the file
// or a file on another machine. Its origin says where it comes from. An import in it finds the virtual document of the
// same origin if that is open, and otherwise the file at the imported path.
//
// A snapshot knows a virtual document by its path under a folder that exists nowhere: /<origin>/path.

// VirtualPath returns the path under which a snapshot knows a virtual document. The given path must be absolute.
func VirtualPath(origin, path string) string {
	volume := filepath.VolumeName(path)
	return filepath.Join(volume+separator, "<"+url.QueryEscape(origin)+">", path[len(volume):])
}

// SameOrigin reports whether two paths are both those of files, or both those of virtual documents of one origin.
func SameOrigin(a, b string) bool {
	originOfA, _ := splitVirtual(a)
	originOfB, _ := splitVirtual(b)
	return originOfA == originOfB
}

const separator = string(filepath.Separator)

// splitVirtual returns the escaped origin of a virtual path, or else "", and the path in the file system.
func splitVirtual(path string) (origin, underlying string) {
	volume := filepath.VolumeName(path)
	marked, isMarked := strings.CutPrefix(path[len(volume):], separator+"<")
	if !isMarked {
		return "", path
	}
	first, rest, _ := strings.Cut(marked, separator)
	origin, isClosed := strings.CutSuffix(first, ">")
	if !isClosed {
		return "", path
	}
	return origin, volume + separator + rest
}

// underlying returns the path in the file system that a path stands for.
func underlying(path string) string {
	_, path = splitVirtual(path)
	return path
}
