package alg

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// wideExtension is the arithmetic of an extension field of 2^64 elements or more.
type wideExtension struct {
	p       *big.Int
	modulus ref.Poly
	bits    []big.Word // the modulus, when p = 2
}

func newWideExtension(f spec.Field) *wideExtension {
	w := &wideExtension{p: f.P.Big(), modulus: ref.FromInts(f.Modulus)}
	if f.P == spec.FromUint64(2) {
		w.bits = fromDigits(w.modulus, w.p).Bits()
	}
	return w
}

// mulAdd returns ab + c. It is quick for an a of few digits, as in a sum.
func (w *wideExtension) mulAdd(a, b, c *big.Int) *big.Int {
	if w.bits != nil {
		product := w.carryless(a, b)
		return product.Xor(product, c)
	}
	e, term := len(w.modulus)-1, new(big.Int)
	sums := append(digits(c, w.p, e), seq.Of(e-1, func(int) *big.Int { return new(big.Int) })...)
	accumulate := func(from int, x *big.Int, row ref.Poly) {
		for j := 0; j < e && x.Sign() != 0; j++ {
			sums[from+j].Add(sums[from+j], term.Mul(x, row[j]))
		}
	}
	row := digits(b, w.p, e)
	for i, x := range digits(a, w.p, e) {
		accumulate(i, x, row)
	}
	for i, sum := range slices.Backward(sums) {
		if sum.Mod(sum, w.p); i >= e {
			accumulate(i-e, sum.Neg(sum), w.modulus)
		}
	}
	return fromDigits(sums[:e], w.p)
}

// carryless returns ab when p = 2, by Horner's rule on the bits of a.
func (w *wideExtension) carryless(a, b *big.Int) *big.Int {
	e, product, addend := len(w.modulus)-1, make([]big.Word, len(w.bits)), make([]big.Word, len(w.bits))
	copy(addend, b.Bits())
	for i := a.BitLen() - 1; i >= 0; i-- {
		overflows, adds := -(product[(e-1)/bits.UintSize] >> ((e - 1) % bits.UintSize) & 1), -big.Word(a.Bit(i))
		var carry big.Word
		for j, word := range product {
			product[j], carry = (word<<1|carry)^w.bits[j]&overflows^addend[j]&adds, word>>(bits.UintSize-1)
		}
	}
	return new(big.Int).SetBits(product)
}

// digits returns so many of a in base p, the lowest first.
func digits(a, p *big.Int, count int) ref.Poly {
	rest, all := new(big.Int).Set(a), make([]big.Int, count)
	return seq.Of(count, func(i int) *big.Int {
		rest.QuoRem(rest, p, &all[i])
		return &all[i]
	})
}

func fromDigits(digits ref.Poly, p *big.Int) *big.Int {
	a, shifted := new(big.Int), new(big.Int)
	for _, digit := range slices.Backward(digits) {
		a.Add(shifted.Mul(a, p), digit)
	}
	return a
}
