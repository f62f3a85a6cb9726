package recipes

import (
	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	. "github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Subgroup is the flag of the cases on the domains of proof systems.
const Subgroup = "subgroup"

// onDomain takes the points that a profile gives for the field's usual generator g.
func onDomain(g spec.Int, isCoset, bitReversed bool) Structure {
	points, name, comment := spec.Points{SubgroupOf: &g, BitReversed: bitReversed}, "subgroup", "a_i = "
	if isCoset {
		points.Shift, name, comment = &g, "coset", comment+g.String()+" * "
	}
	if comment += g.String() + "^(i(q-1)/n)"; bitReversed {
		name, comment = name+"-bit-reversed", comment+", with i reversed in log n bits"
	}
	return Define(name, Subgroup, comment, func(in *Instance) { in.Points = ref.FromInts(points.Of(in.Spec, in.N)) })
}

// subgroups has each field's transforms (k = n), extensions to a higher rate, and decoding, on its four usual domains.
func (c *catalogue) subgroups() {
	generators := spec.Ints(31, 3, 7, 5, 7)
	for i, F := range Only(BabyBear, KoalaBear, Goldilocks, BN254, BLS12381) {
		field, long := Only(F), 128
		if F.IsWide() {
			long = 32
		}
		for kind := range 4 {
			domain := onDomain(generators[i], kind%2 == 1, kind >= 2)
			then := func(s Structure) Structure { return domain.Then(s).Flagged(Subgroup) }
			c.onCodes(spec.OpEncode, domain,
				HasseOver(field, rs(1, 1), rs(2, 2), rs(4, 4), rs(8, 8), rs(16, 5), rs(long, long)),
				Over(field, rs(2, 1), rs(4, 3), rs(16, 4), rs(long/2, long/4), NMKS(8, 2, 11, 1)))
			for _, message := range []Structure{ZeroMessage, Constant, AllLargest} {
				c.onCodes(spec.OpEncode, then(message), HasseOver(field, rs(8, 8)))
			}
			c.onCodes(spec.OpListDecode, then(AtRadius), Over(field, rs(8, 2)))
			for _, word := range []Structure{AtRadius, PastRadius, justFitting(AtRadius)} {
				c.onCodes(spec.OpDecode, then(word), HasseOver(field, rs(16, 8)))
			}
		}
	}
}
