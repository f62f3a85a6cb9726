package ref

import (
	"context"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/spec"
)

// encodingTries bounds the counter that an encoding spends a coordinate on.
const encodingTries = 64

// EvasiveSet is S(P, r) of Section 4.1.
type EvasiveSet struct {
	large *Field // the paper's K, of degree k over the field of the messages
	k, r  int
	p     Poly // over large
}

// NewEvasiveSet returns S(P, r) over K = F[beta]/(modulus). Each coefficient of
// P is given by its k coordinates.
func NewEvasiveSet(ctx context.Context, F *Field, modulus Poly, r int, p []Poly) (*EvasiveSet, error) {
	k := len(modulus) - 1
	if err := F.check(); err != nil {
		return nil, err
	}
	if k < 1 {
		return nil, spec.Errorf(spec.BadField,
			"set.modulus has %d coefficients, but its degree must be at least 1", len(modulus))
	}
	if err := F.checkElements("set.modulus", modulus); err != nil {
		return nil, err
	}
	K, err := F.extend(ctx, modulus)
	if err != nil {
		return nil, err
	}
	if err := checkRank(k, r); err != nil {
		return nil, err
	}
	if len(p) < 2 {
		return nil, spec.Errorf(spec.BadShape, "set.poly has %d coefficients, but must have at least 2", len(p))
	}
	if err := F.checkVectors(named("set.poly", p), "k", k); err != nil {
		return nil, err
	}
	if p[len(p)-1].Degree() < 0 {
		return nil,
			spec.Errorf(spec.BadParameter, "set.poly[%d] is zero, but the last coefficient must not be", len(p)-1)
	}
	return &EvasiveSet{large: K, k: k, r: r, p: each(p, K.fromDigits)}, nil
}

func checkRank(k, r int) error {
	if r < 1 || r > k {
		return spec.Errorf(spec.BadParameter, "r = %d must be from 1 to k = %d", r, k)
	}
	return nil
}

// sampleEvasiveSet draws the modulus and then Lemma 8's random P from a seed.
func (F *Field) sampleEvasiveSet(ctx context.Context, k, r, degree int, seed string) (modulus Poly, p []Poly, err error) {
	if err := checkRank(k, r); err != nil {
		return nil, nil, err
	}
	if degree < 1 {
		return nil, nil, spec.Errorf(spec.BadParameter, "degree = %d must be at least 1", degree)
	}
	draw := F.drawer("derivcodes/evasive/" + seed)
	vector := func() (v Poly) {
		for range k {
			v = append(v, draw())
		}
		return v
	}
	for irreducible := false; !irreducible; {
		modulus = append(vector(), one())
		if irreducible, err = F.isIrreducible(ctx, modulus); err != nil {
			return nil, nil, err
		}
	}
	for range degree + 1 {
		p = append(p, vector())
	}
	for p[degree].Degree() < 0 {
		p[degree] = vector()
	}
	return modulus, p, nil
}

// image returns the coordinates of P(message).
func (S *EvasiveSet) image(ctx context.Context, message Poly) (Poly, error) {
	if err := S.check(); err != nil {
		return nil, err
	}
	K := S.large
	if err := K.base.checkVector("message", message, "k", S.k); err != nil {
		return nil, err
	}
	z, value := K.fromDigits(message), zero()
	for _, c := range slices.Backward(S.p) {
		if err := cancelled(ctx); err != nil {
			return nil, err
		}
		value = K.Add(K.Mul(value, z), c)
	}
	return K.digits(value), nil
}

// Contains reports whether a message of k elements is in the set.
func (S *EvasiveSet) Contains(message Poly) (bool, error) {
	return S.contains(context.Background(), message)
}

func (S *EvasiveSet) contains(ctx context.Context, message Poly) (bool, error) {
	image, err := S.image(ctx, message)
	return err == nil && image.Degree() < S.r, err
}

// Extract returns the r - 1 elements that a member carries. It inverts Encode.
func (S *EvasiveSet) Extract(message Poly) ([]*big.Int, error) {
	return S.extract(context.Background(), message)
}

func (S *EvasiveSet) extract(ctx context.Context, message Poly) ([]*big.Int, error) {
	image, err := S.image(ctx, message)
	if err != nil {
		return nil, err
	}
	if image.Degree() >= S.r {
		return nil, spec.Errorf(spec.NotMember, "coordinate %d of P(message) is not zero, but must be from r = %d on",
			image.Degree(), S.r)
	}
	return image.Resize(S.r - 1), nil
}

// Encode returns the least z with P(z) = (data, counter, 0, ..., 0), for the
// least counter that has one. A counter is needed because P is not onto.
func (S *EvasiveSet) Encode(ctx context.Context, data []*big.Int) (Poly, error) {
	if err := S.check(); err != nil {
		return nil, err
	}
	K, F := S.large, S.large.base
	if err := F.checkVector("data", data, "r - 1", S.r-1); err != nil {
		return nil, err
	}
	counter := 0
	for ; counter < encodingTries && F.Contains(integer(counter)); counter++ {
		if err := S.admitCounter(counter); err != nil {
			return nil, err
		}
		v := K.fromDigits(append(slices.Clip(data), integer(counter)))
		roots, err := K.roots(ctx, K.SubPoly(S.p, Poly{v}))
		if err != nil {
			return nil, err
		}
		if len(roots) > 0 {
			return sorted(each(roots, func(z *big.Int) Poly { return K.digits(z).Resize(S.k) }))[0], nil
		}
	}
	return nil, spec.Errorf(spec.NoEncoding, "P(z) = (data, c, 0, ...) has no root for any counter c below %d", counter)
}

// EvasiveDecode returns the members of [Code.ListDecode]'s list that lie in S,
// which must have the code's field and k.
func (c *Code) EvasiveDecode(ctx context.Context, s int, received Word, S *EvasiveSet, errors int) ([]Poly, error) {
	t, err := c.paperTask(s, received, errors)
	if err := firstError(err, S.check()); err != nil {
		return nil, err
	}
	if F := S.large.base; F.order.Cmp(c.field.order) != 0 || !equal(F.modulus, c.field.modulus) {
		return nil, spec.Errorf(spec.BadParameter, "set.field has q = %v and modulus %v, but the code's has %v and %v",
			F.order, F.modulus, c.field.order, c.field.modulus)
	}
	if S.k != c.k {
		return nil, spec.Errorf(spec.BadParameter, "set.modulus has degree %d, not the code's k = %d", S.k, c.k)
	}
	list, err := t.list(ctx)
	if err != nil {
		return nil, err
	}
	return keep(ctx, list, S.contains)
}
