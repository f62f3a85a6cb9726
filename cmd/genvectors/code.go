package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/derivcodes/derivcodes/cmd/genvectors/internal/generate"
	"github.com/derivcodes/derivcodes/internal/userfile"
)

// codeFlags asks for the vectors of one code.
type codeFlags struct {
	file, seed string
	count      int
}

const mostCount = 100_000

func (f *codeFlags) addTo(flags *pflag.FlagSet) {
	flags.StringVar(&f.file, "code", "", "write vectors for the code in `FILE`, or - for standard input; needs --out")
	flags.IntVar(&f.count, "count", 20, "with --code, `N` random cases of each operation, beside the hard ones")
	flags.StringVar(&f.seed, "seed", "1", "with --code, any `TEXT`; the same seed gives the same bytes")
}

func (f *codeFlags) checkCall(flags *pflag.FlagSet) error {
	switch hasCode := flags.Changed("code"); {
	case !hasCode && (flags.Changed("count") || flags.Changed("seed")):
		return errors.New("--count and --seed go with --code: the published vectors are fixed")
	case hasCode && f.file == "":
		return errors.New("--code needs the name of a file")
	case hasCode && !flags.Changed("out"):
		return errors.New("--code needs --out, with a folder for that code's vectors")
	case f.count < 1 || f.count > mostCount:
		return fmt.Errorf("--count is %d, but must be from 1 to %d", f.count, mostCount)
	}
	return nil
}

// read plans the vectors for the file's code, and says on standard error what is to be computed.
func (f *codeFlags) read(cmd *cobra.Command) (*generate.OneCode, error) {
	text, err := userfile.Read(f.file, cmd.InOrStdin())
	if err != nil {
		return nil, err
	}
	var own *generate.OneCode
	code, s, err := userfile.CodeAndS(text)
	if err == nil {
		own, err = generate.PlanOneCode(cmd.Context(), code, s, f.count, f.seed)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", f.file, err)
	}
	cmd.PrintErrln(own)
	return own, nil
}
