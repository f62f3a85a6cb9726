package fast_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/spec"
)

// answerAsRef returns fast's response to req, once it equals ref's.
func answerAsRef(t *testing.T, req spec.Request) spec.Response {
	t.Helper()
	want, err := judge.Expected(t.Context(), req)
	if err != nil {
		t.Fatal(err)
	}
	got, err := spec.Call(t.Context(), fast.Implementation{}, req)
	if err == nil {
		err = judge.Check(t.Context(), judge.Strict, req, want, got)
	}
	if err != nil {
		t.Fatalf("%+v: %v", req, err)
	}
	return got
}

func fieldSpec(p uint64, modulus ...uint64) spec.Field {
	if modulus == nil {
		return spec.Field{P: spec.FromUint64(p)}
	}
	return spec.Field{P: spec.FromUint64(p), Modulus: spec.Ints(modulus...)}
}

func TestEvasiveSetsMatchRef(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(8, 8)), map[string]int{}
	for _, f := range []struct {
		spec.Field
		q         uint64
		k, rounds int
	}{
		{fieldSpec(2), 2, 5, 25}, {fieldSpec(3), 3, 4, 20}, {fieldSpec(2, 1, 1, 1), 4, 3, 10},
		{fieldSpec(3, 1, 0, 1), 9, 2, 6}, {fieldSpec(257), 257, 2, 6}, {fieldSpec(1<<64 - 59), 1<<64 - 59, 2, 2},
	} {
		draw := func(n int) (values []spec.Int) {
			for range n {
				values = append(values, spec.FromUint64(random.Uint64N(f.q)))
			}
			return values
		}
		for round := range f.rounds {
			k := 1 + random.IntN(f.k)
			sample := spec.EvasiveSampleRequest{Field: f.Field, K: k, R: 1 + random.IntN(k), Degree: 1 + round%6, Seed: fmt.Sprint(round)}
			set := answerAsRef(t, sample).(spec.EvasiveSampleResponse).Set
			messages := [][]spec.Int{draw(k)}
			encoded := answerAsRef(t, spec.EvasiveEncodeRequest{Set: set, Data: draw(set.R - 1)})
			if encoded, ok := encoded.(spec.EvasiveEncodeResponse); ok {
				messages = append(messages, encoded.Message)
			}
			seen[fmt.Sprintf("encode %T", encoded)]++
			for _, message := range messages {
				seen[fmt.Sprint(answerAsRef(t, spec.EvasiveContainsRequest{Set: set, Message: message}))]++
				answerAsRef(t, spec.EvasiveExtractRequest{Set: set, Message: message})
			}
		}
	}
	if len(seen) != 4 {
		t.Errorf("saw %v, want members, others, encodings and data without one", seen)
	}
}

// Z^(q^k) - Z has every element as a root, so the splitting must find them all to return zero.
func TestEncodingTakesTheLeastOfManyRoots(t *testing.T) {
	for _, c := range []struct {
		field   spec.Field
		modulus []uint64
		size    int
		minus1  uint64
	}{
		{fieldSpec(2), []uint64{1, 1, 0, 1}, 8, 1},
		{fieldSpec(3), []uint64{1, 0, 1}, 9, 2},
		{fieldSpec(2, 1, 1, 1), []uint64{2, 1, 1}, 16, 1},
	} {
		k := len(c.modulus) - 1
		set := spec.EvasiveSet{Field: c.field, Modulus: spec.Ints(c.modulus...), R: 1}
		for range c.size + 1 {
			set.Poly = append(set.Poly, make([]spec.Int, k))
		}
		set.Poly[1][0], set.Poly[c.size][0] = spec.FromUint64(c.minus1), spec.FromUint64(1)
		got := answerAsRef(t, spec.EvasiveEncodeRequest{Set: set}).(spec.EvasiveEncodeResponse)
		if !slices.Equal(got.Message, make([]spec.Int, k)) {
			t.Errorf("|K| = %d: got %v, want zero", c.size, got.Message)
		}
	}
}

