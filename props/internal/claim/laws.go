package claim

import (
	"errors"
	"fmt"
	"math/big"
	"reflect"

	"github.com/leanovate/gopter"
	values "github.com/leanovate/gopter/gen"
	"github.com/leanovate/gopter/prop"

	"github.com/derivcodes/derivcodes/props/internal/gen"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// laws returns the claims that gopter drives. The tape picks the code or the
// equation; gopter picks the operands, uniformly, and shrinks them.
func laws() []Claim {
	return []Claim{
		{"law/encode-linear", "encode(af + g) = a encode(f) + encode(g)", ops(spec.OpEncode), 20, pair(seeded(drawCode), checkLinear)},
		{"law/leibniz", "D is linear, and D(gQ) = g'Q + g DQ", ops(spec.OpApplyD), 20, pair(seeded(drawSubstitution), checkLeibniz)},
		{"law/solve-multiple", "a nonzero multiple of Q has the same solutions", ops(spec.OpSolve), 20,
			pair(seeded(func(s gen.Source) gen.Equation { return s.Equation(gen.Small) }), checkMultiple)},
		{"law/decode-affine", "decoding ay + encode(g) gives af + g for each f in y's list", ops(spec.OpListDecode), 50, pair(seeded(drawWord), checkAffine)},
		{"law/channel", "as columns are corrupted and repaired, the message is listed exactly while it is in reach",
			ops(spec.OpEncode, spec.OpListDecode), 25, pair(seeded(drawEncoded), checkChannel)},
	}
}

// trial is a setting for a law, with the seed of gopter's operands.
type trial[T any] struct {
	on   T
	seed int64
}

func seeded[T any](draw func(gen.Source) T) func(gen.Source) trial[T] {
	return func(s gen.Source) trial[T] { return trial[T]{draw(s), s.Rand().Int64()} }
}

func drawCode(s gen.Source) gen.Code { return s.AnyCode(gen.Small) }

// run checks a gopter property so many times, and returns the error of its shrunk operands.
func run(property gopter.Prop, seed int64, times, size int) error {
	parameters := gopter.DefaultTestParametersWithSeed(seed)
	parameters.MinSuccessfulTests, parameters.MinSize, parameters.MaxSize, parameters.MaxShrinkCount = times, size, size, 30
	result := property.Check(parameters)
	if result.Passed() || result.Error != nil {
		return result.Error
	}
	return fmt.Errorf("gopter gave up: %v", result.Status)
}

// verdict hands a check's error to gopter. A skip ends the run without shrinking.
func verdict(err error, skip *error) *gopter.PropResult {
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
func forAll(seed int64, F gen.Field, k int, law func(a *big.Int, f, g ref.Poly) error) error {
	element := func(word uint64) *big.Int { return new(big.Int).Mod(new(big.Int).SetUint64(word), F.Q) }
	vector := values.SliceOfN(k, values.UInt64(), reflect.TypeFor[uint64]())
	var skip error
	property := prop.ForAll(func(word uint64, f, g []uint64) *gopter.PropResult {
		a := element(word)
		if a.Sign() == 0 {
			a = gen.Int(1)
		}
		return verdict(law(a, each(f, element), each(g, element)), &skip)
	}, values.UInt64(), vector, vector)
	if err := run(property, seed, 3, k); err != nil {
		return err
	}
	return skip
}

// combine returns ax + y, row by row, in rows as long as x's.
func combine[V ~[]*big.Int](F gen.Field, a *big.Int, x, y []V) []V {
	return each(upTo(len(x)), func(i int) V {
		return V(F.AddPoly(F.Scale(a, ref.Poly(x[i])), ref.Poly(y[i])).Resize(len(x[i])))
	})
}

func checkLinear(p *Probe, t trial[gen.Code]) error {
	c := t.on
	return forAll(t.seed, c.F, c.K, func(a *big.Int, f, g ref.Poly) error {
		words, err := p.encode(c, f, g, c.F.AddPoly(c.F.Scale(a, f), g))
		if err != nil {
			return err
		}
		return same("the codeword of af + g", combine(c.F, a, words[0], words[1]), words[2])
	})
}

func checkLeibniz(p *Probe, t trial[substitution]) error {
	F, q := t.on.F, t.on.q
	dq, err := p.applyD(F, q)
	if err != nil {
		return err
	}
	return forAll(t.seed, F, 3, func(a *big.Int, g, h ref.Poly) error {
		product := each(q, func(c ref.Poly) ref.Poly { return F.MulPoly(g, c) })
		want := each(upTo(len(q)), func(j int) ref.Poly { return F.AddPoly(F.MulPoly(F.Derivative(g), q[j]), F.MulPoly(g, dq[j])) })
		product[0], want[0] = F.AddPoly(product[0], F.Scale(a, h)), F.AddPoly(want[0], F.Scale(a, F.Derivative(h)))
		got, err := p.applyD(F, product)
		if err != nil {
			return err
		}
		return samePolys("D(gQ + ah)", want, got)
	})
}

func checkMultiple(p *Probe, t trial[gen.Equation]) error {
	want, err := p.solve(t.on)
	if err != nil {
		return err
	}
	return forAll(t.seed, t.on.F, 2, func(a *big.Int, g, _ ref.Poly) error {
		e := t.on
		e.Q = each(e.Q, func(c ref.Poly) ref.Poly { return e.F.MulPoly(append(g, a), c) })
		got, err := p.solve(e)
		if err != nil {
			return err
		}
		return same("the space of a multiple of Q", rows(want), rows(got))
	})
}

func checkAffine(p *Probe, t trial[gen.Problem]) error {
	word, F := t.on, t.on.F
	list, err := p.list(word.ListDecode())
	if err != nil {
		return err
	}
	y := ref.FromRows[ref.Column](word.Received())
	return forAll(t.seed, F, word.K, func(a *big.Int, g, _ ref.Poly) error {
		req := word.ListDecode()
		req.Received = ref.ToRows(combine(F, a, y, word.Encode(g)))
		got, err := p.list(req)
		if err != nil {
			return err
		}
		want := each(list, func(f ref.Poly) ref.Poly { return F.AddPoly(F.Scale(a, f), g).Resize(word.K) })
		return same("the list of ay + encode(g)", gen.Sorted(want), got)
	})
}
