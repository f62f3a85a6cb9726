package props_test

import (
	"flag"
	"fmt"
	"math/big"
	"os"
	"runtime/debug"
	"testing"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// TestMain raises rapid's default of 100 cases. Its flag and its variable still override that.
func TestMain(m *testing.M) {
	if os.Getenv("RAPID_CHECKS") == "" {
		_ = flag.Set("rapid.checks", "1000")
	}
	debug.SetGCPercent(400) // ref makes much garbage and keeps little
	os.Exit(m.Run())
}

type implementation struct{ spec.Implementation }

func onRefAndFast(t *testing.T, property func(*rapid.T, implementation)) {
	for name, impl := range map[string]spec.Implementation{"ref": ref.Implementation{}, "fast": fast.Implementation{}} {
		t.Run(name, rapid.MakeCheck(func(t *rapid.T) { property(t, implementation{impl}) }))
	}
}

func assert(t *rapid.T, err error) {
	if t.Helper(); err != nil {
		t.Fatal(err)
	}
}

func call[R spec.Response](t *rapid.T, impl implementation, req spec.Request) R {
	resp, err := spec.Call(t.Context(), impl.Implementation, req)
	answer, ok := resp.(R)
	if !ok {
		t.Fatalf("%s: got %v, %v", spec.MarshalRequest(req), resp, err)
	}
	return answer
}

func (impl implementation) applyD(t *rapid.T, in *cases.Instance) ref.Q {
	return ref.FromRows[ref.Poly](call[spec.QResponse](t, impl, in.Request(spec.OpApplyD)).Q)
}

func (impl implementation) interpolate(t *rapid.T, in *cases.Instance) ref.Q {
	return ref.FromRows[ref.Poly](call[spec.QResponse](t, impl, in.Request(spec.OpInterpolate)).Q)
}

func (impl implementation) solve(t *rapid.T, in *cases.Instance, q ref.Q) *ref.Space {
	in.Q = q
	return paper.SpaceOf(call[spec.SolveResponse](t, impl, in.Request(spec.OpSolve)))
}

var seeds = rapid.Map(rapid.Uint32(), func(seed uint32) string { return fmt.Sprint(seed) })

// elements mixes in uniform and boundary values, since rapid favours small integers.
func elements(F *alg.Field) *rapid.Generator[*big.Int] {
	small := rapid.Map(rapid.IntRange(0, 3), func(n int) *big.Int { return new(big.Int).Mod(alg.Int(n), F.Q) })
	uniform := rapid.Map(seeds, func(seed string) *big.Int { return cases.New(F, seed).Uniform() })
	return rapid.OneOf(small, uniform, uniform, rapid.SampledFrom(F.Boundary()))
}

func polys(F *alg.Field, shortest, longest int) *rapid.Generator[ref.Poly] {
	return rapid.Map(rapid.SliceOfN(elements(F), shortest, longest), func(f []*big.Int) ref.Poly { return f })
}

func fields(impl implementation) *rapid.Generator[*alg.Field] {
	return fieldsFor(impl, alg.Derivative, cases.Smallest)
}

// fieldsFor returns the fields that have a code of this shape, and that impl takes.
func fieldsFor(impl implementation, family *alg.Family, z sizes.Shape) *rapid.Generator[*alg.Field] {
	kinds := [][]*alg.Field{cases.Primes, cases.Primes[20:], cases.Extensions}
	if impl.Hello().MaxFieldBits == 0 {
		kinds = append(kinds, cases.WidePrimes)
	}
	return rapid.OneOf(seq.Map(kinds, func(kind []*alg.Field) *rapid.Generator[*alg.Field] {
		return rapid.SampledFrom(seq.Filter(kind, func(F *alg.Field) bool { return family.Admits(F, z) }))
	})...)
}

// codes returns small codes, with their s, that have room for the structure.
func codes(impl implementation, structure cases.Structure) *rapid.Generator[alg.Code] {
	return settings(impl, spec.OpInterpolate, structure)
}

// equations returns the field, k, s and gamma of an equation.
func equations(impl implementation, structure cases.Structure) *rapid.Generator[alg.Code] {
	return settings(impl, spec.OpSolve, structure)
}

func settings(impl implementation, op spec.Op, structure cases.Structure) *rapid.Generator[alg.Code] {
	return rapid.Custom(func(t *rapid.T) alg.Code {
		r := cases.Recipe{Op: op,
			Family: rapid.SampledFrom([]*alg.Family{alg.Derivative, alg.Folded}).Draw(t, "family")}
		r.Structures = []cases.Structure{structure}
		choose := func(options int) int { return rapid.IntRange(0, options-1).Draw(t, "choice") }
		r.Size = plan.Domain{}.Of(r.Family).Draw(choose, op, structure).Size
		r.Field, r.Seed, r.Structures = fieldsFor(impl, r.Family, r.Size.Shape).Draw(t,
			"field"), seeds.Draw(t, "points"), nil
		return r.Build().Code
	})
}
