package ntt

import (
	"github.com/derivcodes/derivcodes/fast/internal/field"
	"github.com/derivcodes/derivcodes/fast/internal/kernel/carryless"
)

// additive multiplies polynomials over a binary field, by additive transforms
// over GF(2^64). It cuts an element into digits of 32 bits, whose products fit
// that field unreduced, so the same transform serves every modulus.
//
// No such transform wraps around as X^size - 1 does. So it takes the whole
// product, at about as many points as that has terms, and folds it afterwards.
type additive struct {
	*field.Binary
	transform *carryless.Transform
	digits    int
}

const digitBits = 32

func newAdditive(f *field.Binary) *additive {
	return &additive{f, carryless.TransformOn(f.CarrylessPath()), (f.Degree() + digitBits - 1) / digitBits}
}

// roundUp returns a count of at least n points that a transform takes in few pieces.
func roundUp(n int) int {
	step := max(Size(n)/16, carryless.Granule)
	return (n + step - 1) / step * step
}

// forward returns the spectrum of a, for sums of products of up to longest >= len(a) terms.
func (t *additive) forward(a []uint64, longest int) *Spectrum {
	terms, points := roundUp(len(a)), roundUp(longest)
	s := (*Spectrum)(Borrow(t.digits * Size(points)))
	s.terms = len(a)
	for d := range t.digits {
		v := s.digit(d, t.digits)[:Size(points)]
		if copy(v, a); t.digits > 1 {
			for i, x := range a {
				v[i] = uint64(uint32(x >> (d * digitBits)))
			}
		}
		clear(v[len(a):terms])
		t.transform.Forward(v, terms, points)
	}
	return s
}

// sum fills dst as [Plan.Sum] does, for one row of the matrix.
func (t *additive) sum(dst []uint64, from, size int, m *operands, entry int) {
	terms := 0
	for k, x := range m.row(entry) {
		if y := m.vector[k]; x != nil && y != nil {
			terms = max(terms, x.terms+y.terms-1)
		}
	}
	if clear(dst); from >= terms || len(dst) == 0 {
		return
	}
	points := roundUp(terms)
	work := Borrow(Size(points))
	defer work.Release()
	for d := range 2*t.digits - 1 {
		work.pairs = m.pairs(work.pairs, entry, d)
		t.transform.Pointwise(work.Words[:points], work.pairs)
		work.forget()
		t.transform.Inverse(work.Words, points)
		part := work.Words[from:min(from+len(dst), terms)]
		if wrapped := min(len(part), terms-size-from); wrapped > 0 {
			t.AddVec(part[:wrapped], part, work.Words[size+from:])
		}
		if d == 0 {
			t.ReduceVec(dst[:len(part)], part)
		} else {
			t.ReduceVec(part, part)
			t.Axpy(dst[:len(part)], t.Pow(1<<digitBits, uint64(d)), part)
		}
	}
}
