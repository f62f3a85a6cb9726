package ref

import (
	"context"
	"math/big"

	"github.com/derivcodes/derivcodes/spec"
)

// FromInts returns the protocol's integers as a polynomial, or as a column.
func FromInts(values []spec.Int) Poly { return each(values, spec.Int.Big) }

// ToInts returns a polynomial, or a column, as the protocol's integers.
func ToInts(values []*big.Int) []spec.Int {
	return each(Poly(values).Resize(len(values)), spec.FromBig)
}

// FromRows is [FromInts] on each row; V is [Poly] or [Column].
func FromRows[V ~[]*big.Int](rows [][]spec.Int) []V {
	return each(rows, func(row []spec.Int) V { return V(FromInts(row)) })
}

// ToRows is [ToInts] on each row of a word, a list or a Q.
func ToRows[V ~[]*big.Int](rows []V) [][]spec.Int {
	return each(rows, func(row V) []spec.Int { return ToInts(row) })
}

// FieldOf checks and builds the field that f describes.
func FieldOf(ctx context.Context, f spec.Field) (*Field, error) {
	if f.Modulus == nil {
		return NewField(f.P.Big())
	}
	return NewExtensionField(ctx, f.P.Big(), FromInts(f.Modulus))
}

// CodeOf checks and builds the code that c describes.
func CodeOf(ctx context.Context, c spec.Code) (*Code, error) {
	F, err := familyField(ctx, c.Family, c.Gamma, c.Field)
	if err != nil {
		return nil, err
	}
	if c.Gamma != nil {
		return newFoldedCode(ctx, F, c.M, c.K, FromInts(c.Points), c.Gamma.Big())
	}
	if c.Family == spec.Hasse {
		return NewHasseCode(F, c.M, c.K, FromInts(c.Points))
	}
	return NewCode(F, c.M, c.K, FromInts(c.Points))
}

// EvasiveSetOf checks and builds the set that s describes.
func EvasiveSetOf(ctx context.Context, s spec.EvasiveSet) (*EvasiveSet, error) {
	F, err := FieldOf(ctx, s.Field)
	if err != nil {
		return nil, err
	}
	return NewEvasiveSet(ctx, F, FromInts(s.Modulus), s.R, FromRows[Poly](s.Poly))
}

// familyField builds a field once the family is known, and has a gamma exactly if it is folded.
func familyField(ctx context.Context, family spec.Family, gamma *spec.Int, f spec.Field) (*Field, error) {
	switch family = family.OrDefault(); {
	case family != spec.Derivative && family != spec.Folded && family != spec.Hasse:
		return nil, spec.Errorf(spec.Unsupported, "the family %.40q is not derivative, folded or hasse", string(family))
	case family == spec.Folded && gamma == nil:
		return nil, spec.Errorf(spec.BadRequest, `the key "gamma" is missing, and the folded family needs it`)
	case family != spec.Folded && gamma != nil:
		return nil, spec.Errorf(spec.BadRequest, `the key "gamma" is only for the folded family`)
	}
	return FieldOf(ctx, f)
}
