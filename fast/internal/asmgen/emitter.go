package main

import (
	"fmt"
	"go/types"
	"log"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/gotypes"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// vec is a batch of vector registers that go through the same instructions
// side by side, which hides latency. A batch of one is shared by any other.
type vec []operand.Op

// instruction emits one instruction, its destination last.
type instruction func(...operand.Op)

// machine is what differs between the instruction sets.
type machine interface {
	register() operand.Op
	zero(r operand.Op)
	move(from, to operand.Op)
	// maskBelow returns the mask of the lanes whose index is below n.
	maskBelow(n reg.Register) operand.Op
	maskedLoad(from operand.Mem, mask, to operand.Op)
	maskedStore(from, mask operand.Op, to operand.Mem)
	// rotate moves each lane down by a power of two, cyclically.
	rotate(x vec, by int) vec
	// subMod returns a - b modulo p, for a < p and b <= p.
	subMod(a, b, p vec) vec
	// join takes the low half of each word from one batch and the high half from another. It may consume low.
	join(low, high vec) vec
	// floor rounds doubles down.
	floor(x vec) vec
	// regroup turns the two outputs of a level inside a pair of registers into
	// the two inputs of the next, which has 2^level blocks; ungroup undoes it.
	regroup(x, y vec, level int) (vec, vec)
	ungroup(x, y vec, level int) (vec, vec)
	// spread loads 2^level words, each into the lanes of its block.
	spread(from operand.Mem, level int, to operand.Op)
}

// roundDown is the mode of rounding toward minus infinity, without an exception.
const roundDown = 9

// emitter builds one assembly file.
type emitter struct {
	*build.Context
	machine
	arithmetic arithmetic
	lanes      int
	labels     int
	literals   map[string]operand.Mem
}

func newEmitter(lanes int, a arithmetic) *emitter {
	return &emitter{Context: build.NewContext(), arithmetic: a, lanes: lanes, literals: map[string]operand.Mem{}}
}

// function emits a kernel whose first parameter is m *Modulus. The types of
// package kernel are opaque here: go_asm.h gives the offsets of their fields.
func (e *emitter) function(name, signature string, body func(modulus reg.Register)) {
	pkg := types.NewPackage("kernel", "kernel")
	for _, opaque := range []string{"Modulus", "twiddles", "Pair", "crtTerm"} {
		object := types.NewTypeName(0, pkg, opaque, nil)
		types.NewNamed(object, types.NewStruct(nil, nil), nil)
		pkg.Scope().Insert(object)
	}
	parsed, err := gotypes.ParseSignatureInPackage(pkg, "func(m *Modulus, "+signature)
	if err != nil {
		log.Fatalf("%s: %v", name, err)
	}
	e.Function(name)
	e.Attributes(attr.NOSPLIT)
	e.Pragma("noescape")
	e.Signature(parsed)
	e.labels = 0
	body(e.word("m"))
	e.VZEROUPPER()
	e.RET()
}

func (e *emitter) word(param string) reg.Register { return e.Load(e.Param(param), e.GP64()) }
func (e *emitter) base(param string) reg.Register { return e.Load(e.Param(param).Base(), e.GP64()) }
func (e *emitter) length(param string) reg.Register {
	return e.Load(e.Param(param).Len(), e.GP64())
}

// address returns where a parameter of one word lies.
func (e *emitter) address(param string) operand.Mem {
	resolved, err := e.Param(param).Resolve()
	if err != nil {
		log.Fatal(err)
	}
	return resolved.Addr
}

// scalar returns a new general register holding a copy of from.
func (e *emitter) scalar(from operand.Op) reg.Register {
	r := e.GP64()
	e.MOVQ(from, r)
	return r
}

// member addresses a field, named as in go_asm.h, of the struct at base.
func member(base reg.Register, name string) operand.Mem {
	return operand.Mem{Symbol: operand.Symbol{Name: name}, Base: base}
}

// element addresses word index of the array at base.
func element(base, index reg.Register) operand.Mem {
	return operand.Mem{Base: base, Index: index, Scale: 8}
}

// literal addresses read-only words.
func (e *emitter) literal(name string, words ...uint64) operand.Mem {
	if _, ok := e.literals[name]; !ok {
		e.literals[name] = e.StaticGlobal(name)
		e.DataAttributes(attr.RODATA | attr.NOPTR)
		for _, w := range words {
			e.AppendDatum(operand.U64(w))
		}
	}
	return e.literals[name]
}

// fill returns a batch of n new registers, each set up by init.
func (e *emitter) fill(n int, init func(i int, r operand.Op)) vec {
	v := make(vec, n)
	for i := range v {
		v[i] = e.register()
		init(i, v[i])
	}
	return v
}

func (e *emitter) zeros(n int) vec { return e.fill(n, func(_ int, r operand.Op) { e.zero(r) }) }

// copies returns n registers holding the values of v.
func (e *emitter) copies(n int, v vec) vec {
	return e.fill(n, func(i int, r operand.Op) { e.move(v[i%len(v)], r) })
}

func (e *emitter) broadcast(from operand.Op) vec { return e.apply(e.VPBROADCASTQ, vec{from}) }

// apply emits op across batches, into new registers.
func (e *emitter) apply(op instruction, sources ...vec) vec {
	n := 0
	for _, s := range sources {
		n = max(n, len(s))
	}
	return e.update(op, e.fill(n, func(int, operand.Op) {}), sources...)
}

// update emits op across batches, into dst, and returns dst.
func (e *emitter) update(op instruction, dst vec, sources ...vec) vec {
	for i, r := range dst {
		var operands []operand.Op
		for _, s := range sources {
			operands = append(operands, s[i%len(s)])
		}
		op(append(operands, r)...)
	}
	return dst
}

func immediate(n int) vec { return vec{operand.U8(n)} }

// ternary and quaternary adapt the instructions that avo gives a fixed arity.
func ternary(op func(a, b, c operand.Op)) instruction {
	return func(o ...operand.Op) { op(o[0], o[1], o[2]) }
}

func quaternary(op func(a, b, c, d operand.Op)) instruction {
	return func(o ...operand.Op) { op(o[0], o[1], o[2], o[3]) }
}

func (e *emitter) newLabel(stem string) operand.LabelRef {
	e.labels++
	return operand.LabelRef(fmt.Sprint(stem, e.labels))
}

// while emits: for counter+reach <= limit { body; counter += step }.
func (e *emitter) while(counter, limit reg.Register, reach, step int, body func()) {
	loop, test := e.newLabel("loop"), e.newLabel("test")
	e.JMP(test)
	e.Label(string(loop))
	body()
	e.ADDQ(operand.U32(step), counter)
	e.Label(string(test))
	end := e.GP64()
	e.LEAQ(operand.Mem{Base: counter, Disp: reach}, end)
	e.CMPQ(end, limit)
	e.JLE(loop)
}

// count emits a loop over 0 <= j < n.
func (e *emitter) count(n reg.Register, body func(j reg.Register)) {
	j := e.scalar(operand.U32(0))
	e.while(j, n, 1, 1, func() { body(j) })
}

// window is the part of some slices that one round of a loop covers.
type window struct {
	*emitter
	index reg.Register
	batch int
	mask  operand.Op // nil if every lane is inside the slices
}

// sweep emits body over n words: batch vectors a round, then one at a time
// under a mask, so that nothing past the end is read or written.
func (e *emitter) sweep(n reg.Register, batch int, body func(window)) {
	i := e.scalar(operand.U32(0))
	e.while(i, n, batch*e.lanes, batch*e.lanes, func() { body(window{e, i, batch, nil}) })
	e.while(i, n, 1, e.lanes, func() {
		left := e.scalar(n)
		e.SUBQ(i, left)
		body(window{e, i, 1, e.maskBelow(left)})
	})
}

// load reads the window from the array at base. Lanes outside it are zero.
func (w window) load(base reg.Register) vec {
	return w.fill(w.batch, func(i int, r operand.Op) {
		if at := element(base, w.index).Offset(8 * w.lanes * i); w.mask == nil {
			w.move(at, r)
		} else {
			w.maskedLoad(at, w.mask, r)
		}
	})
}

func (w window) store(base reg.Register, v vec) {
	for i, r := range v {
		if at := element(base, w.index).Offset(8 * w.lanes * i); w.mask == nil {
			w.move(r, at)
		} else {
			w.maskedStore(r, w.mask, at)
		}
	}
}
