package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/inert"
	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/radii"
	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/userfile"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

type paramsFlags struct {
	n, m, k   int64
	choice    spec.ChooseParamsRequest
	json, all bool
	plot      string
}

func paramsCommand() *cobra.Command {
	var f paramsFlags
	cmd := &cobra.Command{
		Use:   "params [flags] [FILE|-]",
		Short: "Compare a code's radius for each s, or choose a code",
		Long: `Print the radius for each usable s beside the limits of unique decoding, the
Johnson bound and capacity. Give the code by its sizes; as a FILE that holds a
code, or a request with one; or as a rate and an epsilon (Corollary 7).`,
		Example: `  dercheck params -n 64 -m 16 -k 256
  dercheck params --json request.json
  dercheck params --rate 1/2 --epsilon 0.1
  dercheck params -n 1024 -m 64 -k 16384 --plot radius.svg`,
		Args: cobra.MaximumNArgs(1),
		RunE: f.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Int64VarP(&f.n, "n", "n", 0, "columns")
	flags.Int64VarP(&f.m, "m", "m", 0, "elements in a column")
	flags.Int64VarP(&f.k, "k", "k", 0, "coefficients in a message")
	flags.Var((*ratioFlag)(&f.choice.Rate), "rate", "the least rate, as 0.25 or 1/4")
	flags.Var((*ratioFlag)(&f.choice.Epsilon), "epsilon", "the most by which the radius may fall short of capacity")
	flags.IntVar(&f.choice.MinN, "min-n", 0, "with --rate, the least n")
	flags.BoolVar(&f.all, "all", false, "print every row of a long table")
	flags.BoolVar(&f.json, "json", false, "print the table as one JSON object")
	flags.StringVar(&f.plot, "plot", "", "also plot radius against rate in `FILE.svg`")
	cmd.MarkFlagsRequiredTogether("n", "m", "k")
	cmd.MarkFlagsRequiredTogether("rate", "epsilon")
	return cmd
}

func (f *paramsFlags) run(cmd *cobra.Command, args []string) error {
	if f.plot != "" && !strings.EqualFold(filepath.Ext(f.plot), ".svg") {
		return wrongCall(cmd, "--plot writes SVG, so its file must end in .svg")
	}
	table, err := f.table(cmd, args)
	if errors.As(err, new(*spec.Error)) {
		return errors.New(inert.Line(err.Error()))
	} else if err != nil {
		return err
	}
	if f.plot != "" {
		var svg bytes.Buffer
		if err := table.WriteSVG(&svg); err != nil {
			return failure{err}
		}
		if err := os.WriteFile(f.plot, svg.Bytes(), 0o666); err != nil {
			return err
		}
	}
	if f.json {
		return json.NewEncoder(cmd.OutOrStdout()).Encode(table)
	}
	return table.WriteText(cmd.OutOrStdout(), f.all)
}

func (f *paramsFlags) table(cmd *cobra.Command, args []string) (radii.Table, error) {
	sizes, rate, file := cmd.Flag("n").Changed, cmd.Flag("rate").Changed, len(args) == 1
	switch {
	case cmd.Flag("min-n").Changed && !rate:
		return radii.Table{}, wrongCall(cmd, "--min-n goes with --rate and --epsilon")
	case sizes && !rate && !file:
		return radii.ForSizes(f.n, f.m, f.k)
	case rate && !sizes && !file:
		return radii.ForRate(cmd.Context(), f.choice)
	case file && !sizes && !rate:
		return tableOfFile(cmd, args[0])
	}
	return radii.Table{}, wrongCall(cmd, "give the code in one way: -n, -m and -k; --rate and --epsilon; or a file")
}

func tableOfFile(cmd *cobra.Command, name string) (radii.Table, error) {
	text, err := userfile.Read(name, cmd.InOrStdin())
	if err != nil {
		return radii.Table{}, err
	}
	code, err := userfile.Code(text)
	if err != nil {
		return radii.Table{}, fmt.Errorf("%s: %w", name, err)
	}
	table, err := radii.ForCode(cmd.Context(), fast.Implementation{}, code)
	if errors.Is(err, spec.Unsupported) {
		return radii.ForCode(cmd.Context(), ref.Implementation{}, code)
	}
	return table, err
}

// ratioFlag is the value of --rate or --epsilon.
type ratioFlag spec.Ratio

func (r *ratioFlag) String() string {
	if r.Den == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", r.Num, r.Den)
}

func (*ratioFlag) Type() string { return "ratio" }

func (r *ratioFlag) Set(text string) error {
	ratio, err := radii.ParseRatio(text)
	*r = ratioFlag(ratio)
	return err
}
