package fast

import (
	"runtime"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/poly"
)

func TestLimitsAreInclusive(t *testing.T) {
	f, square := must(NewField(p60)), must(NewExtensionField(7, []uint64{1, 0, 1}))
	checkRefusals(t, []refusal{
		{f.checkSize("nm", 1<<22, 8), accepted},
		{f.checkSize("nm", 1<<22+1, 1), "too_large: nm is 4194305; the limit is 4194304"},
		{f.checkSize("nm", 1<<15, 256), accepted},
		{f.checkSize("nm", 1, 257), "too_large: s is 257; the limit is 256"},
		{square.checkSize("k", 1<<21, 8), accepted},
		{square.checkSize("k", 1<<21+1, 8), "too_large: k is 2097153, s is 8 and the field has degree 2; the limit on their product is 33554432"},
		{square.checkSize("k", 1<<15, 128), accepted},
		{square.checkSize("k", 1<<15+1, 128), "too_large: k is 32769, s is 128 and the field has degree 2; the limit on the first times the squares of the others is 2147483648"},
	})
	if got := square.ring.Pruning; got != MaxPruning/4 {
		t.Errorf("a field of degree 2 may spend %d products on pruning; want a quarter of %d", got, MaxPruning)
	}
}

func TestEvasiveLimitsAreInclusive(t *testing.T) {
	f, square := must(NewField(p60)), must(NewExtensionField(7, []uint64{1, 0, 1}))
	checkRefusals(t, []refusal{
		{f.checkEvasiveSize(setWork, 16, 1<<18), accepted},
		{f.checkEvasiveSize(setWork, 16, 1<<18+1), "too_large: k = 16 and P has degree 262145"},
		// (6 + 2*1008 + 26) * 1024^2 * 2^2 is the limit exactly.
		{square.checkEvasiveSize(setWork, 1008, 26), accepted},
		{square.checkEvasiveSize(setWork, 1008, 27), "too_large: k = 1008 and P of degree 27"},
		// So is (240*(60 + 2*240) + 1472) * 256^2.
		{f.checkEvasiveSize(sampleWork, 240, 1472), accepted},
		{f.checkEvasiveSize(sampleWork, 240, 1473), "too_large: k = 240 and P of degree 1473"},
		// t^2 * (2*60 + 2t + 16) * 32^2 passes it between these.
		{f.checkEvasiveSize(rootWork, 16, 141), accepted},
		{f.checkEvasiveSize(rootWork, 16, 142), "too_large: k = 16 and P of degree 142"},
	})
}

func TestShortRequestsPastALimitCostLittle(t *testing.T) {
	const gamma, maxInt = 3, int(^uint(0) >> 1)
	ctx, f, one := t.Context(), must(NewField(p60)), []uint64{1}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	largest := must(NewFoldedCode(f, MaxSymbols, 1, one, gamma))
	checkRefusals(t, []refusal{
		{failure(NewFoldedCode(f, MaxSymbols+1, 1, one, gamma)), "too_large: nm is 4194305"},
		{failure(NewCode(f, 1<<30, 1<<30, []uint64{1, 2, 3, 4})), "too_large: nm is 4294967296"},
		{failure(NewCode(must(NewField(97)), maxInt, maxInt, nil)), "bad_code"},
		{failure(largest.Params(MaxSymbols)), accepted},
		{failure(largest.ListDecode(ctx, 9, nil)), "too_large: nm is 4194304, s is 9"},
		{failure(largest.ListDecode(ctx, 8, nil)), "bad_shape"},
		{failure(largest.ListRecover(ctx, 1, [][][]uint64{make([][]uint64, 257)})), "too_large: column 0 offers 257 candidates; the limit is 256"},
		{failure(largest.ListRecover(ctx, 1, [][][]uint64{make([][]uint64, 256)})), "bad_shape"},
		{failure(NewEvasiveSet(ctx, f, make([]uint64, 2001), 1, make([][]uint64, 4))), "too_large: k = 2000 and P of degree 3 take"},
		{failure(f.Solve(ctx, MaxSymbols+1, nil)), "too_large: k is 4194305"},
		{failure(f.SolveFolded(ctx, maxInt, gamma, nil)), "too_large: k is"},
		{failure(f.SolveFolded(ctx, MaxSymbols, gamma, slices.Repeat([][]uint64{one}, 10))), "too_large: the larger of k and the longest length in q is 4194304, s is 9"},
		{failure(f.Solve(ctx, 1, slices.Repeat([][]uint64{one}, 258))), "too_large: s is 257"},
		{failure(f.Solve(ctx, 1, slices.Repeat([][]uint64{one}, 257))), accepted},
	})
	runtime.ReadMemStats(&after)
	if bytes := after.TotalAlloc - before.TotalAlloc; bytes > 4<<20 {
		t.Errorf("the refusals allocated %d bytes", bytes)
	}
}

func TestLongRequestsPastALimit(t *testing.T) {
	ctx, f, long := t.Context(), must(NewField(p60)), make([]uint64, MaxSymbols+1)
	c, column := must(NewFoldedCode(f, 1<<20, 1, []uint64{1}, 3)), long[:1<<20]
	column[0] = p60
	checkRefusals(t, []refusal{
		{failure(f.ApplyD([][]uint64{nil, long})), "too_large: a polynomial of q has 4194305 coefficients; the limit is 4194304"},
		{failure(f.ApplyD([][]uint64{nil, long[:MaxSymbols]})), "bad_element"},
		{failure(c.ListRecover(ctx, 1, [][][]uint64{slices.Repeat([][]uint64{column}, 5)})), "too_large: the number of elements in the candidates is 5242880"},
		{failure(f.Solve(ctx, 1, append(poly.Zeros(256, 0), slices.Repeat([]uint64{1}, 1<<15+1)))), "too_large: the larger of k and the longest length in q is 32769, s is 256"},
	})
}
