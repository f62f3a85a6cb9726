package main

import "github.com/mmcloughlin/avo/reg"

// halvesProducts multiplies modulo any odd p with VPMULUDQ, which takes the low
// 32 bits of each factor. It serves primes too wide for doubles where there is no IFMA.
type halvesProducts struct{ e *emitter }

const halfBits = 32

func (e *emitter) plus(a, b vec) vec      { return e.apply(e.VPADDQ, a, b) }
func (e *emitter) mulHalves(a, b vec) vec { return e.apply(e.VPMULUDQ, a, b) }
func (e *emitter) down(x vec) vec         { return e.apply(e.VPSRLQ, immediate(halfBits), x) }
func (e *emitter) up(x vec) vec           { return e.apply(e.VPSLLQ, immediate(halfBits), x) }
func (e *emitter) halfMask() vec          { return e.broadcast(e.literal("halfMask", 1<<halfBits-1)) }
func (e *emitter) lowHalf(x vec) vec      { return e.apply(e.VANDPD, e.halfMask(), x) }

// carryPeriod is none: a column has room for 2^29 terms.
func (halvesProducts) carryPeriod() int { return 0 }

func (p halvesProducts) factor(words vec) factor { return factor{words, p.e.down(words)} }

// product adds the partial products in an order in which none overflows.
func (p halvesProducts) product(modulus reg.Register, a, b factor) product {
	e := p.e
	first := e.mulHalves(a[0], b[0])
	second := e.plus(e.mulHalves(a[0], b[1]), e.down(first))
	third := e.plus(e.mulHalves(a[1], b[0]), e.lowHalf(second))
	high := e.plus(e.plus(e.mulHalves(a[1], b[1]), e.down(second)), e.down(third))
	return twoWords{p, modulus, high, factor{first, third}}
}

// twoWords is an integer below 2^64 * p: a high word, and the halves of a low one.
type twoWords struct {
	halvesProducts
	modulus reg.Register
	high    vec
	low     factor
}

func (s twoWords) scaledResult() vec {
	return s.montgomery(func() factor { return s.e.limbsAt(member(s.modulus, "Modulus_limbs")) })
}

// montgomery is Montgomery's reduction, in the form that subtracts a multiple
// of p and so needs no 65th bit. It asks for the halves of p when it needs them.
func (s twoWords) montgomery(halves func() factor) vec {
	e := s.e
	inverse := s.factor(e.broadcast(member(s.modulus, "Modulus_inverse")))
	first := e.mulHalves(s.low[0], inverse[0])
	second := e.plus(e.plus(e.mulHalves(s.low[0], inverse[1]), e.mulHalves(s.low[1], inverse[0])), e.down(first))
	p := halves()
	return e.subMod(s.high, s.product(s.modulus, factor{first, second}, p).(twoWords).high, p[0])
}

// result makes up for two reductions with a product by 2^128.
func (s twoWords) result() vec {
	return s.product(s.modulus, s.factor(s.scaledResult()), s.e.limbsAt(fold(s.modulus, 2))).scaledResult()
}

func (p halvesProducts) newSum(modulus reg.Register, batch int) runningSum {
	s := &halvesSum{halvesProducts: p, modulus: modulus}
	for range 3 {
		s.columns = append(s.columns, column{p.e.zeros(batch), p.e.zeros(batch)})
	}
	return s
}

// column is a sum of words, kept as that sum modulo 2^64 and the sum of their high halves.
type column struct{ wrapped, highs vec }

// halvesSum is an exact integer, in which column i counts 2^(32i).
type halvesSum struct {
	halvesProducts
	modulus reg.Register
	columns []column
}

func (s *halvesSum) add(a, b factor) {
	e := s.e
	for i, x := range a {
		for j, y := range b {
			term := e.mulHalves(x, y)
			if i+j == len(s.columns) {
				s.columns = append(s.columns, column{term, e.down(term)})
				continue
			}
			c := s.columns[i+j]
			e.update(e.VPADDQ, c.wrapped, c.wrapped, term)
			e.update(e.VPADDQ, c.highs, c.highs, e.down(term))
		}
	}
}

func (*halvesSum) carry() {}

// limbs returns the sum's digits in base 2^32, each below bits that are to be
// ignored, and then all that is left.
func (s *halvesSum) limbs() (limbs []vec) {
	e := s.e
	var rest vec
	for i, c := range s.columns {
		limb := e.apply(e.VPSUBQ, e.up(c.highs), c.wrapped)
		if i > 0 {
			limb = e.plus(limb, rest)
		}
		limbs, rest = append(limbs, limb), e.plus(c.highs, e.down(limb))
	}
	return append(limbs, rest)
}

// result multiplies limb i by 2^(32i+64) mod p, which leaves less than 5 * 2^32 * p.
func (s *halvesSum) result() vec {
	folded, limbs := &halvesSum{halvesProducts: s.halvesProducts}, s.limbs()
	for i, limb := range append(limbs, s.e.down(limbs[3])) {
		folded.add(factor{limb}, s.e.limbsAt(fold(s.modulus, i)))
	}
	limbs = folded.limbs()
	return twoWords{s.halvesProducts, s.modulus, limbs[2], limbs[:2]}.scaledResult()
}
