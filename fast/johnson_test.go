package fast

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/johnson"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
	"github.com/derivcodes/derivcodes/spec"
)

var families = []spec.Family{spec.Derivative, spec.Folded, spec.Hasse}

// codeIn returns a random code of the family, or nil if the field has none of this shape.
func (g source) codeIn(family spec.Family, n, m, k int) *Code {
	q, nm := g.field.Order(), uint64(n*m)
	switch {
	case family == spec.Hasse && m <= k && k <= n*m && uint64(n) <= q:
		return must(NewHasseCode(g.field, m, k, g.points(n)))
	case family == spec.Folded && k < n*m && nm < q,
		family == spec.Derivative && m <= k && k < n*m && nm <= q && uint64(k) < g.field.Characteristic():
		return g.code(family == spec.Folded, n, m, k)
	}
	return nil
}

// anyInstance is newInstance in the given family, at a rate low enough for long lists.
func anyInstance(tb testing.TB, seed uint64, family spec.Family, maxN, maxM, maxK int) instance {
	in := newInstance(tb, seed, uint8(seed), tuningOf(seed), 2, 1)
	for in.code = nil; in.code == nil; {
		in.code = in.codeIn(family, 1+in.IntN(maxN), 1+in.IntN(maxM), 1+in.IntN(maxK))
	}
	in.s = 1 + in.IntN(in.code.m)
	return in
}

// erasures draws some columns to erase, and leaves enough to decode from.
func (in instance) erasures() []int {
	c := in.code
	return in.Perm(c.n)[:in.IntN(2)*in.IntN(c.n-(c.k-1)/c.m)]
}

// modest returns the most errors, at most, that need no multiplicity above r.
func modest(c *Code, erasures, r int) (errors int) {
	n := c.n - erasures
	for errors+1 < n-(c.k-1)/c.m {
		if _, ok := johnson.Choose(n*c.m, (n-errors-1)*c.m, c.k, r, MaxS); !ok {
			break
		}
		errors++
	}
	return errors
}

// byJohnson decodes without the shortcuts that Decode would take.
func byJohnson(tb testing.TB, c *Code, word [][]uint64, errors int, erased []int) [][]uint64 {
	c, candidates := c.puncture(must(c.checkWord(erased, word)), word)
	n := len(candidates)
	p := problem{code: c, candidates: candidates, agreement: n - errors}
	params, _ := johnson.Choose(n*c.m, (n-errors)*c.m, c.k, MaxMultiplicity, MaxS)
	return must(poly.Run(tb.Context(), c.field.ring, func(r *poly.Ring) [][]uint64 { return p.johnson(r, params) }))
}

func TestDecodeEqualsExhaustiveSearch(t *testing.T) {
	seen := map[string]int{}
	for seed := range instances(200, 800) {
		in := anyInstance(t, seed, families[seed%3], 13, 3, 4)
		c, q := in.code, in.field.Order()
		if math.Pow(float64(q), float64(c.k)) > 1100 {
			continue
		}
		word, erased := in.word(append(in.messages(), in.messages()...)), in.erasures()
		errors, want := max(modest(c, len(erased), 6)-in.IntN(4)/3, 0), [][]uint64{}
		for f := make([]uint64, c.k); f[0] < q; {
			misses := 0
			for i, column := range must(c.Encode(t.Context(), f)) {
				if !slices.Contains(erased, i) && !slices.Equal(column, word[i]) {
					misses++
				}
			}
			if misses <= errors {
				want = append(want, slices.Clone(f))
			}
			f[c.k-1]++
			for i := c.k - 1; i > 0 && f[i] == q; i-- {
				f[i], f[i-1] = 0, f[i-1]+1
			}
		}
		list, err := c.Decode(t.Context(), word, errors, erased...)
		planted{word, want}.check(t, list, err)
		planted{word, want}.check(t, byJohnson(t, c, word, errors, erased), nil)
		seen[fmt.Sprint(c.Family(), " k=", min(c.k, 2), " list=", min(len(want), 2))]++
	}
	if len(seen) < 3*2*3 && !testing.Short() {
		t.Errorf("some family, with k = 1 or above, never had a list of 0, of 1 or of several: %v", seen)
	}
}

