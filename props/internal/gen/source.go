// Package gen turns a tape of bytes into valid instances, with the hard cases
// built on purpose. rapid writes the tape in a campaign and the fuzzer writes it
// in a fuzz target. Every tape is valid, and smaller bytes give simpler cases.
package gen

import (
	"math/rand/v2"
	"slices"

	"github.com/derivcodes/derivcodes/spec"
)

// Source makes choices by reading a tape, within what an implementation declares.
type Source struct {
	*tape
	maxBits           int // 0 admits every width
	maxOrder          int // 0 admits every size
	extension, folded frequency
	plain             bool           // no costly crowds
	pool              func() []Field // if set, the only primes
}

type tape struct {
	next func() byte
	salt uint64
	used uint64
}

type frequency int

const (
	never frequency = iota
	sometimes
	always
)

// New returns a Source that reads its tape from next.
func New(hello spec.Hello, next func() byte) Source {
	s := Source{tape: &tape{next: next}, maxBits: hello.MaxFieldBits}
	s.salt = s.literal(4)
	if hello.ExtensionFields {
		s.extension = sometimes
	}
	if slices.Contains(hello.Families, spec.Folded) {
		s.folded = always
		if slices.Contains(hello.Families, spec.Derivative) {
			s.folded = sometimes
		}
	}
	return s
}

// Bytes returns a tape that holds data, and then zeros without end.
func Bytes(data []byte) func() byte {
	return func() (b byte) {
		if len(data) > 0 {
			b, data = data[0], data[1:]
		}
		return b
	}
}

// Derivative returns s restricted to derivative codes.
func (s Source) Derivative() Source { s.folded = never; return s }

// Folded returns s restricted to folded codes, declared or not.
func (s Source) Folded() Source { s.folded = always; return s }

// Extension returns s restricted to extension fields, declared or not.
func (s Source) Extension() Source { s.extension = always; return s }

// Prime returns s restricted to prime fields.
func (s Source) Prime() Source { s.extension = never; return s }

// OftenExtension returns s restricted to extension fields half the time, if they are declared.
func (s Source) OftenExtension() Source {
	if s.happens(s.extension, 2) {
		return s.Extension()
	}
	return s
}

// among returns s restricted to these prime fields.
func (s Source) among(pool func() []Field) Source { s.pool = pool; return s.Prime() }

// Plain returns s without the larger codes that long lists need.
func (s Source) Plain() Source { s.plain = true; return s }

// Within returns s restricted to fields of at most so many elements.
func (s Source) Within(order int) Source { s.maxOrder = order; return s }

// Narrow returns s restricted to fields of at most so many bits.
func (s Source) Narrow(bits int) Source {
	if s.maxBits == 0 || bits < s.maxBits {
		s.maxBits = bits
	}
	return s
}

func (t *tape) literal(bytes int) (v uint64) {
	for range bytes {
		t.used++
		v = v<<8 | uint64(t.next())
	}
	return v
}

// Range returns a size from lo to hi, at most 255 apart. It leans toward lo, as
// rapid's bytes do, and shrinks toward it. An empty range gives lo.
func (t *tape) Range(lo, hi int) int {
	return lo + int(t.literal(1))%max(hi-lo+1, 1)
}

// Pick returns one of n alternatives. A zero byte gives the first, and any
// other is hashed, so that rapid's bias does not starve the later ones.
func (t *tape) Pick(n int) int {
	b := t.literal(1)
	if b == 0 {
		return 0
	}
	return t.stream(b).IntN(n)
}

// OneIn is true about once in n times, and shrinks to false.
func (t *tape) OneIn(n int) bool { return t.Pick(n) == n-1 }

// Rand returns a generator for bulk data. It takes one byte of tape however
// much it yields, so shrinking a size leaves the later choices in place.
func (t *tape) Rand() *rand.Rand { return t.stream(t.literal(1)) }

func (t *tape) stream(b uint64) *rand.Rand {
	const spread = 0x9e3779b97f4a7c15 // PCG mixes nearby seeds poorly
	return rand.New(rand.NewPCG((t.salt<<8|b)*spread, (t.used<<8|b)*spread))
}

// OneOf returns one of the values, and shrinks to the first.
func OneOf[T any](s Source, values ...T) T { return values[s.Pick(len(values))] }

// Order returns 0 to n-1: ascending, descending or shuffled.
func (s Source) Order(n int) []int {
	style, order := s.Pick(4), s.Rand().Perm(n)
	if style < 2 {
		slices.Sort(order)
	}
	if style == 1 {
		slices.Reverse(order)
	}
	return order
}

// Index returns a position among n, often the first or the last.
func (s Source) Index(n int) int { return OneOf(s, 0, n-1, s.Rand().IntN(n)) }

func (s Source) happens(f frequency, n int) bool {
	return s.OneIn(n) && f == sometimes || f == always
}
