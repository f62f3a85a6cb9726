package fast

import (
	"runtime"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/family"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// BenchmarkAtTheLimits times the largest requests that each implementation
// admits. Memory is the process's so far, so the rows go from least to most.
func BenchmarkAtTheLimits(b *testing.B) {
	run := func(name string, body func(*testing.B)) {
		b.Run(name, func(b *testing.B) {
			body(b)
			var stats runtime.MemStats
			runtime.ReadMemStats(&stats)
			b.ReportMetric(float64(stats.Sys)/1e6, "MB")
		})
	}
	run("ref/decode", func(b *testing.B) {
		g, c := workload{p: p64, n: 525, m: 1, k: 262}.build()
		p := g.atRadius(b, c, 1)
		for b.Loop() {
			resp, err := ref.Implementation{}.ListDecode(b.Context(), spec.ListDecodeRequest{Code: specOf(c), S: 1, Received: intRows(p.word)})
			if !slices.EqualFunc(resp.List, intRows(p.messages), slices.Equal) {
				b.Fatalf("got a list of %d and error %v", len(resp.List), err)
			}
		}
	})
	run("fast/solve", func(b *testing.B) {
		const k = int(MaxWork / (MaxS * MaxS))
		g := newSource(must(NewField(p64)), 1)
		f, q := g.elements(k), poly.Cut(g.elements((MaxS+1)*k/2), MaxS+1)
		f = append(f[:k/2], make([]uint64, k/2)...) // so that A_0 is within the limit
		q[0] = must(poly.Run(b.Context(), g.field.ring, func(r *poly.Ring) []uint64 {
			sum := r.Dot(q[1:], family.Family{}.Operator(r, k).Iterates(r, f, MaxS), k)
			r.F.NegVec(sum, sum)
			return sum
		}))
		for b.Loop() {
			if space := must(g.field.Solve(b.Context(), k, q)); space == nil || !slices.Equal(space.Offset, f) {
				b.Fatal("the planted solution is missing")
			}
		}
	})
	for _, w := range []workload{
		{name: "fast/decode-s=256", p: p64, n: 64, m: 512, k: 4096, s: MaxS},
		{name: "fast/decode-nm=2^22", p: p64, n: MaxSymbols / 16, m: 16, k: MaxSymbols / 4, s: MaxLoad / MaxSymbols},
	} {
		run(w.name, func(b *testing.B) {
			g, c := w.build()
			benchmarkDecode(b, w.s, g.atRadius(b, rebuilt(c), w.s), func() *Code { return rebuilt(c) })
		})
	}
}
