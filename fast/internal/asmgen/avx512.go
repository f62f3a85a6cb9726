package main

import (
	"log"
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
	"github.com/mmcloughlin/avo/x86"
)

// avx512 is the machine with eight lanes and mask registers.
type avx512 struct{ e *emitter }

func (m avx512) register() operand.Op     { return m.e.ZMM() }
func (m avx512) move(from, to operand.Op) { m.e.VMOVDQU64(from, to) }

// zero tells avo that the old value is not read, which it does not know of VPXORQ.
func (m avx512) zero(r operand.Op) {
	xor, err := x86.VPXORQ(r, r, r)
	if err != nil {
		log.Fatal(err)
	}
	xor.Inputs = nil
	m.e.Instruction(xor)
}

func (m avx512) maskBelow(n reg.Register) operand.Op {
	mask := m.e.K()
	m.e.VPCMPGTQ(m.e.literal("laneIndex", 0, 1, 2, 3, 4, 5, 6, 7), m.e.broadcast(n)[0], mask)
	return mask
}

func (m avx512) maskedLoad(from operand.Mem, mask, to operand.Op)  { m.e.VMOVDQU64_Z(from, mask, to) }
func (m avx512) maskedStore(from, mask operand.Op, to operand.Mem) { m.e.VMOVDQU64(from, mask, to) }

func (m avx512) rotate(x vec, by int) vec { return m.e.apply(m.e.VALIGNQ, immediate(by), x, x) }

func (m avx512) subMod(a, b, p vec) vec {
	const less = 1
	e := m.e
	d := e.apply(e.VPSUBQ, b, a)
	borrow := make(vec, len(d))
	for i := range borrow {
		borrow[i] = e.K()
	}
	return e.update(e.VPADDQ, d, p, d, e.update(e.VPCMPUQ, borrow, immediate(less), b, a))
}

func (m avx512) lazy(modulus reg.Register) lazyArithmetic { return newIFMALazy(m.e, modulus) }

// regroup interleaves, so lane i always belongs to block i mod 2^level.
func (m avx512) regroup(x, y vec, _ int) (vec, vec) {
	return m.permute(x, y, m.e.literal("interleave", 0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15))
}

func (m avx512) ungroup(x, y vec, _ int) (vec, vec) {
	return m.permute(x, y, m.e.literal("separate", 0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15))
}

// permute rearranges the sixteen lanes of x and y, consuming x.
func (m avx512) permute(x, y vec, order operand.Mem) (vec, vec) {
	e := m.e
	low := e.update(e.VPERMT2Q, e.copies(len(x), x), y, e.copies(1, vec{order}))
	return low, e.update(e.VPERMT2Q, x, y, e.copies(1, vec{order.Offset(64)}))
}

func (m avx512) spread(from operand.Mem, level int, to operand.Op) {
	e := m.e
	[]instruction{e.VPBROADCASTQ, e.VBROADCASTI64X2, e.VBROADCASTI64X4, e.VMOVDQU64}[level](from, to)
}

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
func (m avx512) combine(suffix string, products ifmaProducts) {
	e := m.e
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
