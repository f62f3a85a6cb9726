package cases

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
)

// With m = 1 and f = c + vX, column i is the single product and sum c + v a_i.
// So the points steer an implementation's multiplier to any operands and result.

// Arithmetic is the flag of these structures.
const Arithmetic = "arithmetic"

// Operands lists them. They need a prime field of more than 250 elements.
var Operands = Stage(slices.Concat(edgeProducts(), aimedProducts(), aimedSums()))

// Line makes the message c + vX, and the points the distinct ones among those given.
func (in *Instance) Line(c, v *big.Int, points ref.Poly) {
	in.Points, in.Message = alg.WithoutRepeats(points), ref.Poly{c, v}
	in.Shape = sizes.NMKS(len(in.Points), 1, 2, 1)
}

// montgomery returns the element whose Montgomery form is a, for R = 2^bits.
func (in *Instance) montgomery(a *big.Int, bits int) *big.Int {
	return in.Mul(a, in.Inv(in.Pow(alg.Int(2), alg.Int(bits))))
}

// wordBits returns the size of the whole 64-bit words, or the one 32-bit word, that p takes.
func (in *Instance) wordBits() int {
	if bits := in.P.BitLen(); bits > 32 {
		return (bits + 63) / 64 * 64
	}
	return 32
}

func times(name, text string, v func(*Instance) *big.Int) Structure {
	return Define("edges-times-"+name, Arithmetic, "each boundary value times "+text, func(in *Instance) {
		in.Line(alg.Int(0), v(in), in.Boundary())
	})
}

// TimesLargest suits extension fields too.
var TimesLargest = times("largest", "q - 1", func(in *Instance) *big.Int { return in.Largest() })

func edgeProducts() []Structure {
	power := func(in *Instance, quarters int) *big.Int { return alg.PowerOfTwo(in.Field.Q.BitLen() * quarters / 4) }
	return []Structure{
		TimesLargest,
		times("half", "(q + 1)/2", func(in *Instance) *big.Int { return in.Inv(alg.Int(2)) }),
		times("top-bit", "the largest power of 2", func(in *Instance) *big.Int {
			return alg.PowerOfTwo(in.Field.Q.BitLen() - 1)
		}),
		times("high-power", "a power of 2 whose low half is zero", func(in *Instance) *big.Int { return power(in, 3) }),
		times("low-ones", "a value whose low half is all ones", func(in *Instance) *big.Int {
			return alg.Plus(power(in, 2), -1)
		}),
		Define("edges-montgomery", Arithmetic, "operands whose Montgomery forms are boundary values",
			func(in *Instance) {
				unit := in.montgomery(alg.Int(1), in.wordBits())
				in.Line(in.Neg(unit), in.Neg(unit), in.Scale(unit, in.Boundary()))
			}),
	}
}

// aimedProducts multiplies large operands whose product is a small multiple of
// a target. A quotient's estimate is then at its worst, and the last correction decides.
func aimedProducts() []Structure {
	aimed := func(name, text string, target func(*Instance) *big.Int) Structure {
		return Define("products-"+name, Arithmetic, "large operands whose product is "+text, func(in *Instance) {
			eighth := new(big.Int).Rsh(in.Field.Q, 3)
			v := in.Neg(alg.Plus(in.Below(eighth), 1))
			multiples := in.Scale(in.Mul(target(in), in.Inv(v)), alg.Counting(1, 160))
			slices.SortFunc(multiples, func(a, b *big.Int) int { return b.Cmp(a) })
			in.Line(alg.Int(0), v, multiples[:32])
		})
	}
	structures := []Structure{
		aimed("under-multiple", "just below a multiple of p", func(in *Instance) *big.Int { return in.Largest() }),
		aimed("montgomery", "small in Montgomery form", func(in *Instance) *big.Int {
			return in.montgomery(alg.Int(1), in.wordBits())
		}),
		aimed("montgomery-reduced", "small after one Montgomery reduction", func(in *Instance) *big.Int {
			return in.Pow(alg.Int(2), alg.Int(in.wordBits()))
		}),
	}
	for i := 1; i <= 3; i++ {
		structures = append(structures, aimed(fmt.Sprint("over-multiple-", i), "just above a multiple of p",
			func(*Instance) *big.Int { return alg.Int(1) }))
	}
	return structures
}

// aimedSums adds to a constant the values that bring the sum next to p and to each power of 2.
func aimedSums() []Structure {
	aimed := func(name, text string, Constant func(*Instance) *big.Int) Structure {
		return Define("sums-"+name, Arithmetic, "sums with "+text+" that land next to p and next to a word's limit",
			func(in *Instance) {
				c, v := Constant(in), in.Nonzero()
				addends := ref.Poly{in.Largest()}
				for _, total := range []*big.Int{in.Field.Q, alg.PowerOfTwo(in.Field.Q.BitLen() - 1),
					alg.PowerOfTwo(in.Field.Q.BitLen()), alg.PowerOfTwo(32), alg.PowerOfTwo(63), alg.PowerOfTwo(64)} {
					for step := -1; step <= 1; step++ {
						if addend := alg.Plus(new(big.Int).Sub(total, c), step); in.Contains(addend) {
							addends = append(addends, addend)
						}
					}
				}
				in.Line(c, v, in.Scale(in.Inv(v), addends))
			})
	}
	return []Structure{
		aimed("largest", "q - 1", func(in *Instance) *big.Int { return in.Largest() }),
		aimed("random", "a random element", func(in *Instance) *big.Int { return in.Nonzero() }),
	}
}
