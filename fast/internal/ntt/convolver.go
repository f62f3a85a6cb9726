// Package ntt multiplies polynomials over any field.Field by number-theoretic
// transforms. A polynomial is a slice of coefficients, low degree first.
//
// A prime with enough roots of unity is transformed directly, where that pays.
// Otherwise the product is taken over the integers, modulo as few 50-bit primes
// as its coefficients need, and brought back by the Chinese remainder theorem.
// Over an extension field each base-p digit is transformed on its own,
// except that a binary field takes additive transforms.
//
// Everything here is safe for concurrent use.
package ntt

import (
	"math/bits"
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
var sharedPrimes = func() (all [kernel.IFMA + 1][]*kernel.Prime) {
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
	extension *field.Extension // nil over a prime or binary field
	additive  *additive        // nil except over a binary field

	direct [kernel.IFMA + 1]atomic.Pointer[kernel.Prime]
	plans  [2 * maxLog][len(transformPrimes)]atomic.Pointer[Plan]
}

// New returns a Convolver for f. It does no work until it is used.
func New(f field.Field) *Convolver {
	if binary, ok := f.(*field.Binary); ok {
		return &Convolver{field: f, additive: newAdditive(binary)}
	}
	extension, _ := f.(*field.Extension)
	return &Convolver{field: f, extension: extension}
}

// Size returns the least power of two that is a transform size and at least n.
func Size(n int) int { return 1 << bits.Len(uint(max(n, 2)-1)) }

// FineSize is Size, but may also return three times a power of two, which
// saves about a fifth of the time.
func FineSize(n int) int {
	size := Size(n)
	if finer := size / 4 * 3; finer >= max(n, minFineSize) {
		return finer
	}
	return size
}

// minFineSize is the least size at which a step of radix 3 pays.
const minFineSize = 96

// Plan returns the plan for sums of up to terms products modulo X^size - 1,
// where size is a value of Size or FineSize and at most MaxSize. Longer sums
// are still right, but take more than one inverse transform. The call is cheap.
func (c *Convolver) Plan(size, terms int) *Plan {
	// Sizes 2, 3, 4, 6, 8, ... take rows 0, 1, 2, 3, 4, ...
	row := &c.plans[2*bits.Len(uint(size))+bits.OnesCount(uint(size))-5]
	if c.additive != nil {
		if row[0].Load() == nil {
			row[0].CompareAndSwap(nil, &Plan{convolver: c, size: size})
		}
		return row[0].Load()
	}
	p, path := c.field.Char(), c.field.Path()
	if size < path.MinSize(p) {
		path = kernel.Portable
	}
	direct := kernel.CanTransform(p, size, path)
	count, pairs := 1, kernel.MaxPairs
	if !direct {
		count, pairs = primesNeeded(p, size, terms*c.field.Degree())
	}
	slot := &row[count-1]
	if slot.Load() == nil {
		primes := sharedPrimes[path][:count]
		if direct {
			c.direct[path].CompareAndSwap(nil, kernel.NewPrime(p, path))
			primes = []*kernel.Prime{c.direct[path].Load()}
		}
		slot.CompareAndSwap(nil, &Plan{c, size, primes[0].Words(size), primes, pairs, kernel.NewCRT(p, primes, size)})
	}
	return slot.Load()
}

// primesNeeded returns how many transform primes determine a sum of the wanted
// number of cyclic products over F_p, and how many products they do allow.
func primesNeeded(p uint64, size, wanted int) (count, pairs int) {
	// A coefficient of one product is at most size*(p-1)^2. The thousandth held
	// back covers the rounding here and the margin that kernel.CRT asks for.
	room := 0.999 / (float64(size) * float64(p-1) * float64(p-1))
	for pairs < min(max(wanted, 1), kernel.MaxPairs) {
		room *= float64(transformPrimes[count])
		pairs = int(min(room, kernel.MaxPairs))
		count++
	}
	return count, pairs
}
