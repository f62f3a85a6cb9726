package alg

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
)

// evalOpposites is one step of an FFT: f(x) and f(-x) follow from the even and the odd part of f at x^2.
// It returns nil unless the points pair off as those of a coset do, in natural or in bit-reversed order.
func (F *Field) evalOpposites(rows []ref.Poly, points ref.Poly) ref.Word {
	half := len(points) / 2
	stride, apart := 1, half
	if half > 0 && F.Add(points[0], points[1]).Sign() == 0 {
		stride, apart = 2, 1
	}
	isUnpaired := func(i int) bool { return F.Add(points[stride*i], points[stride*i+apart]).Sign() != 0 }
	if half == 0 || len(points)%2 != 0 || slices.ContainsFunc(seq.Indices(half), isUnpaired) {
		return nil
	}
	parts := seq.Of(2*len(rows), func(j int) ref.Poly {
		f := rows[j/2]
		return seq.Of((len(f)+1-j%2)/2, func(e int) *big.Int { return f[2*e+j%2] })
	})
	squares := seq.Of(half, func(i int) *big.Int { return F.Mul(points[stride*i], points[stride*i]) })
	word := make(ref.Word, len(points))
	for i, y := range F.evalRows(parts, squares) {
		for _, at := range []int{stride * i, stride*i + apart} {
			word[at] = seq.Of(len(rows), func(j int) *big.Int { return F.MulAdd(points[at], y[2*j+1], y[2*j]) })
		}
	}
	return word
}

// Interpolate returns the least polynomial that has these values at distinct points, by Lagrange's formula.
func (F *Field) Interpolate(points ref.Poly, values []*big.Int) ref.Poly {
	slopes := F.evalRows([]ref.Poly{F.Derivative(F.Vanishing(points), 1)}, points)
	var sum func(from, to int) (numerator, denominator ref.Poly)
	sum = func(from, to int) (ref.Poly, ref.Poly) {
		if to-from == 1 {
			return ref.Poly{F.Mul(values[from], F.Inv(slopes[from][0]))}, F.Vanishing(points[from:to])
		}
		a, b := sum(from, (from+to)/2)
		c, d := sum((from+to)/2, to)
		return F.AddPoly(F.MulPoly(a, d), F.MulPoly(b, c)), F.MulPoly(b, d)
	}
	f, _ := sum(0, len(points))
	return f
}
