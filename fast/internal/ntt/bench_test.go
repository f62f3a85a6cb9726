package ntt

import (
	"fmt"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
	"github.com/derivcodes/derivcodes/fast/internal/field"
	"github.com/derivcodes/derivcodes/fast/internal/kernel"
)

// benchmarkSizes runs the operation that prepare returns, on each path and
// size, and reports its time for each coefficient.
func benchmarkSizes(b *testing.B, sizes []int, prepare func(c *Convolver, a []uint64) func()) {
	for _, path := range kernel.Paths() {
		for _, p := range []uint64{arithtest.P60, arithtest.BabyBear} {
			for _, n := range sizes {
				b.Run(fmt.Sprintf("%v/p=%d/n=%d", path, p, n), func(b *testing.B) {
					source := arithtest.Source{Mix: arithtest.Uniform}
					operation := prepare(New(field.NewPrimeOn(p, path)), source.Elements(n, p))
					operation()
					for b.Loop() {
						operation()
					}
					b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(n), "ns/coefficient")
				})
			}
		}
	}
}

var transformSizes = []int{16, 32, 64, 96, 128, 256, 768, 1024, 1 << 12, 3 << 12, 1 << 14, 1 << 17, 1 << 20}

func BenchmarkForward(b *testing.B) {
	benchmarkSizes(b, transformSizes, func(c *Convolver, a []uint64) func() {
		return func() { c.Plan(len(a), 1).Forward(a).Release() }
	})
}

func BenchmarkProduct(b *testing.B) {
	benchmarkSizes(b, transformSizes, func(c *Convolver, a []uint64) func() {
		plan := c.Plan(len(a), 1)
		x, y := plan.Forward(a), plan.Forward(a)
		return func() { plan.Product(a, 0, x, y) }
	})
}

// BenchmarkMatVec multiplies a 5x5 matrix by a vector.
func BenchmarkMatVec(b *testing.B) {
	benchmarkSizes(b, []int{64, 256, 1024, 1 << 12, 1 << 14, 1 << 16}, func(c *Convolver, a []uint64) func() {
		plan := c.Plan(len(a), 5)
		spectra, dst := make([]*Spectrum, 30), make([][]uint64, 5)
		for i := range spectra {
			spectra[i], dst[i%5] = plan.Forward(a), slices.Clone(a)
		}
		return func() { plan.MatVec(dst, 0, spectra[:25], spectra[25:]) }
	})
}

var crossoverLengths = []int{8, 16, 24, 32, 48, 64, 96, 128}

// BenchmarkSchoolbook and BenchmarkCyclic are the two sides of the crossover.
func BenchmarkSchoolbook(b *testing.B) {
	benchmarkSizes(b, crossoverLengths, func(c *Convolver, a []uint64) func() {
		dst := make([]uint64, 2*len(a)-1)
		return func() { c.schoolbook(dst, 0, a, a) }
	})
}

func BenchmarkCyclic(b *testing.B) {
	benchmarkSizes(b, crossoverLengths, func(c *Convolver, a []uint64) func() {
		dst := make([]uint64, 2*len(a)-1)
		return func() { c.cyclic(dst, 0, a, a, FineSize(len(dst))) }
	})
}

func BenchmarkMul(b *testing.B) {
	benchmarkSizes(b, []int{1024, 1025, 1100, 1300, 1537, 1 << 14, 1<<14 + 1, 1 << 18}, func(c *Convolver, a []uint64) func() {
		dst, other := make([]uint64, 2*len(a)-1), slices.Clone(a)
		return func() { c.Mul(dst, a, other) }
	})
}
