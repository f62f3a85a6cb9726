//go:build linux || darwin

package publish

import (
	"os"

	"golang.org/x/sys/unix"
)

// lock waits until no other process is replacing files in dir. The lock ends with the process.
func lock(dir string) (unlock func(), err error) {
	f, err := os.Open(dir)
	if err != nil {
		return nil, err
	}
	for unix.Flock(int(f.Fd()), unix.LOCK_EX) == unix.EINTR { //nolint:errorlint // a bare errno; a file system without locks goes unlocked
	}
	return func() { _ = f.Close() }, nil
}
