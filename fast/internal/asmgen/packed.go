package main

import "github.com/mmcloughlin/avo/reg"

// packedTransforms emits the steps of both a Prime and a Fourier, for P < 2^31.
func (e *emitter) packedTransforms(suffix string, batch int) {
	e.arithmetic = packedArithmetic
	e.transforms(suffix, batch)
	e.elementwise("wrap"+suffix, "dst, src []uint64)", 2, func(m reg.Register) func(window) vec {
		a, dst, src := e.lazy(m), e.base("dst"), e.base("src")
		p := e.broadcast(member(m, "Modulus_p"))
		return func(w window) vec {
			y := w.load(src)
			// The high half is at most P, which leaves the sum below 2P.
			signed := e.plus(y, e.up(e.apply(e.VPSUBQ, y, p)))
			return a.shrink(a.add(value{w.load(dst), 1}, value{signed, 1})).vec
		}
	})
	e.elementwise("unpack"+suffix, "dst, x []uint64, w, quotient uint64)", 2, func(m reg.Register) func(window) vec {
		a, x, c := e.lazy(m), e.base("x"), e.constantAt(e.address("w"), e.address("quotient"))
		return func(w window) vec {
			t := a.mul(value{w.load(x), 2}, c)
			return e.lowHalf(a.shrink(a.add(t, value{e.down(t.vec), 1})).vec)
		}
	})
}

// packed holds a residue modulo P < 2^31 in each half of a word, and a twiddle
// for each in the halves of a table's word. With bound b <= 2 a half is in [0, bP).
type packed struct {
	e       *emitter
	modulus reg.Register
	p       vec
}

func packedArithmetic(e *emitter, modulus reg.Register) lazyArithmetic {
	return packed{e, modulus, e.apply(e.VPBROADCASTD, vec{member(modulus, "Modulus_p")})}
}

func (packed) limits() limits {
	return limits{loaded: 1, operand: 2, forward: 2, spectrum: 2, inverse: 1}
}

func (a packed) fromWords(x vec) value {
	const lowHalvesTwice = 0b10_10_00_00
	return value{a.e.apply(a.e.VPSHUFD, immediate(lowHalvesTwice), x), 1}
}

func (a packed) add(x, y value) value {
	return value{a.e.apply(a.e.VPADDD, fit(a, x, 1).vec, y.within(1)), 2}
}

func (a packed) sub(x, y value) value {
	e := a.e
	return value{e.apply(e.VPADDD, a.p, e.apply(e.VPSUBD, y.within(1), fit(a, x, 1).vec)), 2}
}

// shrink subtracts P unless that would wrap around.
func (a packed) shrink(x value) value {
	e := a.e
	return value{e.apply(e.VPMINUD, x.vec, e.apply(e.VPSUBD, a.p, x.within(2))), 1}
}

func (a packed) canonical(x value) value { return a.shrink(x) }

// mul is Shoup's product. For any x below 2^32 the estimate of the quotient is
// short by less than 2, so the remainder is below 2P and fits its half.
func (a packed) mul(x value, c constant) value {
	e, quotient := a.e, c.quotient()
	q := e.join(e.down(e.mulHalves(x.vec, quotient)), e.mulHalves(e.down(x.vec), e.down(quotient)))
	return a.shrink(value{e.apply(e.VPSUBD, e.apply(e.VPMULLD, a.p, q), e.apply(e.VPMULLD, c.w(), x.vec)), 2})
}

// sumOfProducts takes spectra, which are canonical, and divides by 2^32.
func (a packed) sumOfProducts(batch int, terms termLoop) value {
	e := a.e
	low := newSmallSum(e, a.modulus, e.zeros(batch))
	high := low
	high.total = e.zeros(batch)
	terms(func(_ reg.Register, next func() (x, y value)) {
		x, y := next()
		low.add(factor{x.vec}, factor{y.vec})
		high.add(factor{e.down(x.vec)}, factor{e.down(y.vec)})
	})
	return value{e.join(low.scaledResult(), high.montgomery()), 1}
}
