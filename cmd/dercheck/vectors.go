package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/inert"
	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/report"
	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/runner"
	"github.com/derivcodes/derivcodes/internal/userfile"
	"github.com/derivcodes/derivcodes/vectors"
)

type vectorsFlags struct {
	*checkFlags
	selection  runner.Selection
	dir, known string
	list       bool
}

func vectorsCommand() *cobra.Command {
	var f vectorsFlags
	cmd := &cobra.Command{
		Use:   "vectors [flags] -- COMMAND [ARG...]",
		Short: "Run the known-answer vectors against a program",
		Long: `Send COMMAND each vector that its hello declares, and those made to fit it, and
accept any right answer, such as a list in another order. In a glob, * stands
for any text, slashes included. Flags that select or skip can be repeated.`,
		Example: `  dercheck vectors -- python3 decoder.py
  dercheck vectors --op encode,params --skip '*/p7/*' -- ./decoder
  dercheck vectors --known-failures known.txt --junit report.xml -- ./decoder
  dercheck vectors --tier large --strict -- ./decoder
  dercheck vectors --list --op solve`,
		RunE: f.run,
	}
	flags, s := cmd.Flags(), &f.selection
	flags.StringArrayVar(&s.Only.IDs, "run", nil, "run only the cases whose id matches `GLOB`")
	flags.StringSliceVar(&s.Only.Ops, "op", nil, "run only the cases of these `OPERATIONS`")
	flags.StringSliceVar(&s.Only.Flags, "flag", nil, "run only the cases with one of these `FLAGS`")
	flags.StringArrayVar(&s.Skip.IDs, "skip", nil, "leave out the cases whose id matches `GLOB`")
	flags.StringSliceVar(&s.Skip.Ops, "skip-op", nil, "leave out the cases of these `OPERATIONS`")
	flags.StringSliceVar(&s.Skip.Flags, "skip-flag", nil, "leave out the cases with one of these `FLAGS`")
	flags.Var((*tierFlag)(&s.Tier), "tier", "the costliest cases to run")
	flags.BoolVar(&f.list, "list", false, "print the id and flags of each selected case, and run none")
	flags.StringVar(&f.known, "known-failures", "", "excuse the cases listed in `FILE`")
	addDirFlag(cmd, &f.dir)
	f.checkFlags = addCheckFlags(cmd)

	complete(cmd, func() []string { return tiers }, "tier")
	complete(cmd, caseIDs, "run", "skip")
	complete(cmd, published(func(c vectors.Case) []string { return []string{string(c.Op)} }), "op", "skip-op")
	complete(cmd, published(func(c vectors.Case) []string { return c.Flags }), "flag", "skip-flag")
	return cmd
}

func (f *vectorsFlags) run(cmd *cobra.Command, args []string) (err error) {
	v := runner.Vectors{Selection: f.selection, Show: f.show, Fit: f.dir == ""}
	if f.list {
		return f.printList(cmd, args)
	}
	if v.Config, err = f.config(cmd, args, "dir"); err != nil {
		return err
	}
	if v.Cases, err = loadCases(f.dir); err != nil {
		return err
	}
	if v.Known, err = readKnown(cmd, f.known); err != nil {
		return err
	}
	v.Whole = repeatFlags(cmd, "run", "op", "flag", "skip", "skip-op", "skip-flag", "tier",
		"known-failures", "keep-going")
	return f.check(cmd, &v.Config, func(ctx context.Context) (*report.Report, error) { return v.Run(ctx) })
}

func (f *vectorsFlags) printList(cmd *cobra.Command, args []string) error {
	cases, err := loadCases(f.dir)
	if err == nil && f.dir == "" && cmd.ArgsLenAtDash() == 0 && len(args) > 0 {
		// A program that cannot be asked has no fitted cases, and the others are still listed.
		_, own, unasked := fittedTo(cmd.Context(), args, f.Timeout)
		if cases = append(cases, own...); unasked != nil {
			cmd.PrintErrln("no fitted cases are listed:", unasked)
		}
	}
	if err == nil {
		cases, _, err = f.selection.Apply(cases)
	}
	for _, c := range cases {
		fmt.Fprintln(cmd.OutOrStdout(), inert.Line(strings.TrimSpace(c.ID+"  # "+strings.Join(c.Flags, ", "))))
	}
	return err
}

func readKnown(cmd *cobra.Command, name string) ([]string, error) {
	if name == "" {
		return nil, nil
	}
	text, err := userfile.Read(name, cmd.InOrStdin())
	if err != nil {
		return nil, err
	}
	entries, err := userfile.KnownFailures(text)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return entries, nil
}

func addDirFlag(cmd *cobra.Command, dir *string) {
	cmd.Flags().StringVar(dir, "dir", "", "take the vectors from `DIR` in place of the built-in ones")
	cobra.CheckErr(cmd.MarkFlagDirname("dir"))
}

func loadCases(dir string) ([]vectors.Case, error) {
	if dir == "" {
		return vectors.Published()
	}
	if info, err := os.Stat(dir); err != nil {
		return nil, err
	} else if !info.IsDir() {
		return nil, fmt.Errorf("%s is a file; give --dir the folder that holds it", dir)
	}
	cases, err := vectors.Load(os.DirFS(dir))
	if err != nil {
		return nil, fmt.Errorf("%s: %s", dir, inert.Line(err.Error()))
	}
	return cases, nil
}

var caseIDs = published(func(c vectors.Case) []string { return []string{c.ID} })

// published returns a function that lists the names found in the built-in cases.
func published(namesOf func(vectors.Case) []string) func() []string {
	return func() (names []string) {
		cases, _ := vectors.Published()
		for _, c := range cases {
			names = append(names, namesOf(c)...)
		}
		slices.Sort(names)
		return slices.Compact(names)
	}
}

// tierFlag is the value of --tier.
type tierFlag vectors.Tier

var tiers = []string{vectors.Quick: "quick", vectors.Large: "large", vectors.Long: "long"}

func (t *tierFlag) String() string { return tiers[*t] }

func (*tierFlag) Type() string { return strings.Join(tiers, "|") }

func (t *tierFlag) Set(name string) error {
	i := slices.Index(tiers, name)
	if i < 0 {
		return errors.New("want quick, large or long")
	}
	*t = tierFlag(i)
	return nil
}
