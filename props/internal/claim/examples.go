package claim

import (
	"errors"
	"slices"

	"github.com/derivcodes/derivcodes/props/internal/gen"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

func examples() []Claim {
	var claims []Claim
	for _, op := range ops(spec.OpParams, spec.OpEncode, spec.OpInterpolate, spec.OpListDecode, spec.OpSideDecode) {
		draw := func(gen.Source) []spec.Request {
			return where(classics(), func(req spec.Request) bool { return req.Op() == op })
		}
		claims = append(claims, Claim{"example/" + string(op), string(op) + " is right on inputs that have broken other libraries",
			ops(op), Once, pair(draw, (*Probe).askDeclared)})
	}
	return append(claims,
		Claim{"example/erasures", "12 of 40 Reed-Solomon columns over F_59 give back a message of 12 coefficients",
			ops(spec.OpErasureDecode), Once, pair(func(gen.Source) gen.Problem { return lastTwelve() }, checkErasures)},
		Claim{"example/remark4", "Remark 4's shortcut misses a list member, and says that it may have",
			ops(spec.OpShortcutDecode), Once, pair(func(gen.Source) gen.Problem { return missedWord() }, checkMiss)})
}

func poly(values ...int) ref.Poly { return each(values, gen.Int) }

// upTo returns 0 to n-1.
func upTo(n int) []int {
	values := make([]int, n)
	for i := range values {
		values[i] = i
	}
	return values
}

// consecutive returns the derivative code over F_p whose points are 0 to n-1.
func consecutive(p uint64, z gen.Shape) gen.Code {
	return gen.Code{Shape: z, F: gen.PrimeField(spec.FromUint64(p).Big()), Points: poly(upTo(z.N)...)}
}

func classics() []spec.Request {
	// A Barrett reduction that is one correction short gets v^2 wrong.
	const v = 1852004666
	barrett := consecutive(2145390593, gen.Shape{N: 3, M: 1, K: 2, S: 1})
	barrett.Points[2] = gen.Int(v)

	lazy := consecutive(1<<61-1, gen.Shape{N: 65, M: 2, K: 128, S: 1})
	minusOne := lazy.F.Neg(gen.Int(1))
	lazy.Points[2] = minusOne

	wrapped := consecutive(7, gen.Shape{N: 4, M: 1, K: 2, S: 1})
	wrapped.Points[3] = gen.Int(7)

	full := consecutive(7, gen.Shape{N: 7, M: 1, K: 3, S: 1})
	atZero := full.Encode(poly(1, 2, 3))
	atZero[0] = poly(5)

	requests := []spec.Request{lazy.EncodeRequest(slices.Repeat(ref.Poly{minusOne}, lazy.K))}
	for _, p := range []gen.Problem{
		clean(barrett, poly(0, v)),
		clean(consecutive(2, gen.Shape{N: 2, M: 1, K: 1, S: 1}), poly(1)),
		clean(wrapped, poly(1, 1)),
		full.WithWord(atZero, poly(1, 2, 3)),
		full.WithWord(full.Encode(gen.Monomial(3)), poly(0, 0, 0)), // nothing is in reach
		clean(consecutive(13, gen.Shape{N: 4, M: 3, K: 5, S: 2}), poly(9, 8, 7, 6, 5)),
		clean(consecutive(17, gen.Shape{N: 4, M: 3, K: 5, S: 2}), poly(9, 8, 7, 6, 5)),
	} {
		f, alpha := p.Planted[0], gen.Int(0)
		requests = append(requests, spec.ParamsRequest{Code: p.Spec(), S: p.S}, p.EncodeRequest(f), p.Interpolate(),
			p.ListDecode(), p.SideDecode(alpha, p.F.Derivatives(f, alpha, p.S)))
	}
	return requests
}

func clean(c gen.Code, f ref.Poly) gen.Problem { return c.WithWord(c.Encode(f), f) }

func lastTwelve() gen.Problem {
	p := clean(consecutive(59, gen.Shape{N: 40, M: 1, K: 12, S: 1}), poly(3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8))
	clear(p.Offers[:28])
	p.Errors = 0
	return p
}

// missedWord returns the word f, f, f, f, g1, g1, g2, g2, where g1 shares f's
// first two columns and g2 the next two. Its planted messages are f, g1 and g2.
func missedWord() gen.Problem {
	c := consecutive(97, gen.Shape{N: 8, M: 12, K: 25, S: 3})
	f := poly(upTo(c.K)...)
	g1, g2 := c.F.AddPoly(f, c.ZeroOn([]int{0, 1})), c.F.AddPoly(f, c.ZeroOn([]int{2, 3}))
	return c.WithWord(slices.Concat(c.Encode(f)[:4], c.Encode(g1)[4:6], c.Encode(g2)[6:]), f, g1, g2)
}

func checkMiss(p *Probe, word gen.Problem) error {
	found := gen.Sorted(word.Planted[1:])
	got, err := askLikely(p, spec.ShortcutDecodeRequest(word.ListDecode()), spec.ShortcutResponse{List: ref.ToRows(found)})
	if err != nil {
		return err
	}
	return errors.Join(same("the shortcut's list", found, members(got.List)),
		require(!got.Complete, "the list is called complete, but lacks %v", word.Planted[0]))
}
