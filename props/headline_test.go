package props_test

import (
	"context"
	"flag"
	"os"
	"runtime/debug"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/props/gen"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// TestMain raises rapid's default of 100 cases. Its flag and its variable still override that.
func TestMain(m *testing.M) {
	if os.Getenv("RAPID_CHECKS") == "" {
		_ = flag.Set("rapid.checks", "500")
	}
	debug.SetGCPercent(400) // ref makes much garbage and keeps little
	os.Exit(m.Run())
}

type implementation interface {
	spec.Implementation
	spec.ParamsComputer
	spec.DApplier
	spec.Interpolator
	spec.Solver
}

var derivative, bothFamilies = []spec.Family{spec.Derivative}, []spec.Family{spec.Derivative, spec.Folded}

// headline runs a property on ref and on fast, in each family. The property reports whether its case
// could have refuted the claim, and at least half of them must be such.
func headline(t *testing.T, families []spec.Family, property func(*rapid.T, implementation, gen.Within) bool) {
	// fast's cases pass the sizes at which it changes its methods.
	for impl, maxSize := range map[implementation]int{ref.Implementation{}: 0, fast.Implementation{}: 1000} {
		for _, family := range families {
			t.Run(impl.Hello().Name+"/"+string(family), func(t *testing.T) {
				within := gen.Within{Family: family, MaxFieldBits: impl.Hello().MaxFieldBits, ExtensionFields: true,
					MaxSize: maxSize}
				cases, telling := 0, 0
				rapid.Check(t, func(t *rapid.T) {
					if cases++; property(t, impl, within) {
						telling++
					}
				})
				const fewest = 100 // of which a share means something
				if t.Logf("%d of %d cases could have refuted the claim", telling, cases); cases >= fewest && 2*telling < cases {
					t.Error("that is fewer than half")
				}
			})
		}
	}
}

func require(t *rapid.T, err error) {
	if t.Helper(); err != nil {
		t.Fatal(err)
	}
}

func call[Q spec.Request, R any](t *rapid.T, method func(context.Context, Q) (R, error), req Q) R {
	resp, err := method(t.Context(), req)
	if t.Helper(); err != nil {
		t.Fatalf("%v\nrequest: %s", err, spec.MarshalRequest(req))
	}
	return resp
}

func isZero(rows ...[]spec.Int) bool {
	return !slices.ContainsFunc(slices.Concat(rows...), func(a spec.Int) bool { return a != spec.Int{} })
}
