package gen_test

import (
	"flag"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/props/check"
	"github.com/derivcodes/derivcodes/props/gen"
	"github.com/derivcodes/derivcodes/spec"
)

func code(family spec.Family, p uint64, n, m, k int) spec.Code {
	c := spec.Code{Family: family, Field: spec.Field{P: spec.FromUint64(p)}, M: m, K: k}
	for i := range n {
		c.Points = append(c.Points, spec.FromUint64(uint64(2*i+1)))
	}
	if family == spec.Folded {
		c.Gamma = new(spec.FromUint64(2))
	}
	return c
}

func isValid(t *testing.T, req spec.Request) bool {
	resp, err := spec.Call(t.Context(), fast.Implementation{}, req)
	_, refused := resp.(*spec.Error)
	return err == nil && !refused
}

func TestEachGeneratorKeepsToTheCodeAndS(t *testing.T) {
	for _, own := range []spec.Code{code("", 1<<61-1, 24, 8, 24), code(spec.Folded, 1<<31-19, 12, 6, 9)} {
		within, longest := gen.Within{Code: &own, S: 3}, 0
		for seed := range 60 {
			word, equation := gen.Lists(within).Example(seed), gen.Equations(within).Example(seed)
			encode := spec.EncodeRequest{Code: own, Message: gen.Messages(own).Example(seed)}
			if !reflect.DeepEqual(word.Code, own) || word.S != 3 || !isValid(t, word.ListDecode()) || !isValid(t, encode) {
				t.Fatalf("got %#v", word)
			}
			want := word.Solve(equation.Request.Q)
			if !reflect.DeepEqual(equation.Request, want) || !isValid(t, want) {
				t.Fatalf("got %#v", equation)
			}
			list, _ := fast.Implementation{}.ListDecode(t.Context(), word.ListDecode())
			longest = max(longest, len(list.List))
		}
		if longest < 2 {
			t.Errorf("no word of %s has a list", own.Family)
		}
	}
}

func TestAFieldAndAnSAreKept(t *testing.T) {
	field := spec.Field{P: spec.FromUint64(11), Modulus: spec.Ints(1, 0, 1)}
	for seed := range 60 {
		within := gen.Within{Field: &field, S: 1 + seed%8}
		word := gen.Words(within).Example(seed)
		if !reflect.DeepEqual(word.Code.Field, field) || word.S != within.S || !isValid(t, word.ListDecode()) {
			t.Fatalf("got %#v", word)
		}
		if narrow := gen.Fields(gen.Within{MaxFieldBits: 13}).Example(seed); narrow.P.Big().BitLen() > 13 ||
			narrow.Modulus != nil {
			t.Fatalf("got %v", narrow)
		}
	}
}

// failing runs a property that must fail, and returns what rapid reports.
func failing(t *testing.T, property func(*rapid.T)) (report string) {
	for name, value := range map[string]string{"rapid.nofailfile": "true", "rapid.seed": "1", "rapid.checks": "200"} {
		defer func(before string) { _ = flag.Set(name, before) }(flag.Lookup(name).Value.String())
		_ = flag.Set(name, value)
	}
	r := &recorder{TB: t}
	rapid.Check(r, property)
	if !r.failed {
		t.Fatal("the property holds")
	}
	return r.text.String()
}

type recorder struct {
	testing.TB
	text   strings.Builder
	failed bool
}

func (r *recorder) Logf(format string, args ...any) { fmt.Fprintf(&r.text, format+"\n", args...) }

func (r *recorder) Errorf(format string, args ...any) { r.failed = true; r.Logf(format, args...) }

func (r *recorder) Failed() bool { return false }

func TestAFailureShrinksItsElementsAndPrintsTheRequest(t *testing.T) {
	own := code("", 1<<61-1, 4, 2, 3)
	var last gen.Word
	report := failing(t, func(t *rapid.T) {
		last = gen.Words(gen.Within{Code: &own, S: 1}).Draw(t, "word")
		list, _ := fast.Implementation{}.ListDecode(t.Context(), last.ListDecode())
		list.List = slices.DeleteFunc(list.List, func(f []spec.Int) bool { return f[1].Cmp(spec.FromUint64(1000)) >= 0 })
		if err := check.List(last.ListDecode(), list.List, last.Planted...); err != nil {
			t.Fatal(err)
		}
	})
	if f := last.Planted[0]; slices.ContainsFunc(f, func(a spec.Int) bool { return a.Big().BitLen() > 16 }) {
		t.Errorf("the message shrank only to %v", f)
	}
	if !strings.Contains(report, "request: "+string(spec.MarshalRequest(last.ListDecode()))) {
		t.Errorf("got %s", report)
	}
}

func TestAWithinThatNothingMeetsNamesTheCause(t *testing.T) {
	own, repeated := code("", 97, 4, 2, 3), code("", 97, 4, 2, 3)
	repeated.Points[1] = repeated.Points[0]
	for want, within := range map[string]gen.Within{
		"S = 5":                    {Code: &own, S: 5},
		"bad_code":                 {Code: &repeated},
		"bad_field":                {Field: &spec.Field{P: spec.FromUint64(15)}},
		`"rs" is not derivative`:   {Family: "rs"},
		"must not be negative":     {MaxSize: -1},
		"leave Field and Family o": {Code: &own, Field: &own.Field},
	} {
		if report := failing(t, func(t *rapid.T) { gen.Words(within).Draw(t, "word") }); !strings.Contains(report, want) {
			t.Errorf("%+v: got %s, want %s", within, report, want)
		}
	}
}
