package main

import (
	"log"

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

func (m avx512) join(low, high vec) vec {
	const firstWhereMaskElseSecond = 0b11100100
	e := m.e
	return e.update(e.VPTERNLOGQ, low, immediate(firstWhereMaskElseSecond), e.halfMask(), high)
}

func (m avx512) floor(x vec) vec { return m.e.apply(m.e.VRNDSCALEPD, immediate(roundDown), x) }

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
