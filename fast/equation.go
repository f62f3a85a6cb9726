package fast

import (
	"context"

	"github.com/derivcodes/derivcodes/fast/internal/equation"
	"github.com/derivcodes/derivcodes/fast/internal/family"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
	"github.com/derivcodes/derivcodes/spec"
)

// Space is the affine space of messages Offset + span(Basis). Basis is in
// reduced row echelon form, with each pivot at its row's lowest degree, and
// Offset is zero at every pivot.
type Space struct {
	Offset []uint64
	Basis  [][]uint64
}

// ApplyD applies the map D of equations 4 and 5 to Q = q[0] + q[1] Y_1 + ... +
// q[m] Y_m, for m >= 1, with Y_(m+1) = Y_1. The polynomials of the result have
// no trailing zeros.
func (f *Field) ApplyD(q [][]uint64) ([][]uint64, error) {
	q, err := f.checkQ(q)
	if err != nil {
		return nil, err
	}
	integers := f.ring.Integers(poly.Longest(q))
	out := make([][]uint64, len(q))
	for j, a := range q {
		var carried []uint64 // from the variable before Y_j
		if j > 1 {
			carried = q[j-1]
		} else if j == 1 {
			carried = q[len(q)-1]
		}
		scaled := make([]uint64, max(len(a), len(carried)+1))
		f.arith.MulVec(scaled[:len(a)], a, integers)
		f.ring.AddTo(scaled[1:], carried)
		out[j] = poly.Trim(scaled[1:])
	}
	return out, nil
}

// Solve returns all f of degree below k that satisfy equation 10,
// q[0] + q[1] f + q[2] f' + ... = 0, or nil if there is none. It needs
// 1 <= k < p and a nonzero q of two or more polynomials.
func (f *Field) Solve(ctx context.Context, k int, q [][]uint64) (*Space, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	if p := f.Characteristic(); k < 1 || uint64(k) >= p {
		return nil, spec.Errorf(spec.BadParameter, "k = %d; it must be at least 1 and below p = %d", k, p)
	}
	if err := f.checkSize("k", uint64(k), 1); err != nil {
		return nil, err
	}
	return f.solve(ctx, family.Family{}, k, q)
}

// SolveFolded is [Field.Solve] for q[0] + q[1] f(X) + q[2] f(gamma X) + ... = 0.
// It needs k >= 1 and a gamma of order at least k.
func (f *Field) SolveFolded(ctx context.Context, k int, gamma uint64, q [][]uint64) (*Space, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	if k < 1 {
		return nil, spec.Errorf(spec.BadParameter, "k = %d; it must be at least 1", k)
	}
	if err := f.checkSize("k", uint64(k), 1); err != nil {
		return nil, err
	}
	if err := f.checkGamma(spec.BadParameter, gamma, k); err != nil {
		return nil, err
	}
	return f.solve(ctx, family.Family{Gamma: gamma}, k, q)
}

func (f *Field) solve(ctx context.Context, fam family.Family, k int, q [][]uint64) (*Space, error) {
	q, err := f.checkQ(q)
	if err != nil {
		return nil, err
	}
	longest := poly.Longest(q)
	if longest == 0 {
		return nil, spec.Errorf(spec.BadParameter, "q is zero; it must have a nonzero coefficient")
	}
	if err := f.checkSize("the larger of k and the longest length in q", uint64(max(k, longest)), len(q)-1); err != nil {
		return nil, err
	}
	return poly.Run(ctx, f.ring, func(r *poly.Ring) *Space {
		space := equation.Solve(r, fam, k, q)
		if space == nil {
			return nil
		}
		return &Space{Offset: space[0], Basis: space[1:]}
	})
}

// checkQ returns q without trailing zeros, sharing its coefficients.
func (f *Field) checkQ(q [][]uint64) ([][]uint64, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	if len(q) < 2 {
		return nil, spec.Errorf(spec.BadShape, "q has %d polynomials; it must have at least 2", len(q))
	}
	if longest := poly.Longest(q); longest > MaxSymbols {
		return nil, spec.Errorf(spec.TooLarge, "a polynomial of q has %d coefficients; the limit is %d", longest, MaxSymbols)
	}
	trimmed := make([][]uint64, len(q))
	for j, a := range q {
		if err := f.checkElements("q", a, j); err != nil {
			return nil, err
		}
		trimmed[j] = poly.Trim(a)
	}
	return trimmed, nil
}
