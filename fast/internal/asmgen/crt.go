package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const combineSignature = "dst, residues []uint64, stride int, terms []crtTerm, wrap uint64)"

// firstTurn starts the sum whose integer part counts the multiples of the
// primes' product to take off; see kernel.CRT.
func (e *emitter) firstTurn(batch int) vec {
	return e.copies(batch, e.broadcast(e.literal("turnMargin", math.Float64bits(0x1p-20))))
}

// eachDigit emits the loop of kernel.CRT over its terms, in which body gets the
// term, the *Modulus of its prime, and its scaled residues.
func (w window) eachDigit(body func(term, prime reg.Register, digit value)) {
	term, row, stride := w.base("terms"), w.base("residues"), w.word("stride")
	w.count(w.length("terms"), func(reg.Register) {
		prime := w.scalar(member(term, "crtTerm_prime"))
		a := w.lazy(prime)
		scale := w.constantAt(member(term, "crtTerm_w"), member(term, "crtTerm_quotient"))
		body(term, prime, a.mul(value{w.load(row), operandLimit}, scale))
		w.LEAQ(member(term, "crtTerm__size"), term)
		w.LEAQ(element(row, stride), row)
	})
}

// combine emits the whole of kernel.CRT in one pass. The cofactors and wrap
// come multiplied by 2^104.
func (e *emitter) combine(suffix string, products ifmaProducts) {
	e.function("combine"+suffix, combineSignature, func(modulus reg.Register) {
		dst := e.base("dst")
		e.sweep(e.length("dst"), 3, func(w window) {
			sum, turns := products.accumulator(modulus, w.batch, false), e.firstTurn(w.batch)
			w.eachDigit(func(term, prime reg.Register, digit value) {
				sum.addLimb(digit.vec, products.factor(e.broadcast(member(term, "crtTerm_cofactor"))))
				e.update(e.VFMADD231PD, turns, e.apply(e.VCVTUQQ2PD, digit.vec), e.broadcast(member(prime, "Modulus_floatInverse")))
			})
			sum.addLimb(e.apply(e.VCVTTPD2UQQ, turns), products.factor(e.broadcast(e.address("wrap"))))
			w.store(dst, sum.scaledResult())
		})
	})
}

// combineDoubles is combine without IFMA. The cofactors and wrap come multiplied by 2^32.
//
// It adds P to a digit, to make it positive, and cuts it into two limbs of
// digitBits. Their products with the halves of a word are below 2^58, so nine
// need no carry. The sum is below 2^32 * p, and takes half a Montgomery reduction.
func (e *emitter) combineDoubles(suffix string, batch int) {
	const digitBits = 26
	e.elementwise("combine"+suffix, combineSignature, batch, func(modulus reg.Register) func(window) vec {
		return func(w window) vec {
			low, high, turns := e.zeros(w.batch), e.zeros(w.batch), e.firstTurn(w.batch)
			add := func(limb vec, at operand.Mem) {
				c := e.broadcast(at)
				e.update(e.VPADDQ, low, low, e.mulHalves(limb, c))
				e.update(e.VPADDQ, high, high, e.mulHalves(limb, e.down(c)))
			}
			mantissa := func(x vec) vec { return e.apply(e.VADDPD, e.float("twoTo52", 0x1p52), x) }
			limb := func(x vec) vec { return e.apply(e.VANDPD, e.broadcast(e.literal("digitMask", 1<<digitBits-1)), x) }
			w.eachDigit(func(term, prime reg.Register, digit value) {
				y := e.apply(e.VADDPD, e.broadcast(member(prime, "Modulus_float")), digit.within(1))
				e.update(e.VFMADD231PD, turns, y, e.broadcast(member(prime, "Modulus_floatInverse")))
				y = mantissa(y)
				add(limb(y), member(term, "crtTerm_cofactor"))
				add(limb(e.apply(e.VPSRLQ, immediate(digitBits), y)), member(term, "crtTerm_upper"))
			})
			add(mantissa(e.floor(turns)), e.address("wrap"))
			p, q := e.broadcast(member(modulus, "Modulus_p")), e.mulHalves(low, e.broadcast(member(modulus, "Modulus_inverse")))
			return e.subMod(e.plus(high, e.down(low)), e.plus(e.mulHalves(q, e.down(p)), e.down(e.mulHalves(q, p))), p)
		}
	})
}
