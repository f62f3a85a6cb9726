package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/client"
	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/export"
	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/runner"
	"github.com/derivcodes/derivcodes/vectors"
)

func exportCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "export DIR [-- COMMAND [ARG...]]",
		Short: "Write the vectors, their schemas and checksums to a folder",
		Long: `Write the built-in vectors, their schemas and their checksums into DIR, which is
created if need be. No file is ever replaced: if one exists with other
contents, nothing is written.

With a COMMAND, write instead the vectors that are made to fit its hello.`,
		Example: `  dercheck export testdata/derivcodes
  dercheck vectors --dir testdata/derivcodes -- ./decoder
  dercheck export testdata/fitted -- ./decoder`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 || args[0] == "" || len(args) > 1 && cmd.ArgsLenAtDash() != 1 {
				return wrongCall(cmd, "export takes one folder")
			}
			return nil
		},
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE: func(cmd *cobra.Command, args []string) error {
			files, err := filesToExport(cmd, args[1:])
			if err != nil {
				return err
			}
			written, present, err := export.To(args[0], files)
			if err == nil {
				fmt.Fprintf(cmd.OutOrStdout(), "%s: %d files written, %d already there\n", args[0], written, present)
			}
			return err
		},
	}
}

func filesToExport(cmd *cobra.Command, command []string) (fs.FS, error) {
	if len(command) == 0 {
		return vectors.Files(), nil
	}
	program, cases, err := fittedTo(cmd.Context(), command, defaultTimeout)
	if err != nil {
		return nil, err
	}
	defer program.Stop() // it is started again only if it is to be asked for its reach
	if len(cases) == 0 {
		return nil, errors.New("the hello has none of only, reach, answers and validates, so no vector is made " +
			"for it; leave the command out to export the published ones")
	}
	if costly := (runner.Selection{}).Costly(cases); costly > 0 {
		cmd.PrintErrf("%d cases are left out, because they take too long to build\n", costly)
	}
	quick := slices.DeleteFunc(cases, func(c vectors.Case) bool { return c.Tier > vectors.Quick })
	files, omitted, err := vectors.SpellFor(cmd.Context(), program, quick)
	if omitted > 0 {
		cmd.PrintErrf("%d cases are left out, because their lists are too costly to know in full\n", omitted)
	}
	return files, err
}

// fittedTo returns the cases that are made for a program, which it stops once it has heard its hello.
func fittedTo(ctx context.Context, command []string, timeout time.Duration) (*client.Program, []vectors.Case, error) {
	program, err := client.Start(ctx, command, timeout)
	if err != nil {
		return nil, nil, err
	}
	program.Stop()
	cases, err := vectors.Fitted(program.Hello())
	return program, cases, err
}
