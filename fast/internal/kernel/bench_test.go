package kernel

import (
	"fmt"
	"slices"
	"testing"
)

// BenchmarkSlices reports the time of one product or addition in each kernel.
func BenchmarkSlices(b *testing.B) {
	const terms = 16
	for _, path := range Paths() {
		for _, p := range []uint64{1<<64 - 59, 2013265921} {
			m := NewModulus(p, path)
			for _, n := range []int{3, 4, 16, 32, 512} {
				dst, a := make([]uint64, n), make([]uint64, terms*n)
				for i := range a {
					a[i] = m.Pow(3, uint64(100+i))
				}
				rows := slices.Collect(slices.Chunk(a, n))
				for _, c := range []struct {
					name  string
					terms int
					run   func()
				}{
					{"Add", 1, func() { m.AddVec(dst, dst, a) }},
					{"Mul", 1, func() { m.MulVec(dst, rows[1], a) }},
					{"Axpy", 1, func() { m.Axpy(dst, a[0], a) }},
					{"Dot", 1, func() { m.Dot(rows[1], a) }},
					{"VecMat", terms, func() { m.VecMat(dst, a[:terms], a, n) }},
					{"MulSum", terms, func() { m.MulSum(dst, rows, rows) }},
				} {
					b.Run(fmt.Sprintf("%v/p=%d/n=%d/%s", path, p, n, c.name), func(b *testing.B) {
						for b.Loop() {
							c.run()
						}
						b.ReportMetric(float64(b.Elapsed())/float64(b.N*n*c.terms), "ns/term")
					})
				}
			}
		}
	}
}
