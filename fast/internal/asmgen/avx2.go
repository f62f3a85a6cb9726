package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// avx2 is the machine with four lanes.
type avx2 struct{ e *emitter }

func (m avx2) register() operand.Op     { return m.e.YMM() }
func (m avx2) zero(r operand.Op)        { m.e.VPXOR(r, r, r) }
func (m avx2) move(from, to operand.Op) { m.e.VMOVDQU(from, to) }

func (m avx2) maskBelow(n reg.Register) operand.Op {
	e, low := m.e, m.e.XMM()
	e.VMOVQ(n, low)
	return e.apply(e.VPCMPGTQ, vec{e.literal("laneIndex", 0, 1, 2, 3)}, e.broadcast(low))[0]
}

func (m avx2) maskedLoad(from operand.Mem, mask, to operand.Op)  { m.e.VPMASKMOVQ(from, mask, to) }
func (m avx2) maskedStore(from, mask operand.Op, to operand.Mem) { m.e.VPMASKMOVQ(from, mask, to) }

func (m avx2) rotate(x vec, by int) vec {
	const identityTwice = 0b11100100_11100100
	return m.e.apply(m.e.VPERMQ, immediate(identityTwice>>(2*by)&0xff), x)
}

// subMod flips the top bits, because AVX2 compares only signed integers.
func (m avx2) subMod(a, b, p vec) vec {
	e := m.e
	top := e.broadcast(e.literal("topBit", 1<<63))
	borrow := e.apply(e.VPCMPGTQ, e.apply(ternary(e.VPXOR), top, a), e.apply(ternary(e.VPXOR), top, b))
	return e.apply(e.VPADDQ, e.apply(ternary(e.VPAND), p, borrow), e.apply(e.VPSUBQ, b, a))
}

func (m avx2) join(low, high vec) vec {
	const highHalves = 0b10101010
	return m.e.apply(quaternary(m.e.VPBLENDD), immediate(highHalves), high, low)
}

func (m avx2) floor(x vec) vec { return m.e.apply(ternary(m.e.VROUNDPD), immediate(roundDown), x) }

// regroup transposes halves at level 1 and single lanes at level 2.
func (m avx2) regroup(x, y vec, level int) (vec, vec) {
	e := m.e
	if level == 1 {
		halves := quaternary(e.VPERM2F128)
		return e.apply(halves, immediate(0x20), y, x), e.apply(halves, immediate(0x31), y, x)
	}
	return e.apply(e.VUNPCKLPD, y, x), e.apply(e.VUNPCKHPD, y, x)
}

// ungroup is regroup, as a transposition is its own inverse.
func (m avx2) ungroup(x, y vec, level int) (vec, vec) { return m.regroup(x, y, level) }

// spread reads four words at level 1 too. They lie inside the table, which
// reaches twice as far for the sake of level 2.
func (m avx2) spread(from operand.Mem, level int, to operand.Op) {
	switch level {
	case 0:
		m.e.VPBROADCASTQ(from, to)
	case 1:
		m.e.VPERMPD(operand.U8(0b01_01_00_00), from, to)
	default:
		m.move(from, to)
	}
}
