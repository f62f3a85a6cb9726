package ref

import (
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/spec"
)

// Column is one symbol of a word: m elements.
type Column = []*big.Int

// Word is a codeword or a received word: n columns.
type Word = []Column

// Code is a derivative code (Definition 2), a folded Reed-Solomon code
// (Definition 1) or a Hasse code. It is safe for concurrent use.
type Code struct {
	family  spec.Family
	field   *Field
	n, m, k int
	points  []*big.Int
	gamma   *big.Int // nil unless the code is folded
}

// NewCode returns the derivative code of Definition 2. Unlike the paper it
// refuses m = 0, which would have no entries to send.
func NewCode(F *Field, m, k int, points []*big.Int) (*Code, error) {
	if err := checkSizes(F, len(points), m, k); err != nil {
		return nil, err
	}
	if m > k {
		return nil, spec.Errorf(spec.BadCode, "m = %d must be at most k = %d", m, k)
	}
	if F.char.Cmp(integer(k)) <= 0 {
		return nil, spec.Errorf(spec.BadCode, "the characteristic p = %v must be above k = %d", F.char, k)
	}
	if err := F.checkPoints(points); err != nil {
		return nil, err
	}
	return &Code{family: spec.Derivative, field: F, n: len(points), m: m, k: k, points: copyOf(points)}, nil
}

// checkSizes holds the inequalities that the paper's two families share.
func checkSizes(F *Field, n, m, k int) error {
	nm := new(big.Int).Mul(integer(n), integer(m))
	switch {
	case F.check() != nil:
		return F.check()
	case m < 1 || k < 1:
		return spec.Errorf(spec.BadCode, "m = %d and k = %d must both be at least 1", m, k)
	case nm.Cmp(integer(k)) <= 0:
		return spec.Errorf(spec.BadCode, "k = %d must be below nm = %d * %d", k, n, m)
	case nm.Cmp(F.order) > 0:
		return spec.Errorf(spec.BadCode, "nm = %d * %d must be at most q = %v", n, m, F.order)
	}
	return admitSymbols(nm)
}

// Field returns the code's field.
func (c *Code) Field() *Field { return orZero(c).field }

// Family returns the kind of code.
func (c *Code) Family() spec.Family { return orZero(c).family }

// N returns the number of columns in a word.
func (c *Code) N() int { return orZero(c).n }

// M returns the number of elements in a column.
func (c *Code) M() int { return orZero(c).m }

// K returns the number of elements in a message.
func (c *Code) K() int { return orZero(c).k }

// Points returns the point of each column.
func (c *Code) Points() []*big.Int { return copyOf(orZero(c).points) }

// Gamma returns the folding element of a folded code, and 0 for any other.
func (c *Code) Gamma() *big.Int { return new(big.Int).Set(orZero(orZero(c).gamma)) }

// Encode returns the codeword (2), or (1) for a folded code, of a message of k coefficients.
func (c *Code) Encode(message Poly) (Word, error) { return c.encode(context.Background(), message) }

func (c *Code) encode(ctx context.Context, message Poly) (Word, error) {
	if err := firstError(c.check(), c.Field().checkVector("message", message, "k", c.K())); err != nil {
		return nil, err
	}
	codeword := make(Word, c.n)
	for i := range codeword {
		for y := range c.entries(message, i) {
			if err := cancelled(ctx); err != nil {
				return nil, err
			}
			codeword[i] = append(codeword[i], y)
		}
	}
	return codeword, nil
}

func (c *Code) column(f Poly, i int) Column { return slices.Collect(c.entries(f, i)) }

// entries yields column i an entry at a time, since one column can be most of a request's work.
func (c *Code) entries(f Poly, i int) iter.Seq[*big.Int] {
	if c.family == spec.Hasse {
		return c.field.taylor(f, c.points[i], c.m)
	}
	return c.field.evalIterates(c.field.nextRow(c.gamma), f, c.points[i], c.m)
}

// nextRow returns the map from the polynomial behind one row of a codeword to
// the polynomial behind the next: f to f', or with a gamma, f(X) to f(gamma X).
func (F *Field) nextRow(gamma *big.Int) func(Poly) Poly {
	if gamma == nil {
		return F.Derivative
	}
	return func(f Poly) Poly { return F.dilate(f, gamma) }
}
