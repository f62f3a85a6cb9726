package export

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"testing/fstest"
)

var (
	files = fstest.MapFS{"a": {Data: []byte("first")}, "v1/b": {Data: []byte("second")}}
	whole = map[string]string{"a": "first", "v1/b": "second"}
)

func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	found := map[string]string{}
	if err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		found[name] = string(data)
		return err
	}); err != nil {
		t.Fatal(err)
	}
	return found
}

// before runs a function ahead of each placing, on a file system that lacks so many of the ways to do it.
func before(t *testing.T, lacking int, hook func(to string) error) {
	all := placings
	t.Cleanup(func() { placings = all })
	placings = slices.Insert(slices.Clone(all[lacking:]), 0, func(_, to string) error {
		return errors.Join(hook(to), errors.ErrUnsupported)
	})
}

func TestRetryFinishesAndClearsAKilledRun(t *testing.T) {
	dir, killed := t.TempDir(), make(chan struct{})
	t.Run("killed", func(t *testing.T) {
		before(t, 0, func(to string) error {
			if filepath.Base(to) == "b" {
				runtime.Goexit()
			}
			return nil
		})
		go func() {
			defer close(killed)
			_, _, _ = To(dir, files)
		}()
		<-killed
	})
	if left := contents(t, dir); len(left) != 2 || left["a"] != "first" || left["v1/b"] != "" {
		t.Fatalf("want one file and a draft, got %v", left)
	}
	want := maps.Clone(whole)
	want[draftPrefix+"notes"] = "mine"
	if err := os.WriteFile(filepath.Join(dir, draftPrefix+"notes"), []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	written, present, err := To(dir, files)
	if got := contents(t, dir); written != 1 || present != 1 || err != nil || !maps.Equal(got, want) {
		t.Errorf("%d written, %d present, %v: %v", written, present, err, got)
	}
}

func TestAFileThatAppearsMeanwhileIsKeptOnEveryFileSystem(t *testing.T) {
	for lacking := range placings {
		for rival, wantErr := range map[string]error{"": nil, "second": nil, "mine": fs.ErrExist} {
			t.Run(rival, func(t *testing.T) {
				dir, want := t.TempDir(), maps.Clone(whole)
				before(t, lacking, func(to string) error {
					if rival == "" || filepath.Base(to) != "b" {
						return nil
					}
					want["v1/b"] = rival
					return os.WriteFile(to, []byte(rival), 0o666)
				})
				_, _, err := To(dir, files)
				if got := contents(t, dir); !errors.Is(err, wantErr) || !maps.Equal(got, want) {
					t.Errorf("lacking %d ways: %v, %v", lacking, err, got)
				}
			})
		}
	}
}
