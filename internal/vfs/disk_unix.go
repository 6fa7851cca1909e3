//go:build linux || darwin

package vfs

import (
	"errors"
	"io/fs"
	"os"
	"slices"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// identify returns a file's ID and the time of its last change. That is the time of the inode's change, which no
// program can set back as it can the time of modification.
func identify(info fs.FileInfo) (FileID, time.Time) {
	stat := info.Sys().(*syscall.Stat_t)
	return FileID{uint64(stat.Dev), stat.Ino}, changeTime(stat) //nolint:unconvert // Dev's type depends on the system
}

func hasOneLink(info fs.FileInfo) bool { return info.Sys().(*syscall.Stat_t).Nlink == 1 }

func isHeld(error) bool { return false }

// copyAttributes gives a copy the owner, group, extended attributes and mode of the original.
func copyAttributes(original string, info fs.FileInfo, duplicate string) error {
	stat := info.Sys().(*syscall.Stat_t)
	if err := os.Chown(duplicate, int(stat.Uid), int(stat.Gid)); err != nil {
		return err
	}
	if err := copyExtendedAttributes(original, duplicate); err != nil {
		return err
	}
	return os.Chmod(duplicate, info.Mode()) // last, as a change of owner clears the setuid bit
}

// copyExtendedAttributes also copies the access control list, which Linux keeps among them.
func copyExtendedAttributes(original, duplicate string) error {
	wanted, err := extendedAttributes(original)
	if err != nil {
		return err
	}
	inherited, err := extendedAttributes(duplicate)
	if err != nil {
		return err
	}
	for name := range inherited {
		if _, ok := wanted[name]; !ok {
			err = errors.Join(err, unix.Removexattr(duplicate, name))
		}
	}
	for name, value := range wanted {
		if current, ok := inherited[name]; !ok || !slices.Equal(current, value) {
			err = errors.Join(err, unix.Setxattr(duplicate, name, value, 0))
		}
	}
	return err
}

func extendedAttributes(path string) (map[string][]byte, error) {
	names, err := readSized(func(buffer []byte) (int, error) { return unix.Listxattr(path, buffer) })
	if errors.Is(err, unix.ENOTSUP) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	attributes := map[string][]byte{}
	for name := range strings.FieldsFuncSeq(string(names), func(r rune) bool { return r == 0 }) {
		attributes[name], err = readSized(func(buffer []byte) (int, error) { return unix.Getxattr(path, name, buffer) })
		if err != nil {
			return nil, err
		}
	}
	return attributes, nil
}

// readSized makes a system call that returns the size of its result when it is given no buffer.
func readSized(call func(buffer []byte) (int, error)) ([]byte, error) {
	size, err := call(nil)
	if err != nil || size == 0 {
		return nil, err
	}
	buffer := make([]byte, size)
	size, err = call(buffer)
	if err != nil {
		return nil, err
	}
	return buffer[:size], nil
}
