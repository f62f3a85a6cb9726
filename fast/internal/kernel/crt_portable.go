package kernel

// tally is what a CRT adds up for one coefficient.
type tally struct {
	sum   doubleWord // of digits times their cofactors
	turns float64    // the sum of digits over their primes
}

// combinePortable takes one prime at a time, over pieces that stay in the cache.
func combinePortable(c *CRT, dst, residues []uint64, stride int) {
	if t := &c.terms[0]; len(c.terms) == 1 && t.prime.p == c.mod.p { // the digit is the coefficient
		digit, p := shoup{t.w, t.quotient}, t.prime.p
		for i, x := range residues[:len(dst)] {
			dst[i] = shrink(digit.times(x, p), p)
		}
		return
	}
	const piece = 64
	for at := 0; at < len(dst); at += piece {
		var room [piece]tally
		tallies := room[:min(piece, len(dst)-at)]
		for j := range c.terms {
			addDigits(tallies, residues[j*stride+at:], &c.terms[j])
		}
		reduceTallies(c.mod, dst[at:], tallies, c.wrap)
	}
}

func addDigits(tallies []tally, lanes []uint64, term *crtTerm) {
	digit, cofactor := shoup{term.w, term.quotient}, term.cofactor
	p, inverse := term.prime.p, term.prime.floatInverse
	for i, x := range lanes[:len(tallies)] {
		y, t := digit.times(x, p), &tallies[i]
		t.sum = t.sum.plus(y, cofactor)
		t.turns += float64(int64(y)) * inverse
	}
}

// total adds the multiple of M, given -M as wrap. Digits are below 2^51, so the
// result is below 2^54 * p.
func (t *tally) total(wrap uint64) doubleWord {
	return t.sum.plus(uint64(int32(t.turns+turnMargin)), wrap)
}

// reduceTallies also divides by 2^64 if p is odd, as the cofactors then carry that factor.
func reduceTallies(m *Modulus, dst []uint64, tallies []tally, wrap uint64) {
	dst = dst[:len(tallies)]
	if m.p%2 == 0 {
		for i := range dst {
			s := tallies[i].total(wrap)
			dst[i] = m.reduceWide(s.hi, s.lo)
		}
		return
	}
	for i := range dst {
		dst[i] = m.montgomery(tallies[i].total(wrap))
	}
}
