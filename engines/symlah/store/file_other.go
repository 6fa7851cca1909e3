//go:build !unix

package store

import (
	"io/fs"
	"os"
)

// copyPermissions does nothing: on Windows a new file gets its permissions from its folder.
func copyPermissions(string, fs.FileInfo) error { return nil }

// isUnlinked is false: on Windows a file that is open cannot lose its name.
func isUnlinked(*os.File) bool { return false }
