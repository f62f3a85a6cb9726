package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// factor is a batch of words, in the parts that an arithmetic multiplies.
type factor []vec

// products is an arithmetic on canonical words. A product may consume its
// first factor; only the second may be a shared batch of one.
type products interface {
	factor(words vec) factor
	product(modulus reg.Register, a, b factor) product
	newSum(modulus reg.Register, batch int) runningSum
	// carryPeriod is how many terms a runningSum takes between carries: a power of
	// two, or 0 if it needs none.
	carryPeriod() int
}

// product is a product, not yet reduced.
type product interface {
	// result returns the canonical value.
	result() vec
	// scaledResult is quicker, but divides by the Modulus's scalarFactor.
	scaledResult() vec
}

// runningSum is a sum of products that stays in the same registers, as a loop needs.
type runningSum interface {
	result() vec
	add(a, b factor)
	carry()
}

// sliceHeader is the size of a Go slice in memory, in words.
const sliceHeader = 3

// limbsAt loads a constant that package kernel has already split in two.
func (e *emitter) limbsAt(at operand.Mem) factor {
	return factor{e.broadcast(at), e.broadcast(at.Offset(8))}
}

// fold addresses the limbs of an entry of Modulus.folds.
func fold(modulus reg.Register, i int) operand.Mem {
	return member(modulus, "Modulus_folds").Offset(16 * i)
}

// addMod returns a + b as a - (p - b), which cannot overflow.
func (e *emitter) addMod(modulus reg.Register, a, b vec) vec {
	p := e.broadcast(member(modulus, "Modulus_p"))
	return e.subMod(a, e.apply(e.VPSUBQ, b, p), p)
}

// elementwise emits a kernel that fills dst, window by window. Its setup runs
// once and returns the formula.
func (e *emitter) elementwise(name, signature string, batch int, setup func(modulus reg.Register) func(window) vec) {
	e.function(name, signature, func(modulus reg.Register) {
		dst, formula := e.base("dst"), setup(modulus)
		e.sweep(e.length("dst"), batch, func(w window) { w.store(dst, formula(w)) })
	})
}

func (e *emitter) additions(suffix string) {
	e.elementwise("add"+suffix, "dst, a, b []uint64)", 2, func(m reg.Register) func(window) vec {
		a, b := e.base("a"), e.base("b")
		return func(w window) vec { return e.addMod(m, w.load(a), w.load(b)) }
	})
	e.elementwise("sub"+suffix, "dst, a, b []uint64)", 2, func(m reg.Register) func(window) vec {
		a, b, p := e.base("a"), e.base("b"), e.broadcast(member(m, "Modulus_p"))
		return func(w window) vec { return e.subMod(w.load(a), w.load(b), p) }
	})
	e.elementwise("neg"+suffix, "dst, a []uint64)", 2, func(m reg.Register) func(window) vec {
		a, p := e.base("a"), e.broadcast(member(m, "Modulus_p"))
		return func(w window) vec { return e.subMod(e.zeros(1), w.load(a), p) }
	})
}

// multiplications emits the kernels with products. They run batch vectors at
// a time, and sums as many as their accumulators leave room for.
func (e *emitter) multiplications(suffix string, p products, batch, sumBatch int) {
	mul := func(m reg.Register) func(window) vec {
		a, b := e.base("a"), e.base("b")
		return func(w window) vec { return p.product(m, p.factor(w.load(a)), p.factor(w.load(b))).result() }
	}
	scale := func(m reg.Register) func(window) vec {
		a, c := e.base("a"), p.factor(e.broadcast(e.address("c")))
		return func(w window) vec { return p.product(m, p.factor(w.load(a)), c).scaledResult() }
	}
	plus := func(setup func(reg.Register) func(window) vec, addend string) func(reg.Register) func(window) vec {
		return func(m reg.Register) func(window) vec {
			formula, c := setup(m), e.base(addend)
			return func(w window) vec { return e.addMod(m, formula(w), w.load(c)) }
		}
	}
	e.elementwise("mul"+suffix, "dst, a, b []uint64)", batch, mul)
	e.elementwise("mulAdd"+suffix, "dst, a, b, c []uint64)", batch, plus(mul, "c"))
	e.elementwise("scale"+suffix, "dst []uint64, c uint64, a []uint64)", batch, scale)
	e.elementwise("axpy"+suffix, "dst []uint64, c uint64, a []uint64)", batch, plus(scale, "dst"))
	e.sums(suffix, p, sumBatch)
	e.dot(suffix, p)
}

// carryEvery carries before each term whose index is a positive multiple of period.
func (e *emitter) carryEvery(period int, index reg.Register, s runningSum) {
	if period == 0 {
		return
	}
	skip := e.newLabel("carried")
	e.TESTQ(operand.U32(period-1), index)
	e.JNE(skip)
	e.TESTQ(index, index)
	e.JEQ(skip)
	s.carry()
	e.Label(string(skip))
}

// rows returns a function that yields the start of the next row of a [][]uint64.
func (e *emitter) rows(param string) func() reg.Register {
	header := e.base(param)
	return func() reg.Register {
		row := e.scalar(operand.Mem{Base: header})
		e.ADDQ(operand.U8(8*sliceHeader), header)
		return row
	}
}

func (e *emitter) sums(suffix string, p products, batch int) {
	// A term yields the two factors for index j; start prepares one for a window.
	type term func(j reg.Register) (vec, vec)
	emit := func(name, signature, counted string, start func(window) term) {
		e.elementwise(name+suffix, signature, batch, func(m reg.Register) func(window) vec {
			return func(w window) vec {
				s, next := p.newSum(m, w.batch), start(w)
				e.count(e.length(counted), func(j reg.Register) {
					e.carryEvery(p.carryPeriod(), j, s)
					a, b := next(j)
					s.add(p.factor(a), p.factor(b))
				})
				return s.result()
			}
		})
	}
	emit("linComb", "dst, c []uint64, rows [][]uint64)", "c", func(w window) term {
		c, row := e.base("c"), e.rows("rows")
		return func(j reg.Register) (vec, vec) { return w.load(row()), e.broadcast(element(c, j)) }
	})
	emit("vecMat", "dst, c, matrix []uint64, stride int)", "c", func(w window) term {
		c, row, stride := e.base("c"), e.base("matrix"), e.word("stride")
		return func(j reg.Register) (vec, vec) {
			words := w.load(row)
			e.LEAQ(element(row, stride), row)
			return words, e.broadcast(element(c, j))
		}
	})
	emit("mulSum", "dst []uint64, a, b [][]uint64)", "a", func(w window) term {
		a, b := e.rows("a"), e.rows("b")
		return func(reg.Register) (vec, vec) { return w.load(a()), w.load(b()) }
	})
}

func (e *emitter) dot(suffix string, p products) {
	e.function("dot"+suffix, "a, b []uint64) uint64", func(m reg.Register) {
		a, b, s := e.base("a"), e.base("b"), p.newSum(m, 1)
		e.sweep(e.length("a"), 1, func(w window) {
			e.carryEvery(p.carryPeriod()*e.lanes, w.index, s)
			s.add(p.factor(w.load(a)), p.factor(w.load(b)))
		})
		total := s.result()
		for by := e.lanes / 2; by > 0; by /= 2 {
			total = e.addMod(m, total, e.rotate(total, by))
		}
		result := e.GP64()
		e.VMOVQ(total[0].(reg.VecVirtual).AsX(), result)
		e.Store(result, e.ReturnIndex(0))
	})
}
