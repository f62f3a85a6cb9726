package plan

import (
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
)

// lowCharacteristic returns a field in which factorials and binomials soon vanish.
func (w fieldSearch) lowCharacteristic() *alg.Field {
	if F := w.among(lowCharacteristics()); F != nil && w.Hello.ExtensionFields && w.choice%3 > 0 {
		return F
	}
	if F := primeFrom(alg.Int(w.m), -1); F != nil && w.admits(F) && w.choice%4 > 0 { // at the last entries only
		return F
	}
	return w.tightest()
}

var lowCharacteristics = sync.OnceValue(func() []*alg.Field {
	low := seq.Filter(extensionFields(), func(F *alg.Field) bool { return !F.CharExceeds(3) })
	return slices.Concat(low, low, []*alg.Field{alg.GF256, alg.GF256, alg.GF256, alg.GF65536}, smallBinaries())
})

// mostSmallBinary is the last degree at which tables of logarithms are usual.
const mostSmallBinary = 16

// smallBinaries has one field of each degree from 2. Where there is a modulus that is not primitive it has the least,
// so that a table of the powers of T misses some elements.
var smallBinaries = sync.OnceValue(func() []*alg.Field {
	return seq.Of(mostSmallBinary-1, func(i int) *alg.Field {
		order := 4<<i - 1
		var factors []int
		for factor := 3; factor*factor <= order; factor += 2 {
			if order%factor == 0 {
				factors = append(factors, factor, order/factor)
			}
		}
		for terms := order + 2; ; terms += 2 {
			modulus := seq.Of(i+3, func(e int) *big.Int { return alg.Int(terms >> e & 1) })
			F := alg.P2.Modulo(modulus)
			isShort := func(factor int) bool { return F.Pow(alg.Int(2), alg.Int(order/factor)).Cmp(alg.One) == 0 }
			if (factors == nil || slices.ContainsFunc(factors, isShort)) && alg.P2.IsIrreducible(modulus) {
				return F
			}
		}
	})
})

// binaryOfDegree returns the field whose degree is the choice.
func (w fieldSearch) binaryOfDegree() *alg.Field {
	if w.choice > mostSmallBinary {
		return eachWideBinary[min(w.choice, 63)-mostSmallBinary-1]()
	}
	return smallBinaries()[max(w.choice, 2)-2]
}

// justAboveM returns a field whose factorials last to the end of a column, and not much further.
func (w fieldSearch) justAboveM() *alg.Field { return primeFrom(alg.Int(w.m), 1) }

// eachWideBinary has the least modulus of each degree past those, up to 63.
var eachWideBinary = seq.Of(63-mostSmallBinary, func(i int) func() *alg.Field {
	return sync.OnceValue(func() *alg.Field {
		degree := mostSmallBinary + 1 + i
		for low := uint64(3); ; low += 2 {
			terms := 1<<degree | low
			modulus := seq.Of(degree+1, func(e int) *big.Int { return alg.FromWord(terms >> e & 1) })
			if bits.OnesCount64(terms)%2 == 1 && alg.P2.IsIrreducible(modulus) {
				return alg.P2.Modulo(modulus)
			}
		}
	})
})

// wideBinaries lie on both sides of 32 bits, past which a product no longer fits a word.
var wideBinaries = sync.OnceValue(func() []*alg.Field {
	moduli := [][]int{{24, 4, 3, 1, 0}, {32, 7, 3, 2, 0}, {33, 13, 0}, {48, 5, 3, 2, 0}, {63, 1, 0}}
	return seq.Map(moduli, func(exponents []int) *alg.Field { return alg.Binary(exponents...) })
})

func (w fieldSearch) wideBinary() *alg.Field { return w.among(wideBinaries()) }
