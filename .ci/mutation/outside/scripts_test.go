package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestVerdict(t *testing.T) {
	listed := filepath.Join(t.TempDir(), "listed")
	if err := os.WriteFile(listed, []byte("ref/a.go\tsame\tA reason.\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		outside                      string
		killed, equivalent, survived int
		passes                       bool
	}{
		// For n = 20, 450 and 10,000, the binomial distribution's 95th percentiles are 4, 56 and 1050.
		{"0", 16, 0, 4, true}, {"0", 15, 0, 5, false},
		{"0", 394, 99, 56, true}, {"0", 393, 99, 57, false},
		{"0", 8950, 0, 1050, true}, {"0", 8949, 0, 1051, false},
		{"0", 0, 3, 0, false}, {"0", 0, 0, 1, false},
		{"1", 394, 9, 56, true}, {"1", 393, 9, 57, false},
	} {
		cmd := exec.Command("awk", "-v", "outside="+c.outside, "-f", "../summary.awk", listed, "-")
		cmd.Stdin = strings.NewReader(strings.Repeat("killed\tref/a.go\t1\tdead\n", c.killed) +
			strings.Repeat("survived\tref/a.go\t2\tsame\n", c.equivalent) +
			strings.Repeat("survived\tref/a.go\t3\tother\n", c.survived))
		out, err := cmd.CombinedOutput()
		word := map[bool]string{true: "\nPASS: ", false: "\nFAIL: "}[c.passes]
		if (err == nil) != c.passes || !strings.Contains(string(out), word) {
			t.Errorf("%+v: %v\n%s", c, err, out[max(len(out)-300, 0):])
		}
	}
}

func TestPackagesThatMeetAMutant(t *testing.T) {
	for folders, want := range map[string]string{
		"ref":                     "./ref ./internal/judge ./fast",
		"fast":                    "./fast",
		"fast/internal/job":       "./fast/internal/job ./fast",
		"internal/judge fast ref": "./internal/judge ./fast ./ref",
	} {
		out, err := exec.Command("bash", "-c", "source ../packages.sh; packages_for "+folders).CombinedOutput()
		if got := strings.Join(strings.Fields(string(out)), " "); err != nil || got != want {
			t.Errorf("%s: got %s, %v", folders, got, err)
		}
	}
}
