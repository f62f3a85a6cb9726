package alg

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Zero and One are shared, as all values are: nothing here changes an integer once it is made.
var Zero, One = Int(0), Int(1)

// Int returns n as a big integer.
func Int(n int) *big.Int { return big.NewInt(int64(n)) }

// FromWord returns v as a big integer, in one allocation.
func FromWord(v uint64) *big.Int { return spec.FromUint64(v).Big() }

// Number returns the integer with these decimal digits.
func Number(decimal string) *big.Int { return Must(spec.ParseInt(decimal)).Big() }

// PowerOfTwo returns 2^exponent.
func PowerOfTwo(exponent int) *big.Int { return new(big.Int).Lsh(One, uint(exponent)) }

// Plus adds integers, not elements.
func Plus(a *big.Int, n int) *big.Int { return Sum(a, Int(n)) }

// Sum adds integers, not elements.
func Sum(a, b *big.Int) *big.Int { return new(big.Int).Add(a, b) }

// Poly returns the polynomial with these coefficients.
func Poly(coefficients ...int) ref.Poly { return seq.Map(coefficients, Int) }

// Monomial returns X^degree.
func Monomial(degree int) ref.Poly { return append(Repeated(Zero, degree), One) }

// Counting returns the elements written from, from + 1, ...
func Counting(from, count int) ref.Poly {
	return seq.Of(count, func(i int) *big.Int { return Int(from + i) })
}

// Repeated returns so many copies of a.
func Repeated(a *big.Int, count int) ref.Poly { return slices.Repeat(ref.Poly{a}, max(count, 0)) }

// Trim drops trailing zeros.
func Trim(f ref.Poly) ref.Poly { return slices.Clip(f[:f.Degree()+1]) }

// Compare orders vectors as a list orders its members.
func Compare[V ~[]*big.Int](a, b V) int { return slices.CompareFunc(a, b, (*big.Int).Cmp) }

// Equal reports whether two vectors have the same entries.
func Equal[V ~[]*big.Int](a, b V) bool { return Compare(a, b) == 0 }

// Has reports whether v is one of the vectors.
func Has[V ~[]*big.Int](vectors []V, v V) bool {
	return slices.ContainsFunc(vectors, func(u V) bool { return Equal(u, v) })
}

// Sorted puts messages in a list's order, and drops repeats.
func Sorted(list []ref.Poly) []ref.Poly {
	return slices.CompactFunc(slices.SortedFunc(slices.Values(list), Compare), Equal)
}

// Seen is a set of integers.
type Seen map[spec.Int]bool

// Add reports whether a is new.
func (s Seen) Add(a *big.Int) bool {
	before := len(s)
	s[spec.FromBig(a)] = true
	return len(s) > before
}

// WithoutRepeats keeps the first of each value.
func WithoutRepeats(values ref.Poly) ref.Poly { return seq.Filter(values, make(Seen, len(values)).Add) }

// Must is for values that are valid by construction.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
