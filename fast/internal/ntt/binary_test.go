package ntt

import (
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
)

// The degrees are the greatest of one digit, and the least and greatest of two.
func TestBinaryProductsFillTheirDigits(t *testing.T) {
	for _, polynomial := range []uint64{1<<32 | 0x8d, 1<<33 | 1<<13 | 1, 1<<63 | 3} {
		matrixCase{
			ring: arithtest.Binary(polynomial), size: 16, from: 1, planned: 2,
			rows: 2, inner: 2, lengths: []int{16, 3, 35, 0, 9},
		}.check(t)
	}
}

// Past 256 terms, the count of points is rounded by more than a granule. A sum
// mixes short products with long ones.
func TestBinaryProductsAroundTheSizes(t *testing.T) {
	r := arithtest.Binary(0xb)
	for _, size := range []int{256, 384} {
		matrixCase{
			ring: r, size: size, from: size / 3, planned: 2,
			rows: 4, inner: 2, lengths: []int{size, size/2 + 1, 1, size / 2, 17},
		}.check(t)
		source := arithtest.Source{Mix: arithtest.Uniform}
		for excess := range 3 {
			a, b := source.Elements(size/2, r.Order()), source.Elements(size/2+excess, r.Order())
			checkRanges(t, r, a, b, [2]int{size / 2, size / 4}, [2]int{size - 2, 5})
		}
	}
}