func TestEvasiveCodeAtRealSize(t *testing.T) {
	const n, m, k, r, s = 24, 8, 32, 24, 3
	ctx := t.Context()
	f, _ := fast.NewField(1<<31 - 1)
	set, err := fast.SampleEvasiveSet(ctx, f, k, r, 12, "real size")
	if err != nil {
		t.Fatal(err)
	}
	counting := make([]uint64, k)
	for i := range counting {
		counting[i] = uint64(i)
	}
	member, err := set.Encode(ctx, counting[:r-1])
	if err != nil {
		t.Fatal(err)
	}
	code, _ := fast.NewCode(f, m, k, counting[:n])
	word, _ := code.Encode(ctx, member)
	other, _ := code.Encode(ctx, counting)
	copy(word[n/2:], other[n/2:])
	if list, err := code.ListDecode(ctx, s, word); len(list) != 2 {
		t.Fatalf("the plain list has %d members, want 2: %v", len(list), err)
	}
	list, err := code.EvasiveDecode(ctx, s, word, set)
	if len(list) != 1 {
		t.Fatalf("the list has %d members, want 1: %v", len(list), err)
	}
	if data, err := set.Extract(list[0]); !slices.Equal(data, counting[:r-1]) {
		t.Errorf("extracted %v, %v", data, err)
	}
	if list, err := code.EvasiveDecode(ctx, s, word, set, fast.MaxErrors(n/2-1)); len(list) != 0 || err != nil {
		t.Errorf("with fewer errors allowed: %v, %v", list, err)
	}
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	field, modulus, rank, poly := set.Definition()
	_, newErr := fast.NewEvasiveSet(cancelled, field, modulus, rank, poly)
	_, encodeErr := set.Encode(cancelled, counting[:r-1])
	if !errors.Is(newErr, context.Canceled) || !errors.Is(encodeErr, context.Canceled) {
		t.Errorf("when cancelled: %v and %v", newErr, encodeErr)
	}
}

func TestEvasiveRefusalsMatchRef(t *testing.T) {
	good := func() spec.EvasiveSet {
		return spec.EvasiveSet{Field: fieldSpec(7), Modulus: spec.Ints(1, 0, 1), R: 2, Poly: [][]spec.Int{spec.Ints(1, 2), spec.Ints(0, 3)}}
	}
	with := func(change func(*spec.EvasiveSet)) spec.Request {
		set := good()
		change(&set)
		return spec.EvasiveContainsRequest{Set: set, Message: spec.Ints(1, 1)}
	}
	decode := func(field spec.Field, k, s int, set spec.EvasiveSet) spec.Request {
		code := spec.Code{Field: field, M: 1, K: k, Points: spec.Ints(0, 1, 2, 3)}
		return spec.EvasiveDecodeRequest{Code: code, S: s, Received: slices.Repeat([][]spec.Int{spec.Ints(0)}, 4), Set: set}
	}
	overNine := spec.EvasiveSet{Field: fieldSpec(3, 1, 0, 1), Modulus: spec.Ints(0, 1), R: 1, Poly: [][]spec.Int{spec.Ints(0), spec.Ints(1)}}
	minusOne, _ := spec.ParseInt("-1")
	for detail, req := range map[string]spec.Request{
		"p = 8":                   with(func(s *spec.EvasiveSet) { s.Field = fieldSpec(8) }),
		"has 1 coefficients; a":   with(func(s *spec.EvasiveSet) { s.Modulus = spec.Ints(1) }),
		"set.modulus[1] = -1":     with(func(s *spec.EvasiveSet) { s.Modulus[1] = minusOne }),
		"ends in 2":               with(func(s *spec.EvasiveSet) { s.Modulus = spec.Ints(2, 0, 2) }),
		"reducible":               with(func(s *spec.EvasiveSet) { s.Modulus = spec.Ints(6, 0, 1) }),
		"r = 0":                   with(func(s *spec.EvasiveSet) { s.R = 0 }),
		"r = 3":                   with(func(s *spec.EvasiveSet) { s.R = 3 }),
		"set.poly has 1":          with(func(s *spec.EvasiveSet) { s.Poly = s.Poly[:1] }),
		"set.poly[0] has 1":       with(func(s *spec.EvasiveSet) { s.Poly[0] = spec.Ints(1) }),
		"set.poly[1][0] = 7":      with(func(s *spec.EvasiveSet) { s.Poly[1] = spec.Ints(7, 1) }),
		"set.poly[1] is zero":     with(func(s *spec.EvasiveSet) { s.Poly[1] = spec.Ints(0, 0) }),
		"message has 3":           spec.EvasiveContainsRequest{Set: good(), Message: spec.Ints(1, 1, 1)},
		"message[1] = 7":          spec.EvasiveExtractRequest{Set: good(), Message: spec.Ints(1, 7)},
		"must have r-1 = 1":       spec.EvasiveEncodeRequest{Set: good()},
		"data[0] = 9":             spec.EvasiveEncodeRequest{Set: good(), Data: spec.Ints(9)},
		"p = 1":                   spec.EvasiveSampleRequest{Field: fieldSpec(1), K: 2, R: 1, Degree: 1},
		"k = -4":                  spec.EvasiveSampleRequest{Field: fieldSpec(7), K: -4, R: 1, Degree: -math.MaxInt32},
		"degree = 0":              spec.EvasiveSampleRequest{Field: fieldSpec(7), K: 2, R: 1},
		"s = 2":                   decode(fieldSpec(7), 2, 2, spec.EvasiveSet{}),
		"p = 0":                   decode(fieldSpec(7), 2, 1, spec.EvasiveSet{}),
		"the code's, with 11":     decode(fieldSpec(11), 2, 1, good()),
		"with 9 and [2 1 1]":      decode(fieldSpec(3, 2, 1, 1), 1, 1, overNine),
		"must have the code's k ": decode(fieldSpec(7), 3, 1, good()),
	} {
		if refusal, ok := answerAsRef(t, req).(*spec.Error); !ok || !strings.Contains(refusal.Detail, detail) {
			t.Errorf("got %v, want a refusal that says %q", refusal, detail)
		}
	}
}

