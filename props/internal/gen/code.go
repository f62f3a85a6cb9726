package gen

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Code is a valid code with a usable s.
type Code struct {
	Shape
	F      Field
	Points ref.Poly
	Gamma  *big.Int // nil in a derivative code
}

// Spec returns the code as the protocol describes it.
func (c Code) Spec() spec.Code {
	code := spec.Code{Field: c.F.Spec, M: c.M, K: c.K, Points: ref.ToInts(c.Points)}
	code.Family, code.Gamma = family(c.Gamma)
	return code
}

func family(gamma *big.Int) (spec.Family, *spec.Int) {
	if gamma == nil {
		return "", nil
	}
	return spec.Folded, new(spec.FromBig(gamma))
}

// Column returns column i of f's codeword.
func (c Code) Column(f ref.Poly, i int) ref.Column {
	if c.Gamma == nil {
		return c.F.Derivatives(f, c.Points[i], c.M)
	}
	column := c.Roots(i)
	for j, x := range column {
		column[j] = c.F.Eval(f, x)
	}
	return column
}

// Encode returns f's codeword.
func (c Code) Encode(f ref.Poly) ref.Word {
	word := make(ref.Word, c.N)
	for i := range word {
		word[i] = c.Column(f, i)
	}
	return word
}

// Roots returns the m roots, with multiplicity, of a polynomial whose column i is zero.
func (c Code) Roots(i int) ref.Poly {
	if c.Gamma == nil {
		return slices.Repeat(c.Points[i:i+1], c.M)
	}
	return c.F.Scale(c.Points[i], c.F.Powers(c.Gamma, c.M)).Resize(c.M)
}

// ZeroOn returns the monic polynomial of least degree whose codeword is zero on these columns.
func (c Code) ZeroOn(columns []int) ref.Poly {
	var roots ref.Poly
	for _, i := range columns {
		roots = append(roots, c.Roots(i)...)
	}
	return c.F.Vanishing(roots...)
}

// Code returns a small code with nm and k within these bounds.
func (s Source) Code(maxLength, maxK int) Code {
	folded := s.happens(s.folded, 5)
	F := s.Field(1, 2)
	if folded && F.Q.Cmp(Int(2)) == 0 {
		F = PrimeField(Int(3))
	}
	return s.codeOver(F, folded, s.shape(F, folded, maxLength, maxK))
}

// CodeOf returns a code of this shape, which must suit either family.
func (s Source) CodeOf(z Shape) Code {
	if s.happens(s.folded, 5) {
		return s.codeOver(s.Field(1, z.N*z.M+1), true, z)
	}
	return s.codeOver(s.Field(z.K, z.N*z.M), false, z)
}

func (s Source) codeOver(F Field, folded bool, z Shape) Code {
	c := Code{Shape: z, F: F}
	if folded {
		c.Gamma = s.gamma(F, z.N*z.M)
	}
	var points ref.Poly
	if folded && z.M > 1 {
		points = s.foldedPoints(c)
	} else {
		points = s.points(F, z.N)
	}
	for _, i := range s.Order(z.N) {
		c.Points = append(c.Points, points[i])
	}
	return c
}

// points returns 0, 1, 2, ..., the powers of one element, which may be a root
// of unity, or any n distinct elements.
func (s Source) points(F Field, n int) ref.Poly {
	draw := s.elements(F)
	ratio, next := Int(1), Int(1)
	switch s.Pick(5) {
	case 0:
		next = Int(-1)
		return fill(n, func() *big.Int { next = F.step(next, 1); return next })
	case 1:
		ratio = F.rootOfUnity(orOne(draw()), n)
	default:
		return F.distinct(n, draw)
	}
	return F.distinct(n, func() *big.Int { next = F.Mul(next, ratio); return next })
}

// rootOfUnity returns a power of a whose order divides n if n divides q - 1, and otherwise a.
func (F Field) rootOfUnity(a *big.Int, n int) *big.Int {
	cofactor, rest := new(big.Int).QuoRem(F.step(F.Q, -1), Int(n), new(big.Int))
	if rest.Sign() != 0 {
		return a
	}
	return F.Pow(a, cofactor)
}

// gamma returns an element of at least this order, and sometimes of exactly it.
func (s Source) gamma(F Field, order int) *big.Int {
	exact := s.OneIn(3)
	for a := s.Nonzero(F); ; a = orOne(F.step(a, 1)) {
		gamma := a
		if exact {
			gamma = F.rootOfUnity(a, order)
		}
		if !slices.ContainsFunc(F.Powers(gamma, order)[1:], func(x *big.Int) bool { return x.Cmp(Int(1)) == 0 }) {
			return gamma
		}
		exact = false
	}
}

// foldedPoints returns Definition 1's points times a constant, or any others whose columns do not meet.
func (s Source) foldedPoints(c Code) ref.Poly {
	regular := c.F.Scale(orOne(s.Element(c.F)), c.F.Powers(c.F.Pow(c.Gamma, Int(c.M)), c.N))
	other := s.points(c.F, c.N)
	if _, err := ref.NewFoldedCode(c.F.Field, c.M, c.K, other, c.Gamma); s.OneIn(2) && err == nil {
		return other
	}
	return regular
}
