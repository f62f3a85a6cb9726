package fast

import (
	"context"
	"crypto/sha3"
	"encoding/binary"
	"math/bits"

	"github.com/derivcodes/derivcodes/fast/internal/evasive"
	"github.com/derivcodes/derivcodes/fast/internal/job"
	"github.com/derivcodes/derivcodes/spec"
)

// SampleEvasiveSet returns the S(P, r) in f^k that a seed determines, with
// Lemma 8's random P of the given degree. docs/protocol.md fixes the draws, so
// a seed gives the same set in every release and every implementation.
func SampleEvasiveSet(ctx context.Context, f *Field, k, r, degree int, seed string) (*EvasiveSet, error) {
	if err := f.checkEvasiveSize(sampleWork, k, degree); err != nil {
		return nil, err
	}
	if err := checkEvasiveRank(k, r); err != nil {
		return nil, err
	}
	if degree < 1 {
		return nil, spec.Errorf(spec.BadParameter, "degree = %d; it must be at least 1", degree)
	}
	stream := sha3.NewSHAKE128()
	_, _ = stream.Write([]byte("derivcodes/evasive/" + seed)) // a hash never fails
	return job.Run(ctx, func(j job.Job) *EvasiveSet {
		set := &EvasiveSet{field: f, r: r}
		for set.large == nil {
			set.modulus = append(drawElements(stream, f.Order(), k), 1)
			set.large = evasive.NewField(j, f.arith, set.modulus)
		}
		for len(set.poly) <= degree {
			if c := drawElements(stream, f.Order(), k); len(set.poly) < degree || !evasive.IsZero(c) {
				set.poly = append(set.poly, c)
			}
		}
		return set
	})
}

// drawElements reads count uniform values below q, by rejection.
func drawElements(stream *sha3.SHAKE, q uint64, count int) []uint64 {
	width, elements := bits.Len64(q-1), make([]uint64, 0, count)
	var word [8]byte
	for len(elements) < count {
		_, _ = stream.Read(word[:(width+7)/8])
		if x := binary.LittleEndian.Uint64(word[:]) & (1<<width - 1); x < q {
			elements = append(elements, x)
		}
	}
	return elements
}
