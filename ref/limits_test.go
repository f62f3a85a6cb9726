package ref

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/spec"
)

// The estimates decide which requests are served, so a change to one must be meant.
func TestWorkEstimates(t *testing.T) {
	field := spec.Field{P: spec.FromUint64(101)} // 7 bits
	code := spec.Code{Field: field, M: 8, K: 9, Points: make([]spec.Int, 5)}
	q := [][]spec.Int{make([]spec.Int, 3), make([]spec.Int, 11), nil}
	const encode, inversion = 2 * 40 * 9, 2 * 7
	F, _ := NewField(integer(101))
	built := &Code{field: F, m: 8, k: 9}
	for name, c := range map[string]struct{ got, want float64 }{
		"cost, 1024 bits": {size{1024, 1}.cost(), 1 + 8 + 4},
		"cost, cubic":     {size{1024, 3}.cost(), 13 * 2 * 16},
		"bits, cubic":     {float64(size{7, 3}.bits()), 21},
		"encode":          {encodeWork(code), encode},
		"decode, d = 5":   {decodeWork(code, 3, 5), 34*30*(68+6*5.5+8) + 30*inversion + encode},
		"decode, d = 1":   {decodeWork(code, 3, 2), 16*12*(32+2*1+8) + 12*inversion + encode},
		"decode, s = 1":   {decodeWork(code, 1, 2), 18*16*(36+5*4+8) + 16*inversion + encode},
		"decode, s = m":   {decodeWork(code, 8, 17), 26*17*(52+1*1+8) + 17*inversion + encode},
		"decode, k = nw":  {decodeWork(code, 6, 3), 16*9*(32+8./7/7+8) + 9*inversion + encode},
		"decode, s = 0":   {decodeWork(code, 0, 5), 0},
		"decode, s > m":   {decodeWork(code, 10, -50), 0},
		"decode, k > nw":  {decodeWork(code, 8, 8), 0},
		"johnson": {built.johnsonWork(5, JohnsonParams{Multiplicity: 3, YDegree: 6}),
			F.cost() * (4*1600*8 + 343*9*40*32/4 + 9*49*(120+8*7))},
		"pin":                 {pinWork(code, 3, 5), 5 * (81*17 + 9*inversion + encode)},
		"solve":               {solveWork(field, 9, q), 9*20*21 + 9*inversion},
		"apply_d":             {applyDWork(q), 4 * 14},
		"restriction":         {restrictionWork(8, 9, 2), 3 * 9 * 19},
		"irreducibility":      {irreducibilityWork(7, 2), 15 * 8},
		"search":              {searchWork(7, 3), 8 * 15 * 27},
		"search, prime field": {searchWork(7, 1), 0},
		"set": {setWork(spec.EvasiveSet{Field: field, Modulus: make([]spec.Int, 4), Poly: q}),
			15*27 + 8*16*3},
		"root": {rootWork(7, 3, 4), 12 * 7 * 3 * 25 * 16},
	} {
		if difference := c.got - c.want; difference*difference > 1e-6 {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}

// Each request is invalid in a way found just after the limits, so none does any work.
func TestLimitsFallWhereDocumented(t *testing.T) {
	word := spec.Field{P: spec.FromUint64(1<<64 - 59)}
	composite := func(bits uint) spec.Field { return spec.Field{P: spec.FromBig(new(big.Int).Lsh(one(), bits-1))} }
	code := func(f spec.Field, n, m, k int) spec.Code {
		return spec.Code{Field: f, M: m, K: k, Points: make([]spec.Int, n)}
	}
	set := func(k, degree int) spec.EvasiveSet {
		return spec.EvasiveSet{Field: word, Modulus: make([]spec.Int, k+1), Poly: make([][]spec.Int, degree+1)}
	}
	for name, c := range map[string]struct {
		largest int
		request func(x int) spec.Request
	}{
		"bits": {MaxFieldBits, func(x int) spec.Request { return spec.ApplyDRequest{Field: composite(uint(x))} }},
		"nm": {MaxLength / 2, func(x int) spec.Request {
			return spec.ParamsRequest{Code: code(word, 2, x, 1)}
		}},
		"nm, wide": {MaxLength / 2, func(x int) spec.Request {
			return spec.ParamsRequest{Code: code(composite(65), 1, x, 1)}
		}},
		"k": {MaxLength, func(x int) spec.Request { return spec.ParamsRequest{Code: code(word, 2, 1, x)} }},
		"k * degree": {MaxLength / 2, func(x int) spec.Request {
			return spec.EvasiveSampleRequest{Field: word, K: 2, Degree: x}
		}},
		"degree": {64, func(x int) spec.Request {
			return spec.ApplyDRequest{Field: spec.Field{P: word.P, Modulus: make([]spec.Int, x+1)}}
		}},
		"candidates": {MaxCandidates, func(x int) spec.Request {
			return spec.ListRecoverRequest{Candidates: [][][]spec.Int{make([][]spec.Int, x)}}
		}},
		"encode": {9081, func(x int) spec.Request { return spec.EncodeRequest{Code: code(word, 2, x, x)} }},
		"decode": {525, func(x int) spec.Request { return spec.ListDecodeRequest{Code: code(word, x, 1, x/2), S: 1} }},
		"erasures": {525, func(x int) spec.Request {
			return spec.ErasureDecodeRequest{Code: code(word, x+3, 1, x/2), S: 1, Erased: make([]int, 3)}
		}},
		"recovery": {525, func(x int) spec.Request {
			return spec.ListRecoverRequest{Code: code(word, x, 1, x/2), S: 1,
				Candidates: slices.Repeat([][][]spec.Int{{nil}}, x)}
		}},
		"solve":      {690, func(x int) spec.Request { return spec.SolveRequest{Field: word, K: x} }},
		"modulus":    {91, func(x int) spec.Request { return spec.FindModulusRequest{P: composite(32).P, Degree: x} }},
		"membership": {136, func(x int) spec.Request { return spec.EvasiveContainsRequest{Set: set(x, 1)} }},
		"roots":      {22, func(x int) spec.Request { return spec.EvasiveEncodeRequest{Set: set(x, 5)} }},
	} {
		var tooLarge []bool
		for _, x := range []int{c.largest, c.largest + 1} {
			resp, err := spec.Call(t.Context(), Implementation{}, c.request(x))
			refusal, ok := resp.(*spec.Error)
			if !ok {
				t.Fatalf("%s at %d: got %v, %v", name, x, resp, err)
			}
			tooLarge = append(tooLarge, errors.Is(refusal, spec.TooLarge))
		}
		if !slices.Equal(tooLarge, []bool{false, true}) {
			t.Errorf("%s: too_large at %d and the next is %v", name, c.largest, tooLarge)
		}
	}
}

func TestPruningStopsAtItsLimit(t *testing.T) {
	F, _ := NewField(integer(7))
	code, _ := NewCode(F, 1, 1, Poly{zero(), one()})
	space, step := &Space{Offset: Poly{one()}}, F.cost()*restrictionWork(1, 1, 0)
	p := pruner{task: task{Code: code, offers: [][]Column{{{one()}}, {{one()}}}}, work: MaxWork - 2*step}
	if err := p.search(t.Context(), space, 0, 0); err != nil || len(p.found) != 1 {
		t.Errorf("within the limit: %v, %v", p.found, err)
	}
	if err := p.search(t.Context(), space, 0, 0); !errors.Is(err, spec.TooLarge) {
		t.Errorf("past the limit: %v", err)
	}
}

func TestCheckingAFoldedCodeCountsAsWork(t *testing.T) {
	code := spec.Code{Field: spec.Field{P: spec.FromUint64(101)}, M: 5, K: 9, Points: make([]spec.Int, 4),
		Gamma: new(spec.Int)}
	most := MaxWork/sizeOf(code.Field).cost() - 8*20
	if within, past := admitCode(code, most-1), admitCode(code, most+1); within != nil ||
		!errors.Is(past, spec.TooLarge) {
		t.Errorf("within the limit: %v; past it: %v", within, past)
	}
}

// encodeWithBinomial encodes into S(z^degree + constant, 1), with k = 1 over F_p.
func encodeWithBinomial(t *testing.T, p uint64, degree, constant int) error {
	F, _ := NewField(new(big.Int).SetUint64(p))
	binomial := slices.Repeat([]Poly{{zero()}}, degree+1)
	binomial[0], binomial[degree] = Poly{integer(constant)}, Poly{one()}
	set, err := NewEvasiveSet(t.Context(), F, Poly{zero(), one()}, 1, binomial)
	if err == nil {
		_, err = set.Encode(t.Context(), nil)
	}
	return err
}

func TestEvasiveEncodingStopsAtItsLimit(t *testing.T) {
	if err := encodeWithBinomial(t, 1<<64-59, 400, 0); !errors.Is(err, spec.TooLarge) {
		t.Errorf("got %v", err)
	}
}

// Over F_67, z^33 takes the values -1, 0 and 1, so z^33 + c + 1 reaches no counter below c.
func TestEvasiveEncodingTriesExactly64Counters(t *testing.T) {
	for least, want := range map[int]error{63: nil, 64: spec.NoEncoding} {
		if err := encodeWithBinomial(t, 67, 33, least+1); !errors.Is(err, want) {
			t.Errorf("least counter %d: got %v, want %v", least, err, want)
		}
	}
}

func TestWorkUpToTheLimitIsAdmitted(t *testing.T) {
	z := size{0, 1} // in which a multiplication weighs exactly 1
	if at, past := z.admit(MaxWork), z.admit(MaxWork+1); at != nil || !errors.Is(past, spec.TooLarge) {
		t.Errorf("at the limit: %v; past it: %v", at, past)
	}
}

func TestPinningCountsAsWork(t *testing.T) {
	code := spec.Code{Field: spec.Field{P: spec.FromUint64(1<<64 - 59)}, M: 1, K: 262, Points: make([]spec.Int, 525)}
	_, listing := Implementation{}.ListDecode(t.Context(), spec.ListDecodeRequest{Code: code, S: 1})
	_, pinning := Implementation{}.ShortcutDecode(t.Context(), spec.ShortcutDecodeRequest{Code: code, S: 1})
	if !errors.Is(listing, spec.BadCode) || !errors.Is(pinning, spec.TooLarge) {
		t.Errorf("listing: %v; pinning: %v", listing, pinning)
	}
}

func TestTheLongestCodeHasAnIntForItsLength(t *testing.T) {
	F, _ := NewField(integer(1<<31 - 1))
	if err := checkSizes(F, 3, (1<<30-1)/3, 1); err != nil {
		t.Error(err)
	}
}
