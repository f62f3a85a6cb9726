package poly

import (
	"math/bits"

	"github.com/derivcodes/derivcodes/fast/internal/ntt"
)

// InvertSeries completes dst to 1/a modulo X^len(dst) by Newton's iteration,
// given its constant term in dst[0].
func (r *Ring) InvertSeries(dst, a []uint64) {
	work := ntt.Borrow(len(dst) / 2)
	defer work.Release()
	r.newton(dst, a, work.Words)
}

func (r *Ring) newton(dst, a, scratch []uint64) {
	if len(dst) == 1 {
		return
	}
	half := (len(dst) + 1) / 2
	r.newton(dst[:half], a, scratch)
	known, rest := r.newCyclic(dst[:half], len(dst)), dst[half:]
	excess := scratch[:len(rest)] // a*known = 1 + excess*X^half, and what wraps around stays below it
	known.times(r, excess, half, Low(a, len(dst)))
	r.F.NegVec(excess, excess)
	known.times(r, rest, 0, excess)
	known.spectrum.Release()
}

// PowSeries sets dst to a^e modulo X^len(dst), for e >= 1 and an a of that length.
func (r *Ring) PowSeries(dst, a []uint64, e int) {
	work := ntt.Borrow(len(dst))
	defer work.Release()
	copy(dst, a)
	for bit := bits.Len(uint(e)) - 2; bit >= 0; bit-- {
		r.Check()
		r.Conv.Mul(work.Words, dst, dst)
		if e>>bit&1 == 1 {
			r.Conv.Mul(dst, work.Words, a)
		} else {
			copy(dst, work.Words)
		}
	}
}
