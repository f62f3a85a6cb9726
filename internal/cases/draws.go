package cases

import (
	"context"
	"encoding/binary"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// An instance draws from SHAKE-128 of its seed, so it is the same on every
// platform and in every release of Go.

// below reduces 64 bits more than the bound has, which leaves no bias worth the name.
func (in *Instance) below(bound *big.Int) *big.Int {
	if bound.IsUint64() {
		return new(big.Int).SetUint64(in.wordBelow(bound.Uint64()))
	}
	raw := make([]byte, (bound.BitLen()+7)/8+8)
	_, _ = in.stream.Read(raw) // a hash never fails
	x := new(big.Int).SetBytes(raw)
	return x.Mod(x, bound)
}

func (in *Instance) wordBelow(bound uint64) uint64 {
	var raw [16]byte
	_, _ = in.stream.Read(raw[8-(bits.Len64(bound)+7)/8:])
	return bits.Rem64(binary.BigEndian.Uint64(raw[:]), binary.BigEndian.Uint64(raw[8:]), bound)
}

// Between returns a number from low to high inclusive.
func (in *Instance) Between(low, high int) int { return low + int(in.wordBelow(uint64(high-low+1))) }

func anyOf[T any](in *Instance, values ...T) T { return values[in.Between(0, len(values)-1)] }

// Uniform returns any element.
func (in *Instance) Uniform() *big.Int { return in.below(in.Field.Q) }

// Nonzero returns any element but 0.
func (in *Instance) Nonzero() *big.Int {
	if in.IsWide() {
		return Plus(in.below(in.Largest()), 1)
	}
	return new(big.Int).SetUint64(in.wordBelow(in.Field.Q.Uint64()-1) + 1)
}

// Element is uniform seven times in eight, and otherwise a boundary value.
func (in *Instance) Element() *big.Int {
	if in.Between(0, 7) == 0 {
		return anyOf(in, in.Boundary()...)
	}
	return in.Uniform()
}

// Elements returns so many.
func (in *Instance) Elements(count int) ref.Poly {
	return seq.Of(count, func(int) *big.Int { return in.Element() })
}

// Messages returns so many.
func (in *Instance) Messages(count int) []ref.Poly {
	return seq.Of(count, func(int) ref.Poly { return in.Elements(in.K) })
}

// Dense returns a polynomial of this degree with no zero coefficient. The degree -1 gives zero.
func (in *Instance) Dense(degree int) ref.Poly {
	return seq.Of(degree+1, func(int) *big.Int { return in.Nonzero() })
}

// extended draws distinct elements until values has count of them.
func (in *Instance) extended(values ref.Poly, count int) ref.Poly {
	known := make(seen, max(count, 0))
	for values = seq.Filter(values, known.add); len(values) < count; {
		if a := in.Element(); known.add(a) {
			values = append(values, a)
		}
	}
	return values
}

// Shuffled returns the values in a random order.
func Shuffled[S ~[]T, T any](in *Instance, values S) S {
	values = slices.Clone(values)
	for i := len(values) - 1; i > 0; i-- {
		j := in.Between(0, i)
		values[i], values[j] = values[j], values[i]
	}
	return values
}

// seam returns an index below length at which a method that halves its input,
// or works in blocks, changes over: next to an end, the middle or a power of two.
func (in *Instance) seam(length int) int {
	top := 1 << max(bits.Len(uint(length-1))-1, 0)
	block := top >> in.Between(0, bits.Len(uint(top))-1)
	centre := anyOf(in, 0, length, length/2, top, top, length-top, block, length-block,
		block*in.Between(0, length/block))
	return max(min(centre+anyOf(in, 0, 0, -1, -1, 1), length-1), 0)
}

// span returns a range of indices from one seam to another.
func (in *Instance) span(length int) (from, to int) {
	switch from, to = in.seam(length), in.seam(length); in.Between(0, 3) {
	case 0:
		return 0, max(from, to, min(length, 1))
	case 1:
		return min(from, to), length
	}
	return min(from, to), min(max(from, to)+1, length)
}

// OfOrderAtLeast returns an element whose first count powers are distinct.
func (in *Instance) OfOrderAtLeast(count int) *big.Int { return in.firstOfOrder(count, one) }

// OfOrder returns an element of exactly this order, which must divide q - 1.
func (in *Instance) OfOrder(order int) *big.Int {
	return in.firstOfOrder(order, new(big.Int).Div(in.Largest(), Int(order)))
}

func (in *Instance) firstOfOrder(least int, exponent *big.Int) *big.Int {
	for {
		gamma := in.Pow(in.Nonzero(), exponent)
		if !slices.ContainsFunc(in.Powers(gamma, least)[1:], func(a *big.Int) bool { return a.Cmp(one) == 0 }) {
			return gamma
		}
	}
}

// hasOrder reports whether some element has this order.
func (F *Field) hasOrder(order int) bool {
	return new(big.Int).Mod(F.Largest(), Int(order)).Sign() == 0
}

// Irreducible returns a monic irreducible polynomial. Building an evasive set
// on it is ref's test of that over any field. A recipe asks fast to sample a set,
// which is quicker, and which the protocol defines exactly.
func (in *Instance) Irreducible(degree int) ref.Poly {
	if in.drawn && !in.IsWide() {
		req := spec.EvasiveSampleRequest{Field: in.Spec, K: degree, R: 1, Degree: 1,
			Seed: fmt.Sprint(in.Between(0, 1<<30))}
		return ref.FromInts(Must(fast.Implementation{}.EvasiveSample(context.Background(), req)).Set.Modulus)
	}
	identity := []ref.Poly{Repeated(zero, degree), Poly(1).Resize(degree)}
	for {
		modulus := append(seq.Of(degree, func(int) *big.Int { return in.Uniform() }), one)
		if _, err := ref.NewEvasiveSet(context.Background(), in.Ref(), modulus, 1, identity); err == nil {
			return modulus
		}
	}
}
