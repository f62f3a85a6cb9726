package recipes

import (
	"fmt"
	"slices"
	"strings"

	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// setSize is the k, the r and the degree of P of a set.
type setSize struct{ k, r, degree int }

func (z setSize) structure(name, flag, comment string, arrange func(*Instance)) Structure {
	return Define(fmt.Sprintf("%s-k%d-r%d-degree%d", name, z.k, z.r, z.degree), flag, comment, func(in *Instance) {
		in.K, in.Message = z.k, in.Elements(z.k)
		arrange(in)
	})
}

// mapping has P take the instance's message, and others, to a chosen value.
func (z setSize) mapping(name, comment string, value func(*Instance) ref.Poly) Structure {
	return z.structure(name, "evasive", comment, func(in *Instance) {
		in.SetThrough(z.r, value(in), append(in.Messages(z.degree-1), in.Message)...)
	})
}

func (z setSize) member() Structure {
	return z.mapping("member", "coordinates 0 to r - 1 of P(z) are nonzero, and no others",
		func(in *Instance) ref.Poly { return in.Dense(z.r - 1) })
}

func (z setSize) outsider(at Place) Structure {
	return z.mapping("outside-by-"+at.Name, "only the "+at.Name+" of the coordinates that must be zero is not",
		func(in *Instance) ref.Poly {
			return in.AddPoly(in.Dense(z.r-1), in.Scale(in.Nonzero(), Monomial(z.r+at.Index(z.k-z.r))))
		})
}

func (z setSize) random(name, comment string) Structure {
	return z.structure(name, "evasive", comment, func(in *Instance) {
		in.RandomSet(z.r, z.degree)
	})
}

func (c *catalogue) evasive() {
	fields := []*Field{P2, P7, P97, Mersenne31, Under64, F49, Mersenne127}
	usual := setSize{5, 2, 3}
	for _, op := range []spec.Op{spec.OpEvasiveContains, spec.OpEvasiveExtract} {
		for _, z := range []setSize{usual, {4, 3, 2}, {3, 1, 1}, {3, 3, 2}, {1, 1, 2}} {
			c.onFields(op, fields, z.member())
		}
		c.onFields(op, fields, setSize{4, 3, 2}.mapping("maps-to-zero", "P(z) = 0", func(*Instance) ref.Poly {
			return nil
		}))
		c.onFields(op, Only(P97, BabyBear), setSize{12, 9, 6}.member())
	}
	for _, at := range Places {
		r := usual.outsider(at)
		c.onFields(spec.OpEvasiveContains, fields, r)
		c.onFields(spec.OpEvasiveExtract, Only(P7, Under64), Define(r.Name, r.Flag, r.Comment, func(in *Instance) {
			r.Arrange(in)
			in.Refusal = spec.NotMember
		}))
	}
	c.evasiveSample(fields)
	c.evasiveEncode()
	c.evasiveDecode()
}

func (c *catalogue) evasiveSample(fields []*Field) {
	seeded := func(z setSize, name, seed string) Structure {
		return z.structure(name, "sampling", "a set drawn from a seed", func(in *Instance) {
			in.Set = request.Set{R: z.r, Poly: make([]ref.Poly, z.degree+1), Seed: seed}
		})
	}
	for _, z := range []setSize{{1, 1, 1}, {2, 1, 3}, {4, 3, 2}} {
		c.onFields(spec.OpEvasiveSample, slices.Concat(fields, Only(P3, P257, Over32, Over63, F256)),
			seeded(z, "plain", "seed"))
	}
	for i := range 8 {
		c.onFields(spec.OpEvasiveSample, Only(P2), seeded(setSize{1, 1, 2}, fmt.Sprint("seed-", i), fmt.Sprint(i)))
		c.onFields(spec.OpEvasiveSample, Only(P3), seeded(setSize{6, 4, 2}, fmt.Sprint("seed-", i), fmt.Sprint(i)))
	}
	z := setSize{3, 2, 2}
	for _, r := range []Structure{
		seeded(z, "empty-seed", ""), seeded(z, "unicode-seed", "\u03b6\u20ac\U0001d53d"),
		seeded(z, "escaped-seed", " \"a\\b\"\n"),
		seeded(z, "long-seed", strings.Repeat("0123456789", 40)), seeded(setSize{12, 9, 6}, "plain", "seed"),
	} {
		c.onFields(spec.OpEvasiveSample, Only(P97), r)
	}
}

func (c *catalogue) evasiveEncode() {
	const op = spec.OpEvasiveEncode
	counterZero := func(z setSize) Structure {
		return z.mapping("all-roots", "the counter 0 has as many roots as P has degree", func(in *Instance) ref.Poly {
			return in.Elements(z.r - 1)
		})
	}
	c.onFields(op, Only(P2, P3, P7, P97, Mersenne31, F49), counterZero(setSize{3, 2, 3}))
	c.onFields(op, Only(P7, Under64, F256, Mersenne127), counterZero(setSize{2, 2, 2}))
	for _, z := range []setSize{{1, 1, 1}, {3, 1, 2}, {4, 3, 1}, {4, 4, 2}} {
		c.onFields(op, Only(P2, P7, P97), counterZero(z))
	}
	c.onFields(op, Only(P2, P3, P97),
		setSize{3, 2, 3}.structure("repeated-root", "evasive", "the only root is triple", func(in *Instance) {
			in.SetThrough(2, in.Elements(1), in.Message, in.Message, in.Message)
		}))
	for i := range 8 {
		c.onFields(op, Only(P2, P7, P257),
			setSize{3, 2, 2 + i%2}.random(fmt.Sprint("random-", i+1), "a random P, so that some counters have no root"))
	}
	c.onFields(op, Only(P2, P3), setSize{4, 2, 3}.random("no-root", "a random P").Then(Define("at-all", "evasive",
		"no counter has a root", func(in *Instance) {
			in.Promise = refusedWith(spec.NoEncoding)
		})))
}

func (c *catalogue) evasiveDecode() {
	const op = spec.OpEvasiveDecode
	keeping := func(count int) Structure {
		return Define(fmt.Sprint("keeping-", count), "evasive", fmt.Sprintf("the set holds %d of them", count),
			func(in *Instance) {
				in.SetThrough(1, in.Dense(0), append(in.Messages(1), in.Planted[:count]...)...)
			})
	}
	for count := range 3 {
		c.onCodes(op, Spliced.Then(keeping(count)), Over(sampler, twoFit), Over(Only(P257), threeFit),
			FoldedOver(pair, twoFit))
	}
	c.onCodes(op, AtRadius.Then(keeping(1)), Over(few, uniqueOnly, General))
	c.onCodes(op, AtRadius.Then(keeping(1)).Then(ShortBound), Over(pair, General))
	c.onCodes(op, Covered.Then(keeping(1)), Over(Only(P97), coveredByTwo))
}
