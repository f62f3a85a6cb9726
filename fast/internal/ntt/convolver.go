// Package ntt multiplies polynomials over any field.Field by number-theoretic
// transforms. A polynomial is a slice of coefficients, low degree first.
//
// A prime below 2^50 with enough roots of unity is transformed directly.
// Otherwise the product is taken over the integers, modulo as few 50-bit primes
// as its coefficients need, and brought back by the Chinese remainder theorem.
// Over an extension field each base-p digit is transformed on its own.
//
// Everything here is safe for concurrent use.
package ntt

import (
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/derivcodes/derivcodes/fast/internal/field"
	"github.com/derivcodes/derivcodes/fast/internal/kernel"
)

const (
	maxLog = 24

	// MaxSize is the size of the largest transform.
	MaxSize = 1 << maxLog
)

// transformPrimes are the four largest primes below 2^50 that are 1 modulo
// 3*MaxSize. Their product exceeds MaxSize * kernel.MaxPairs * (2^64)^2.
var transformPrimes = [...]uint64{0x3ffffe4000001, 0x3ffffdb000001, 0x3ffffd5000001, 0x3ffff81000001}

// sharedPrimes holds the transform primes of each path, so that all fields
// share one set of twiddle tables.
var sharedPrimes = func() (all [kernel.AVX512 + 1][]*kernel.Prime) {
	for _, path := range kernel.Paths() {
		for _, p := range transformPrimes {
			all[path] = append(all[path], kernel.NewPrime(p, path))
		}
	}
	return all
}()

// Convolver multiplies polynomials over one field. It keeps its plans.
type Convolver struct {
	field     field.Field
	extension *field.Extension // nil over a prime field

	directOnce sync.Once
	direct     []*kernel.Prime
	plans      [maxLog + 1][len(transformPrimes)]atomic.Pointer[Plan]
}

// New returns a Convolver for f. It does no work until it is used.
func New(f field.Field) *Convolver {
	extension, _ := f.(*field.Extension)
	return &Convolver{field: f, extension: extension}
}

// Size returns the least power of two that is a transform size and at least n.
func Size(n int) int { return 1 << bits.Len(uint(max(n, 2)-1)) }

// Plan returns the plan for sums of up to terms products modulo X^size - 1,
// where size is a value of Size and at most MaxSize. Longer sums are still
// right, but take more than one inverse transform. The call is cheap.
func (c *Convolver) Plan(size, terms int) *Plan {
	primes, pairs := c.primesFor(size, terms*c.field.Degree())
	slot := &c.plans[bits.TrailingZeros(uint(size))][len(primes)-1]
	if slot.Load() == nil {
		slot.CompareAndSwap(nil, &Plan{
			convolver: c, size: size, primes: primes, maxPairs: pairs,
			crt: kernel.NewCRT(c.field.Char(), primes, size),
		})
	}
	return slot.Load()
}

// primesFor returns the fewest primes that determine a sum of the wanted
// number of cyclic products over F_p, and how many products they do allow.
func (c *Convolver) primesFor(size, wanted int) ([]*kernel.Prime, int) {
	p, path := c.field.Char(), c.field.Path()
	if kernel.MinPrime < p && p < kernel.MaxPrime && (p-1)&uint64(size-1) == 0 {
		c.directOnce.Do(func() { c.direct = []*kernel.Prime{kernel.NewPrime(p, path)} })
		return c.direct, kernel.MaxPairs
	}
	// A coefficient of one product is at most size*(p-1)^2. The thousandth held
	// back covers the rounding here and the margin that kernel.CRT asks for.
	room := 0.999 / (float64(size) * float64(p-1) * float64(p-1))
	count, pairs := 0, 0
	for pairs < min(max(wanted, 1), kernel.MaxPairs) {
		room *= float64(transformPrimes[count])
		pairs = int(min(room, kernel.MaxPairs))
		count++
	}
	return sharedPrimes[path][:count], pairs
}
