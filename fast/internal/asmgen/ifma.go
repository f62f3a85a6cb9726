package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// IFMA adds the low or the high half of a product of two 52-bit limbs to a
// lane, and ignores the top 12 bits of each factor.
const limbBits = 52

func (e *emitter) addLow(sum, a, b vec) vec  { return e.update(e.VPMADD52LUQ, sum, a, b) }
func (e *emitter) addHigh(sum, a, b vec) vec { return e.update(e.VPMADD52HUQ, sum, a, b) }
func (e *emitter) low(a, b vec) vec          { return e.addLow(e.zeros(len(a)), a, b) }
func (e *emitter) high(a, b vec) vec         { return e.addHigh(e.zeros(len(a)), a, b) }
func (e *emitter) overflow(x vec) vec        { return e.apply(e.VPSRLQ, immediate(limbBits), x) }
func (e *emitter) limbMask() vec             { return e.broadcast(e.literal("limbMask", 1<<limbBits-1)) }

// ifmaLazy keeps a value with bound b as an integer in [0, bP).
type ifmaLazy struct {
	e                   *emitter
	modulus             reg.Register
	minusP, twoP, limbs vec
}

func ifmaArithmetic(e *emitter, modulus reg.Register) lazyArithmetic {
	return ifmaLazy{
		e, modulus,
		e.broadcast(member(modulus, "Modulus_negated")), e.broadcast(member(modulus, "Modulus_doubled")), e.limbMask(),
	}
}

func (ifmaLazy) limits() limits {
	return limits{loaded: 2.25, operand: operandLimit, forward: 4, spectrum: 4, inverse: operandLimit / 2}
}

func (a ifmaLazy) add(x, y value) value {
	return value{a.e.apply(a.e.VPADDQ, x.vec, y.vec), x.bound + y.bound}
}

func (a ifmaLazy) sub(x, y value) value {
	e := a.e
	return value{e.apply(e.VPSUBQ, y.within(2), e.apply(e.VPADDQ, a.twoP, x.vec)), x.bound + 2}
}

// shrink subtracts 2P unless that would wrap around.
func (a ifmaLazy) shrink(x value) value {
	e := a.e
	return value{e.apply(e.VPMINUQ, x.vec, e.apply(e.VPSUBQ, a.twoP, x.vec)), max(2, x.bound-2)}
}

// mul is Shoup's product. With quotient = floor(w*2^52/P) and x < 2^52, the
// estimate of x*w/P is short by less than 2, so the remainder fits one limb.
func (a ifmaLazy) mul(x value, c constant) value {
	q := a.e.high(x.within(operandLimit), c.quotient())
	return value{a.remainder(a.e.low(x.vec, c.w()), q), 2}
}

// remainder returns x - q*P modulo 2^52, consuming x.
func (a ifmaLazy) remainder(x, q vec) vec {
	return a.e.apply(a.e.VPANDQ, a.limbs, a.e.addLow(x, q, a.minusP))
}

// barrett reduces words below 2^64 * size. The estimate of x/P loses under 1
// to its floor, size to the floor of 2^64/P, and 2^12/P < 1/4 to the shift.
func (a ifmaLazy) barrett(x vec, size float64) value {
	e := a.e
	q := e.high(e.apply(e.VPSRLQ, immediate(64-limbBits), x), e.broadcast(member(a.modulus, "Modulus_barrett")))
	return value{a.remainder(x, q), 1.25 + size}
}

func (a ifmaLazy) fromWords(x vec) value { return a.barrett(x, 1) }

// sumOfProducts divides by 2^52 on the way, as Montgomery does. Each of at
// most 512 terms adds under 4P to the high half, which stays below 2^62; it
// starts at P to pay for the subtraction.
func (a ifmaLazy) sumOfProducts(batch int, terms termLoop) value {
	e := a.e
	p := func() vec { return e.broadcast(member(a.modulus, "Modulus_p")) }
	low, high := e.zeros(batch), e.copies(batch, p())
	terms(func(_ reg.Register, next func() (x, y value)) {
		x, y := next()
		e.addLow(low, x.within(operandLimit), y.within(operandLimit))
		e.addHigh(high, x.vec, y.vec)
	})
	multiple := e.high(e.low(low, e.broadcast(member(a.modulus, "Modulus_inverse"))), p())
	return a.barrett(e.apply(e.VPSUBQ, multiple, e.apply(e.VPADDQ, high, e.overflow(low))), 0.25)
}

// ifmaProducts multiplies modulo an odd p: any if wide, else one below 2^52.
type ifmaProducts struct {
	e    *emitter
	wide bool
}

// carryPeriod lets three columns of 1024 limbs be added without overflow.
func (ifmaProducts) carryPeriod() int { return 1024 }

// factor splits words into their limbs.
func (p ifmaProducts) factor(words vec) factor {
	if p.wide {
		return factor{words, p.e.overflow(words)}
	}
	return factor{words}
}

