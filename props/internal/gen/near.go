package gen

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/ref"
)

// The generators here each aim at one near miss, which the general ones make too rarely.

// Shifted returns an equation with a solution, in a field so small that A_s can
// vanish on all of it, or on all of its prime field.
func (s Source) Shifted() Equation {
	s = s.Derivative().OftenExtension().Within(49)
	e := s.unknowns(1, 5)
	e.Q = s.operator(e.F, s.Range(1, 3))
	s.makeVanish(e)
	return e.SolvedBy(s.Message(e.F, e.K))
}

// Broken returns an equation that had a solution until one of its polynomials gained a high term.
func (s Source) Broken() Equation {
	e := s.unknowns(1, 6)
	e.Q = s.operator(e.F, s.Range(1, 3))
	e = e.SolvedBy(s.NonzeroPoly(e.F, e.K-1))
	j := s.Pick(len(e.Q))
	e.Q[j] = e.F.AddPoly(e.Q[j], Monomial(e.K+s.Range(4, 12)))
	return e
}

// JustBeyond returns a word whose message solves Q, but has one error more than
// is allowed, unless the code corrects none.
func (s Source) JustBeyond(c Code) Problem {
	p := s.AtRadius(c)
	p.Errors = max(p.Errors-1, 0)
	return p
}

// HardSide returns side information that a pinned message alone does not settle.
func (s Source) HardSide() Decoding {
	s = s.Derivative()
	kind := s.Pick(3)
	if kind == 2 {
		return s.twins()
	}
	c := s.AnyCode(Small)
	alpha, count := s.Element(c.F), c.S-s.Pick(2)
	if kind == 0 {
		p := s.JustBeyond(c)
		return p.told(alpha, c.F.Derivatives(p.Planted[0], alpha, count))
	}
	// A codeword's Q has only Y_1, so no value is needed to pin f. A wrong one must still count.
	f := s.Message(c.F, c.K)
	values := c.F.Derivatives(f, alpha, c.S)
	j := s.Index(c.S)
	values[j] = c.F.step(values[j], 1)
	return c.WithWord(c.Encode(f), f).told(alpha, values)
}

// twins splices two messages that have one or both of the values at alpha in common.
func (s Source) twins() Decoding {
	c := s.CodeOf(Shape{N: 6, M: 3, K: 3, S: 2})
	f, alpha := s.Message(c.F, c.K), s.Element(c.F)
	g := c.F.AddPoly(f, c.F.Vanishing(slices.Repeat([]*big.Int{alpha}, s.Range(1, 2))...)).Resize(c.K)
	word := slices.Concat(c.Encode(f)[:3], c.Encode(g)[3:])
	return c.WithWord(word, f, g).told(alpha, c.F.Derivatives(OneOf[ref.Poly](s, f, g), alpha, s.Range(1, 2)))
}
