package cases

import (
	"math/big"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
)

// An equation is drawn in stages: A_1 to A_s, roots for them, a solution, and perhaps a change that breaks it.

// withTerms draws A_0 to A_s, and sees that the last is not zero.
func withTerms(name, flag, comment string, term func(in *Instance, j int) ref.Poly) Structure {
	return Define(name, flag, comment, func(in *Instance) {
		if in.Q = seq.Of(in.S+1, func(j int) ref.Poly { return alg.Trim(term(in, j)) }); len(in.Q[in.S]) == 0 {
			in.Q[in.S] = alg.Monomial(in.Length - 1)
		}
	})
}

// The choices of A_0 to A_s.
var (
	DenseTerms = withTerms("dense", "basic", "random polynomials", func(in *Instance, _ int) ref.Poly {
		return in.Elements(in.Length)
	})
	patternedTerms = withTerms("textured", "zeros", "polynomials with any pattern", func(in *Instance, _ int) ref.Poly {
		return in.patterned(in.Length)
	})
	unevenTerms = withTerms("uneven", "zero-terms", "polynomials of different degrees",
		func(in *Instance, _ int) ref.Poly {
			return in.Dense(in.splitIndex(in.Length+1) - 1)
		})
	// With f of the same pattern, every sum of products is as large as sums get.
	LargestTerms = withTerms("largest-terms", "lazy-sum", "every coefficient is q - 1",
		func(in *Instance, _ int) ref.Poly {
			return alg.Repeated(in.Largest(), in.Length)
		})

	// polynomials are for the map D.
	polynomials = Stage{DenseTerms, patternedTerms, patternedTerms, unevenTerms, LargestTerms,
		DenseTerms.Then(Define("cancelling", "cancellation", "A_j is nearly the negative of A_(j+1)'",
			func(in *Instance) {
				j := in.Between(1, in.S)
				in.Q[j] = in.SubPoly(in.Elements(in.splitIndex(in.Length)/2), in.Derivative(in.Q[j%in.S+1], 1))
			}))}
)

// exponents returns s - 1 places for free coefficients: next to an end, the middle or a power of two, or at k, where
// one only seems free.
func (in *Instance) exponents() []int {
	return seq.Of(in.S-1, func(int) int {
		return anyOf(in, in.splitIndex(in.K), in.splitIndex(in.K), in.splitIndex(in.K+1), in.Between(0, in.K))
	})
}

func euler(name, comment string, arrange func(*Instance)) Structure {
	return Define(name, "space", comment, arrange).Where(func(z sizes.Size) bool { return z.S > 1 && z.S <= 34 })
}

// perturbed keeps the pivots of Euler's equation at one end, but not its solutions, so a row may be inconsistent there.
func perturbed(name, end string, perturb func(in *Instance, j int) ref.Poly) Structure {
	return euler(name, "a recurrence from the "+end+" coefficient meets zero pivots", func(in *Instance) {
		in.Euler(in.exponents()...)
		for j := 1; j <= in.S; j++ {
			in.Q[j] = perturb(in, j)
		}
		in.kernel = nil
	})
}

// Operators make A_1 to A_s.
var Operators = Stage{
	DenseTerms, patternedTerms, unevenTerms, LargestTerms,
	withTerms("alike", "zeros", "each A_j is the message but for one coefficient", func(in *Instance, _ int) ref.Poly {
		a := in.Message.Resize(in.Length)
		in.Spoil(a, in.Between(in.Length/4, in.Length*3/4))
		return a
	}),
	withTerms("lacunary", "zero-terms", "the lowest derivatives are missing, so low coefficients are free",
		func(in *Instance, j int) ref.Poly {
			if j == 0 {
				in.Dimension = in.splitIndex(in.S)
			}
			return in.Elements(in.Length * min(max(j-in.Dimension, 0), 1))
		}),
	euler("free-at-seams", "the free coefficients are next to an end, the middle or a power of two", func(in *Instance) {
		in.Euler(in.exponents()...)
		in.Multiplied(in.Dense(anyOf(in, 0, in.Length-1)))
	}),
	euler("powers", "powers of X + c span the solutions", func(in *Instance) {
		in.eulerAbout(anyOf(in, alg.One, in.Neg(alg.One), in.Nonzero()), in.exponents())
	}),
	perturbed("low-pivots", "lowest", func(in *Instance, j int) ref.Poly {
		return append(in.Q[j].Resize(j), in.patterned(in.Length)...)
	}),
	perturbed("high-pivots", "highest", func(in *Instance, j int) ref.Poly {
		return append(in.patterned(in.Length), in.Q[j]...)
	}),
	spanned, spanned,
}

