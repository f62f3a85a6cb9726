package gen

import (
	"context"
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Field is a field in both of its forms.
type Field struct {
	*ref.Field
	Spec spec.Field
	P, Q *big.Int
}

var (
	tinyPrimes = primes("2", "3", "5", "7", "11", "13", "17", "19", "23", "29", "31")
	// 61, 73, 193, 407521 and 299210837 divide well-known Miller-Rabin bases.
	smallPrimes = primes("37", "59", "61", "73", "97", "127", "193", "251", "257", "3329", "12289",
		"65521", "65537", "407521", "299210837")
	// Either side of 2^31, 2^32 and 2^53, and 998244353, BabyBear, Mersenne-31.
	halfWordPrimes = primes("998244353", "2013265921", "2145390593", "2147483647", "2147483659",
		"4294967291", "4294967311", "9007199254740881", "9007199254740997")
	// 2^60-93, 2^61-1, either side of 2^62 and 2^63, Goldilocks, 2^64-59.
	wordPrimes = primes("1152921504606846883", "2305843009213693951", "4611686018427387847",
		"4611686018427388039", "9223372036854775783", "9223372036854775837",
		"18446744069414584321", "18446744073709551557")
	// These have roots of unity for transforms: the first three for short ones only.
	transformPrimes = primes("3329", "7681", "12289", "998244353", "2013265921", "18446744069414584321")
	// The greatest below 2^30, 2^31, 2^32 and 2^60 to 2^64, where a sum of products overflows soonest.
	fullPrimes = primes("1073741789", "2147483647", "4294967291", "1152921504606846883", "2305843009213693951",
		"4611686018427387847", "9223372036854775783", "18446744073709551557")
	// 2^64+13, 2^127-1, 2^128-159, 2^255-19, and the scalar fields of BN254 and BLS12-381.
	widePrimes = primes("18446744073709551629", "170141183460469231731687303715884105727",
		"340282366920938463463374607431768211297",
		"57896044618658097711785492504343953926634992332820282019728792003956564819949",
		"21888242871839275222246405745257275088548364400416034343698204186575808495617",
		"52435875175126190479447740508185965837690552500527637822603658699938581184513")

	extensions = sync.OnceValue(func() (fields []Field) {
		for _, size := range [][2]int64{
			{2, 2}, {2, 3}, {3, 2}, {2, 4}, {5, 2}, {3, 3}, {7, 2}, {11, 2}, {5, 3}, {13, 2}, {2, 8}, {7, 3},
			{5, 4}, {257, 2}, {65537, 3}, {2147483647, 2}, {4294967291, 2}, {1<<61 - 1, 2},
		} {
			fields = append(fields, extensionOf(PrimeField(big.NewInt(size[0])), int(size[1]), rand.New(rand.NewPCG(1, 1))))
		}
		return fields
	})
)

func primes(decimals ...string) func() []Field {
	return sync.OnceValue(func() (fields []Field) {
		for _, p := range decimals {
			fields = append(fields, PrimeField(Must(spec.ParseInt(p)).Big()))
		}
		return fields
	})
}

// Must returns v. The generators give ref only what is valid, so an error is a bug in them.
func Must[T any](v T, err error) T {
	if err != nil {
		panic("derivcodes: ref refused a generated input: " + err.Error())
	}
	return v
}

// PrimeField returns the field of the least prime that is at least n.
func PrimeField(n *big.Int) Field { return primeFrom(n, 1) }

func primeFrom(n *big.Int, step int64) Field {
	p := new(big.Int).Set(n)
	for {
		if F, err := ref.NewField(p); err == nil {
			return Field{Field: F, Spec: spec.Field{P: spec.FromBig(p)}, P: p, Q: p}
		}
		p.Add(p, big.NewInt(step))
	}
}

// extensionOf draws a dense modulus, since the canonical ones are mostly zeros.
func extensionOf(base Field, degree int, rng *rand.Rand) Field {
	for {
		modulus := append(fill(degree, func() *big.Int { return base.uniform(rng) }), Int(1))
		if F, err := ref.NewExtensionField(context.Background(), base.P, modulus); err == nil {
			return Field{Field: F, Spec: spec.Field{P: base.Spec.P, Modulus: ref.ToInts(modulus)}, P: base.P, Q: F.Order()}
		}
	}
}

// Field returns a field of characteristic above k with at least so many
// elements. If s admits none, the result is one that the runner will skip.
func (s Source) Field(k, order int) Field {
	pool := s.primePool()
	if s.happens(s.extension, 8) {
		pool = extensions()
	}
	large := func(F Field) bool { return F.P.Cmp(Int(k)) > 0 && F.Q.Cmp(Int(order)) >= 0 }
	fits := keep(pool, func(F Field) bool { return large(F) && s.admits(F) })
	switch {
	case len(fits) > 0:
	case s.extension == always:
		fits = keep(pool, large)[:1]
	default:
		fits = []Field{PrimeField(Int(max(k+1, order)))}
	}
	return OneOf(s, fits...)
}

func (s Source) admits(F Field) bool {
	return (s.maxBits == 0 || F.Q.BitLen() <= s.maxBits) && (s.maxOrder == 0 || F.Q.Cmp(Int(s.maxOrder)) <= 0)
}

func (s Source) primePool() []Field {
	class, rng := s.Pick(16), s.Rand()
	// The widest words that the implementation declares are where it overflows.
	bits := max(s.Narrow(64).maxBits, 2)
	switch {
	case s.pool != nil:
		return s.pool()
	case class < 4 || s.maxOrder > 0:
		return tinyPrimes()
	case class < 6:
		return smallPrimes()
	case class < 8:
		return halfWordPrimes()
	case class < 11 && bits == 64:
		return wordPrimes()
	case class == 15 && s.maxBits != bits:
		return widePrimes()
	case class == 14:
		bits = 2 + rng.IntN(bits-1)
	case class == 13:
		return []Field{primeFrom(new(big.Int).SetUint64(^uint64(0)>>(64-bits)), -1)}
	}
	return []Field{primeFrom(new(big.Int).SetUint64((rng.Uint64()|1<<63)>>(64-bits)), -1)}
}

// Cap returns the lesser of n and limit.
func Cap(n *big.Int, limit int) int {
	if n.Cmp(Int(limit)) < 0 {
		return int(n.Int64())
	}
	return limit
}

// Int returns n as a big integer.
func Int(n int) *big.Int { return big.NewInt(int64(n)) }

func keep[T any](values []T, wanted func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(values), func(v T) bool { return !wanted(v) })
}

func fill[T any](n int, draw func() T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = draw()
	}
	return values
}
