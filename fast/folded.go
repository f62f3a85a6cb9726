package fast

import (
	"math"

	"github.com/derivcodes/derivcodes/fast/internal/family"
	"github.com/derivcodes/derivcodes/spec"
)

// NewFoldedCode returns the folded Reed-Solomon code whose column i is f(a_i),
// f(gamma a_i), ..., with m entries, for a_i = points[i]. It needs m >= 1,
// 1 <= k < nm < q, a gamma of order at least nm, and nm distinct values
// gamma^j a_i. Definition 1 is the choice a_i = gamma^(im).
func NewFoldedCode(f *Field, m, k int, points []uint64, gamma uint64) (*Code, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	if m < 1 || k < 1 {
		return nil, spec.Errorf(spec.BadCode, "m = %d and k = %d; a folded code needs both to be at least 1", m, k)
	}
	if err := f.checkShape(m, k, points, f.Order()-1, "k < nm < q"); err != nil {
		return nil, err
	}
	if err := f.checkGamma(spec.BadCode, gamma, len(points)*m); err != nil {
		return nil, err
	}
	if a, b, found := f.firstOverlap(points, gamma, m); found {
		return nil, spec.Errorf(spec.BadCode, "gamma^%d * points[%d] equals gamma^%d * points[%d]; all nm such values must be distinct",
			a.exponent, a.point, b.exponent, b.point)
	}
	return newCode(f, family.Family{Gamma: gamma}, m, k, points), nil
}

// checkGamma refuses, with the given code, a folding element that is zero or
// has an order below least.
func (f *Field) checkGamma(code spec.ErrorCode, gamma uint64, least int) error {
	if err := f.checkElement("gamma", gamma); err != nil {
		return err
	}
	if gamma == 0 {
		return spec.Errorf(code, "gamma is 0; it must be nonzero, with order at least %d", least)
	}
	if a, b, found := f.firstOverlap([]uint64{1}, gamma, least); found {
		return spec.Errorf(code, "gamma = %d has order %d; it must be at least %d", gamma, b.exponent-a.exponent, least)
	}
	return nil
}

// node names the value gamma^exponent * points[point].
type node struct{ exponent, point int }

// firstOverlap finds two equal values gamma^j * points[i] with j < m. Only the
// difference of their exponents matters, so baby steps and giant steps are
// enough, and a short request for a huge code stays cheap to check.
func (f *Field) firstOverlap(points []uint64, gamma uint64, m int) (a, b node, found bool) {
	stride, exponents := int(math.Sqrt(float64(m))), []int{0}
	for j := 0; j < m-1; exponents = append(exponents, j) {
		if j < stride {
			j++
		} else {
			j = min(j+stride, m-1)
		}
	}
	n := len(points)
	values := make([]uint64, len(exponents)*n)
	for at, j := range exponents {
		f.arith.Scale(values[at*n:][:n], f.arith.Pow(gamma, uint64(j)), points)
	}
	x, y, found := firstRepeat(values)
	return node{exponents[x/n], x % n}, node{exponents[y/n], y % n}, found
}