// The degrees of Q double with each direction.
var spanned = Define("spanned", "space", "s - 1 directions of any pattern, which may have degree k",
	func(in *Instance) {
		in.Spanning(seq.Of(in.S-1, func(int) ref.Poly { return in.patterned(in.K + in.Between(0, 4)/4) })...)
	}).Where(func(z sizes.Size) bool { return z.S > 1 && z.S < 6 && z.K<<(3*(z.S-2)) < 70_000 })

func vanishing(name, comment string, factor func(*Instance) ref.Poly) Structure {
	return Define(name, "vanishing", "A_s, or every A_j, vanishes "+comment, func(in *Instance) {
		if s := len(in.Q) - 1; in.Between(0, 1) == 0 {
			in.Q[s] = in.MulPoly(in.Q[s], factor(in))
		} else {
			in.Multiplied(factor(in))
		}
	})
}

// upTo returns the lesser of n and limit.
func upTo(n *big.Int, limit int) int {
	if n.Cmp(alg.Int(limit)) < 0 {
		return int(n.Int64())
	}
	return limit
}

// RootsEverywhere leaves Lemma 4 no shift in a tiny field, or none within its prime field.
var RootsEverywhere = vanishing("roots-everywhere", "at the first elements, which may be all",
	func(in *Instance) ref.Poly {
		count := upTo(anyOf(in, in.Field.Q, in.Field.Q, in.P), 50)
		if count == 50 {
			count = min(in.splitIndex(in.K+in.Length+2)+1, 1100, upTo(in.Field.Q, 1100))
		}
		return in.Vanishing(alg.Counting(0, count))
	})

var vanishings = Stage{Plain, Plain, Plain, Plain, RootsEverywhere,
	vanishing("roots-at-0", "at 0, to any order", func(in *Instance) ref.Poly {
		return alg.Monomial(in.splitIndex(in.K+in.Length) + 1)
	})}

var (
	solutions = Stage(seq.Map(append(Stage{ZeroMessage, ZeroMessage}, patterns...), SolvedBy))

	longSolution = Define("needs-degree-k", "no-solution", "but it has degree k", func(in *Instance) {
		in.SolvedBy(in.Dense(in.K))
	})
	// HighTerm breaks an equation that the recurrence does not use.
	HighTerm = Define("high-term", "no-solution", "then one polynomial gains a term above every other",
		func(in *Instance) {
			j := in.Between(0, len(in.Q)-1)
			in.Q[j] = in.AddPoly(in.Q[j], alg.Monomial(len(in.Q[0])+len(in.Q[j])+anyOf(in, 0, in.K+in.Between(0, 8))))
		})
	breaks = Stage{Plain, Plain, Plain, Plain, Plain, Plain, Plain, Plain, longSolution, HighTerm, rowFails, rowFails,
		Define("a0-only", "no-solution", "Q is A_0 alone", func(in *Instance) {
			in.Q = append(ref.Q{in.Dense(in.splitIndex(in.K + 1))}, make(ref.Q, in.S)...)
		})}
	rowFails = Define("one-row-fails", "no-solution",
		"then A_0 changes at an end, the middle or a power of two, near row k or at a pivot",
		func(in *Instance) {
			rows := []int{in.splitIndex(len(in.Q[0]) + 1), max(in.K+in.Between(-in.S, 1), 0)}
			for _, direction := range in.kernel {
				rows = append(rows, max(direction.Degree()-in.Between(0, 1), 0))
			}
			in.Q[0] = in.AddPoly(in.Q[0], alg.Monomial(anyOf(in, rows...)))
		})
)

// SolvedBy returns the structure that sets A_0 so that a message with this pattern is a solution.
func SolvedBy(pattern Structure) Structure {
	return Define("solved-by-"+pattern.Name, pattern.Flag, "there is a solution: "+pattern.Comment, func(in *Instance) {
		pattern.Arrange(in)
		in.SolvedBy(in.Message)
	}).ordinary(pattern.isOrdinary)
}