// decodeRequests draws requests to decode, and for a Hasse code one for every other operation too.
func (in instance) decodeRequests() []spec.Request {
	c, erased := in.code, in.erasures()
	decode := spec.DecodeRequest{Code: specOf(c), Received: intRows(in.word(in.messages())), Erased: erased}
	decode.Errors = modest(c, len(erased), 2)
	if c.Family() != spec.Hasse {
		return []spec.Request{decode}
	}
	code, word := decode.Code, decode.Received
	candidates := convert(in.candidates(in.messages()), intRows)
	side := spec.SideDecodeRequest{Code: code, S: in.s, Received: word}
	return []spec.Request{
		decode,
		spec.EncodeRequest{Code: code, Message: spec.Ints(in.elements(c.k)...)},
		spec.ParamsRequest{Code: code, S: in.s},
		spec.ListDecodeRequest{Code: code, S: in.s, Received: word},
		spec.ErasureDecodeRequest{Code: code, S: 1, Received: word, Erased: erased},
		spec.ListRecoverRequest{Code: code, S: 1 + in.IntN(in.s), Candidates: candidates},
		spec.InterpolateRequest{Code: code, S: in.s, Received: word},
		spec.SolveRequest{Family: spec.Hasse, Field: code.Field},
		spec.ShortcutDecodeRequest{Code: code, S: in.s, Received: word},
		spec.EvasiveDecodeRequest{Code: code, S: in.s, Received: word},
		side, spec.PinDecodeRequest(side),
	}
}

func TestDecodeAndHasseAgreeWithRef(t *testing.T) {
	for seed := range instances(39, 78) {
		for _, req := range anyInstance(t, seed, families[seed%3], 8, 4, 7).decodeRequests() {
			agree(t, req)
		}
	}
}

// FuzzDecode compares decode, and the operations on Hasse codes, with ref.
func FuzzDecode(f *testing.F) {
	f.Add(uint64(1), uint8(2))
	f.Fuzz(func(t *testing.T, seed uint64, family uint8) {
		for _, req := range anyInstance(t, seed, families[family%3], 10, 5, 10).decodeRequests() {
			agree(t, req)
		}
	})
}

func TestLemma3AndJohnsonGiveOneListWhereBothReach(t *testing.T) {
	longest := 0
	for seed := range uint64(234) {
		in := anyInstance(t, seed, families[seed%3], 30, 7, 24)
		c, word := in.code, in.word(in.messages())
		errors := min(must(c.Params(c.BestS())).Radius, modest(c, 0, 4))
		want := must(c.ListDecode(t.Context(), c.BestS(), word, MaxErrors(errors)))
		planted{word, want}.check(t, byJohnson(t, c, word, errors, nil), nil)
		longest = max(longest, len(want))
	}
	if longest < 2 {
		t.Errorf("the longest list had %d members", longest)
	}
}

