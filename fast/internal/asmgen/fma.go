package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// fmaLazy keeps a value with bound b as a double holding an integer in
// [-bP, bP], for P < 2^50. A fused multiply-add recovers the rounding error of
// a product, so every remainder is exact; only quotients are estimated.
type fmaLazy struct {
	e          *emitter
	modulus    reg.Register
	p, rounder vec
}

func newFMALazy(e *emitter, modulus reg.Register) fmaLazy {
	return fmaLazy{e, modulus, e.broadcast(member(modulus, "Modulus_float")), e.float("rounder", 0x1.8p52)}
}

func fmaArithmetic(e *emitter, modulus reg.Register) lazyArithmetic { return newFMALazy(e, modulus) }

func (e *emitter) float(name string, x float64) vec {
	return e.broadcast(e.literal(name, math.Float64bits(x)))
}

// wordsToFloats and floatsToWords convert integers in [0, 2^52), which are the
// mantissa of themselves plus 2^52.
func (e *emitter) wordsToFloats(x vec) vec {
	offset := e.float("twoTo52", 0x1p52)
	return e.apply(e.VSUBPD, offset, e.apply(e.VORPD, offset, x))
}

func (e *emitter) floatsToWords(x vec) vec {
	offset := e.float("twoTo52", 0x1p52)
	return e.apply(e.VXORPD, offset, e.apply(e.VADDPD, offset, x))
}

func (fmaLazy) limits() limits {
	return limits{loaded: 0.75, operand: operandLimit, forward: 3, spectrum: 1.25, inverse: operandLimit / 2}
}

func (a fmaLazy) inverse() vec { return a.e.broadcast(member(a.modulus, "Modulus_floatInverse")) }

// nearest returns the integer nearest to x*y, for |x*y| < 2^51: adding the
// rounder moves the product to where doubles are one apart.
func (a fmaLazy) nearest(x, y vec) vec {
	e := a.e
	q := e.update(e.VFMADD231PD, e.copies(len(x), a.rounder), x, y)
	return e.update(e.VSUBPD, q, a.rounder, q)
}

// remainder returns x - q*P, consuming q.
func (a fmaLazy) remainder(x, q vec) vec { return a.e.update(a.e.VFNMADD213PD, q, x, a.p) }

func (a fmaLazy) add(x, y value) value {
	return value{a.e.apply(a.e.VADDPD, x.vec, y.vec), x.bound + y.bound}
}

func (a fmaLazy) sub(x, y value) value {
	return value{a.e.apply(a.e.VSUBPD, y.vec, x.vec), x.bound + y.bound}
}

// shrink takes anything up to 8P, below which sums of integers are exact.
func (a fmaLazy) shrink(x value) value {
	return value{a.remainder(x.vec, a.nearest(x.within(8), a.inverse())), 0.51}
}

// mul consumes x. The constant has |w| <= P/2, so its quotient w/P is off by at
// most 2^-55, and with |x| < 2^52 the estimate of x*w/P by 1/2 + 1/8.
func (a fmaLazy) mul(x value, c constant) value {
	e := a.e
	q, w := a.nearest(x.within(operandLimit), c.quotient()), c.w()
	high := e.apply(e.VMULPD, x.vec, w)
	low := e.update(e.VFMSUB213PD, x.vec, high, w)
	return value{e.update(e.VADDPD, low, low, a.remainder(high, q)), 0.625}
}

// product returns x*y, consuming x, for |x*y| <= size * 2^50 * P and size < 2.
// The rounded product and 1/P each put the quotient off by size/8 at most.
func (a fmaLazy) product(x, y vec, size float64) value {
	e := a.e
	high := e.apply(e.VMULPD, x, y)
	low := e.update(e.VFMSUB213PD, x, high, y)
	return value{e.update(e.VADDPD, low, low, a.remainder(high, a.nearest(high, a.inverse()))), 0.5 + size/4}
}

// fromWords converts the two halves of a word, each exactly. The quotient is
// below 2^50, and off as in product.
func (a fmaLazy) fromWords(x vec) value {
	e := a.e
	offset := e.float("twoTo84", 0x1p84)
	high := e.apply(e.VSUBPD, offset, e.apply(e.VORPD, offset, e.down(x)))
	offset = e.float("twoTo52", 0x1p52)
	low := e.apply(e.VSUBPD, offset, e.apply(e.VORPD, offset, e.lowHalf(x)))
	q := a.nearest(e.apply(e.VADDPD, high, low), a.inverse())
	return value{e.apply(e.VADDPD, low, a.remainder(high, q)), 0.75}
}

// sumOfProducts shrinks the sum after every so many terms, and not at all if there are two or fewer.
func (a fmaLazy) sumOfProducts(batch int, terms termLoop) value {
	const period, termBound = 8, 0.9
	s := fmaSum{a, value{a.e.zeros(batch), 8}}
	value{bound: 0.51 + period*termBound}.within(s.total.bound)
	count := terms(func(j reg.Register, next func() (x, y value)) {
		a.e.carryEvery(period, j, s)
		x, y := next()
		a.e.update(a.e.VADDPD, s.total.vec, s.total.vec, a.product(x.vec, y.vec, x.bound*y.bound).within(termBound))
	})
	short := a.e.newLabel("short")
	a.e.CMPQ(count, operand.U8(2))
	a.e.JLE(short)
	s.carry()
	a.e.Label(string(short))
	return value{s.total.vec, 2 * termBound}
}

// nonNegative brings a value strictly between -P and P into [0, P).
func (a fmaLazy) nonNegative(x value) vec {
	return a.remainder(x.vec, a.e.floor(a.e.apply(a.e.VMULPD, x.within(0.99), a.inverse())))
}

// fmaProducts multiplies modulo p < 2^50. One factor of a product may be any
// integer below 2^50.
type fmaProducts struct{ e *emitter }

// carryPeriod keeps a sum within 0.51p + 8 * 0.75p, which shrink accepts.
func (fmaProducts) carryPeriod() int { return 8 }

func (p fmaProducts) factor(words vec) factor { return factor{p.e.wordsToFloats(words)} }

func (p fmaProducts) product(modulus reg.Register, x, y factor) product {
	a := newFMALazy(p.e, modulus)
	return fmaSum{a, a.product(x[0], y[0], 1)}
}

func (p fmaProducts) newSum(modulus reg.Register, batch int) runningSum {
	return fmaSum{newFMALazy(p.e, modulus), value{p.e.zeros(batch), 8}}
}

type fmaSum struct {
	fmaLazy
	total value
}

func (s fmaSum) add(x, y factor) {
	s.e.update(s.e.VADDPD, s.total.vec, s.total.vec, s.product(x[0], y[0], 1).vec)
}

func (s fmaSum) carry() { s.e.update(s.e.VMOVAPD, s.total.vec, s.shrink(s.total).vec) }

func (s fmaSum) result() vec { return s.e.floatsToWords(s.nonNegative(fit(s.fmaLazy, s.total, 0.75))) }

// scaledResult is result, since this arithmetic has no Montgomery factor.
func (s fmaSum) scaledResult() vec { return s.result() }
