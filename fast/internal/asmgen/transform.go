package main

import (
	"fmt"
	"math/bits"
	"slices"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// stepSignature is that of kernel's type step, which gives the contract.
const stepSignature = "dst, src []uint64, tw *twiddles, block int, span int)"

// direction is forward or inverse.
type direction string

const (
	forward direction = "forward"
	inverse direction = "inverse"
)

// stored returns the bound of values in memory between steps.
func (d direction) stored(a lazyArithmetic) float64 {
	if d == forward {
		return a.limits().forward
	}
	return a.limits().inverse
}

// transforms emits every step of a transform. Batch is how many butterflies
// the registers can hold at once.
func (e *emitter) transforms(suffix string, batch int) {
	e.loadLanes(suffix)
	for _, d := range []direction{forward, inverse} {
		e.pass(suffix, d, 2, 2)
		e.pass(suffix, d, 4, 2)
		e.tail(suffix, d, batch)
		e.thirds(suffix, d)
	}
	e.pointwise(suffix, batch)
}

func (e *emitter) loadLanes(suffix string) {
	e.elementwise("load"+suffix, "dst, src []uint64)", 2, func(m reg.Register) func(window) vec {
		a, src := e.lazy(m), e.base("src")
		return func(w window) vec { return a.fromWords(w.load(src)).within(a.limits().loaded) }
	})
}

// table is a *twiddles, loaded.
type table struct{ w, quotient reg.Register }

func (e *emitter) table(param string) table {
	tw := e.word(param)
	return table{e.scalar(member(tw, "twiddles_w")), e.scalar(member(tw, "twiddles_quotient"))}
}

// entry returns twiddle index+offset in every lane.
func (e *emitter) entry(t table, index reg.Register, offset int) constant {
	return e.constantAt(element(t.w, index).Offset(8*offset), element(t.quotient, index).Offset(8*offset))
}

// entries returns a batch of twiddles, spread over lanes: 2^level to a
// register, starting from index.
func (e *emitter) entries(t table, index reg.Register, level, batch int) constant {
	from := func(base reg.Register) func() vec {
		return func() vec {
			return e.fill(batch, func(i int, r operand.Op) { e.spread(element(base, index).Offset(8*i<<level), level, r) })
		}
	}
	return constant{from(t.w), from(t.quotient)}
}

// shifted returns a new register holding x << by.
func (e *emitter) shifted(x reg.Register, by int) reg.Register {
	r := e.scalar(x)
	e.SHLQ(operand.U8(by), r)
	return r
}

// pass emits one or two levels on blocks whose parts are whole batches of vectors.
func (e *emitter) pass(suffix string, d direction, radix, batch int) {
	e.function(fmt.Sprint(d, radix, suffix), stepSignature, func(m reg.Register) {
		a, t, block := e.lazy(m), e.table("tw"), e.word("block")
		dst, src, left := e.base("dst"), e.base("src"), e.length("dst")
		part := e.word("span")
		e.SHRQ(operand.U8(bits.Len(uint(radix))-1), part)
		offsets := []reg.Register{e.scalar(operand.U32(0))}
		for len(offsets) < radix {
			next := e.scalar(offsets[len(offsets)-1])
			e.ADDQ(part, next)
			offsets = append(offsets, next)
		}
		blocks, columns := e.newLabel("blocks"), e.newLabel("columns")
		e.Label(string(blocks))
		todo := e.scalar(offsets[1])
		e.Label(string(columns))
		x := make([]value, radix)
		for i := range x {
			x[i] = value{window{e, offsets[i], batch, nil}.load(src), d.stored(a)}
		}
		e.butterflies(a, d, x, t, block)
		for i := range x {
			window{e, offsets[i], batch, nil}.store(dst, x[i].within(d.stored(a)))
		}
		e.ADDQ(operand.U32(8*batch*e.lanes), src)
		e.ADDQ(operand.U32(8*batch*e.lanes), dst)
		e.SUBQ(operand.U32(batch*e.lanes), todo)
		e.JNE(columns)
		e.LEAQ(element(src, offsets[radix-1]), src)
		e.LEAQ(element(dst, offsets[radix-1]), dst)
		e.INCQ(block)
		e.SUBQ(e.address("span"), left)
		e.JNE(blocks)
	})
}

// butterflies transforms, in place, the two or four parts of a block.
func (e *emitter) butterflies(a lazyArithmetic, d direction, x []value, t table, block reg.Register) {
	outer, limit := e.entry(t, block, 0), a.limits().forward
	switch {
	case len(x) == 2 && d == forward:
		x[0], x[1] = split(a, x[0], x[1], outer, limit)
	case len(x) == 2:
		x[0], x[1] = merge(a, x[0], x[1], outer)
	case d == forward:
		child := e.shifted(block, 1)
		x[1], x[3] = split(a, x[1], x[3], outer, a.limits().operand)
		x[0], x[2] = split(a, x[0], x[2], outer, limit)
		x[0], x[1] = split(a, x[0], x[1], e.entry(t, child, 0), limit)
		x[2], x[3] = split(a, x[2], x[3], e.entry(t, child, 1), limit)
	default:
		child := e.shifted(block, 1)
		x[0], x[1] = merge(a, x[0], x[1], e.entry(t, child, 0))
		x[2], x[3] = merge(a, x[2], x[3], e.entry(t, child, 1))
		x[0], x[2] = merge(a, x[0], x[2], outer)
		x[1], x[3] = merge(a, x[1], x[3], outer)
	}
}

// tail emits every level on blocks of two vectors, without leaving registers.
// A spectrum stays in the order in which the last level leaves it.
func (e *emitter) tail(suffix string, d direction, batch int) {
	e.function(string(d)+"Tail"+suffix, stepSignature, func(m reg.Register) {
		a, t, block := e.lazy(m), e.table("tw"), e.word("block")
		dst, src, n, i := e.base("dst"), e.base("src"), e.length("dst"), e.scalar(operand.U32(0))
		for _, batch := range slices.Compact([]int{batch, 1}) {
			words := 2 * batch * e.lanes
			e.while(i, n, words, words, func() {
				w := window{e, i, 2 * batch, nil}
				x, y := value{bound: d.stored(a)}, value{bound: d.stored(a)}
				for k, r := range w.load(src) {
					half := []*value{&x, &y}[k%2]
					half.vec = append(half.vec, r)
				}
				x, y = e.tailLevels(a, d, x, y, func(level int) constant {
					return e.entries(t, e.shifted(block, level), level, batch)
				})
				if a, ok := a.(exactArithmetic); ok && d == forward {
					x, y = a.canonical(x), a.canonical(y)
				}
				var out vec
				for k := range batch {
					out = append(out, x.vec[k], y.vec[k])
				}
				w.store(dst, out)
				e.ADDQ(operand.U8(batch), block)
			})
		}
	})
}

func (e *emitter) tailLevels(a lazyArithmetic, d direction, x, y value, twiddles func(level int) constant) (value, value) {
	last := bits.Len(uint(e.lanes)) - 1
	for step := range last + 1 {
		level := step
		switch {
		case d == inverse:
			level = last - step
			x, y = merge(a, x, y, twiddles(level))
		case level == last:
			x, y = split(a, x, y, twiddles(level), a.limits().spectrum)
		default:
			x, y = split(a, x, y, twiddles(level), a.limits().operand)
		}
		x.bound = max(x.bound, y.bound) // the two are about to trade lanes
		y.bound = x.bound
		if d == inverse && level > 0 {
			x.vec, y.vec = e.ungroup(x.vec, y.vec, level)
		} else if d == forward && level < last {
			x.vec, y.vec = e.regroup(x.vec, y.vec, level+1)
		}
	}
	return x, y
}

// thirds emits the step of radix 3; kernel's type thirdsStep gives the contract.
func (e *emitter) thirds(suffix string, d direction) {
	e.function(string(d)+"3"+suffix, "x, y, z []uint64, cube, conjugate *twiddles)", func(m reg.Register) {
		a, cube, conjugate := e.lazy(m), e.table("cube"), e.table("conjugate")
		rows := []reg.Register{e.base("x"), e.base("y"), e.base("z")}
		i, phase := e.scalar(operand.U32(0)), e.scalar(operand.U32(0)) // phase is i mod 3
		e.while(i, e.length("x"), e.lanes, e.lanes, func() {
			w, level := window{e, i, 1, nil}, bits.Len(uint(e.lanes))-1
			root := e.constantAt(operand.Mem{Base: cube.w, Disp: 8}, operand.Mem{Base: cube.quotient, Disp: 8})
			twist := func(y, z value) (value, value) {
				return a.mul(y, e.entries(cube, phase, level, 1)), a.mul(z, e.entries(conjugate, phase, level, 1))
			}
			bound := map[direction]float64{forward: a.limits().loaded, inverse: a.limits().inverse}[d]
			x, y, z := value{w.load(rows[0]), bound}, value{w.load(rows[1]), bound}, value{w.load(rows[2]), bound}
			if d == forward {
				x, y, z = threePoint(a, x, y, z, root)
				y, z = twist(y, z)
			} else {
				y, z = twist(y, z)
				x, y, z = threePoint(a, x, y, z, root)
			}
			for k, v := range []value{x, y, z} {
				w.store(rows[k], v.vec)
			}
			wrapped := e.GP64()
			e.ADDQ(operand.U8(e.lanes%3), phase)
			e.MOVQ(phase, wrapped)
			e.SUBQ(operand.U8(3), wrapped)
			e.CMOVQCC(wrapped, phase)
		})
	})
}

func (e *emitter) pointwise(suffix string, batch int) {
	e.elementwise("pointwise"+suffix, "dst []uint64, pairs []Pair, offset int)", batch, func(m reg.Register) func(window) vec {
		a, offset := e.lazy(m).(productArithmetic), e.word("offset")
		return func(w window) vec {
			pair := e.base("pairs")
			from := window{e, e.scalar(w.index), w.batch, w.mask}
			e.ADDQ(offset, from.index)
			operand := func(field string) value {
				return value{from.load(e.scalar(member(pair, field))), a.limits().spectrum}
			}
			next := func() (x, y value) {
				x, y = operand("Pair_A"), operand("Pair_B")
				e.LEAQ(member(pair, "Pair__size"), pair)
				return x, y
			}
			return a.sumOfProducts(w.batch, func(body func(reg.Register, func() (x, y value))) reg.Register {
				count := e.length("pairs")
				e.count(count, func(j reg.Register) { body(j, next) })
				return count
			}).within(a.limits().inverse)
		}
	})
}
