package poly

import "slices"

// InvertSeries completes dst to 1/a modulo X^len(dst) by Newton's iteration,
// given its constant term in dst[0].
func (r *Ring) InvertSeries(dst, a []uint64) { r.newton(dst, a, make([]uint64, len(dst)/2)) }

func (r *Ring) newton(dst, a, scratch []uint64) {
	if len(dst) == 1 {
		return
	}
	half := (len(dst) + 1) / 2
	known, rest := dst[:half], dst[half:]
	r.newton(known, a, scratch)
	r.Check()
	excess := scratch[:len(rest)] // a*known = 1 + excess*X^half
	r.Conv.MulRange(excess, half, a, known)
	r.Conv.Mul(rest, excess, known)
	r.F.NegVec(rest, rest)
}

// Divisor is a monic polynomial G, prepared for divisions. It never changes.
type Divisor struct {
	G          []uint64
	reciprocal []uint64 // the leading coefficients of 1/G in powers of 1/X, the first one last
}

// NewDivisor prepares the monic g for quotients of up to precision >= 1 coefficients.
func (r *Ring) NewDivisor(g []uint64, precision int) *Divisor {
	reciprocal := make([]uint64, precision)
	reciprocal[0] = 1
	r.InvertSeries(reciprocal, Reversed(g, len(g)))
	slices.Reverse(reciprocal)
	return &Divisor{G: g, reciprocal: reciprocal}
}

// Expand divides f by G to the given number of places after the point: it
// returns the quotient of f*X^places by G, with at least that many coefficients.
func (r *Ring) Expand(f []uint64, d *Divisor, places int) []uint64 {
	n := max(len(f)+places-(len(d.G)-1), 0)
	out := make([]uint64, max(n, places))
	top := f[max(len(f)-n, 0):] // the rest cannot reach the quotient
	r.Conv.MulRange(out[:n], max(len(top)-1, 0), top, d.reciprocal[len(d.reciprocal)-n:])
	return out
}