func TestMissingEvasiveSetsAreRefused(t *testing.T) {
	f, _ := fast.NewField(7)
	code, _ := fast.NewCode(f, 1, 1, []uint64{0, 1})
	for _, set := range []*fast.EvasiveSet{nil, {}} {
		_, containsErr := set.Contains(nil)
		_, encodeErr := set.Encode(t.Context(), nil)
		_, decodeErr := code.EvasiveDecode(t.Context(), 1, [][]uint64{{0}, {0}}, set)
		for _, err := range []error{containsErr, encodeErr, decodeErr} {
			if !errors.Is(err, spec.BadParameter) {
				t.Errorf("got %v, want bad_parameter", err)
			}
		}
	}
	if _, err := fast.NewEvasiveSet(t.Context(), nil, nil, 0, nil); !errors.Is(err, spec.BadField) {
		t.Errorf("without a field: %v", err)
	}
}

// An r of 0 is refused just after the sizes, so it shows that they passed without any work.
func TestEvasiveLimits(t *testing.T) {
	prime, _ := fast.NewField(1<<31 - 1)
	square, _ := fast.NewExtensionField(1<<31-1, []uint64{1, 0, 1})
	for _, c := range []struct {
		f         *fast.Field
		k, degree int
		want      spec.ErrorCode
	}{
		{prime, 244, 1, spec.BadParameter}, {prime, 245, 1, spec.TooLarge},
		{square, 165, 1, spec.BadParameter}, {square, 166, 1, spec.TooLarge},
		{prime, 2, fast.MaxSymbols / 2, spec.BadParameter}, {prime, 2, fast.MaxSymbols/2 + 1, spec.TooLarge},
		{prime, math.MaxInt, math.MaxInt, spec.TooLarge},
	} {
		if _, err := fast.SampleEvasiveSet(t.Context(), c.f, c.k, 0, c.degree, ""); !errors.Is(err, c.want) {
			t.Errorf("k = %d, degree %d: got %v, want %s", c.k, c.degree, err, c.want)
		}
	}
	for k, want := range map[int]spec.ErrorCode{1609: spec.BadField, 1610: spec.TooLarge} {
		if _, err := fast.NewEvasiveSet(t.Context(), prime, make([]uint64, k+1), 1, nil); !errors.Is(err, want) {
			t.Errorf("a modulus of degree %d: got %v, want %s", k, err, want)
		}
	}
	for degree, want := range map[int]spec.ErrorCode{226: spec.BadShape, 227: spec.TooLarge} {
		set, _ := fast.SampleEvasiveSet(t.Context(), prime, 2, 2, degree, "")
		if _, err := set.Encode(t.Context(), nil); !errors.Is(err, want) {
			t.Errorf("encoding at degree %d: got %v, want %s", degree, err, want)
		}
	}
}

func BenchmarkEvasiveEncode(b *testing.B) {
	f, _ := fast.NewField(1<<31 - 1)
	for _, degree := range []int{8, 32, 64} {
		b.Run(fmt.Sprint("k=32,degree=", degree), func(b *testing.B) {
			set, err := fast.SampleEvasiveSet(b.Context(), f, 32, 24, degree, "benchmark")
			for data := make([]uint64, 23); err == nil && b.Loop(); data[0]++ {
				_, err = set.Encode(b.Context(), data)
			}
			if err != nil {
				b.Fatal(err)
			}
		})
	}
}
