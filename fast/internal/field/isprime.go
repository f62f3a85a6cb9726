package field

import (
	"math/bits"

	"github.com/derivcodes/derivcodes/fast/internal/kernel"
)

// witnesses are the first twelve primes. No composite below 3*10^23 is a
// strong probable prime to all of them (Sorenson and Webster).
var witnesses = [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}

// IsPrime reports whether n is prime. The answer is exact.
func IsPrime(n uint64) bool {
	for _, w := range witnesses {
		if n%w == 0 {
			return n == w
		}
	}
	if n < 41*41 {
		return n != 1
	}
	m := kernel.NewModulus(n, kernel.Portable)
	for _, w := range witnesses {
		if !strongProbablePrime(&m, n, w) {
			return false
		}
	}
	return true
}

// strongProbablePrime is one round of Miller and Rabin's test.
func strongProbablePrime(m *kernel.Modulus, n, base uint64) bool {
	twos := bits.TrailingZeros64(n - 1)
	x := m.Pow(base, n>>twos)
	if x == 1 {
		return true
	}
	for range twos {
		if x == n-1 {
			return true
		}
		x = m.Mul(x, x)
	}
	return false
}
