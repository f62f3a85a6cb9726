package recipes

import (
	"fmt"
	"slices"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// equation is a structure for solve that starts from k.
func equation(name, flag, comment string, k int, arrange func(*Instance)) Structure {
	return Define(fmt.Sprintf("%s-k%d", name, k), flag, comment, func(in *Instance) {
		in.K = k
		arrange(in)
	})
}

// foldedEquation is the same structure with a gamma.
func foldedEquation(r Structure) Structure {
	return Define(prefix(Folded)+r.Name, r.Flag, r.Comment, func(in *Instance) {
		in.Family, in.Gamma = Folded, in.OfOrderAtLeast(24)
		r.Arrange(in)
	})
}

// planted has random A_1, A_2, ... of these degrees, and a space of this dimension through a random message.
func planted(name, flag, comment string, k, dimension int, degrees ...int) Structure {
	return equation(name, flag, comment, k, func(in *Instance) {
		in.Q = append(ref.Q{nil}, in.OfDegrees(degrees...)...)
		in.SolvedBy(in.Elements(k))
		in.Dimension = dimension
	})
}

func directions(in *Instance, count int) []ref.Poly {
	return seq.Of(count, func(int) ref.Poly { return in.Dense(in.K - 1) })
}

func fullSpace(s, k int) Structure {
	return equation(fmt.Sprint("full-space-s", s), "space", "the space has dimension s - 1", k, func(in *Instance) {
		in.Spanning(directions(in, s-1)...)
	})
}

var (
	division    = planted("unique-s1", "basic", "s = 1: f is a quotient", 4, 0, 2)
	uniqueOfTwo = planted("unique-s2", "basic", "one solution", 4, 0, 2, 2)
	uniqueThree = planted("unique-s3", "basic", "one solution", 6, 0, 3, 3, 3)
)

func (c *catalogue) solve() {
	const op = spec.OpSolve
	large := slices.DeleteFunc(slices.Clone(everyField), func(F *Field) bool { return !F.CharExceeds(6) })
	for _, r := range []Structure{uniqueThree, fullSpace(2, 4), fullSpace(3, 5)} {
		c.onFields(op, large, r)
		c.onFields(op, slices.Concat(CommonPrimes, Only(F49, F256, BN254)), foldedEquation(r))
	}
	c.onFields(op, slices.Concat(TinyPrimes, Only(F256), pair),
		planted("constant", "extreme-code", "k = 1", 1, 0, 2, 1))
	c.onFields(op, Only(P7, F49), planted("largest", "extreme-code", "k = p - 1", 6, 0, 9, 8, 9))
	c.onFields(op, Only(P7, F49),
		planted("order-past-p", "characteristic", "s is above p", 6, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1))
	c.onFields(op, Only(P13), fullSpace(3, 12).Flagged("characteristic"))
	c.onFields(op, Only(P97), uniqueOfTwo.Then(keysSorted))

	for _, r := range slices.Concat(spaces(), unsolvable(), zeroTerms(), vanishing()) {
		c.onFields(op, slices.Concat(sampler, Only(P11, Mersenne61)), r)
	}
	for _, r := range slices.Concat(spaces(), unsolvable(), vanishing()[:3]) {
		c.onFields(op, pair, foldedEquation(r))
	}
	c.remark2()
	c.noShift()
	c.longEquations()
}

func spaces() []Structure {
	partial := func(dimension, s int) Structure {
		return equation(fmt.Sprintf("dimension-%d-s%d", dimension, s), "space",
			"the space is smaller than Lemma 5's bound", 6, func(in *Instance) {
				in.Spanning(directions(in, dimension)...)
				for len(in.Q) <= s {
					in.Compose(in.Dense(1), in.Dense(1))
				}
			})
	}
	monomials := func(name, comment string, exponents ...int) Structure {
		return equation(name, "space", comment, 7, func(in *Instance) {
			in.Euler(exponents...)
			in.SolvedBy(in.Elements(in.K))
		})
	}
	return []Structure{
		division, uniqueOfTwo, fullSpace(4, 5), fullSpace(3, 2), partial(1, 3), partial(1, 4), partial(2, 4),
		monomials("free-top", "only the top coefficient is free", 6),
		monomials("free-with-gaps", "the free coefficients are f_1 and f_4", 1, 4),
		monomials("free-past-k", "f_2 is free, and f_k would be", 2, 7),
		equation("late-pivots", "space", "the directions have no low terms, and A_s(0) = 0", 7, func(in *Instance) {
			in.Spanning(append(Poly(0, 0), in.Dense(4)...), append(Poly(0, 0, 0, 0), in.Dense(1)...))
		}),
		equation("direction-too-long", "space", "one of two directions has degree k", 5, func(in *Instance) {
			in.Spanning(in.Dense(5), in.Dense(4))
			in.Dimension = 1
		}),
		equation("homogeneous", "zeros", "A_0 = 0, and so is the only solution", 5, func(in *Instance) {
			in.Q = in.OfDegrees(-1, 2, 2)
			in.Dimension = 0
		}),
		equation("low-degree", "zeros", "the solution has degree 1", 6, func(in *Instance) {
			in.Q = in.OfDegrees(-1, 2, 2)
			in.SolvedBy(in.Dense(1))
			in.Dimension = 0
		}),
	}
}

func unsolvable() []Structure {
	broken := func(name, comment string, change func(*Instance)) Structure {
		return Define(name, "no-solution", comment, func(in *Instance) {
			change(in)
			in.Trimmed()
			in.Dimension = NoSolution
		})
	}
	changes := []Structure{
		broken("a0-too-long", "then A_0 gains a term above every other", func(in *Instance) {
			in.Q[0] = in.AddPoly(in.Q[0], Monomial(len(in.Q[0])+3))
		}),
		broken("needs-degree-k", "but it has degree k", func(in *Instance) { in.SolvedBy(in.Dense(in.K)) }),
	}
	for _, at := range Places {
		changes = append(changes,
			broken(at.Name+"-equation-fails", "then the "+at.Name+" coefficient of A_0 changes", func(in *Instance) {
				in.Spoil(in.Q[0], at.Index(len(in.Q[0])))
			}))
	}
	var structures []Structure
	for _, change := range changes {
		structures = append(structures, division.Then(change), uniqueThree.Then(change))
	}
	for j := 1; j <= 3; j++ {
		structures = append(structures, uniqueThree.Then(broken(fmt.Sprintf("a%d-too-long", j),
			fmt.Sprintf("then A_%d gains a term above every other", j), func(in *Instance) {
				in.Q[j] = in.AddPoly(in.Q[j], Monomial(len(in.Q[0])+in.K))
			})))
	}
	return append(structures,
		fullSpace(2, 4).Then(changes[2]),
		equation("a0-only", "no-solution", "Q is A_0 alone", 3, unsolvableOfDegrees(2, -1, -1)),
		equation("a0-too-short", "no-solution", "A_0 has lower degree than A_1", 3, unsolvableOfDegrees(1, 3)),
		equation("free-term-blocked", "no-solution", "A_0 has a term that no f can cancel, where f_2 is free", 5,
			func(in *Instance) {
				in.Euler(2)
				in.Q[0] = in.Dense(4)
				in.Dimension = NoSolution
			}))
}

func unsolvableOfDegrees(degrees ...int) func(*Instance) {
	return func(in *Instance) {
		in.Q = in.OfDegrees(degrees...)
		in.Dimension = NoSolution
	}
}

func zeroTerms() []Structure {
	lastTwoZero := planted("last-two-zero", "zero-terms", "A_s and A_(s-1) are zero", 5, 0, 2, 2, -1, -1)
	return []Structure{
		planted("last-zero", "zero-terms", "A_s is zero", 5, 0, 2, 2, -1), lastTwoZero, lastTwoZero.Then(Padded),
		uniqueThree.Then(Padded),
		planted("middle-zero", "zero-terms", "A_2 is zero", 5, 0, 2, -1, 2),
		planted("first-zero", "zero-terms", "A_1 is zero, so f_0 is free", 5, 1, -1, 2, 2),
		planted("last-only", "zero-terms", "only A_0 and A_s are nonzero", 6, 3, -1, -1, -1, 2),
		planted("order-past-k", "zero-terms", "k < s - 1", 2, 0, 1, 1, 1, 1, 1),
		planted("order-k", "zero-terms", "k = s - 1", 3, 0, 1, 1, 1, 1),
		planted("every-message", "zero-terms", "the only term is a derivative that vanishes on every message", 3, 3,
			-1, -1, -1, -1, 1),
		planted("steep", "zero-terms", "A_s has far higher degree than A_1", 4, 0, 0, -1, 9),
		planted("constant-coefficients", "zero-terms", "A_1 to A_s are constants", 6, 0, 0, 0, 0),
		fullSpace(2, 4).Then(Define("last-zero", "zero-terms", "then a zero A_s is added", func(in *Instance) {
			in.Q = append(in.Q, nil)
		})),
		equation("no-message", "no-solution", "A_0 is nonzero, and the other term vanishes on every message", 2,
			unsolvableOfDegrees(0, -1, -1, 1)),
	}
}

func (c *catalogue) longEquations() {
	const op = spec.OpSolve
	c.onFields(op, Only(BabyBear, Mersenne61, Under64), planted("unique-s3", "long", "one solution", 70, 0, 40, 40, 40))
	c.onFields(op, Only(Under64), planted("unique-s13", "factorial", "falling factorials of 12 large factors", 100, 0,
		slices.Repeat([]int{1}, 13)...))
	c.onFields(op, Only(P65537, Under64), planted("unique-s2", "long", "one solution", 260, 0, 1, 1))
	c.onFields(op, pair, planted("degree-300", "long", "coefficients of degree 300", 5, 0, 300, 300))
	c.onFields(op, Only(Goldilocks), fullSpace(2, 65).Flagged("long"))
	c.onFields(op, Only(P65537),
		equation("free-past-256", "long", "the free coefficients are f_1 and f_257", 260, func(in *Instance) {
			in.Euler(1, 257)
			in.SolvedBy(in.Elements(in.K))
		}))
	c.onFields(op, Only(Under32, Mersenne61, Under63, Under64),
		equation("all-largest", "lazy-sum", "A_1, A_2 and f have 72 coefficients q - 1", 72, func(in *Instance) {
			largest := Repeated(in.Largest(), in.K)
			in.Q = ref.Q{nil, largest, largest}
			in.SolvedBy(largest)
			in.Dimension = 0
		}))
}
