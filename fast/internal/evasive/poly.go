package evasive

import (
	"math/bits"
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/job"
)

// polynomial is an element of K[Z], low degree first, without trailing zeros.
// Polynomials share coefficients, so none is ever changed in place.
type polynomial [][]uint64

// polyRing is K[Z], as one job computes with it.
type polyRing struct {
	*Field
	job job.Job
}

func trim(a polynomial) polynomial {
	for len(a) > 0 && IsZero(a[len(a)-1]) {
		a = a[:len(a)-1]
	}
	return a
}

// scratch returns a copy of a with n >= len(a) coefficients, free to be changed.
func (r polyRing) scratch(a polynomial, n int) polynomial {
	out := slices.Collect(slices.Chunk(make([]uint64, n*r.K), r.K))
	for i, c := range a {
		copy(out[i], c)
	}
	return out
}

// addScaled adds c*a to the scratch polynomial dst.
func (r polyRing) addScaled(dst polynomial, c []uint64, a polynomial) {
	r.job.Check()
	for i, x := range a {
		r.F.AddVec(dst[i], dst[i], r.Mul(c, x))
	}
}

func (r polyRing) sub(a, b polynomial) polynomial {
	difference := r.scratch(a, max(len(a), len(b)))
	for i, c := range b {
		r.F.SubVec(difference[i], difference[i], c)
	}
	return trim(difference)
}

// monic scales a nonzero a to leading coefficient 1.
func (r polyRing) monic(a polynomial) polynomial {
	scaled := r.scratch(nil, len(a))
	r.addScaled(scaled, r.Inv(a[len(a)-1]), a)
	return scaled
}

// divide returns the quotient and remainder of a by a monic g.
func (r polyRing) divide(a, g polynomial) (quotient, remainder polynomial) {
	degree := len(g) - 1
	work, negated := r.scratch(a, max(len(a), degree)), make([]uint64, r.K)
	for top := len(a) - 1; top >= degree; top-- {
		r.F.NegVec(negated, work[top])
		r.addScaled(work[top-degree:], negated, g[:degree])
	}
	return work[degree:], trim(work[:degree])
}

func (r polyRing) mulMod(a, b, g polynomial) polynomial {
	product := r.scratch(nil, len(a)+len(b))
	for i, c := range a {
		r.addScaled(product[i:], c, b)
	}
	_, remainder := r.divide(trim(product), g)
	return remainder
}

func (r polyRing) powMod(a polynomial, e uint64, g polynomial) polynomial {
	power := polynomial{r.One()}
	for bit := bits.Len64(e) - 1; bit >= 0; bit-- {
		power = r.mulMod(power, power, g)
		if e>>bit&1 == 1 {
			power = r.mulMod(power, a, g)
		}
	}
	return power
}

// gcd returns the monic greatest common divisor of a monic g and any a.
func (r polyRing) gcd(g, a polynomial) polynomial {
	for len(a) > 0 {
		a = r.monic(a)
		_, remainder := r.divide(g, a)
		g, a = a, remainder
	}
	return g
}