func TestLongCodesReachTheirJohnsonRadius(t *testing.T) {
	bytes := must(NewExtensionField(2, []uint64{1, 0, 1, 1, 1, 0, 0, 0, 1}))
	for _, x := range []struct {
		field               *Field
		family              spec.Family
		n, m, k, errors, in int // in is the number of members
	}{
		{must(NewField(p60)), spec.Derivative, 1024, 1, 256, 484, 1},
		{must(NewField(p64)), spec.Derivative, 600, 2, 150, 365, 2},
		{must(NewField(babyBear)), spec.Folded, 300, 2, 30, 220, 3},
		{must(NewField(p60)), spec.Hasse, 500, 2, 200, 260, 2},
		{bytes, spec.Hasse, 256, 1, 32, 155, 2},
		{bytes, spec.Hasse, 90, 5, 100, 44, 1},
	} {
		g := newSource(x.field, 1)
		c, agreement := g.codeIn(x.family, x.n, x.m, x.k), x.n-x.errors
		messages := poly.Cut(g.elements(x.in*x.k), x.in)
		// The last word is just too noisy for the early exit, which makes its message a repeated root of Q.
		for _, p := range []planted{
			g.splice(t, c, agreement, messages...),
			{word: g.splice(t, c, agreement-1, messages...).word},
			g.splice(t, c, x.errors+(x.k-1)/x.m, messages[0]),
		} {
			list, err := c.Decode(t.Context(), p.word, x.errors)
			p.check(t, list, err)
		}
	}
}

func TestHasseColumnsAreTaylorCoefficientsAndInterpolateBack(t *testing.T) {
	for seed := range instances(39, 104) {
		in := anyInstance(t, seed, spec.Hasse, 5, 40, 120)
		if p := in.field.Characteristic(); p <= 31 && seed/13 < 3 { // where the method changes
			m := int(p-1) + int(seed/13)
			in.code = in.codeIn(spec.Hasse, 3, m, 3*m-1)
		}
		c, f := in.code, in.elements(in.code.k)
		word := must(c.Encode(t.Context(), f))
		for i, a := range c.Points() {
			shifted := slices.Clone(f)
			for j := range c.m {
				for e := c.k - 2; e >= j; e-- {
					shifted[e] = c.field.arith.Add(shifted[e], c.field.arith.Mul(a, shifted[e+1]))
				}
			}
			if !slices.Equal(word[i], shifted[:c.m]) {
				t.Fatalf("seed %d, column %d: got %v, want %v", seed, i, word[i], shifted[:c.m])
			}
		}
		list, err := c.Decode(t.Context(), word, 0)
		planted{word, [][]uint64{f}}.check(t, list, err)
	}
}

func TestSmallCodesReachTheLastColumnThatTheBoundAllows(t *testing.T) {
	for n := 1; n <= 16; n++ {
		for m := 1; m <= 2; m++ {
			for k := 1; k <= n*m; k++ {
				errors := 0
				for m*(n-errors-1)*(n-errors-1) > n*(k-1) {
					errors++
				}
				if got := must(Reach(n, m, k)); got < errors || m == 1 && got > errors {
					t.Errorf("n, m, k = %d, %d, %d: the reach is %d, and the bound %d", n, m, k, got, errors)
				}
			}
		}
	}
}

// The costs are those of docs/limits.md. These codes are too short to meet a limit.
func TestDecodeTakesTheMethodOfLeastWork(t *testing.T) {
	for m := 1; m <= 9; m++ {
		for k := m; k < 12*m; k++ {
			z := shape{n: 12, m: m, k: k, degree: 1, maxS: m}
			for errors := range z.distance() {
				want, work := method{}, math.MaxInt
				if p, ok := johnson.Choose(z.n*m, (z.n-errors)*m, k, 6, MaxS); ok {
					want, work = method{Params: p}, p.R*(p.R+1)/2*(p.L+1)*(p.L+1)
				}
				for s := m; s >= 1; s-- {
					if _, agreement := bounds(m, k, s, z.n); k <= z.n*(m-s+1) && agreement <= z.n-errors &&
						(s+1)*(s+1) <= work {
						want = method{s: s}
					}
				}
				if got, _ := z.cheapest(errors); want != (method{}) && got != want {
					t.Fatalf("%+v with %d errors: got %+v, want %+v", z, errors, got, want)
				}
			}
		}
	}
}

