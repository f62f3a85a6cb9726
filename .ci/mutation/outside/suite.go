package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"

	"golang.org/x/sys/cpu"
)

// The stages of the suite, cheapest first.
var stages = []string{"vectors", "vectors --tier large", "props --seed 1"}

// kernels holds a GODEBUG setting for each version of fast's Go code that this processor can run, fastest first.
var kernels = func() []string {
	settings := []string{""}
	if cpu.X86.HasAVX512F {
		settings = append(settings, "cpu.avx512f=off")
	}
	if cpu.X86.HasAVX2 {
		settings = append(settings, "cpu.avx2=off")
	}
	return settings
}()

// trial is one stage of the suite against one set of kernels.
type trial struct{ stage, kernels string }

func (t trial) String() string { return strings.TrimSpace(t.stage + " " + t.kernels) }

// command returns the words that make checker judge server, up to the first failure. The patience keeps
// other workers and the counters of coverage from lowering the ceilings. Under a pinned size, a slow mutant
// would cost several time-outs in every operation.
func (t trial) command(checker, server string) []string {
	return slices.Concat([]string{checker}, strings.Fields(t.stage), []string{
		"--json", "--max-failures", "1", "--patience", "10", "--",
		"env", "GODEBUG=" + t.kernels, "prlimit", fmt.Sprint("--as=", int64(8<<30)), server, "serve", "--impl", "fast",
	})
}

// failure is the part of dercheck's report that says which case failed.
type failure struct{ ID, Kind, Message, Replay string }

// check runs a dercheck command with one more entry in its environment. It returns nil if the program passes.
func check(command []string, entry string) (*failure, error) {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Env = append(os.Environ(), entry)
	output, err := cmd.Output()
	exit, ok := errors.AsType[*exec.ExitError](err)
	if !ok {
		return nil, err
	}
	var report struct{ Failures []failure }
	if exit.ExitCode() != 1 || json.Unmarshal(output, &report) != nil {
		return nil, fmt.Errorf("%s gave no verdict: %w\n%s%.2000s", command, err, exit.Stderr, output)
	}
	return &append(report.Failures, failure{ID: "the run as a whole"})[0], nil
}

// command returns the words that run the failed case by itself.
func (f *failure) command() []string {
	return []string{"sh", "-c", strings.Replace(f.Replay, " -- ", " --json --max-failures 1 -- ", 1)}
}

func goCommand(args ...string) error {
	if output, err := exec.Command("go", args...).CombinedOutput(); err != nil {
		return fmt.Errorf("go %s: %w\n%s", args, err, output)
	}
	return nil
}
