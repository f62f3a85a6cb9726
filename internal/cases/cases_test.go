package cases

import (
	"maps"
	"math/big"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

var everything = Domain{Hello: spec.Describe(ref.Implementation{})}

func TestEveryOperationAndFamilyIsInTheTables(t *testing.T) {
	for _, op := range spec.Ops() {
		if len(lookup(op).stages) == 0 || len(Defects(op)) == 0 {
			t.Errorf("%s has no stages or no defects", op)
		}
	}
	for _, name := range everything.Hello.Families {
		if FamilyOf(name) == nil {
			t.Errorf("the family %s is missing", name)
		}
	}
}

func TestTheWrittenFieldsAreFields(t *testing.T) {
	for _, F := range slices.Concat(Primes, WidePrimes, MisjudgedPrimes, namedFields, Extensions, WideExtensions,
		Only(P59, GF9, GF16, GF256, GF65536)) {
		if field, err := ref.FieldOf(t.Context(), F.Spec); err != nil || field.Order().Cmp(F.Q) != 0 {
			t.Errorf("%s, of %v elements: %v", F.Name, F.Q, err)
		}
	}
}

func TestArithmeticAgreesWithRefs(t *testing.T) {
	for _, F := range slices.Concat(Only(P2, P97, Goldilocks, Under64, BN254), Extensions, WideExtensions) {
		in := New(F, "")
		f, g, x := in.Elements(40), append(in.Elements(16), one), in.Element()
		product := F.Ref().MulPoly(f, g)
		for name, pair := range map[string][2]ref.Poly{
			"product":     {product, F.MulPoly(f, g)},
			"remainder":   {trimmed(f[:9]), F.Rem(F.Ref().AddPoly(product, f[:9]), g)},
			"derivatives": {F.Ref().Derivatives(f, x, 9), F.Derivatives(f, x, 9)},
			"translation": {F.Ref().Translate(f, x).Resize(9), seq.Of(9, func(j int) *big.Int {
				return F.Eval(F.Hasse(f, j), x)
			})},
			"power": {F.Ref().Translate(Monomial(11), x), F.binomialPower(x, 11)},
		} {
			if !Equal(pair[0], pair[1]) {
				t.Errorf("%s, %s: got %v, want %v", F.Name, name, pair[1], pair[0])
			}
		}
	}
}

// refusal returns fast's objection to a request, unless that is the answer to a valid one.
func refusal(t *testing.T, req spec.Request) *spec.Error {
	resp, err := spec.Call(t.Context(), fast.Implementation{}, req)
	if err != nil {
		t.Fatal(err)
	}
	refusal, _ := resp.(*spec.Error)
	if refusal != nil && slices.Contains([]spec.ErrorCode{spec.UnluckyAlpha, spec.NoEncoding, spec.NotMember,
		spec.Unsupported}, refusal.Code) {
		return nil
	}
	return refusal
}

func TestEveryDrawIsValidAndEveryStructureIsDrawn(t *testing.T) {
	for _, op := range spec.Ops() {
		t.Run(string(op), func(t *testing.T) {
			t.Parallel()
			drawn, d := map[string]bool{}, everything
			for seed := range 500 {
				d.Hello.MaxFieldBits = []int{64, 64, 31, 8}[seed%4]
				r := d.Draw(Seeded(seed), op)
				history := []*Instance{r.Build()}
				if seed%10 == 0 {
					history = append(history, history[0].Siblings(op)...)
				} else if cause := d.Hello.Excludes(history[0].Request(op)); cause != "" && op != spec.OpFindModulus {
					t.Errorf("%v: %s", r, cause)
				}
				for _, in := range history {
					if req := in.Request(op); refusal(t, req) != nil {
						t.Fatalf("%v: %v\n%s", r, refusal(t, req), spec.MarshalRequest(req))
					}
				}
				for _, s := range r.Structures {
					drawn[s.Name] = true
				}
			}
			for _, s := range slices.Concat(lookup(op).stages...) {
				if !drawn[s.Name] && op != spec.OpEvasiveDecode { // whose messages are too short for some
					t.Errorf("%s is never drawn", s.Name)
				}
			}
		})
	}
}

// The recipes are not built, so this is quick.
func TestLaddersReachEveryRungAndTakeEveryStructureHigh(t *testing.T) {
	d := Domain{Hello: spec.Describe(fast.Implementation{})}
	for _, op := range []spec.Op{spec.OpEncode, spec.OpSolve, spec.OpListDecode} {
		highest := map[string]int{}
		for _, l := range Ladders(op) {
			reached := map[int]bool{}
			for step, x := range l.Steps() {
				if x < 127 {
					continue
				}
				// One deal may give a structure only to high steps that it does not fit.
				for deal := range uint64(2) {
					r, ok := d.Climb(l.Dealt(1+deal, step), l, x)
					reached[x] = reached[x] || ok && deal == 0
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
		for _, s := range slices.Concat(lookup(op).stages...) {
			if highest[s.Name] < 512 {
				t.Errorf("%s: %s reaches only %d", op, s.Name, highest[s.Name])
			}
		}
	}
}

// census requires each class to make up at least one in a hundred of an operation's small instances.
func census(t *testing.T, op spec.Op, classify func(*Instance) map[string]bool) {
	t.Parallel()
	const instances, least = 1000, 10
	counts := map[string]int{}
	for seed := range instances {
		for class, is := range classify(everything.Draw(Seeded(seed), op).Build()) {
			if counts[class] += 0; is {
				counts[class]++
			}
		}
	}
	for _, class := range slices.Sorted(maps.Keys(counts)) {
		if t.Logf("%4d  %s", counts[class], class); counts[class] < least {
			t.Errorf("only %d of %d instances have the class %q", counts[class], instances, class)
		}
	}
}

func TestWordsCoverTheHardClasses(t *testing.T) {
	census(t, spec.OpListDecode, func(in *Instance) map[string]bool {
		f, list, bits := in.Message, in.List(), in.Field.Q.BitLen()
		order, _ := in.Family.Needs(in.Shape)
		has := func(values ref.Poly, a *big.Int) bool {
			return len(WithoutRepeats(append(ref.Poly{a}, values...))) == len(WithoutRepeats(values))
		}
		shared := slices.ContainsFunc(in.Open(), func(i int) bool {
			return len(seq.Filter(list, func(g ref.Poly) bool { return Equal(in.Word[i], in.Codeword(g)[i]) })) > 1
		})
		return map[string]bool{
			"a list of two or more":           len(list) > 1,
			"a list of three or more":         len(list) > 2,
			"a column shared by two members":  shared,
			"exactly at the radius":           in.Misses(f) == in.Radius() && in.Radius() > 0,
			"one column out of reach":         in.Misses(f) == in.Allowed()+1,
			"errors below the radius":         in.Allowed() < in.Radius(),
			"the element q - 1":               bits > 8 && has(f, in.Largest()),
			"the point 0":                     bits > 8 && has(in.Points, zero),
			"q is the least allowed":          !in.Exceeds(order),
			"p = k + 1":                       in.CharExceeds(in.K) && !in.CharExceeds(in.K+1),
			"s = m > 1":                       in.S == in.M && in.M > 1,
			"m = 1":                           in.M == 1,
			"the zero message":                f.Degree() < 0 && in.K > 1,
			"a prime above 2^63":              bits == 64 && in.Spec.Modulus == nil,
			"a field above 2^64":              bits > 64,
			"an extension field, with nm > p": !in.CharExceeds(in.N*in.M - 1),
			"a folded code":                   in.Gamma != nil,
		}
	})
}

func TestEquationsCoverTheDegenerateClasses(t *testing.T) {
	census(t, spec.OpSolve, func(in *Instance) map[string]bool {
		space, last := Must(ref.Implementation{}.Solve(t.Context(),
			in.Request(spec.OpSolve).(spec.SolveRequest))).Space, in.Q[len(in.Q)-1]
		roots := len(seq.Filter(Counting(0, upTo(in.Field.Q, 50)), func(a *big.Int) bool {
			return in.Eval(last, a).Sign() == 0
		}))
		return map[string]bool{
			"no solution":                     space == nil,
			"dimension 2 or more":             space != nil && len(space.Basis) > 1,
			"dimension s - 1 > 0":             space != nil && len(space.Basis) == len(in.Q)-2 && len(in.Q) > 2,
			"A_s is zero":                     last.Degree() < 0,
			"A_s vanishes at 0":               last.Degree() >= 0 && last[0].Sign() == 0,
			"A_s vanishes on the whole field": last.Degree() >= 0 && !in.Exceeds(roots),
			"A_0 alone": !slices.ContainsFunc(in.Q[1:], func(a ref.Poly) bool {
				return a.Degree() >= 0
			}),
		}
	})
}
