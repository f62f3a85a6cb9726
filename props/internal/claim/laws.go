package claim

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"reflect"

	"github.com/leanovate/gopter"
	values "github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// laws returns the claims that gopter drives. The choices pick the code or the
// equation; gopter picks the operands, uniformly, and shrinks them.
func laws() []Claim {
	return []Claim{
		claim("law/encode-linear", "encode(af + g) = a encode(f) + encode(g)", ops(spec.OpEncode), 20, linear),
		claim("law/leibniz", "D is linear, and D(gQ) = g'Q + g DQ", ops(spec.OpApplyD), 20, leibniz),
		claim("law/solve-multiple", "a nonzero multiple of Q has the same solutions", ops(spec.OpSolve), 20, multiple),
		claim("law/decode-affine", "decoding ay + encode(g) gives af + g for each f in y's list",
			ops(spec.OpListDecode), 20, affine),
		claim("law/channel", "as columns are corrupted and repaired, the message is listed exactly while it is in reach",
			ops(spec.OpEncode, spec.OpListDecode), 20, checkChannel),
	}
}

// trials is how often gopter tries a law in each case, of which a default campaign has 20.
const trials = 25

// run checks a gopter property so many times, and returns the error of its shrunk operands.
func (p *Probe) run(property gopter.Prop, times, size int) error {
	parameters := gopter.DefaultTestParametersWithSeed(int64(p.choose(1 << 16)))
	parameters.MinSuccessfulTests, parameters.MinSize, parameters.MaxSize, parameters.MaxShrinkCount = times, size, size, 30
	outcome := property.Check(parameters)
	if outcome.Passed() || outcome.Error != nil {
		return outcome.Error
	}
	return fmt.Errorf("gopter gave up: %v", outcome.Status)
}

// result hands a check's error to gopter. A skip ends the run without shrinking.
func result(err error, skip *error) *gopter.PropResult {
	if _, skipped := errors.AsType[Skip](err); skipped {
		*skip = err
		return &gopter.PropResult{Status: gopter.PropProof}
	}
	if err != nil {
		return &gopter.PropResult{Status: gopter.PropError, Error: err}
	}
	return &gopter.PropResult{Status: gopter.PropTrue}
}

// forAll checks a law on a nonzero scalar and two vectors of length k.
func (p *Probe) forAll(F *alg.Field, k int, law func(a *big.Int, f, g ref.Poly) error) error {
	element := func(word uint64) *big.Int { return new(big.Int).Mod(new(big.Int).SetUint64(word), F.Q) }
	vector := values.SliceOfN(k, values.UInt64(), reflect.TypeFor[uint64]())
	var skip error
	property := prop.ForAll(func(word uint64, f, g []uint64) *gopter.PropResult {
		a := element(word)
		if a.Sign() == 0 {
			a = alg.Int(1)
		}
		return result(law(a, seq.Map(f, element), seq.Map(g, element)), &skip)
	}, values.UInt64(), vector, vector)
	if err := p.run(property, trials, k); err != nil {
		return err
	}
	return skip
}

// combine returns ax + y, row by row, in rows as long as x's.
func combine[V ~[]*big.Int](F *alg.Field, a *big.Int, x, y []V) []V {
	return seq.Of(len(x), func(i int) V {
		return V(F.AddMultiple(ref.Poly(y[i]), a, ref.Poly(x[i])).Resize(len(x[i])))
	})
}

func linear(p *Probe) error {
	in := p.draw(p.Domain, spec.OpEncode)
	return p.forAll(in.Field, in.K, func(a *big.Int, f, g ref.Poly) error {
		words, err := p.encode(in, f, g, in.AddMultiple(g, a, f))
		if err != nil {
			return err
		}
		return paper.Same("the codeword of af + g", combine(in.Field, a, words[0], words[1]), words[2])
	})
}

func leibniz(p *Probe) error {
	in := p.draw(p.Domain, spec.OpApplyD)
	dq, err := p.q(in, spec.OpApplyD)
	if err != nil {
		return err
	}
	return p.forAll(in.Field, 3, func(a *big.Int, g, h ref.Poly) error {
		product := seq.Map(in.Q, func(c ref.Poly) ref.Poly { return in.MulPoly(g, c) })
		want := seq.Of(len(in.Q), func(j int) ref.Poly {
			return in.AddPoly(in.MulPoly(in.Derivative(g, 1), in.Q[j]), in.MulPoly(g, dq[j]))
		})
		product[0], want[0] = in.AddMultiple(product[0], a, h), in.AddMultiple(want[0], a, in.Derivative(h, 1))
		got, err := p.q(withQ(in, product), spec.OpApplyD)
		return cmp.Or(err, paper.SamePolys("D(gQ + ah)", want, got))
	})
}

func multiple(p *Probe) error {
	in := p.draw(p.Domain, spec.OpSolve)
	want, err := p.solve(in, in.Q)
	if err != nil {
		return err
	}
	return p.forAll(in.Field, 2, func(a *big.Int, g, _ ref.Poly) error {
		got, err := p.solve(in, seq.Map(in.Q, func(c ref.Poly) ref.Poly { return in.MulPoly(append(g, a), c) }))
		return cmp.Or(err, paper.Same("the space of a multiple of Q", rows(want), rows(got)))
	})
}

func affine(p *Probe) error {
	in := p.draw(p.Domain, spec.OpListDecode, short)
	list, err := p.list(in, spec.OpListDecode)
	if err != nil {
		return err
	}
	return p.forAll(in.Field, in.K, func(a *big.Int, g, _ ref.Poly) error {
		moved := *in
		moved.Word = combine(in.Field, a, in.Word, in.Encode(g))
		got, err := p.list(&moved, spec.OpListDecode)
		want := seq.Map(list, func(f ref.Poly) ref.Poly { return in.AddMultiple(g, a, f).Resize(in.K) })
		return cmp.Or(err, paper.Same("the list of ay + encode(g)", alg.Sorted(want), got))
	})
}
