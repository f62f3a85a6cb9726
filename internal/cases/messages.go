package cases

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
)

// message returns the structure that gives f this pattern. The pattern is also used for other polynomials.
func message(name, flag, comment string, draw func(in *Instance, k int) ref.Poly) Structure {
	return Define(name, flag, comment, func(in *Instance) { in.setMessage(draw(in, in.K).Resize(in.K)) })
}

// coefficients is message, for a pattern that is drawn one coefficient at a time.
func coefficients(name, comment string, draw func(*Instance) *big.Int) Structure {
	return message(name, "lazy-sum", comment, func(in *Instance, k int) ref.Poly {
		return seq.Of(k, func(int) *big.Int { return in.steered(in.Field, draw(in)) })
	})
}

// The patterns of a message.
var (
	ZeroMessage = message("zero-message", "zeros", "f = 0", func(*Instance, int) ref.Poly { return nil })
	Constant    = message("constant", "zeros", "f is a constant", func(in *Instance, _ int) ref.Poly {
		return in.Dense(0)
	})
	TopMonomial = message("top-monomial", "zeros", "f = X^(k-1)", func(_ *Instance, k int) ref.Poly {
		return alg.Monomial(k - 1)
	})
	LowDegree = message("low-degree", "zeros", "the top two coefficients of f are zero",
		func(in *Instance, k int) ref.Poly { return in.Dense(k - 3) })
	AllLargest = coefficients("all-largest", "every coefficient is q - 1", func(in *Instance) *big.Int {
		return in.Largest()
	})
	NearLargest = coefficients("near-largest", "every coefficient is next to q", func(in *Instance) *big.Int {
		return new(big.Int).Mod(alg.Int(-in.Between(1, 8)), in.Field.Q)
	})

	patterns = Stage{
		coefficients("bits", "every coefficient is 0 or 1", func(in *Instance) *big.Int {
			return anyOf(in, alg.Zero, alg.One)
		}),
		Plain, Plain, Plain, AllLargest, NearLargest, ZeroMessage, Constant, TopMonomial, LowDegree,
		coefficients("boundary", "every coefficient is a boundary value", func(in *Instance) *big.Int {
			return anyOf(in, in.Boundary()...)
		}),
		message("zero-block", "zeros", "a run of coefficients is zero", func(in *Instance, k int) ref.Poly {
			f := in.Dense(k - 1)
			from, to := in.indexRange(k)
			return slices.Replace(f, from, to, alg.Repeated(alg.Zero, to-from)...)
		}),
		message("one-block", "zeros", "only a run of coefficients is not zero", func(in *Instance, k int) ref.Poly {
			from, to := in.indexRange(k)
			return append(alg.Repeated(alg.Zero, from), in.Dense(to-from-1)...)
		}),
		message("sparse", "zeros", "f has a few terms", func(in *Instance, k int) ref.Poly {
			f := alg.Repeated(alg.Zero, k)
			for _, e := range []int{anyOf(in, 0, 0, in.splitIndex(k)), in.splitIndex(k), anyOf(in, k-1, k-1, in.splitIndex(k))} {
				f[e] = in.Nonzero()
			}
			return f
		}),
		message("nearly-uniform", "lazy-sum", "all coefficients but one are equal", func(in *Instance, k int) ref.Poly {
			f := alg.Repeated(anyOf(in, alg.One, in.Largest()), k)
			in.Spoil(f, in.Between(k/4, k*3/4))
			return f
		}),
		coefficients("round-numbers", "every coefficient has a run of zeros or nines in decimal, or of zeros in binary",
			func(in *Instance) *big.Int {
				base := anyOf(in, 10, 10, 256)
				top := len(in.Field.Q.Text(10)) - 1
				if base == 256 {
					top = (in.Field.Q.BitLen() - 1) / 8
				}
				a := new(big.Int).Exp(alg.Int(base), alg.Int(in.Between(top*2/3, top)), nil)
				a = alg.Plus(a.Mul(a, alg.Int(anyOf(in, 1, 1, in.Between(1, 9)))), anyOf(in, 0, -1, 1, in.Between(0, 9999)))
				return a.Mod(a, in.Field.Q)
			}),
		message("periodic", "zeros", "the coefficients repeat, or repeat with the sign changed",
			func(in *Instance, k int) ref.Poly {
				f, sign := in.Elements(max(in.splitIndex(k), 1)), anyOf(in, alg.One, in.Neg(alg.One))
				for period := len(f); len(f) < k; {
					f = append(f, in.Mul(sign, f[len(f)-period]))
				}
				return f
			}),
	}

	// A remainder tree meets a zero, or a short remainder, at the node above such a run.
	messages = slices.Concat(patterns, Stage{shortOnRun("zero-on-run", 0), shortOnRun("zero-on-run", 0),
		shortOnRun("constant-on-run", 1), shortOnRun("short-on-run", 2)})
)

// patterned returns a polynomial of so many coefficients, with any pattern.
func (in *Instance) patterned(length int) ref.Poly {
	scratch, patterns := in.Instance(in.Field), in.patterns
	if patterns == nil {
		patterns = releasedPatterns()
	}
	if scratch.K = length; length > 0 {
		anyOf(in, patterns...).Arrange(scratch)
	}
	if scratch.Message == nil {
		return in.Elements(length)
	}
	return scratch.Message
}

// The polynomial that vanishes on more nodes than this takes too long to build.
const mostNodes = 9000

func shortOnRun(name string, length int) Structure {
	comment := fmt.Sprintf("on a run of columns, f agrees with a polynomial of %d coefficients", length)
	return message(name, "zeros", comment, func(in *Instance, _ int) ref.Poly {
		most := min(in.Overlap(), mostNodes/in.M)
		from, to := in.indexRange(in.N)
		if to-from > most { // then an aligned block, which is a node of any tree
			width := 1 << (bits.Len(uint(most)) - 1)
			from = anyOf(in, 0, from/width*width, in.N-most)
			to = min(from+anyOf(in, width, most), in.N)
		}
		return in.AddPoly(in.VanishingOn(seq.Indices(to)[from:]), in.Dense(min(length, in.K)-1))
	}).Where(func(z sizes.Size) bool { return z.Overlap() > 0 && z.M <= mostNodes })
}

// VanishingOn returns a message of degree k - 1 whose codeword is zero in these columns.
func (in *Instance) VanishingOn(columns []int) ref.Poly {
	roots := in.Nodes(in.M, columns...)
	return in.MulPoly(in.Vanishing(roots), in.Dense(in.K-1-len(roots)))
}
