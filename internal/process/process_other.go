//go:build !windows

package process

import (
	"errors"
	"os"
	"syscall"
)

func hasEnded(id int) bool {
	process, err := os.FindProcess(id)
	if err != nil {
		return false
	}
	defer process.Release() //nolint:errcheck // nothing can be done about it
	return errors.Is(process.Signal(syscall.Signal(0)), os.ErrProcessDone)
}