// stored loads a constant that package kernel has already split.
func (p ifmaProducts) stored(at operand.Mem) factor {
	if p.wide {
		return p.e.limbsAt(at)
	}
	return factor{p.e.broadcast(at)}
}

func (p ifmaProducts) product(modulus reg.Register, a, b factor) product {
	s := &ifmaSum{ifmaProducts: p, modulus: modulus}
	s.add(a, b)
	return s
}

func (p ifmaProducts) newSum(modulus reg.Register, batch int) runningSum {
	return p.accumulator(modulus, batch, p.wide)
}

// accumulator returns a zero sum for use in a loop. If parallel, every partial
// product has a column of its own, so none waits for another.
func (p ifmaProducts) accumulator(modulus reg.Register, batch int, parallel bool) *ifmaSum {
	s := &ifmaSum{ifmaProducts: p, modulus: modulus, looped: true}
	for limb, columns := range []int{1, 3, 3} {
		if !parallel {
			columns = 1
		}
		for range columns {
			s.limbs[limb] = append(s.limbs[limb], p.e.zeros(batch))
		}
	}
	return s
}

// ifmaSum is an exact integer: the columns of limbs[i] count 2^(52i) each.
// A product adds under 2^25 to the last limb, which must stay below 2^52.
type ifmaSum struct {
	ifmaProducts
	modulus reg.Register
	limbs   [3][]vec // a limb without columns is zero
	looped  bool
}

// column returns a column of the limb, a different one each time if it can.
func (s *ifmaSum) column(limb, batch int) vec {
	if s.limbs[limb] == nil {
		s.limbs[limb] = []vec{s.e.zeros(batch)}
	}
	columns := s.limbs[limb]
	s.limbs[limb] = append(columns[1:], columns[0])
	return columns[0]
}

func (s *ifmaSum) add(a, b factor) {
	for i, x := range a {
		for j, y := range b {
			s.e.addLow(s.column(i+j, len(x)), x, y)
			if i+j < 2 { // two top limbs have a product of only 24 bits
				s.e.addHigh(s.column(i+j+1, len(x)), x, y)
			}
		}
	}
}

func (s *ifmaSum) addLimb(x vec, b factor) { s.add(factor{x}, b) }

// gather adds up the columns of each limb into its first, and passes overflow
// upward. It leaves the overflow in place too, where IFMA does not see it.
func (s *ifmaSum) gather() (limbs []vec) {
	e := s.e
	for i, columns := range s.limbs {
		if columns == nil {
			break
		}
		total := columns[0]
		for _, c := range columns[1:] {
			e.update(e.VPADDQ, total, total, c)
		}
		if i == 2 || i == 1 && s.looped { // one product puts a single term in limb 0
			e.update(e.VPADDQ, total, total, e.overflow(limbs[i-1]))
		}
		limbs = append(limbs, total)
	}
	return limbs
}

func (s *ifmaSum) carry() {
	e := s.e
	for _, limb := range s.gather()[:2] {
		e.update(e.VPANDQ, limb, limb, e.limbMask())
	}
	for _, columns := range s.limbs {
		for _, c := range columns[1:] {
			e.update(e.VPXORQ, c, c, c)
		}
	}
}

// result multiplies limb i by 2^(52i+104) mod p, which leaves less than
// 3 * 2^52 * p for scaledResult to divide.
func (s *ifmaSum) result() vec {
	folded := &ifmaSum{ifmaProducts: s.ifmaProducts, modulus: s.modulus}
	for i, limb := range s.gather() {
		folded.addLimb(limb, s.stored(fold(s.modulus, i)))
	}
	return folded.scaledResult()
}

// scaledResult returns s / 2^104 mod p, for s < 2^103 * p with one column to a
// limb, in two Montgomery steps. The first adds a multiple of p and leaves
// t < 2^52 * p. The second subtracts one: floor(t / 2^52) and floor(m*p / 2^52)
// are both below p, so their difference needs no 65th bit.
func (s *ifmaSum) scaledResult() vec {
	e := s.e
	p := s.stored(member(s.modulus, "Modulus_limbs"))
	first := s.limbs[0][0]
	s.addLimb(e.low(first, e.broadcast(member(s.modulus, "Modulus_negatedInverse"))), p)
	t := e.apply(e.VPADDQ, s.limbs[1][0], e.overflow(first))
	m := e.low(t, e.broadcast(member(s.modulus, "Modulus_inverse")))
	top, multiple := e.overflow(t), e.high(m, p[0])
	if s.wide {
		top = e.apply(e.VPADDQ, top, s.limbs[2][0])
		e.addLow(multiple, m, p[1])
		multiple = e.apply(e.VPADDQ, multiple, e.apply(e.VPSLLQ, immediate(limbBits), e.high(m, p[1])))
	}
	return e.subMod(top, multiple, p[0])
}