func TestDecodeRefusesJustPastItsReach(t *testing.T) {
	g := newSource(must(NewField(p60)), 1)
	for _, z := range [][3]int{{64, 1, 16}, {4096, 1, 1024}, {256, 4, 256}, {64, 16, 256}, {9000, 1, 2}} {
		c := g.code(false, z[0], z[1], z[2])
		reach, clean := must(c.Reach(0)), g.splice(t, c, c.n, g.elements(c.k))
		shape := must(c.shape(0))
		for errors := range shape.distance() {
			if _, ok := shape.cheapest(errors); ok != (errors <= reach) {
				t.Fatalf("%v: the reach is %d, but having a method for %d is %t", z, reach, errors, ok)
			}
		}
		want := fmt.Sprintf("unsupported: errors = %d is past this decoder's reach; the most it can afford is %d",
			reach+1, reach)
		checkRefusals(t, []refusal{{failure(c.Decode(t.Context(), g.splice(t, c, 0).word, reach+1)), want}})
		list, err := c.Decode(t.Context(), clean.word, shape.distance()-1) // which the early exit proves
		clean.check(t, list, err)
	}
}

func TestRefusalsOfDecodeAndHasseCodes(t *testing.T) {
	ctx, f, points := t.Context(), must(NewField(3)), []uint64{0, 1, 2}
	c, word := must(NewHasseCode(f, 2, 3, points)), poly.Zeros(3, 2)
	checkRefusals(t, []refusal{
		{failure(NewHasseCode(f, 2, 6, points)), accepted},
		{failure(NewHasseCode(f, 2, 7, points)), "bad_code: n = 3, m = 2 and k = 7"},
		{failure(NewHasseCode(f, 2, 1, points)), "bad_code: n = 3, m = 2 and k = 1"},
		{failure(NewHasseCode(f, 0, 0, points)), "bad_code"},
		{failure(NewHasseCode(f, math.MaxInt, math.MaxInt, points)), "too_large: nm is"},
		{failure(NewHasseCode(f, 1, 1, []uint64{3})), "bad_element: points[0] = 3"},
		{failure(NewHasseCode(f, 1, 1, []uint64{1, 1})), "bad_code: points[0] and points[1]"},
		{failure(c.Params(2)), "bad_parameter: s = 2; with p = 3 and k = 3 it must be 1"},
		{failure(c.Interpolate(ctx, 1, word)), `bad_code: the family is "hasse"`},
		{failure(c.Decode(ctx, word, 2)), "bad_parameter: errors = 2; it must be from 0 to 1"},
		{failure(c.Decode(ctx, word, -1)), "bad_parameter: errors = -1"},
		{failure(c.Decode(ctx, word, -1, 0, 2)), "too_few_columns: 1 columns are left; k = 3 needs at least 2"},
		{failure(c.Decode(ctx, word[:2], 0)), "bad_shape"},
		{failure(c.Reach(-1)), "bad_parameter: erasures = -1"},
		{failure(c.Reach(2)), "too_few_columns"},
		{failure(Reach(3, 2, 7)), "bad_code"},
		{failure(Reach(MaxSymbols, 2, 7)), "too_large"},
	})
}

// The exchanges were computed by exhaustive search, outside this project.
func TestIndependentDecodeExchanges(t *testing.T) {
	count := 0
	for line := range bytes.Lines(must(os.ReadFile("../spec/testdata/decode.jsonl"))) {
		var x struct{ Request, Response json.RawMessage }
		if err := json.Unmarshal(line, &x); err != nil {
			t.Fatal(err)
		}
		if req := must(spec.ParseRequest(x.Request)); spec.Describe(Implementation{}).Excludes(req) == "" {
			count++
			got := spec.MarshalResponse(must(spec.Call(t.Context(), Implementation{}, req)))
			if !bytes.Equal(got, x.Response) {
				t.Errorf("%s: got %s, want %s", x.Request, got, x.Response)
			}
		}
	}
	if count != 15 {
		t.Errorf("%d exchanges were tried; all but the one in a wide field should be", count)
	}
}
