package claim

import (
	"errors"
	"fmt"
	"slices"

	"github.com/derivcodes/derivcodes/props/internal/gen"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

func evasive() []Claim {
	return []Claim{
		{"paper/lemma8", "a sampled set is, with high probability though not always, large and subspace-evasive",
			ops(spec.OpEvasiveSample), 400, pair(func(s gen.Source) uint64 { return s.Rand().Uint64() }, checkLemma8)},
		{"paper/evasive-encoding", "an encoding is a member of the set, and gives its data back",
			ops(spec.OpEvasiveEncode, spec.OpEvasiveContains, spec.OpEvasiveExtract), 20,
			pair(func(s gen.Source) carried { return drawCarried(s, gen.Small) }, checkRoundTrip)},
	}
}

// lemma8Request samples a set for q = 5, k = 4, zeta = 1/2 and t = 3, so that s = 1.
func lemma8Request(seed string) spec.EvasiveSampleRequest {
	return spec.EvasiveSampleRequest{Field: spec.Field{P: spec.FromUint64(5)}, K: 4, R: 2, Degree: 3, Seed: seed}
}

// meetsLemma8 counts a tiny set, and its members on each line through 0. It
// reports whether there are q^r/2 in all, and at most deg P on any line.
func meetsLemma8(set gen.Set) bool {
	F, size, through0 := set.F, 0, 0
	onLine := map[string]int{}
	for _, z := range where(vectors(F, set.K), set.Contains) {
		size++
		if z.Degree() < 0 {
			through0 = 1
			continue
		}
		onLine[fmt.Sprint(F.Scale(F.Inv(z[z.Degree()]), z))]++
	}
	for _, count := range onLine {
		if count+through0 > len(set.Poly)-1 {
			return false
		}
	}
	return 2*size >= len(vectors(F, set.R))
}

// checkLemma8 asks for 2 good sets in 10. Even if one set in a hundred were bad,
// a right implementation would fail once in 10^17 cases.
func checkLemma8(p *Probe, seed uint64) error {
	const needed, tries = 2, 10
	good := 0
	for i := 0; i < tries && good < needed; i++ {
		got, err := ask[spec.EvasiveSampleResponse](p, lemma8Request(fmt.Sprint(seed, "/", i)))
		if err != nil {
			return err
		}
		if meetsLemma8(gen.SetOf(gen.PrimeField(got.Set.Field.P.Big()), got.Set)) {
			good++
		}
	}
	return require(good == needed, "only %d of %d sampled sets are large and evasive", good, tries)
}

// carried is data for a set to carry.
type carried struct {
	gen.Set
	data ref.Poly
}

func drawCarried(s gen.Source, size gen.Size) carried {
	set, data := s.Encoding(size)
	return carried{set, data}
}

// evasiveEncode returns the encoding, or nil if there is none.
func (p *Probe) evasiveEncode(c carried) (ref.Poly, error) {
	got, err := ask[spec.EvasiveEncodeResponse](p, spec.EvasiveEncodeRequest{Set: c.Spec(), Data: ref.ToInts(c.data)})
	if errors.Is(err, spec.NoEncoding) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	return ref.FromInts(got.Message), nil
}

func (p *Probe) contains(set gen.Set, z ref.Poly) (bool, error) {
	got, err := ask[spec.EvasiveContainsResponse](p, spec.EvasiveContainsRequest{Set: set.Spec(), Message: ref.ToInts(z)})
	return got.Member, err
}

func checkRoundTrip(p *Probe, c carried) error {
	z, err := p.evasiveEncode(c)
	if z == nil {
		return err
	}
	member, err := p.contains(c.Set, z)
	if err != nil {
		return err
	}
	got, err := ask[spec.EvasiveExtractResponse](p, spec.EvasiveExtractRequest{Set: c.Spec(), Message: ref.ToInts(z)})
	if err != nil {
		return err
	}
	return errors.Join(require(member, "the encoding %v is not a member", z),
		same("the data", []ref.Poly{c.data}, []ref.Poly{ref.FromInts(got.Data)}))
}

func searchMembers(p *Probe, set gen.Set) error {
	for _, z := range vectors(set.F, set.K) {
		member, err := p.contains(set, z)
		if err != nil {
			return err
		}
		if member != set.Contains(z) {
			return fmt.Errorf("member is %t for %v, whose image is %v", member, z, set.Image(z))
		}
	}
	return nil
}

func searchEncodings(p *Probe, c carried) error {
	z, err := p.evasiveEncode(c)
	if err != nil {
		return err
	}
	carriers := where(vectors(c.F, c.K), func(z ref.Poly) bool {
		image := c.Image(z)
		return image.Degree() < c.R && gen.Equal(image[:c.R-1], c.data)
	})
	return require(z == nil && len(carriers) == 0 || slices.ContainsFunc(carriers, func(y ref.Poly) bool { return gen.Equal(y, z) }),
		"the encoding is %v, but the members that carry the data are %v", z, carriers)
}
