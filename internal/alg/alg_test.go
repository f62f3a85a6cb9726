package alg_test

import (
	"context"
	"math/big"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

func TestArithmeticAgreesWithRefs(t *testing.T) {
	for _, F := range slices.Concat(cases.Only(alg.P2, alg.P97, alg.Goldilocks, alg.Under64, alg.BN254),
		cases.Extensions, cases.WideExtensions,
		cases.Only(alg.Binary(64, 4, 3, 1, 0), alg.Binary(128, 7, 2, 1, 0), cases.DenseExtension(alg.P3, 41))) {
		in := cases.New(F, "")
		f, g, x := in.Elements(40), append(in.Elements(16), alg.One), in.Element()
		product, short := F.Ref().MulPoly(f, g), f[:11] // ref takes long to translate
		for name, pair := range map[string][2]ref.Poly{
			"product":     {product, F.MulPoly(f, g)},
			"remainder":   {alg.Trim(f[:9]), F.Rem(F.Ref().AddPoly(product, f[:9]), g)},
			"derivatives": {F.Ref().Derivatives(short, x, 9), F.Derivatives(short, x, 9)},
			"translation": {F.Ref().Translate(short, x).Resize(9), seq.Of(9, func(j int) *big.Int {
				return F.Eval(F.Hasse(short, j), x)
			})},
			"power": {F.Ref().Translate(alg.Monomial(11), x), F.BinomialPower(x, 11)},
		} {
			if !alg.Equal(pair[0], pair[1]) {
				t.Errorf("%s, %s: got %v, want %v", F.Name, name, pair[1], pair[0])
			}
		}
	}
}

func TestInterpolateUndoesATransform(t *testing.T) {
	for _, reversed := range []bool{false, true} {
		in, g := cases.New(alg.BN254, ""), spec.FromUint64(5)
		f := in.Dense(20)
		in.M = 1
		in.Points = seq.Map(spec.Points{SubgroupOf: &g, Shift: &g, BitReversed: reversed}.Of(in.Spec, 32), spec.Int.Big)
		word := in.EncodeInFull(f)
		if len(word) != 32 || word[7][0].Cmp(in.Ref().Eval(f, in.Points[7])) != 0 ||
			!alg.Equal(in.Interpolate(in.Points, slices.Concat(word...)), f) {
			t.Errorf("bit-reversed = %t: the values are not f's", reversed)
		}
	}
}

func TestBerlekampsTestCountsTheIrreducibles(t *testing.T) {
	count := 0
	for low := range 81 {
		if alg.P3.IsIrreducible(alg.Poly(low%3, low/3%3, low/9%3, low/27, 1)) {
			count++
		}
	}
	if want := (81 - 9) / 4; count != want { // Gauss's formula
		t.Errorf("%d quartics over F_3 pass, want %d", count, want)
	}
}

// tampering changes one entry of fast's codeword, or none if the place is negative.
type tampering struct {
	place int
	F     *alg.Field
	calls int
}

func (e *tampering) Encode(ctx context.Context, req spec.EncodeRequest) (spec.EncodeResponse, error) {
	e.calls++
	resp, err := fast.Implementation{}.Encode(ctx, req)
	if err == nil && e.place >= 0 {
		entry := &resp.Codeword[e.place/req.Code.M][e.place%req.Code.M]
		*entry = spec.FromBig(e.F.Add(entry.Big(), alg.One))
	}
	return resp, err
}

func TestTheShortcutIsTakenExactlyWhenEveryEntryIsRight(t *testing.T) {
	for _, g := range []cases.Grid{
		cases.Over(cases.Only(alg.P257, alg.BabyBear, alg.Under64, alg.Under32x2), sizes.NMKS(130, 1, 70, 1),
			sizes.NMKS(20, 6, 99, 1)),
		cases.Over(cases.Only(alg.P257), sizes.NMKS(257, 1, 40, 1)), // no element is left to test at
		cases.FoldedOver(cases.Only(alg.P257, alg.Goldilocks, alg.F169), sizes.NMKS(30, 4, 90, 1)),
		cases.HasseOver(cases.Only(alg.P2, alg.P3, alg.GF256, alg.Under64), sizes.NMKS(2, 70, 131, 1), sizes.NMKS(40, 3, 120, 1)),
	} {
		g.Each(func(F *alg.Field, z sizes.Shape) {
			in := cases.New(F, "").DrawCode(g.Family, sizes.Size{Shape: z})
			want := in.EncodeInFull(in.Message)
			encoder := &tampering{F: F}
			in.Shortcut = &alg.Shortcut{Encoder: encoder}
			last := z.N*z.M - 1
			for _, encoder.place = range append(seq.Of(12, func(int) int { return in.Between(0, last) }), -1, 0, last) {
				proposed, _ := encoder.Encode(t.Context(), spec.EncodeRequest{Code: in.Described(),
					Message: ref.ToInts(in.Message)})
				if alg.IsCodeword(in.Code, in.Message, proposed.Codeword) != (encoder.place < 0) {
					t.Fatalf("%s over %s, %+v: the check is wrong with entry %d changed", g.Family.Name, F.Name, z, encoder.place)
				}
			}
			encoder.place, encoder.calls = z.N*z.M/3, 0
			if got := in.Encode(in.Message); encoder.calls != 1 || !slices.EqualFunc(got, want, alg.Equal) {
				t.Errorf("%s over %s, %+v: a wrong entry was taken, or nothing was proposed", g.Family.Name, F.Name, z)
			}
		})
	}
}
