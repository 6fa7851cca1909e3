package process

import (
	"errors"

	"golang.org/x/sys/windows"
)

// hasEnded waits on the process for no time, since Windows has no signal 0.
func hasEnded(id int) bool {
	handle, err := windows.OpenProcess(windows.SYNCHRONIZE, false, uint32(id))
	if err != nil {
		return errors.Is(err, windows.ERROR_INVALID_PARAMETER)
	}
	defer windows.CloseHandle(handle) //nolint:errcheck // nothing can be done about it
	state, err := windows.WaitForSingleObject(handle, 0)
	return err == nil && state == windows.WAIT_OBJECT_0
}
