package ntt

import (
	"math/bits"
	"sync"

	"github.com/derivcodes/derivcodes/fast/internal/kernel"
)

// buffer is pooled working memory. Its words start out arbitrary.
type buffer struct {
	words []uint64
	pairs []kernel.Pair // lists that come along, so that no product allocates
	sums  []kernel.Sum
	pool  *sync.Pool
}

// pools[s][m] holds buffers of (m+1) << s words: four sizes to an octave.
var pools [bits.UintSize][8]sync.Pool

// borrow returns a buffer of n >= 1 words.
func borrow(n int) *buffer {
	shift := max(bits.Len(uint(n-1))-3, 0)
	pool := &pools[shift][(n-1)>>shift]
	b, ok := pool.Get().(*buffer)
	if !ok {
		b = &buffer{words: make([]uint64, ((n-1)>>shift+1)<<shift), pool: pool}
	}
	b.words = b.words[:n]
	return b
}

func (b *buffer) release() { b.pool.Put(b) }

// forget empties the lists, so that they keep no other buffer alive.
func (b *buffer) forget() {
	clear(b.pairs)
	clear(b.sums)
	b.pairs, b.sums = b.pairs[:0], b.sums[:0]
}

// rows cuts the buffer into count slices of equal length.
func (b *buffer) rows(count int) [][]uint64 {
	rows, n := make([][]uint64, count), len(b.words)/count
	for i := range rows {
		rows[i] = b.words[i*n : (i+1)*n]
	}
	return rows
}
