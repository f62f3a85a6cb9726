package main

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/report"
	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/runner"
	"github.com/derivcodes/derivcodes/internal/progress"
)

const defaultTimeout = 10 * time.Second

// softMemoryLimit has the garbage of large cases collected sooner.
const softMemoryLimit = 700 << 20

// checkFlags holds the flags that vectors and props share.
type checkFlags struct {
	runner.Config
	json  bool
	junit string
	show  int
}

func addCheckFlags(cmd *cobra.Command) *checkFlags {
	var f checkFlags
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.BoolVar(&f.Strict, "strict", false, "demand canonical answers and exact error codes")
	flags.BoolVar(&f.FailUnsupported, "fail-unsupported", false,
		"fail a case that is declined, and a run that is incomplete")
	flags.BoolVar(&f.AcceptBeyondRadius, "accept-beyond-radius", false,
		"count a decoded codeword from beyond the radius apart, in place of failing it")
	flags.DurationVar(&f.Timeout, "timeout", defaultTimeout, "time limit for each request")
	flags.Var(&f.MaxSize, "max-size", "send every case of up to `N` elements, and none above (default: chosen by timing)")
	flags.Float64Var(&f.Patience, "patience", 1, "allow `FACTOR` times as long at one size before sending the next")
	flags.IntVar(&f.MaxFailures, "max-failures", 0, "stop after `N` failures")
	flags.BoolVar(&f.KeepGoing, "keep-going", false, "never give up on a program that keeps crashing or hanging")
	flags.IntVar(&f.show, "show", 3, "spell out `N` failures")
	flags.BoolVar(&f.json, "json", false, "print the report as one JSON object")
	flags.StringVar(&f.junit, "junit", "", "also write the report to `FILE` as JUnit XML")
	return &f
}

// config checks the flags and the command. Replay commands will repeat the flags that are named.
func (f *checkFlags) config(cmd *cobra.Command, args []string, replayed ...string) (runner.Config, error) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(400) // building cases makes much garbage and keeps little
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(softMemoryLimit)
	}
	switch {
	case cmd.ArgsLenAtDash() != 0 && len(args) > 0:
		return runner.Config{}, wrongCall(cmd, "unexpected argument %q: the program to check goes after --", args[0])
	case len(args) == 0:
		return runner.Config{},
			wrongCall(cmd, "name the program to check after --, as in: %s -- python3 decoder.py", cmd.CommandPath())
	case !(f.Patience > 0):
		return runner.Config{}, wrongCall(cmd, "--patience must be positive")
	case f.Timeout <= 0:
		return runner.Config{}, wrongCall(cmd, "--timeout must be positive")
	case f.show < 0 || f.MaxFailures < 0:
		return runner.Config{}, wrongCall(cmd, "--show and --max-failures cannot be negative")
	}
	config := f.Config
	config.Command = args
	replayed = append(replayed, "strict", "fail-unsupported", "accept-beyond-radius", "timeout")
	config.Replay = append(append(ownCommand(), cmd.Name()), repeatFlags(cmd, replayed...)...)
	return config, nil
}

// ownCommand returns the words that start this tool again.
func ownCommand() []string {
	if info, ok := debug.ReadBuildInfo(); ok && strings.Contains(os.Args[0], "go-build") {
		return []string{"go", "run", info.Path} // go run's executable does not last
	}
	return []string{os.Args[0]}
}

// repeatFlags spells out those of the named flags that were given.
func repeatFlags(cmd *cobra.Command, names ...string) (words []string) {
	for _, name := range names {
		flag := cmd.Flag(name)
		list, isList := flag.Value.(pflag.SliceValue)
		switch {
		case !flag.Changed:
		case isList:
			for _, value := range list.GetSlice() {
				words = append(words, "--"+name, value)
			}
		case flag.NoOptDefVal == "":
			words = append(words, "--"+name, flag.Value.String())
		case flag.NoOptDefVal == flag.Value.String():
			words = append(words, "--"+name)
		}
	}
	return words
}

// check makes a run and writes its reports. The first signal ends the run with
// a report of what was done; a second ends this process.
func (f *checkFlags) check(cmd *cobra.Command, config *runner.Config, run func(context.Context) (*report.Report, error)) error {
	var junit *reservedFile
	if f.junit != "" {
		var err error
		if junit, err = reserve(f.junit); err != nil {
			return err
		}
		defer junit.release()
	}
	ctx, stop := signal.NotifyContext(cmd.Context(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop)

	bar := progress.New(cmd.ErrOrStderr(), "checking")
	config.Progress, config.Announce = bar.Update, func(text string) { cmd.PrintErrln(text) }
	r, err := run(ctx)
	bar.Clear()
	if err != nil {
		return err
	}
	if junit != nil {
		err = junit.replace(r.WriteJUnit)
	}
	if f.json {
		err = errors.Join(err, r.WriteJSON(cmd.OutOrStdout()))
	} else {
		err = errors.Join(err, r.WriteText(cmd.OutOrStdout(), f.show))
	}
	switch {
	case err != nil:
		return failure{err}
	case !r.OK:
		return errFailed
	}
	return nil
}

// reservedFile is an output file that is opened before a run, so that a bad
// name costs no time, but changed only once there is something to write.
type reservedFile struct {
	*os.File
	placeholder bool // it was created empty, and has not been written
}

func reserve(name string) (*reservedFile, error) {
	_, missing := os.Lstat(name)
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE, 0o666)
	return &reservedFile{file, missing != nil}, err
}

func (f *reservedFile) replace(write func(io.Writer) error) error {
	f.placeholder = false
	if info, err := f.Stat(); err == nil && info.Mode().IsRegular() {
		if err := f.Truncate(0); err != nil {
			return err
		}
	}
	return errors.Join(write(f), f.Close())
}

func (f *reservedFile) release() {
	if _ = f.Close(); f.placeholder {
		_ = os.Remove(f.Name())
	}
}
