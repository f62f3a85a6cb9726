package claim

import (
	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

func encoding() []Claim {
	const encode = spec.OpEncode
	return []Claim{
		about("paper/definition1", "a folded codeword lists f(1), f(gamma), f(gamma^2), ...", encode, 10,
			cases.Definition1).
			in(func(d plan.Domain) plan.Domain { return d.Of(alg.Folded) }),
		about("paper/definition2", "column i holds f(a_i), f'(a_i), ...", encode, 10).in(derivative),
		about("paper/extension", "Definition 2 holds over F_(p^e), where nm may pass p", encode, 10).
			in(func(d plan.Domain) plan.Domain { d.Extension = true; return derivative(d) }),
		about("paper/remark1", "with m = 1 the code is Reed-Solomon", encode, 10, cases.Where(func(z sizes.Size) bool {
			return z.M == 1
		})),
		claim("paper/distance", "codewords differ in at least the distance, and some in exactly that many columns",
			ops(spec.OpParams, encode), 10, distance),
		claim("paper/product-rule", "D is the product rule, except that it sends Y_m to Y_1",
			ops(spec.OpApplyD), 5, productRule),
		claim("paper/guruswami-kopparty",
			"an r-dimensional space of messages loses at most r(k-1)/(m-r+1) dimensions over all columns",
			ops(encode), 10, subspaceDesign).in(derivative),
	}
}

// sparsest returns a message whose codeword is zero in as many columns as one can be.
func sparsest(in *cases.Instance) ref.Poly { return in.VanishingOn(in.AnyOrder()[:in.Overlap()]) }

func distance(p *Probe) error {
	in := p.draw(p.Domain, spec.OpEncode)
	params, err := ask[spec.ParamsResponse](p, in, spec.OpParams)
	if err != nil {
		return err
	}
	f := in.Message
	words, err := p.encode(in, f, in.AddPoly(f, sparsest(in)), in.AddPoly(f, in.Dense(in.Between(0, in.K-1))))
	if err != nil {
		return err
	}
	apart := seq.Map(words, func(word ref.Word) int {
		return len(seq.Filter(seq.Indices(in.N), func(i int) bool { return !alg.Equal(words[0][i], word[i]) }))
	})
	return paper.Require(apart[1] == params.Distance && apart[2] >= params.Distance,
		"the closest codewords differ in %d columns, and two others in %d, but the distance is %d", apart[1],
		apart[2], params.Distance)
}

func productRule(p *Probe) error {
	in := p.draw(p.Domain, spec.OpApplyD)
	dq, err := p.q(in, spec.OpApplyD)
	if err != nil {
		return err
	}
	return paper.ProductRule(judge.CaseOf(in), in.Elements(len(in.Q)+in.Between(0, 3)), dq)
}

func subspaceDesign(p *Probe) error {
	in := p.draw(p.Domain, spec.OpEncode)
	messages := seq.Of(in.Between(1, in.M), func(int) ref.Poly { return sparsest(in) })
	words, err := p.encode(in, messages...)
	if err != nil {
		return err
	}
	r, lost := len(in.Span(messages...)), 0
	for i := range in.N {
		lost += r - len(in.Span(seq.Map(words, func(word ref.Word) ref.Poly { return word[i] })...))
	}
	return paper.Require(lost*(in.M-r+1) <= r*(in.K-1),
		"a space of dimension %d loses %d dimensions, above r(k-1)/(m-r+1)", r, lost)
}
