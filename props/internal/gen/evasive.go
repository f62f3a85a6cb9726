package gen

import (
	"context"
	"slices"
	"strings"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Set is S(P, r) of Section 4.1.
type Set struct {
	F       Field
	K, R    int
	Modulus ref.Poly
	Poly    []ref.Poly
}

// Spec returns the set as the protocol describes it.
func (v Set) Spec() spec.EvasiveSet {
	return spec.EvasiveSet{Field: v.F.Spec, Modulus: ref.ToInts(v.Modulus), R: v.R, Poly: ref.ToRows(v.Poly)}
}

// SetOf returns the set over F that the protocol describes.
func SetOf(F Field, set spec.EvasiveSet) Set {
	return Set{F, len(set.Modulus) - 1, set.R, ref.FromInts(set.Modulus), ref.FromRows[ref.Poly](set.Poly)}
}

// Image returns the k coordinates of P(z), without ref's tower of fields.
func (v Set) Image(z ref.Poly) (image ref.Poly) {
	for _, c := range slices.Backward(v.Poly) {
		image = v.F.Remainder(v.F.AddPoly(v.F.MulPoly(image, z), c), v.Modulus)
	}
	return image.Resize(v.K)
}

// Contains reports whether z is in the set.
func (v Set) Contains(z ref.Poly) bool { return v.Image(z).Degree() < v.R }

// sample returns the request for a set in F^k, with a seed that may need escaping.
func (s Source) sample(F Field, k int) spec.EvasiveSampleRequest {
	seed := OneOf(s, "", "a", "seed 1", "\"\\\n\x00", "é ζ 𝔽", strings.Repeat("past one block ", 12))
	if s.OneIn(2) {
		seed += F.uniform(s.Rand()).String()
	}
	return spec.EvasiveSampleRequest{Field: F.Spec, K: k, R: s.Range(1, k), Degree: s.Range(1, 4), Seed: seed}
}

// space returns a field and a dimension in which ref's arithmetic is quick.
func (s Source) space(size Size) (Field, int) {
	if size == Tiny {
		F := s.Within(5).Field(1, 2)
		return F, s.Range(1, 7-Cap(F.Q, 4))
	}
	F := s.Field(1, 2)
	if F.Q.BitLen() > 8 || F.Spec.Modulus != nil {
		return F, s.Range(1, 2+s.Pick(4)/3)
	}
	return F, s.Range(1, 5)
}

// Set returns a set with a P of low degree.
func (s Source) Set(size Size) Set { return s.setIn(s.space(size)) }

func (s Source) setIn(F Field, k int) Set {
	set := SetOf(F, Must(ref.Implementation{}.EvasiveSample(context.Background(), s.sample(F, k))).Set)
	if s.OneIn(3) { // a sparse P has repeated roots, and values that it never takes
		for j := range len(set.Poly) - 1 {
			set.Poly[j] = s.Message(F, s.Range(1, k))[:s.Pick(2)].Resize(k)
		}
	}
	return set
}

// place changes P's constant term, so that z is a member or misses by one coordinate.
func (s Source) place(set Set, z ref.Poly) {
	image := s.Message(set.F, set.R)
	if set.R < set.K && s.OneIn(3) {
		image = set.F.AddPoly(image, Monomial(set.R+s.Index(set.K-set.R)))
	}
	set.Poly[0] = set.F.AddPoly(set.Poly[0], set.F.SubPoly(image, set.Image(z))).Resize(set.K)
}

func (s Source) membership(size Size) spec.EvasiveContainsRequest {
	set := s.Set(size)
	z := s.Message(set.F, set.K)
	if !s.OneIn(5) {
		s.place(set, z)
	}
	return spec.EvasiveContainsRequest{Set: set.Spec(), Message: ref.ToInts(z)}
}

// Encoding returns a set in which ref finds roots quickly, and data for it.
func (s Source) Encoding(size Size) (Set, ref.Poly) {
	if !s.OneIn(12) {
		s = s.Within(OneOf(s, 3, 5, 13))
	}
	F, k := s.Narrow(64).space(size)
	cheap := F.Q.BitLen() <= 4 && F.Spec.Modulus == nil
	if !cheap {
		k = min(k, 2)
	}
	set := s.setIn(F, min(k, 4))
	if !cheap {
		set.Poly = set.Poly[max(len(set.Poly)-3, 0):]
	}
	return set, s.Vector(F, set.R-1)
}

// Filtered returns a word, and a set that holds some of its list.
func (s Source) Filtered(size Size) (Problem, Set) {
	if !s.OneIn(8) {
		s = s.Narrow(6).Prime()
	}
	p := s.Word(size)
	if p.K > 4 {
		p = s.AtRadius(s.Code(8, 3))
	}
	set := s.setIn(p.F, p.K)
	s.place(set, OneOf(s, p.Planted...))
	return p, set
}

// EvasiveDecode returns the request for the members of a word's list that are in a set.
func (p Problem) EvasiveDecode(set Set) spec.EvasiveDecodeRequest {
	return spec.EvasiveDecodeRequest{Code: p.Spec(), S: p.S, Received: p.Received(), Errors: p.errors(), Set: set.Spec()}
}
