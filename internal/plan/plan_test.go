package plan

import (
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

var everything = Domain{Hello: spec.Describe(ref.Implementation{})}

func TestEveryOperationAndFamilyIsInTheTables(t *testing.T) {
	for _, op := range spec.Ops() {
		if len(cases.Stages(op)) == 0 || len(cases.Defects(op)) == 0 {
			t.Errorf("%s has no stages or no defects", op)
		}
	}
	for _, name := range everything.Hello.Families {
		if alg.FamilyOf(name) == nil {
			t.Errorf("the family %s is missing", name)
		}
	}
}

// The recipes are not built, so this is quick.
func TestLaddersReachEverySizeAndTakeEveryStructureHigh(t *testing.T) {
	d := Domain{Hello: spec.Describe(fast.Implementation{})}
	for _, op := range []spec.Op{spec.OpEncode, spec.OpSolve, spec.OpListDecode} {
		highest := map[string]int{}
		for _, l := range Ladders(op) {
			reached := map[int]bool{}
			for step, x := range l.Steps() {
				if x < 127 {
					continue
				}
				// One seed may give a structure only to high steps that it does not fit.
				for seed := range uint64(2) {
					r, ok := d.Climb(l.Choices(1+seed, step), l, x)
					reached[x] = reached[x] || ok && seed == 0
					for _, s := range r.Structures {
						highest[s.Name] = max(highest[s.Name], x)
					}
				}
			}
			for x, ok := range reached {
				if !ok {
					t.Errorf("%s has no request at %v = %d", op, l, x)
				}
			}
		}
		for _, s := range slices.Concat(cases.Stages(op)...) {
			if highest[s.Name] < 512 {
				t.Errorf("%s: %s reaches only %d", op, s.Name, highest[s.Name])
			}
		}
	}
}

func TestTheWrittenFieldsAreFields(t *testing.T) {
	for _, F := range slices.Concat(cases.Primes, cases.WidePrimes, cases.MisjudgedPrimes, namedFields,
		cases.Extensions, cases.WideExtensions,
		smallBinaries(), cases.Only(alg.P59, alg.GF9, alg.GF16, alg.GF256, alg.GF65536)) {
		if field, err := ref.FieldOf(t.Context(), F.Spec); err != nil || field.Order().Cmp(F.Q) != 0 {
			t.Errorf("%s, of %v elements: %v", F.Name, F.Q, err)
		}
	}
}

func TestSmallBinaryFieldsAreNotPrimitiveWhereTheyNeedNotBe(t *testing.T) {
	for i, F := range smallBinaries() {
		order, degree := int(F.Q.Int64())-1, i+2
		isPrimitive := len(alg.WithoutRepeats(F.Powers(alg.Int(2), order))) == order
		if F.ExtensionDegree() != degree || isPrimitive != alg.Int(order).ProbablyPrime(0) {
			t.Errorf("degree %d: the modulus is %v, and primitive is %t", degree, F.Spec.Modulus, isPrimitive)
		}
	}
}

// A failure is bisected through sizes that are no step of its ladder.
func TestALadderHasAValidRecipeOrNoneAtEverySmallSize(t *testing.T) {
	for _, op := range spec.Ops() {
		for _, l := range Ladders(op) {
			for x := 1; x <= 8; x++ {
				if r, ok := everything.Climb(l.Choices(1, x), l, x); ok && !r.Allows(r.Size) {
					t.Errorf("%s at %s = %d: %+v is not valid", l.Claim(), l, x, r.Size)
				}
			}
		}
	}
}
