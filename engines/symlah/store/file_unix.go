//go:build unix

package store

import (
	"io/fs"
	"os"
	"syscall"
)

// copyPermissions gives a new file the owner, group and mode of another, as far as this user may.
func copyPermissions(path string, from fs.FileInfo) error {
	const sameOwner, groupAccess = -1, 0o070
	stat, mode := from.Sys().(*syscall.Stat_t), from.Mode().Perm()
	err := os.Chown(path, int(stat.Uid), int(stat.Gid))
	if err != nil {
		err = os.Chown(path, sameOwner, int(stat.Gid))
	}
	if err != nil {
		mode &^= groupAccess // it was meant for another group
	}
	// Some file systems have no modes, and refuse any change to what they show.
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() == mode {
		return err
	}
	return os.Chmod(path, mode)
}

// isUnlinked reports whether an open file has no name left.
func isUnlinked(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Sys().(*syscall.Stat_t).Nlink == 0
}
