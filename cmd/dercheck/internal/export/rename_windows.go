package export

import (
	"errors"
	"os"
	"syscall"
)

func renameExclusive(from, to string) error {
	source, sourceErr := syscall.UTF16PtrFromString(from)
	target, targetErr := syscall.UTF16PtrFromString(to)
	err := errors.Join(sourceErr, targetErr)
	if err == nil {
		err = syscall.MoveFile(source, target) // which, unlike os.Rename, does not replace
	}
	if err != nil {
		return &os.LinkError{Op: "rename", Old: from, New: to, Err: err}
	}
	return nil
}
