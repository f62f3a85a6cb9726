package gen

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Equation is equation 10, or its folded form, for messages of k coefficients.
type Equation struct {
	F     Field
	K     int
	Gamma *big.Int // nil for derivatives
	Q     ref.Q
}

// Solve returns the request for the equation's solutions.
func (e Equation) Solve() spec.SolveRequest {
	req := spec.SolveRequest{Field: e.F.Spec, K: e.K, Q: ref.ToRows(e.Q)}
	req.Family, req.Gamma = family(e.Gamma)
	return req
}

// At returns the left side of the equation at f.
func (e Equation) At(f ref.Poly) ref.Poly {
	if e.Gamma == nil {
		return e.F.Substitute(e.Q, f)
	}
	return e.F.SubstituteFolded(e.Q, f, e.Gamma)
}

// Linear returns the equation without A_0.
func (e Equation) Linear() Equation {
	e.Q = append(ref.Q{nil}, e.Q[1:]...)
	return e
}

// SolvedBy returns the equation with the A_0 that makes f a solution.
func (e Equation) SolvedBy(f ref.Poly) Equation {
	e = e.Linear()
	e.Q[0] = e.F.SubPoly(nil, e.At(f))
	return e
}

// next takes each row of a codeword to the one below: f to f', or f(X) to f(gamma X).
func (e Equation) next(f ref.Poly) ref.Poly {
	e.Q = ref.Q{nil, nil, Monomial(0)}
	return e.At(f)
}

// annihilating returns a linear equation of one order more, which b solves too.
// With L the left side and c = L(b), it is c next(L) - next(c) L.
func (e Equation) annihilating(b ref.Poly) Equation {
	F, c := e.F, e.At(b)
	if c.Degree() < 0 {
		return e
	}
	q := make(ref.Q, len(e.Q)+1)
	for j, a := range e.Q[1:] {
		here, above := e.next(a), a // the product rule
		if e.Gamma != nil {
			here, above = nil, e.next(a)
		}
		q[j+1] = F.AddPoly(q[j+1], F.SubPoly(F.MulPoly(c, here), F.MulPoly(e.next(c), a)))
		q[j+2] = F.MulPoly(c, above)
	}
	e.Q = q
	return e
}

// Equation returns a nonzero equation, usually with solutions and often degenerate.
func (s Source) Equation(size Size) Equation {
	maxK := OneOf(s, 4, 6, 9)
	if size == Tiny {
		s, maxK = s.Within(9), 4
	}
	e := s.unknowns(1, maxK)
	switch s.Pick(6) {
	case 0, 1:
		e.Q = s.operator(e.F, s.Range(1, 5))
	case 2:
		e.Q = s.lacunary(e)
	default:
		e = s.withKernel(e, s.Range(1, 3))
	}
	if s.OneIn(3) {
		s.makeVanish(e)
	}
	// A solution of degree k is just too long.
	e = e.SolvedBy(OneOf(s, s.Message(e.F, e.K), s.Message(e.F, e.K+s.Pick(2))))
	s.disturb(e)
	return s.pad(e)
}

// unknowns returns an equation without a Q, with k in this range if the field allows.
func (s Source) unknowns(minK, maxK int) Equation {
	if s.happens(s.folded, 5) {
		F := s.Field(1, minK+1)
		k := s.Range(minK, Cap(F.Q, maxK+1)-1)
		return Equation{F: F, K: k, Gamma: s.gamma(F, k)}
	}
	F := s.Field(minK, 2)
	maxK = Cap(F.P, maxK+1) - 1
	return Equation{F: F, K: OneOf(s, s.Range(minK, maxK), maxK)}
}

// operator returns a Q of this order with short polynomials, of which the last is not zero.
func (s Source) operator(F Field, order int) ref.Q {
	draw, rng := s.elements(F), s.Rand()
	q := ref.Q(fill(order, func() ref.Poly { return fill(rng.IntN(4), draw) }))
	return append(q, s.NonzeroPoly(F, s.Range(0, 3)))
}

