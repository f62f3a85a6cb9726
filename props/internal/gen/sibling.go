package gen

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Siblings returns copies of a valid request that each differ from it in one
// respect, so that a cache whose key leaves that out confuses them with it.
// Most are valid.
func (s Source) Siblings(req spec.Request) []spec.Request {
	e := &editor{Source: s, base: req}
	if field, path := e.field(); path != "" {
		e.varyField(field, path)
		e.varyElements(fieldOf(field))
	}
	edit(e, func(n int) int { return n + 1 }, "S", "K", "Code.K", "Code.M", "Degree", "MinN", "Epsilon.Den", "Rate.Den")
	edit(e, func(n int) int { return n - 1 }, "S", "Code.K", "R", "Set.R")
	edit(e, func(a []spec.Int) []spec.Int { return append(slices.Clone(a[1:]), a[0]) }, "Code.Points")
	edit(e, func(a []spec.Int) []spec.Int { return a[:len(a)-1] }, "Code.Points")
	edit(e, func(p spec.Int) spec.Int { return PrimeField(plus(p, Int(1)).Big()).Spec.P }, "P")
	edit(e, func(seed string) string { return seed + "'" }, "Seed")
	set(e, "Errors", nil, new(0))
	if code, ok := get[spec.Code](e, "Code"); ok && code.Gamma != nil {
		code.Family, code.Gamma = spec.Derivative, nil
		set(e, "Code", code)
	}
	return e.copies
}

// varyField keeps every element in range: it takes the next prime, or another modulus.
func (e *editor) varyField(f spec.Field, path string) {
	other := PrimeField(new(big.Int).Add(order(f), Int(1)))
	if f.Modulus != nil {
		other = extensionOf(PrimeField(f.P.Big()), len(f.Modulus)-1, e.Rand())
	}
	edit(e, func(spec.Field) spec.Field { return other.Spec }, path)
	if v, ok := get[spec.EvasiveSet](e, "Set"); ok {
		set(e, "Set.Modulus", ref.ToInts(e.setIn(fieldOf(v.Field), len(v.Modulus)-1).Modulus))
	}
}

func (e *editor) varyElements(F Field) {
	next := func(a spec.Int) spec.Int { return spec.FromBig(F.step(a.Big(), -1)) }
	edit(e, next, "Alpha")
	edit(e, inOne(e.Source, next), "Code.Points", "Message", "Values", "Data")
	edit(e, inOne(e.Source, inOne(e.Source, next)), "Received", "Q", "Set.Poly")
	if gamma, _ := get[*spec.Int](e, "Code.Gamma", "Gamma"); gamma != nil {
		edit(e, func(*spec.Int) *spec.Int { return new(spec.FromBig(F.Inv(gamma.Big()))) }, "Code.Gamma", "Gamma")
	}
}
