package alg

import (
	"encoding/binary"
	"math/big"
	"math/bits"

	"github.com/remyoudompheng/bigfft"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
)

// Long polynomials are multiplied by one product of integers, in which each digit of a coefficient
// gets a slot so wide that no sum carries out of it.

// slots is the bytes of such an integer, with the lowest slot last.
type slots struct {
	raw   []byte
	width int
}

// newSlots makes room for sums of so many products of digits.
func (F *Field) newSlots(count, terms int) slots {
	width := (2*F.P.BitLen() + bits.Len(uint(terms)) + 7) / 8
	return slots{make([]byte, count*width), width}
}

func (s slots) at(i int) []byte { return s.raw[len(s.raw)-(i+1)*s.width:][:s.width] }

func (s slots) times(other slots) slots {
	product := bigfft.Mul(new(big.Int).SetBytes(s.raw), new(big.Int).SetBytes(other.raw))
	return slots{product.FillBytes(make([]byte, len(s.raw)+len(other.raw))), s.width}
}

// kronecker returns fg in any field.
func (F *Field) kronecker(f, g ref.Poly) ref.Poly {
	e := F.ExtensionDegree()
	stride := 2*e - 1
	pack := func(h ref.Poly) slots {
		packed := F.newSlots(len(h)*stride, e*min(len(f), len(g)))
		for i, a := range h {
			for j, digit := range digits(a, F.P, e) {
				digit.FillBytes(packed.at(i*stride + j))
			}
		}
		return packed
	}
	product := pack(f).times(pack(g))
	sums, wrap := digits(Zero, F.P, stride), F.Pow(new(big.Int).Mod(F.P, F.Q), Int(e)) // T is the element written p
	return seq.Of(len(f)+len(g)-1, func(i int) *big.Int {
		for j, sum := range sums {
			sum.Mod(sum.SetBytes(product.at(i*stride+j)), F.P)
		}
		return F.MulAdd(wrap, fromDigits(sums[e:], F.P), fromDigits(sums[:e], F.P))
	})
}

// Below this many terms, the schoolbook product of words is the quicker one.
const schoolbookWords = 20

// mulWords returns fg in a field within a word, with trailing zeros.
func (F *Field) mulWords(f, g []uint64) []uint64 {
	terms := func(h []uint64) int { return len(seq.Filter(h, func(a uint64) bool { return a != 0 })) }
	if terms(g) < terms(f) {
		f, g = g, f
	}
	product := make([]uint64, max(len(f)+len(g)-1, 0))
	switch {
	case terms(f) <= schoolbookWords:
		for i, c := range f {
			for j := 0; j < len(g) && c != 0; j++ {
				product[i+j] = F.words.mulAdd(c, g[j], product[i+j])
			}
		}
		return product
	case F.Spec.Modulus != nil:
		return toWords(F.kronecker(fromWords(f), fromWords(g)))
	}
	var buffer [24]byte // holds any slot
	pack := func(h []uint64) slots {
		packed := F.newSlots(len(h), min(len(f), len(g)))
		for i, a := range h {
			binary.BigEndian.PutUint64(buffer[16:], a)
			copy(packed.at(i), buffer[len(buffer)-packed.width:])
		}
		return packed
	}
	sums := pack(f).times(pack(g))
	for i := range product {
		copy(buffer[len(buffer)-sums.width:], sums.at(i))
		for at := 0; at < len(buffer); at += 8 {
			_, product[i] = bits.Div64(product[i], binary.BigEndian.Uint64(buffer[at:]), F.words.p)
		}
	}
	return product
}

func (F *Field) vanishingWords(roots []uint64) []uint64 {
	switch len(roots) {
	case 0:
		return []uint64{1}
	case 1:
		return []uint64{F.words.neg(roots[0]), 1}
	}
	return F.mulWords(F.vanishingWords(roots[:len(roots)/2]), F.vanishingWords(roots[len(roots)/2:]))
}

func toWords(f ref.Poly) []uint64 { return seq.Map(f, (*big.Int).Uint64) }

func fromWords(f []uint64) ref.Poly { return seq.Map(f, FromWord) }
