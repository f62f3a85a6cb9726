package main

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/cmd/genvectors/internal/generate"
)

const twoCases = "[\n{\"id\":\"first\",\"x\":1},\n{\"id\":\"second\",\"x\":2}\n]\n"

// expect runs the command on a generator of one file, which fails if its text is empty.
func expect(t *testing.T, text string, status int, phrase string, args ...string) {
	t.Helper()
	generate := func(_ context.Context, opts generate.Options) (map[string][]byte, error) {
		if opts.Progress(1, 1); text == "" {
			return nil, errors.New("fast disagrees")
		}
		return map[string][]byte{"v1/a.json": []byte(text)}, nil
	}
	var out strings.Builder
	if got := run(t.Context(), generate, args, &out, &out); got != status ||
		!strings.Contains(filepath.ToSlash(out.String()), phrase) {
		t.Errorf("%v: status %d, want %d and %q in:\n%s", args, got, status, phrase, &out)
	}
}

func TestWriteAndCheck(t *testing.T) {
	t.Chdir(t.TempDir())
	expect(t, "", exitFailed, "nothing was written: fast disagrees")
	expect(t, twoCases, exitFailed, "missing: vectors/v1/a.json", "--check")
	if entries, _ := os.ReadDir("."); len(entries) > 0 {
		t.Fatalf("it wrote %v", entries)
	}
	expect(t, twoCases, 0, "2 files changed")
	expect(t, twoCases, 0, "up to date", "--check", "--out", "vectors")
	expect(t, strings.Replace(twoCases, "2", "3", 1), exitFailed, "stale: vectors/v1/a.json (second)", "--check")

	crlf := []byte(strings.ReplaceAll(twoCases, "\n", "\r\n"))
	if err := errors.Join(os.WriteFile("vectors/v1/a.json", crlf, 0o666),
		os.WriteFile("vectors/v1/mine.json", nil, 0o666)); err != nil {
		t.Fatal(err)
	}
	expect(t, twoCases, exitFailed, "converted to CRLF", "--check")
	expect(t, twoCases, 0, "1 files changed")
	expect(t, twoCases, exitFailed, "extra: vectors/v1/mine.json", "--check")
}

func TestWrongCalls(t *testing.T) {
	expect(t, twoCases, exitWrongCall, "goes after --out", "folder")
	expect(t, twoCases, exitWrongCall, "unknown flag: --nope", "--nope")
	expect(t, twoCases, exitWrongCall, "name of a folder", "--out", "")
	expect(t, twoCases, exitWrongCall, "main.go is a file", "--out", "main.go")
	expect(t, twoCases, exitWrongCall, "go with --code", "--seed", "2")
	expect(t, twoCases, exitWrongCall, "--count is 0", "--code", "x", "--out", "y", "--count", "0")
	expect(t, "", 0, "Examples:", "--help")
	expect(t, "", 0, "genvectors version", "--version")
}
