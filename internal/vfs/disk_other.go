//go:build !linux && !darwin

package vfs

import (
	"errors"
	"io/fs"
	"runtime"
	"syscall"
	"time"
)

// identify knows no IDs here, and only the time of modification.
func identify(info fs.FileInfo) (FileID, time.Time) { return FileID{}, info.ModTime() }

// hasOneLink cannot tell here, so every file is written in place. That also keeps its access control list.
func hasOneLink(fs.FileInfo) bool { return false }

func copyAttributes(string, fs.FileInfo, string) error { return errors.ErrUnsupported }

// isHeld reports whether an error says that another process has the file open.
func isHeld(err error) bool {
	const sharingViolation, lockViolation = syscall.Errno(32), syscall.Errno(33)
	return runtime.GOOS == "windows" && (errors.Is(err, sharingViolation) || errors.Is(err, lockViolation))
}
