package claim

import (
	"cmp"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// johnson returns the claims on Hasse codes and on decode.
func johnson() []Claim {
	const encode, decode = spec.OpEncode, spec.OpDecode
	return []Claim{
		about("paper/hasse", "column i holds the first coefficients of f(X + a_i), in any characteristic", encode, 10).
			in(func(d plan.Domain) plan.Domain { return d.Of(alg.Hasse) }),
		claim("paper/hasse-factorials", "entry j of a Hasse column, times j!, is the derivative code's",
			ops(encode), 10, factorials).in(derivative),
		about("paper/guruswami-sudan", "up to the Johnson radius, the list has each planted message within errors, "+
			"and nothing from beyond", decode, 5),
		claim("paper/one-list", "Lemma 3's decoder and decode give one list wherever both reach",
			ops(spec.OpListDecode, decode), 10, oneList),
	}
}

func factorials(p *Probe) error {
	in := p.draw(p.Domain, spec.OpEncode)
	want := in.Codeword(in.Message)
	in.Family = alg.Hasse
	words, err := p.encode(in, in.Message)
	if err != nil {
		return err
	}
	return paper.Same("the Hasse codeword times factorials", want, seq.Map(words[0], func(y ref.Column) ref.Column {
		scaled := make(ref.Column, len(y))
		for j, entry := range y {
			scaled[j] = in.Mul(in.Factorial(j), entry)
		}
		return scaled
	}))
}

func oneList(p *Probe) error {
	in := p.draw(p.Domain, spec.OpListDecode, cases.Where(func(z sizes.Size) bool { return z.Reach() > 0 }))
	want, err := p.list(in, spec.OpListDecode)
	if err != nil {
		return err
	}
	got, err := p.list(in, spec.OpDecode)
	return cmp.Or(err, paper.Same("the list of decode, against that of list_decode", want, got))
}
