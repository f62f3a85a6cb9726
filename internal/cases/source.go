package cases

import (
	"crypto/sha3"
	"encoding/binary"
	"math/big"
	"math/bits"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/ref"
)

// Source makes an instance's choices. It reads SHAKE-128 of a seed, so it is the same on every
// platform and in every release of Go.
type Source struct {
	stream   *sha3.SHAKE
	steer    Steer
	elements int // drawn so far
}

// Steer keeps or replaces an element that an instance has drawn. So a fuzzer can aim at one coefficient, and rapid
// can shrink it. The first places are the message's low coefficients. The rest are the draws in order, points first.
type Steer func(place int, F *alg.Field, drawn *big.Int) *big.Int

const messagePlaces = 6

// setMessage gives the low coefficients places of their own, which no change of size or structure moves.
func (in *Instance) setMessage(f ref.Poly) {
	in.Message = f
	for i := 0; i < min(len(f), messagePlaces) && in.steer != nil; i++ {
		f[i] = in.steer(i, in.Field, f[i])
	}
}

// steered returns the next element. The seed has drawn one either way, so steering one moves no other.
func (src *Source) steered(F *alg.Field, drawn *big.Int) *big.Int {
	if src.steer == nil {
		return drawn
	}
	src.elements++
	return src.steer(messagePlaces+src.elements-1, F, drawn)
}

// NewSource returns the source of this seed.
func NewSource(seed string) *Source {
	stream := sha3.NewSHAKE128()
	_, _ = stream.Write([]byte(seed)) // a hash never fails
	return &Source{stream: stream}
}

// Below reduces 64 bits more than the bound has, which leaves no bias worth the name.
func (src *Source) Below(bound *big.Int) *big.Int {
	if bound.IsUint64() {
		return alg.FromWord(src.wordBelow(bound.Uint64()))
	}
	raw := make([]byte, (bound.BitLen()+7)/8+8)
	_, _ = src.stream.Read(raw) // a hash never fails
	x := new(big.Int).SetBytes(raw)
	return x.Mod(x, bound)
}

func (src *Source) wordBelow(bound uint64) uint64 {
	var raw [16]byte
	_, _ = src.stream.Read(raw[8-(bits.Len64(bound)+7)/8:])
	return bits.Rem64(binary.BigEndian.Uint64(raw[:]), binary.BigEndian.Uint64(raw[8:]), bound)
}

// Between returns a number from low to high inclusive.
func (src *Source) Between(low, high int) int { return low + int(src.wordBelow(uint64(high-low+1))) }

// splitIndex returns an index below length at which a method that halves its input,
// or works in blocks, changes over: next to an end, the middle or a power of two.
func (in *Instance) splitIndex(length int) int {
	top := 1 << max(bits.Len(uint(length-1))-1, 0)
	block := top >> in.Between(0, bits.Len(uint(top))-1)
	centre := anyOf(in, 0, length, length/2, top, top, length-top, block, length-block,
		block*in.Between(0, length/block))
	return max(min(centre+anyOf(in, 0, 0, -1, -1, 1), length-1), 0)
}

// lateIndex favours the places that a key made of the first entries, or of a sample, leaves out.
func (in *Instance) lateIndex(length int) int {
	return anyOf(in, length-1, max(length-2, 0), in.Between(length/2, length-1), in.splitIndex(length))
}

// indexRange returns the ends of a run of indices, from one split to another.
func (in *Instance) indexRange(length int) (from, to int) {
	switch from, to = in.splitIndex(length), in.splitIndex(length); in.Between(0, 3) {
	case 0:
		return 0, max(from, to, min(length, 1))
	case 1:
		return min(from, to), length
	}
	return min(from, to), min(max(from, to)+1, length)
}
