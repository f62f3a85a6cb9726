package main

import (
	"math"

	"github.com/mmcloughlin/avo/reg"
)

// firstTurn starts the sum whose integer part counts the multiples of the
// primes' product to take off; see kernel.CRT.
func (e *emitter) firstTurn(batch int) vec {
	return e.copies(batch, e.broadcast(e.literal("turnMargin", math.Float64bits(0x1p-20))))
}

// eachDigit emits the loop of kernel.CRT over its terms, in which body gets the
// term, the *Modulus of its prime, the row of its residues and their scaled
// values. It returns the row after the last.
func (w window) eachDigit(body func(term, prime, row reg.Register, digit value)) reg.Register {
	term, row, stride := w.base("terms"), w.base("residues"), w.word("stride")
	w.count(w.length("terms"), func(reg.Register) {
		prime := w.scalar(member(term, "crtTerm_prime"))
		a := w.lazy(prime)
		scale := w.constantAt(member(term, "crtTerm_w"), member(term, "crtTerm_quotient"))
		body(term, prime, row, a.mul(value{w.load(row), operandLimit}, scale))
		w.LEAQ(member(term, "crtTerm__size"), term)
		w.LEAQ(element(row, stride), row)
	})
	return row
}

// combine emits the whole of kernel.CRT in one pass. The cofactors and wrap
// come multiplied by 2^104.
func (e *emitter) combine(suffix string, products ifmaProducts) {
	signature := "dst, residues []uint64, stride int, terms []crtTerm, wrap uint64)"
	e.function("combine"+suffix, signature, func(modulus reg.Register) {
		dst := e.base("dst")
		e.sweep(e.length("dst"), 3, func(w window) {
			sum, turns := products.accumulator(modulus, w.batch, false), e.firstTurn(w.batch)
			w.eachDigit(func(term, prime, _ reg.Register, digit value) {
				sum.addLimb(digit.vec, products.factor(e.broadcast(member(term, "crtTerm_cofactor"))))
				e.update(e.VFMADD231PD, turns, e.apply(e.VCVTUQQ2PD, digit.vec), e.broadcast(member(prime, "Modulus_floatInverse")))
			})
			sum.addLimb(e.apply(e.VCVTTPD2UQQ, turns), products.factor(e.broadcast(e.address("wrap"))))
			w.store(dst, sum.scaledResult())
		})
	})
}

// digits emits the first half of kernel.CRT: it replaces the lanes of each
// prime by digits, and writes k to the row after them.
func (e *emitter) digits(suffix string, batch int) {
	e.function("digits"+suffix, "n int, residues []uint64, stride int, terms []crtTerm)", func(reg.Register) {
		e.sweep(e.word("n"), batch, func(w window) {
			turns := e.firstTurn(w.batch)
			last := w.eachDigit(func(_, prime, row reg.Register, digit value) {
				a := newFMALazy(e, prime)
				y := a.nonNegative(digit)
				e.update(e.VFMADD231PD, turns, y, a.inverse())
				w.store(row, e.floatsToWords(y))
			})
			w.store(last, e.floatsToWords(e.floor(turns)))
		})
	})
}
