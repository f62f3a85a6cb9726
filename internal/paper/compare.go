package paper

import (
	"fmt"
	"math/big"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
)

// Require returns an error unless the condition holds.
func Require(condition bool, format string, args ...any) error {
	if condition {
		return nil
	}
	return fmt.Errorf(format, args...)
}

// Same reports where two words, lists or spaces first differ.
func Same[V ~[]*big.Int](what string, want, got []V) error {
	for i := range min(len(want), len(got)) {
		for j := range min(len(want[i]), len(got[i])) {
			if want[i][j].Cmp(got[i][j]) != 0 {
				return fmt.Errorf("%s[%d][%d]: got %v, want %v", what, i, j, got[i][j], want[i][j])
			}
		}
		if len(want[i]) != len(got[i]) {
			return fmt.Errorf("%s[%d]: got %d entries, want %d", what, i, len(got[i]), len(want[i]))
		}
	}
	return Require(len(want) == len(got), "%s: got %d entries, want %d", what, len(got), len(want))
}

// SamePolys is [Same] for polynomials, in which trailing zeros mean nothing.
func SamePolys(what string, want, got []ref.Poly) error {
	return Same(what, seq.Map(want, alg.Trim), seq.Map(got, alg.Trim))
}

// Brief shows the start of a polynomial.
func Brief(f ref.Poly) string {
	const shown = 8
	if len(f) > shown {
		return fmt.Sprintf("%v and %d more coefficients", f[:shown], len(f)-shown)
	}
	return fmt.Sprint(f)
}
