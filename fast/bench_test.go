package fast

import (
	"fmt"
	"slices"
	"testing"
)

type workload struct {
	name       string
	p          uint64
	n, m, k, s int
	folded     bool
}

var workloads = []workload{
	{"small", p60, 16, 4, 16, 2, false},
	{"n=256", p64, 256, 16, 1024, 4, false},
	{"reed-solomon", p60, 1 << 16, 1, 1 << 15, 1, false},
	{"n=4096", p60, 4096, 16, 16384, 4, false},
	{"n=4096,p=2^64-59", p64, 4096, 16, 16384, 4, false},
	{"n=4096,goldilocks", goldilocks, 4096, 16, 16384, 4, false},
	{"n=4096,babybear", babyBear, 4096, 16, 16384, 4, false},
	{"n=4096,folded", p60, 4096, 16, 16384, 4, true},
	{"s=8", p60, 1024, 64, 16384, 8, false},
	{"n=32768", p60, 1 << 15, 16, 1 << 17, 4, false},
	{"n=65536", p60, 1 << 16, 16, 1 << 18, 4, false},
}

func (w workload) build() (source, *Code) {
	g := newSource(must(NewField(w.p)), 1)
	return g, g.code(w.folded, w.n, w.m, w.k)
}

// rebuilt returns c as new, with nothing computed yet.
func rebuilt(c *Code) *Code {
	f := must(NewField(c.field.Order()))
	if c.Gamma() != 0 {
		return must(NewFoldedCode(f, c.m, c.k, c.columns.Points, c.Gamma()))
	}
	return must(NewCode(f, c.m, c.k, c.columns.Points))
}

func benchmarkDecode(b *testing.B, s int, p planted, code func() *Code) {
	b.ReportAllocs()
	for b.Loop() {
		list, err := code().ListDecode(b.Context(), s, p.word)
		p.check(b, list, err)
	}
}

// BenchmarkDecodeCold includes all work on the points. Use -cpu 1,2 to compare
// thread counts.
func BenchmarkDecodeCold(b *testing.B) {
	for _, w := range workloads {
		b.Run(w.name, func(b *testing.B) {
			g, c := w.build()
			p := g.atRadius(b, rebuilt(c), w.s)
			benchmarkDecode(b, w.s, p, func() *Code { return rebuilt(c) })
		})
	}
}

func BenchmarkDecodeWarm(b *testing.B) {
	for _, w := range workloads {
		b.Run(w.name, func(b *testing.B) {
			g, c := w.build()
			p := g.atRadius(b, c, w.s)
			must(c.ListDecode(b.Context(), w.s, p.word))
			benchmarkDecode(b, w.s, p, func() *Code { return c })
		})
	}
}

func BenchmarkHardWords(b *testing.B) {
	const s = 4
	g, c := workload{p: p60, n: 4096, m: 16, k: 4096}.build()
	must(c.ListDecode(b.Context(), s, g.atRadius(b, c, s).word))
	for _, kind := range hardWords {
		b.Run(kind.name, func(b *testing.B) { benchmarkDecode(b, s, kind.build(g, b, c, s), func() *Code { return c }) })
	}
}

func BenchmarkEncodeWarm(b *testing.B) {
	for _, w := range workloads {
		b.Run(w.name, func(b *testing.B) {
			g, c := w.build()
			message := g.elements(c.k)
			want := must(c.Encode(b.Context(), message))
			for range 4 {
				if i := g.IntN(c.n); !slices.Equal(want[i], columnByHorner(c, message, i)) {
					b.Fatalf("column %d is wrong", i)
				}
			}
			b.ReportAllocs()
			for b.Loop() {
				if !slices.EqualFunc(must(c.Encode(b.Context(), message)), want, slices.Equal) {
					b.Fatal("the codeword changed")
				}
			}
		})
	}
}

// columnByHorner computes one column of a codeword from its definition.
func columnByHorner(c *Code, message []uint64, i int) []uint64 {
	arith, f, a := c.field.arith, slices.Clone(message), c.columns.Points[i]
	column := make([]uint64, c.m)
	for j := range column {
		for _, coefficient := range slices.Backward(f) {
			column[j] = arith.Add(arith.Mul(column[j], a), coefficient)
		}
		if c.Gamma() != 0 {
			a = arith.Mul(a, c.Gamma())
			continue
		}
		for e := range f {
			f[e] = arith.Mul(f[e], uint64(e))
		}
		f = f[1:]
	}
	return column
}

func BenchmarkBatch(b *testing.B) {
	w := workloads[1]
	g, c := w.build()
	plants := make([]planted, 64)
	for i := range plants {
		plants[i] = g.atRadius(b, c, w.s)
	}
	words := convert(plants, func(p planted) [][]uint64 { return p.word })
	for b.Loop() {
		for i, list := range must(c.ListDecodeBatch(b.Context(), w.s, words)) {
			plants[i].check(b, list, nil)
		}
	}
}

// BenchmarkProduct verifies each product by its value at a random point.
func BenchmarkProduct(b *testing.B) {
	for _, n := range []int{1 << 14, 1 << 18} {
		b.Run(fmt.Sprint("length=", n), func(b *testing.B) {
			g := newSource(must(NewField(p60)), 1)
			r, x, y, product := g.field.ring, g.elements(n), g.elements(n), make([]uint64, 2*n-1)
			for b.Loop() {
				r.Conv.Mul(product, x, y)
			}
			if v := valuesAt(r, [][]uint64{x, y, product}, g.elements(1)[0]); r.F.Mul(v[0], v[1]) != v[2] {
				b.Fatal("the product is wrong")
			}
		})
	}
}
