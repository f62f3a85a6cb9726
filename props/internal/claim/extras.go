package claim

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// extras returns the claims of Corollary 7 and Section 4, and those on erasures.
func extras() []Claim {
	const side, decode = spec.OpSideDecode, spec.OpListDecode
	return []Claim{
		claim("paper/lemma8", "a sampled set is, with high probability though not always, large and subspace-evasive",
			ops(spec.OpEvasiveSample), 400, lemma8),
		claim("paper/evasive-encoding", "an encoding is a member of the set, and gives its data back",
			ops(spec.OpEvasiveEncode, spec.OpEvasiveContains, spec.OpEvasiveExtract), 20, roundTrip),
		about("paper/johnson", "a word past the Johnson radius is decoded", decode, 50, cases.AtRadius,
			cases.Where(pastJohnson)),
		claim("paper/corollary7",
			"the chosen code decodes a real word with a fraction 1 - R - epsilon of errors, past the Johnson radius",
			ops(spec.OpChooseParams, decode), 1000, corollary7),
		claim("paper/theorem9", "over every alpha, at most nm/s are unlucky, and the others pin the message",
			ops(spec.OpPinDecode), 50, everyAlpha),
		about("paper/remark3", "s-1 values do as well as s, at any alpha", side, 20, cases.AtRadius,
			cases.Define("fewer-values", "", "", func(in *cases.Instance) { in.Tell(in.Alpha, in.S-1) })),
		about("paper/side-exact", "side information keeps every member that has the values, and nothing else", side, 3),
		about("paper/remark4", "the shortcut lists only members, and all of them when it says so",
			spec.OpShortcutDecode, 10),
		about("paper/erasures", "the message comes back from the fewest columns that the code allows",
			spec.OpErasureDecode, 10,
			cases.Clean, cases.Where(func(z sizes.Size) bool { return z.Present() == z.FewestColumns() })),
		about("paper/recovery", "list recovery finds each planted message in reach, and nothing from beyond",
			spec.OpListRecover, 10),
	}
}

// pastJohnson reports whether the radius is above a fraction 1 - sqrt(R).
func pastJohnson(z sizes.Size) bool { return z.Needed()*z.Needed()*z.M < z.K*z.N }

func corollary7(p *Probe) error {
	const longest = 600 // symbols, beyond which a plain decoder takes too long
	in := cases.New(cases.NoField, "")
	in.Choice = spec.ChooseParamsRequest{Rate: spec.Ratio{Num: 1, Den: 5 + p.choose(2)},
		Epsilon: spec.Ratio{Num: 2, Den: 9}}
	got, err := ask[spec.ChooseParamsResponse](p, in, spec.OpChooseParams)
	if err != nil {
		return err
	}
	if got.N > longest/got.M {
		return Skip("the chosen code is too long to decode")
	}
	code := consecutive(alg.Prime(got.P.Big()), sizes.NMKS(got.N, got.M, got.K, got.S)).Code
	if !pastJohnson(code.Size) || code.Radius() != got.Radius {
		return fmt.Errorf("the radius %d is not Lemma 3's, or is not past the Johnson radius", got.Radius)
	}
	_, err = p.sendLarge(cases.On(code, fmt.Sprint(p.choose(256))).With(cases.AtRadius), spec.OpListDecode)
	return err
}

// everyAlpha counts, so Theorem 9's probability 1 - nm/(sq) is checked exactly.
func everyAlpha(p *Probe) error {
	in, unlucky := p.drawTiny(spec.OpPinDecode, cases.AtRadius), 0
	for _, alpha := range alg.Counting(0, int(in.Field.Q.Int64())) {
		in.Tell(alpha, in.S)
		if err := p.check(in, spec.OpPinDecode); errors.Is(err, spec.UnluckyAlpha) {
			unlucky++
		} else if err != nil {
			return err
		}
	}
	return paper.Require(unlucky <= in.D(in.N) && unlucky*in.S <= in.N*in.M,
		"%d values of alpha are unlucky, above d = %d or nm/s", unlucky, in.D(in.N))
}

// lemma8Sample is a set to sample with k = 4 and zeta = 1/2. Over F_5 and with degree 3, s is 1.
func lemma8Sample(F *alg.Field, degree int, seed string) *cases.Instance {
	in := cases.New(F, "")
	in.K, in.Set = 4, request.Set{R: 2, Poly: make([]ref.Poly, degree+1), Seed: seed}
	return in
}

// meetsLemma8 counts a tiny set, and its members on each line through 0. It
// reports whether there are q^r/2 in all, and at most deg P on any line.
func meetsLemma8(in *cases.Instance, set spec.EvasiveSet) bool {
	least := len(paper.AllVectors(in.Field, in.Set.R))
	in.Set = request.Set{Modulus: ref.FromInts(set.Modulus), R: set.R, Poly: ref.FromRows[ref.Poly](set.Poly)}
	members, onLine, through0, most := seq.Filter(paper.AllVectors(in.Field, in.K), in.Holds), map[string]int{}, 0, 0
	for _, z := range members {
		if z.Degree() < 0 {
			through0 = 1
			continue
		}
		line := fmt.Sprint(in.Span(z))
		onLine[line]++
		most = max(most, onLine[line])
	}
	return most+through0 < len(set.Poly) && 2*len(members) >= least
}

// lemma8 asks for 2 good sets in 10. Even if one set in a hundred were bad,
// a right implementation would fail once in 10^17 cases.
func lemma8(p *Probe) error {
	const needed, tries = 2, 10
	seed, good := p.choose(1<<16), 0
	for i := 0; i < tries && good < needed; i++ {
		in := lemma8Sample(alg.P5, 3, fmt.Sprint(seed, "/", i))
		got, err := ask[spec.EvasiveSampleResponse](p, in, spec.OpEvasiveSample)
		if err != nil {
			return err
		}
		if meetsLemma8(in, got.Set) {
			good++
		}
	}
	return paper.Require(good == needed, "only %d of %d sampled sets are large and evasive", good, tries)
}

// evasiveEncode returns the encoding, or nil if there is none.
func (p *Probe) evasiveEncode(in *cases.Instance) (ref.Poly, error) {
	got, err := ask[spec.EvasiveEncodeResponse](p, in, spec.OpEvasiveEncode)
	if errors.Is(err, spec.NoEncoding) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return ref.FromInts(got.Message), nil
}

func roundTrip(p *Probe) (err error) {
	in := p.draw(p.Domain, spec.OpEvasiveEncode)
	if in.Message, err = p.evasiveEncode(in); in.Message == nil {
		return err
	}
	return cmp.Or(paper.Carries(judge.CaseOf(in), in.Message, in.Data), p.check(in, spec.OpEvasiveContains),
		p.check(in, spec.OpEvasiveExtract))
}
