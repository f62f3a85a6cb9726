package fast

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/derivcodes/derivcodes/fast/internal/field"
	"github.com/derivcodes/derivcodes/fast/internal/kernel"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// agree fails unless fast and ref give one answer, and returns fast's.
func agree(tb testing.TB, req spec.Request) spec.Response {
	tb.Helper()
	got, err := spec.Call(tb.Context(), Implementation{}, req)
	if err != nil {
		tb.Fatalf("%+v: %v", req, err)
	}
	want := must(spec.Call(tb.Context(), ref.Implementation{}, req))
	if !reflect.DeepEqual(got, want) {
		byCode := cmp.Comparer(func(a, b *spec.Error) bool { return a.Code == b.Code })
		if diff := cmp.Diff(want, got, byCode); diff != "" {
			tb.Fatalf("%s %+v: (-ref +fast)\n%s", req.Op(), req, diff)
		}
	}
	return got
}

// instances returns how many seeds a test tries.
func instances(short, long uint64) uint64 {
	if testing.Short() {
		return short
	}
	return long
}

func tuningOf(seed uint64) uint16 { return uint16(rand.NewPCG(seed, 2).Uint64()) }

func TestForcedPathsAgreeWithRef(t *testing.T) {
	seen := map[string]int{}
	for seed := range instances(26, 182) {
		for _, req := range newInstance(t, seed, uint8(seed), tuningOf(seed), 7, 5).requests() {
			switch resp := agree(t, req).(type) {
			case spec.ListResponse:
				seen[fmt.Sprint(req.Op(), " of ", min(len(resp.List), 2))]++
			case spec.SolveResponse:
				if resp.Space != nil {
					seen[fmt.Sprint("dimension ", len(resp.Space.Basis))]++
				}
			case *spec.Error:
				seen[string(resp.Code)]++
			}
		}
	}
	for _, kind := range []string{
		"list_decode of 0", "list_decode of 1", "list_recover of 2", "erasure_decode of 2", "side_decode of 1", "pin_decode of 1",
		"dimension 2", "too_few_columns",
	} {
		if seen[kind] == 0 {
			t.Errorf("no case gave %q; the cases gave %v", kind, seen)
		}
	}
}

// Each path has transforms of its own for these primes, but a Field takes only the best.
func TestDirectTransformsAgreeWithRefOnEveryPath(t *testing.T) {
	for _, path := range kernel.Paths() {
		for seed := range instances(4, 24) {
			arith := field.NewPrimeOn([]uint64{babyBear, goldilocks}[seed%2], path)
			f := tuned(newField(arith, nil), twoBitsEach(tuningOf(seed)&0x5554))
			for _, req := range instanceOver(t, f, seed, 12, 6).requests() {
				agree(t, req)
			}
		}
	}
}

// These codes would take ref too long, but recurse deeper.
func TestForcedPathsAgreeWithQuadraticOnes(t *testing.T) {
	for seed := range instances(130, 780) {
		requests := newInstance(t, seed, uint8(seed), tuningOf(seed), 24, 11).requests()
		answer := func(req spec.Request) spec.Response { return must(spec.Call(t.Context(), Implementation{}, req)) }
		forced := convert(requests, answer)
		tunedField(uint8(seed), func(int) int { return 1 << 12 })
		for i, want := range convert(requests, answer) {
			if !reflect.DeepEqual(forced[i], want) {
				t.Fatalf("seed %d, %s: got %v, but the quadratic methods give %v", seed, requests[i].Op(), forced[i], want)
			}
		}
	}
}

// FuzzForcedPaths compares every operation with ref, under crossovers low
// enough that small inputs take the paths of large ones.
func FuzzForcedPaths(f *testing.F) {
	for i := range forcedFields {
		f.Add(uint64(i), uint8(i), uint16(0))
	}
	f.Fuzz(func(t *testing.T, seed uint64, fieldIndex uint8, tuning uint16) {
		for _, req := range newInstance(t, seed, fieldIndex, tuning, 10, 6).requests() {
			agree(t, req)
		}
	})
}
