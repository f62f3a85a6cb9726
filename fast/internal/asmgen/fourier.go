package main

import (
	"math/bits"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// exactArithmetic serves kernel's type Fourier. It starts from canonical words,
// and its last step forward leaves canonical values.
type exactArithmetic interface {
	lazyArithmetic
	canonical(x value) value
}

// fourier emits the steps of a Fourier, with batch butterflies side by side.
func (e *emitter) fourier(suffix string, a arithmetic, batch int) {
	e.arithmetic = a
	e.loadLanes(suffix)
	e.pass(suffix, forward, 2, batch)
	e.pass(suffix, forward, 4, batch)
	e.tail(suffix, forward, batch)
}

// unshuffle emits kernel's type of that name. It takes eight tails, and
// transposes them four words at a time.
func (e *emitter) unshuffle(suffix string, tail int, packed bool) {
	e.function("unshuffle"+suffix, "dst, x []uint64, source []uint32)", func(reg.Register) {
		dst, x, source, n := e.base("dst"), e.base("x"), e.base("source"), e.length("source")
		part, i, width := e.length("dst"), e.scalar(operand.U32(0)), 32 // part and width count bytes
		levels := bits.Len(uint(tail)) - 1
		e.SHLQ(operand.U8(3), part)
		e.SHRQ(operand.U8(levels), part)
		if packed {
			width = 64
		}
		e.while(i, n, 8, 8, func() {
			for word := 0; word < tail; word += 4 {
				lines := e.fill(8, func(b int, r operand.Op) {
					at := e.GP64()
					e.MOVL(operand.Mem{Base: source, Index: i, Scale: 4, Disp: 4 * b}, at.As32())
					e.move(element(x, at).Offset(8*word), r)
				})
				first, second := e.transposed(lines[:4]), e.transposed(lines[4:])
				for lane := range 4 {
					block, to := 2*(word+lane)%tail+2*(word+lane)/tail, e.GP64() // the even ones come first
					e.IMUL3Q(operand.U8(bits.Reverse8(uint8(block))>>(8-levels)), part, to)
					e.ADDQ(dst, to)
					e.storeLanes(first[lane], operand.Mem{Base: to}, packed)
					e.storeLanes(second[lane], operand.Mem{Base: to, Disp: width}, packed)
				}
			}
			e.ADDQ(operand.U32(2*width), dst)
		})
	})
}

// transposed takes four registers of four words.
func (e *emitter) transposed(v vec) vec {
	low, high := e.regroup(v[:2], v[2:], 1)
	even, odd := e.regroup(vec{low[0], high[0]}, vec{low[1], high[1]}, 2)
	return vec{even[0], odd[0], even[1], odd[1]}
}

// storeLanes writes each lane of v as a word.
func (e *emitter) storeLanes(v operand.Op, to operand.Mem, packed bool) {
	if !packed {
		e.move(v, to)
		return
	}
	high := e.XMM()
	e.VEXTRACTI128(operand.U8(1), v, high)
	for i, words := range e.apply(e.VPMOVZXDQ, vec{v.(reg.VecVirtual).AsX(), high}) {
		e.move(words, to.Offset(32*i))
	}
}

// wide holds a residue modulo any odd P, which leaves no room to be lazy: every
// value is reduced, and has the bound 0. Its top bit is flipped, because AVX2
// compares only signed integers. Products, which are the second operands of add
// and sub, are not flipped. Twiddles are in Montgomery's form.
type wide struct {
	e       *emitter
	modulus reg.Register
	p, top  vec
}

func newWide(e *emitter, modulus reg.Register) wide {
	return wide{e, modulus, e.broadcast(member(modulus, "Modulus_p")), e.broadcast(e.literal("topBit", 1<<63))}
}

func wideArithmetic(e *emitter, modulus reg.Register) lazyArithmetic { return newWide(e, modulus) }

func (a wide) flip(x vec) vec { return a.e.apply(ternary(a.e.VPXOR), a.top, x) }

func (wide) limits() limits            { return limits{} }
func (wide) shrink(x value) value      { return x }
func (a wide) fromWords(x vec) value   { return value{vec: a.flip(x)} }
func (a wide) canonical(x value) value { return value{vec: a.flip(x.vec)} }
func (a wide) sub(x, y value) value    { return value{vec: a.minus(x.vec, y.vec)} }

// add subtracts P - y, which cannot overflow.
func (a wide) add(x, y value) value {
	return value{vec: a.minus(x.vec, a.e.apply(a.e.VPSUBQ, y.vec, a.p))}
}

// minus takes y <= P. The difference has wrapped around just if it exceeds x.
func (a wide) minus(x, y vec) vec {
	e := a.e
	difference := e.apply(e.VPSUBQ, y, x)
	return e.plus(difference, e.apply(ternary(e.VPAND), a.p, e.apply(e.VPCMPGTQ, x, difference)))
}

func (a wide) product(x value, c constant) twoWords {
	p := halvesProducts{a.e}
	return p.product(a.modulus, p.factor(a.flip(x.vec)), p.factor(c.w())).(twoWords)
}

// mul halves P itself, since the limbs in a Modulus are those of its slice kernels.
func (a wide) mul(x value, c constant) value {
	return value{vec: a.product(x, c).montgomery(func() factor { return factor{a.p, a.e.down(a.p)} })}
}

// goldilocks is wide for P = 2^64 - 2^32 + 1.
type goldilocks struct{ wide }

func goldilocksArithmetic(e *emitter, modulus reg.Register) lazyArithmetic {
	return goldilocks{newWide(e, modulus)}
}

// mul divides by 2^64 with 2^96 = -1: the low half of the low word then counts
// -2^32, and its high half -(2^32 - 1). Both terms and the high word are below P.
func (a goldilocks) mul(x value, c constant) value {
	e, t := a.e, a.product(x, c)
	middle := e.mulHalves(t.low[1], e.halfMask())
	return value{vec: a.flip(a.minus(a.minus(a.flip(t.high), e.up(t.low[0])), middle))}
}
