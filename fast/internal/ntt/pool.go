package ntt

import (
	"math/bits"
	"sync"

	"github.com/derivcodes/derivcodes/fast/internal/kernel"
)

// Buffer is pooled working memory. Its Words start out arbitrary.
type Buffer struct {
	Words []uint64
	pairs []kernel.Pair // lists that come along, so that no product allocates
	sums  []kernel.Sum
	terms int // of the polynomial, in a Spectrum over a binary field
	pool  *sync.Pool

	// Buffers of one size trade roles, so each starts with room to list one product.
	firstPair [1]kernel.Pair
	firstSum  [1]kernel.Sum
}

// pools[s][m] holds buffers of (m+1) << s words: four sizes to an octave.
var pools [bits.UintSize][8]sync.Pool

// Borrow returns a Buffer of n words.
func Borrow(n int) *Buffer {
	last := max(n, 64) - 1
	shift := bits.Len(uint(last)) - 3
	pool := &pools[shift][last>>shift]
	b, ok := pool.Get().(*Buffer)
	if !ok {
		b = &Buffer{Words: make([]uint64, (last>>shift+1)<<shift), pool: pool}
		b.pairs, b.sums = b.firstPair[:0], b.firstSum[:0]
	}
	b.Words = b.Words[:n]
	return b
}

// Release hands the memory to later calls; b and its Words must not be used again.
func (b *Buffer) Release() { b.pool.Put(b) }

// forget empties the lists, so that they keep no other buffer alive.
func (b *Buffer) forget() {
	clear(b.pairs)
	clear(b.sums)
	clear(b.firstPair[:]) // which the lists may have outgrown
	clear(b.firstSum[:])
	b.pairs, b.sums = b.pairs[:0], b.sums[:0]
}

// rows cuts the buffer into count slices of equal length.
func (b *Buffer) rows(count int) [][]uint64 {
	rows, n := make([][]uint64, count), len(b.Words)/count
	for i := range rows {
		rows[i] = b.Words[i*n : (i+1)*n]
	}
	return rows
}
