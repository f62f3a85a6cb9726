package vectors

import "github.com/derivcodes/derivcodes/spec"

// powerSum is the message of a large case: the sum of c (X + b)^degree over its
// terms. Its coefficients are dense, yet they and its codeword each have a
// closed form, so that neither needs a fast encoder.
type powerSum struct {
	p      modulus
	degree uint64
	terms  []powerTerm
}

type powerTerm struct{ c, b uint64 }

// powerTerms is enough that no differential equation of a decoder's order holds by accident.
const powerTerms = 8

func (src source) powerSum(p modulus, k int) powerSum {
	return powerSum{p, uint64(k - 1), draws(powerTerms, func() powerTerm {
		c := src.below(uint64(p))
		return powerTerm{c, src.below(uint64(p))}
	})}
}

// coefficients applies the binomial theorem, from the top degree down.
func (f powerSum) coefficients() []spec.Int {
	p, sums := f.p, f.powerSums(0, 0, f.degree)
	message := make([]spec.Int, len(sums))
	// C(degree, e) is falling/e!, and 1/e! is the product of e+1 to degree, over degree!.
	tails := make([]uint64, len(sums))
	factorial := uint64(1)
	for e := f.degree; ; e-- {
		if tails[e] = factorial; e == 0 {
			break
		}
		factorial = p.mul(factorial, e)
	}
	inverse := p.pow(factorial, uint64(p)-2)
	for e, sum := range sums {
		i := len(sums) - 1 - e
		message[i] = spec.FromUint64(p.mul(p.mul(sum, inverse), p.mul(tails[i], tails[e])))
	}
	return message
}

// column applies the power rule.
func (f powerSum) column(a uint64, m int) []spec.Int {
	sums := f.powerSums(a, f.degree-uint64(m-1), f.degree)
	column, falling := make([]spec.Int, m), uint64(1)
	for j := range column {
		column[j] = spec.FromUint64(f.p.mul(falling, sums[m-1-j]))
		falling = f.p.mul(falling, f.degree-uint64(j))
	}
	return column
}

// powerSums returns the sum of c (a + b)^e over the terms, for each e from low to high.
func (f powerSum) powerSums(a, low, high uint64) []uint64 {
	sums := make([]uint64, high-low+1)
	for _, term := range f.terms {
		base := f.p.add(a, term.b)
		power := f.p.pow(base, low)
		for e := range sums {
			sums[e] = f.p.mulAdd(term.c, power, sums[e])
			power = f.p.mul(power, base)
		}
	}
	return sums
}
