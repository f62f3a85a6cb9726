package main

import (
	"log"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Bounds are in units of the transform prime P. For P < 2^50, operandLimit is
// the most that a multiplication accepts: 52 bits.
const operandLimit = 4

// limits are the bounds that depend on the arithmetic.
type limits struct {
	loaded   float64 // of the result of fromWords
	operand  float64 // of what mul accepts
	forward  float64 // of values in memory between the steps of a forward transform
	spectrum float64 // of a finished forward transform
	inverse  float64 // of values inside an inverse transform, whose differences are multiplied
}

// value is a batch of residues with a proven bound.
type value struct {
	vec
	bound float64
}

// within returns the registers, and stops the generator if they may pass limit.
func (v value) within(limit float64) vec {
	if v.bound > limit {
		log.Panicf("a value may reach %gP where %gP is the limit", v.bound, limit)
	}
	return v.vec
}

// constant loads the two parts of a precomputed multiplier. Loading each at the
// moment of use is almost free and spares registers.
type constant struct{ w, quotient func() vec }

func (e *emitter) constantAt(w, quotient operand.Mem) constant {
	return constant{func() vec { return e.broadcast(w) }, func() vec { return e.broadcast(quotient) }}
}

// lazyArithmetic computes modulo a transform prime without reducing fully.
type lazyArithmetic interface {
	limits() limits
	add(x, y value) value
	sub(x, y value) value
	// mul may consume x.
	mul(x value, c constant) value
	// shrink lowers the bound of x.
	shrink(x value) value
	fromWords(x vec) value
}

// productArithmetic serves kernel's type Prime. Unless it is exact too, its fromWords takes any words.
type productArithmetic interface {
	lazyArithmetic
	sumOfProducts(batch int, terms termLoop) value
}

// termLoop emits a loop over the terms of a sum, and returns their count. Its
// body gets the index of a term, and a function that loads the two factors.
type termLoop func(body func(j reg.Register, next func() (x, y value))) reg.Register

// arithmetic emits the setup of a lazyArithmetic for the given *Modulus.
type arithmetic func(e *emitter, modulus reg.Register) lazyArithmetic

func (e *emitter) lazy(modulus reg.Register) lazyArithmetic { return e.arithmetic(e, modulus) }

// fit shrinks x as often as it takes to meet limit.
func fit(a lazyArithmetic, x value, limit float64) value {
	for x.bound > limit {
		smaller := a.shrink(x)
		if smaller.bound >= x.bound {
			log.Panicf("cannot shrink a value below %gP to meet %gP", x.bound, limit)
		}
		x = smaller
	}
	return x
}

// split is the forward butterfly (x + wy, x - wy), with both within limit.
func split(a lazyArithmetic, x, y value, w constant, limit float64) (value, value) {
	t := a.mul(y, w)
	x = fit(a, x, limit-t.bound)
	return a.add(x, t), a.sub(x, t)
}

// merge is the inverse butterfly (x + y, (x - y)w), with both within the inverse limit.
func merge(a lazyArithmetic, x, y value, w constant) (value, value) {
	total, difference := a.add(x, y), a.sub(x, y)
	return fit(a, total, a.limits().inverse), a.mul(difference, w)
}

// threePoint returns x + y*w^i + z*w^2i for i = 0, 1, 2, where w^2 = -1 - w.
func threePoint(a lazyArithmetic, x, y, z value, w constant) (value, value, value) {
	limit := a.limits()
	x, y, z = fit(a, x, limit.inverse), fit(a, y, limit.inverse), fit(a, z, limit.inverse)
	t := a.mul(a.sub(y, z), w)
	return fit(a, a.add(a.add(x, y), z), limit.forward),
		fit(a, a.add(a.sub(x, z), t), limit.operand),
		fit(a, a.sub(a.sub(x, y), t), limit.operand)
}
