package gen

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Request returns a small request for any operation. It is valid, though its
// answer may be a refusal such as unlucky_alpha.
func (s Source) Request(op spec.Op) spec.Request {
	switch op {
	case spec.OpParams:
		c := s.Code(OneOf(s, 8, 31, 120), 120)
		if s.OneIn(2) {
			c = s.CodeOf(s.wholeShape())
		}
		return spec.ParamsRequest{Code: c.Spec(), S: c.S}
	case spec.OpEncode:
		c := s.Code(OneOf(s, 6, 9, 13, 13, 31), 31)
		return c.EncodeRequest(s.Message(c.F, c.K))
	case spec.OpApplyD:
		F := s.Field(1, 2)
		return spec.ApplyDRequest{Field: F.Spec, Q: ref.ToRows(s.Q(F, s.Range(1, 5)))}
	case spec.OpInterpolate:
		return s.Word(Small).Interpolate()
	case spec.OpSolve:
		return s.Equation(Small).Solve()
	case spec.OpChooseParams:
		return s.Choice()
	case spec.OpFindModulus:
		return s.Modulus(Small)
	case spec.OpEvasiveSample:
		return s.sample(s.space(Small))
	case spec.OpEvasiveContains:
		return s.membership(Small)
	case spec.OpEvasiveExtract:
		return spec.EvasiveExtractRequest(s.membership(Small))
	case spec.OpEvasiveEncode:
		set, data := s.Encoding(Small)
		return spec.EvasiveEncodeRequest{Set: set.Spec(), Data: ref.ToInts(data)}
	}
	return s.Decoding(op, Small).Request
}

// EncodeRequest returns the request for f's codeword.
func (c Code) EncodeRequest(f ref.Poly) spec.EncodeRequest {
	return spec.EncodeRequest{Code: c.Spec(), Message: ref.ToInts(f.Resize(c.K))}
}

// Decoding is a request for a list, with what it was built from.
type Decoding struct {
	Problem
	Request spec.Request
	// Keeps reports whether a message in reach also meets the request's other terms.
	Keeps func(ref.Poly) bool
}

// Decoding returns a request for one of the operations that answer with a list.
func (s Source) Decoding(op spec.Op, size Size) Decoding {
	d := Decoding{Keeps: func(ref.Poly) bool { return true }}
	switch op {
	case spec.OpSideDecode, spec.OpPinDecode:
		return s.Derivative().withSide(op, size)
	case spec.OpShortcutDecode:
		d.Problem = s.Derivative().Word(size)
		d.Request = spec.ShortcutDecodeRequest(d.ListDecode())
	case spec.OpErasureDecode:
		d.Problem = s.Erasures(size)
		d.Request = s.withJunk(d.Problem)
	case spec.OpListRecover:
		d.Problem = s.Recovery(size)
		d.Request = d.ListRecover()
	case spec.OpEvasiveDecode:
		p, set := s.Filtered(size)
		return Decoding{p, p.EvasiveDecode(set), set.Contains}
	default:
		d.Problem = s.Word(size)
		d.Request = d.ListDecode()
	}
	return d
}

// withSide adds the values of a planted message, right or off by one. A point of
// the code makes a hard alpha: Q vanishes at errors, and members meet at shared columns.
func (s Source) withSide(op spec.Op, size Size) Decoding {
	p := s.Word(size)
	alpha := OneOf(s, s.Element(p.F), p.Points[s.Index(p.N)], s.hardPoint(p))
	values := ref.Poly(p.F.Derivatives(OneOf(s, p.Planted...), alpha, p.S-s.Pick(2)))
	if len(values) > 0 && s.OneIn(4) {
		j := OneOf(s, len(values)-1, s.Index(len(values)))
		values[j] = p.F.step(values[j], 1)
	}
	d := p.told(alpha, values)
	if op == spec.OpPinDecode {
		d.Request = spec.PinDecodeRequest(p.SideDecode(alpha, values))
	}
	return d
}

func (p Problem) told(alpha *big.Int, values ref.Poly) Decoding {
	return Decoding{p, p.SideDecode(alpha, values), func(f ref.Poly) bool {
		return Equal(p.F.Derivatives(f, alpha, len(values)), values)
	}}
}

// hardPoint returns a point where two planted messages meet, or else one where the word is wrong.
func (s Source) hardPoint(p Problem) *big.Int {
	f, g, point := p.Planted[0], p.Planted[len(p.Planted)-1], Int(0)
	for _, i := range s.Order(p.N) {
		column := p.Column(f, i)
		if len(p.Planted) > 1 && Equal(column, p.Column(g, i)) {
			return p.Points[i]
		}
		if !p.Offered(i, column) {
			point = p.Points[i]
		}
	}
	return point
}

// withJunk lists the erased columns in any order, and fills them with what must
// not be read: nothing, values outside the field, or the right column.
func (s Source) withJunk(p Problem) spec.ErasureDecodeRequest {
	req, style := p.ErasureDecode(), s.Pick(4)
	erased := slices.Clone(req.Erased)
	for j, from := range s.Order(len(erased)) {
		i := erased[from]
		req.Erased[j] = i
		junk := []ref.Column{nil, {p.F.Q, Int(-1), powerOfTwo(64)}, p.Column(p.Planted[0], i), ref.Poly{}.Resize(p.M)}
		req.Received[i] = ref.ToInts(junk[style])
	}
	return req
}

// Choice returns a rate and an epsilon. Small denominators put the formulas'
// quotients exactly on integers, where floating point rounds the wrong way.
func (s Source) Choice() spec.ChooseParamsRequest {
	rateDen, epsilonDen := OneOf(s, s.Range(2, 12), 10, 100), OneOf(s, s.Range(1, 20), 10, 30, 100)
	return spec.ChooseParamsRequest{
		Rate:    spec.Ratio{Num: OneOf(s, s.Range(1, rateDen-1), rateDen-1), Den: rateDen},
		Epsilon: spec.Ratio{Num: s.Range(1, 7) + epsilonDen/100, Den: epsilonDen},
		MinN:    OneOf(s, 0, 0, s.Range(0, 200), 1000),
	}
}

// Modulus returns a request for an extension that s admits.
func (s Source) Modulus(size Size) spec.FindModulusRequest {
	degree := OneOf(s, 2, 2, 3, s.Range(2, 6))
	if size == Tiny || degree > 3 {
		s = s.Within(7)
	}
	if s.maxBits > 0 {
		s.maxBits = max(s.maxBits/degree, 2)
	}
	return spec.FindModulusRequest{P: s.Prime().Field(1, 2).Spec.P, Degree: degree}
}

// Products returns a line c + vX and a Reed-Solomon code on whose points its
// products and sums land next to a multiple of p, or of a power of two. There a
// reduction needs its last correction.
func (s Source) Products() (Code, ref.Poly) {
	F := s.Derivative().Field(2, 3)
	v, c, rng := s.Nonzero(F), s.Element(F), s.Rand()
	inverse, first := F.Inv(v), ref.Poly{s.Element(F), s.Element(F)}
	points := F.distinct(Cap(F.Q, 24), func() (a *big.Int) {
		switch kind := rng.IntN(4); {
		case len(first) > 0:
			a, first = first[0], first[1:]
		case kind == 0:
			a = F.boundary(rng)
		case kind == 1:
			a = F.Mul(F.Sub(F.boundary(rng), c), inverse)
		default:
			a = F.Mul(F.step(F.Q, rng.IntN(64)-32), inverse)
		}
		return a
	})
	return Code{Shape: Shape{N: len(points), M: 1, K: 2, S: 1}, F: F, Points: points}, ref.Poly{c, v}
}
