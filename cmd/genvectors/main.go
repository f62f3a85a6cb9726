// Command genvectors writes the known-answer vectors, or checks that a folder
// holds the current ones. See docs/vectors.md, or run genvectors --help.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/derivcodes/derivcodes/cmd/genvectors/internal/generate"
	"github.com/derivcodes/derivcodes/cmd/genvectors/internal/publish"
	"github.com/derivcodes/derivcodes/internal/progress"
	"github.com/derivcodes/derivcodes/internal/version"
)

// The exit statuses besides 0.
const (
	exitFailed    = 1
	exitWrongCall = 2
)

func main() {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(400) // ref makes much garbage and keeps little
	}
	os.Exit(run(context.Background(), generate.Files, os.Args[1:], os.Stdout, os.Stderr))
}

// job is one run of the command.
type job struct {
	generate    func(context.Context, generate.Options) (map[string][]byte, error)
	out         string
	check, long bool
	code        codeFlags
	started     bool
	badFile     bool
}

func run(ctx context.Context, generate func(context.Context, generate.Options) (map[string][]byte, error), args []string, stdout, stderr io.Writer) int {
	j := job{generate: generate}
	cmd := j.command()
	cmd.SetArgs(args)
	cmd.SetOut(stdout)
	cmd.SetErr(stderr)
	err := cmd.ExecuteContext(ctx)
	if err == nil {
		return 0
	}
	cmd.PrintErrln("genvectors:", err)
	if j.started {
		return exitFailed
	}
	if !j.badFile {
		cmd.PrintErrln("Run 'genvectors --help' for usage")
	}
	return exitWrongCall
}

func (j *job) command() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "genvectors",
		Short: "Write the known-answer vectors for derivative codes",
		Long: `Compute every vector with ref, have fast confirm it, and write v1/, seeded/,
schema/ and SHA256SUMS into DIR. The bytes are the same on every run. Nothing is
written unless everything is confirmed, and other files in DIR are left alone.

With --code, write instead vectors for one code of your own, as JSON in v1/ and
as hexadecimal words in hex/. FILE holds {"code": ..., "s": 4}, or any saved
request that has a code. Without an s, it is the least with the greatest radius.

Exit status: 0 if DIR is up to date; 1 if it is stale or could not be written,
or an answer was not confirmed; 2 for a wrong call, or a FILE that will not do.`,
		Example: `  genvectors
  genvectors --out testdata/derivcodes
  genvectors --check --long
  genvectors --code mycode.json --count 100 --seed 1 --out testdata/mycode`,
		Version:       version.String(),
		SilenceErrors: true,
		SilenceUsage:  true,
		Args:          j.checkCall,
		RunE:          j.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&j.out, "out", "vectors", "write into `DIR`, which is created if need be")
	flags.BoolVar(&j.check, "check", false, "write nothing, and name what is missing or stale")
	flags.BoolVar(&j.long, "long", false, "also recompute the digests of a million requests, which takes minutes;\n"+
		"with --code, let ref take as long as it needs to confirm the answers")
	j.code.addTo(flags)
	cobra.CheckErr(cmd.MarkFlagDirname("out"))
	return cmd
}

func (j *job) checkCall(cmd *cobra.Command, args []string) error {
	if len(args) > 0 {
		return fmt.Errorf("unexpected argument %q: the folder goes after --out", args[0])
	}
	if j.out == "" {
		return errors.New("--out needs the name of a folder")
	}
	if info, err := os.Stat(j.out); err == nil && !info.IsDir() {
		return fmt.Errorf("--out needs a folder, but %s is a file", j.out)
	}
	return j.code.checkCall(cmd.Flags())
}

func (j *job) run(cmd *cobra.Command, _ []string) error {
	var own *generate.OneCode
	if j.code.file != "" {
		var err error
		if own, err = j.code.read(cmd); err != nil {
			j.badFile = true
			return err
		}
		j.generate = own.Files
	}
	j.started = true
	bar := progress.New(cmd.ErrOrStderr(), "computing")
	bar.Update(0, 0)
	files, err := j.generate(cmd.Context(), generate.Options{
		Long:     j.long,
		Progress: func(done, total int) { bar.Update(float64(done)/float64(total), 0) },
	})
	bar.Clear()
	if err != nil {
		return fmt.Errorf("nothing was written: %w", err)
	}
	if own != nil {
		fmt.Fprint(cmd.OutOrStdout(), own.Summary())
	}
	if j.check {
		return check(cmd.OutOrStdout(), j.out, files)
	}
	changed, err := publish.Replace(j.out, files)
	if err == nil {
		fmt.Fprintf(cmd.OutOrStdout(), "%s: up to date, %d files changed\n", j.out, len(changed))
	}
	return err
}