// lacunary returns a Q that lacks its lowest derivatives, so that low coefficients are free.
func (s Source) lacunary(e Equation) ref.Q {
	return slices.Insert(s.operator(e.F, s.Range(1, 2)), 1, make(ref.Q, s.Range(1, 4))...)
}

// withKernel returns a linear equation with up to so many chosen solutions.
// Monomials leave gaps between the free coefficients, and a solution of degree
// k or more leaves a series that the recurrence starts but must then reject.
func (s Source) withKernel(e Equation, dimension int) Equation {
	e.Q = ref.Q{nil, Monomial(0)}
	for range dimension {
		degree := s.Range(0, e.K)
		b := OneOf(s, Monomial(degree), s.NonzeroPoly(e.F, degree))
		if len(e.Q) > 3 && e.Q[3].Degree() > 12 { // degrees double at each step
			break
		}
		e = e.annihilating(b)
	}
	return e
}

// makeVanish gives the last polynomial, or all, the roots that Lemma 4's shift
// must avoid: 0, the first few elements, or every element of a tiny field.
func (s Source) makeVanish(e Equation) {
	count := OneOf(s, 1, s.Range(1, 4), Cap(e.F.Q, 13), Cap(e.F.P, 7))
	var roots ref.Poly
	for i := range count {
		roots = append(roots, e.F.reduce(Int(i)))
	}
	factor := OneOf(s, e.F.Vanishing(roots...), e.F.Vanishing(roots...), Monomial(s.Range(1, 3)))
	for j := OneOf(s, 1, len(e.Q)-1); j < len(e.Q); j++ {
		e.Q[j] = e.F.MulPoly(factor, e.Q[j])
	}
}

// disturb may change one coefficient, anywhere from the lowest to past the
// highest, so that the space shrinks or empties; or leave only A_0.
func (s Source) disturb(e Equation) {
	switch s.Pick(12) {
	case 8, 9, 10:
		j := OneOf(s, 0, 0, s.Pick(len(e.Q)-1))
		top := len(e.Q[j])
		e.Q[j] = e.F.AddPoly(e.Q[j], Monomial(OneOf(s, 0, max(top-1, 0), top+s.Range(0, e.K+2), s.Range(0, top))))
	case 11:
		clear(e.Q)
		e.Q[0] = s.NonzeroPoly(e.F, s.Range(0, e.K+1))
	}
}

// pad may add zero polynomials to Q, and trailing zeros to its polynomials.
func (s Source) pad(e Equation) Equation {
	e.Q = append(e.Q, make(ref.Q, OneOf(s, 0, 0, 0, 0, 1, 2))...)
	if s.OneIn(4) {
		rng := s.Rand()
		for j, a := range e.Q {
			e.Q[j] = a.Resize(len(a) + rng.IntN(3))
		}
	}
	return e
}

// LargeEquation returns an equation with long sums or large factorials, and a
// solution that is almost always the only one.
func (s Source) LargeEquation() (Equation, ref.Poly) {
	k := OneOf(s, 24, 33, 70, 130)
	e := s.unknowns(k, k+8)
	if k == 24 {
		e.Q = s.operator(e.F, s.Range(22, 24))
		e.Q[1] = s.NonzeroPoly(e.F, 4)
	} else {
		e.Q = ref.Q{nil, s.NonzeroPoly(e.F, k), s.NonzeroPoly(e.F, k-s.Range(1, 2))}[:s.Range(2, 3)]
	}
	f := s.Vector(e.F, e.K)
	return e.SolvedBy(f), f
}

// Q returns m + 1 polynomials for the map D. Their degrees may pass a small
// characteristic, and their terms may cancel.
func (s Source) Q(F Field, m int) ref.Q {
	draw, rng, length := s.elements(F), s.Rand(), OneOf(s, 3, 6, 12, 40)
	q := ref.Q(fill(m+1, func() ref.Poly { return fill(rng.IntN(length), draw) }))
	if j := s.Range(1, m); s.OneIn(3) {
		q[j] = F.SubPoly(s.Vector(F, s.Range(0, 2)), F.Derivative(q[j%m+1]))
	}
	return q
}
