package vectors_test

import (
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

type onlyParams struct{ spec.ParamsComputer }

func (onlyParams) Hello() spec.Hello { return spec.Hello{MaxFieldBits: 32} }

func TestUndeclaredCasesAreCountedAndAreNoSubtests(t *testing.T) {
	if os.Getenv("DERIVCODES_TEST_CHILD") != "" {
		vectors.Test(t, onlyParams{fast.Implementation{}}, vectors.Options{})
		return
	}
	child := exec.CommandContext(t.Context(), os.Args[0], "-test.v", "-test.run=^"+t.Name()+"$")
	child.Env = append(os.Environ(), "DERIVCODES_TEST_CHILD=1")
	output, err := child.CombinedOutput()
	if err != nil && child.ProcessState == nil {
		t.Skip("this platform cannot start a copy of the test:", err)
	}
	log := string(output)
	if err != nil || strings.Contains(log, "--- SKIP") || !strings.Contains(log, ": operation encode not declared") ||
		!strings.Contains(log, "--- PASS: "+t.Name()+"/params/") {
		t.Errorf("%v\n%.2000s", err, log)
	}
}
