// Package export copies a file system into a folder without replacing anything.
package export

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
)

// A draft is a file that is still being written. Its name is too odd to be that of a user's file.
const draftPrefix = ".dercheck-draft-"

var draftName = regexp.MustCompile("^" + regexp.QuoteMeta(draftPrefix) + "[A-Z2-7]{26,}$")

type file struct {
	path string
	data []byte
}

// To writes the files that dir lacks, and counts those that it wrote and those
// that were there already. If any is there with other contents, it writes nothing.
func To(dir string, files fs.FS) (written, present int, err error) {
	var missing []file
	var conflicts []string
	folders := map[string]bool{}
	err = fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		f := file{path: filepath.Join(dir, filepath.FromSlash(name))}
		if f.data, err = fs.ReadFile(files, name); err != nil {
			return err
		}
		folders[filepath.Dir(f.path)] = true
		switch _, err := os.Lstat(f.path); {
		case errors.Is(err, fs.ErrNotExist):
			missing = append(missing, f)
		case err != nil:
			return err
		case f.isOnDisk():
			present++
		default:
			conflicts = append(conflicts, f.path)
		}
		return nil
	})
	if err != nil {
		return 0, 0, err
	}
	if len(conflicts) > 0 {
		return 0, 0, fmt.Errorf("nothing was written, because %d of the files exist with other contents, such as %s; "+
			"choose a new folder, or remove them", len(conflicts), conflicts[0])
	}
	for i, f := range missing {
		if err := f.create(); err != nil {
			return i, present, err
		}
	}
	// This comes last so that a run beside this one, whose draft it may take, finds that file in place.
	for folder := range folders {
		err = errors.Join(err, clearDrafts(folder))
	}
	return len(missing), present, err
}

func (f file) isOnDisk() bool {
	if info, err := os.Stat(f.path); err != nil || info.Size() != int64(len(f.data)) {
		return false
	}
	data, err := os.ReadFile(f.path)
	return err == nil && bytes.Equal(data, f.data)
}

// create leaves the whole file or none, however the process ends: the data gets its name only once it is written.
func (f file) create() error {
	folder := filepath.Dir(f.path)
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	// Unlike os.CreateTemp, this leaves the mode to the umask.
	draft := filepath.Join(folder, draftPrefix+rand.Text())
	out, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = out.Write(f.data)
	if err = errors.Join(err, out.Sync(), out.Close()); err == nil {
		err = place(draft, f.path)
	}
	if err != nil && f.isOnDisk() { // another export got there first
		err = nil
	}
	return errors.Join(err, remove(draft))
}

// placings give a file a new name, and fail if that is taken. Each is for file systems that lack those before it.
var placings = []func(from, to string) error{renameExclusive, os.Link, renameIfFree}

func place(from, to string) (err error) {
	for _, placing := range placings {
		// Systems differ in the error that stands for a missing feature, so any other moves on.
		if err = placing(from, to); err == nil || errors.Is(err, fs.ErrExist) {
			break
		}
	}
	return err
}

// renameIfFree comes last, because it would miss a file that is made between its two calls.
func renameIfFree(from, to string) error {
	if _, err := os.Lstat(to); !errors.Is(err, fs.ErrNotExist) {
		return cmp.Or[error](err, &fs.PathError{Op: "create", Path: to, Err: fs.ErrExist})
	}
	return os.Rename(from, to)
}

// clearDrafts removes what killed runs have left in a folder.
func clearDrafts(folder string) error {
	entries, err := os.ReadDir(folder)
	for _, entry := range entries {
		if entry.Type().IsRegular() && draftName.MatchString(entry.Name()) {
			err = errors.Join(err, remove(filepath.Join(folder, entry.Name())))
		}
	}
	return err
}

func remove(path string) error {
	if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}
