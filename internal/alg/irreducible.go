package alg

import (
	"crypto/sha3"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/ref"
)

// IsIrreducible is Berlekamp's test, where ref and fast have others. Modulo a monic polynomial, the map
// f -> f^q is one to one if no factor repeats, and fixes only the constants if there is one factor.
func (F *Field) IsIrreducible(modulus ref.Poly) bool {
	times := func(f, g ref.Poly) ref.Poly { return F.Rem(F.MulPoly(f, g), modulus) }
	degree, frobenius := modulus.Degree(), Poly(1)
	for i := F.Q.BitLen() - 1; i >= 0; i-- {
		if frobenius = times(frobenius, frobenius); F.Q.Bit(i) == 1 {
			frobenius = times(frobenius, Monomial(1))
		}
	}
	var images, moves []ref.Poly
	for e, image := 0, Poly(1); e < degree; e, image = e+1, times(image, frobenius) {
		images, moves = append(images, image), append(moves, F.SubPoly(image, Monomial(e)))
	}
	return len(F.Span(images...)) == degree && len(F.Span(moves...)) == degree-1
}

// Sampler draws as evasive_sample does, which docs/protocol.md defines.
type Sampler struct {
	field  *Field
	stream *sha3.SHAKE
}

// Sampler starts the stream of this seed.
func (F *Field) Sampler(seed string) Sampler {
	stream := sha3.NewSHAKE128()
	_, _ = stream.Write([]byte("derivcodes/evasive/" + seed)) // a hash never fails
	return Sampler{F, stream}
}

// Vector draws so many elements.
func (s Sampler) Vector(length int) (f ref.Poly) {
	width := s.field.Largest().BitLen()
	for raw := make([]byte, (width+7)/8); len(f) < length; {
		_, _ = s.stream.Read(raw)
		slices.Reverse(raw)
		raw[0] &= 0xff >> (8*len(raw) - width)
		if a := new(big.Int).SetBytes(raw); s.field.Contains(a) {
			f = append(f, a)
		}
	}
	return f
}

// Modulus draws a monic irreducible polynomial.
func (s Sampler) Modulus(degree int) ref.Poly {
	for {
		if modulus := append(s.Vector(degree), One); s.field.IsIrreducible(modulus) {
			return modulus
		}
	}
}
