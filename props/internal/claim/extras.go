package claim

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/derivcodes/derivcodes/props/internal/gen"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// extras returns the claims of Corollary 7 and Section 4, and those on erasures.
func extras() []Claim {
	return append(evasive(), []Claim{
		{"paper/johnson", "a word past the Johnson radius is decoded", ops(spec.OpListDecode), 100, pair(drawPastJohnson, checkPastJohnson)},
		{"paper/corollary7", "the chosen code decodes a real word with a fraction 1 - R - epsilon of errors, past the Johnson radius",
			ops(spec.OpChooseParams, spec.OpListDecode), 1000, pair(drawPromise, checkPromise)},
		{"paper/theorem9", "over every alpha, at most nm/s are unlucky, and the others pin the message", ops(spec.OpPinDecode), 50,
			pair(func(s gen.Source) gen.Problem { return s.AtRadius(s.Derivative().AnyCode(gen.Tiny)) }, checkEveryAlpha)},
		{"paper/remark3", "s-1 values do as well as s, at any alpha", ops(spec.OpSideDecode), 20, pair(drawSide, checkFewerValues)},
		{"paper/side-exact", "side information keeps every member that has the values, and nothing else", ops(spec.OpSideDecode), 3,
			pair(gen.Source.HardSide, checkExactList)},
		{"paper/remark4", "the shortcut lists only members, and all of them when it says so", ops(spec.OpShortcutDecode, spec.OpListDecode), 40,
			pair(func(s gen.Source) gen.Problem { return drawWord(s.Derivative()) }, checkShortcut)},
		{"paper/erasures", "the message comes back from the fewest columns that the code allows", ops(spec.OpErasureDecode), 10,
			pair(drawMostErased, checkErasures)},
		{"paper/recovery", "list recovery finds each planted message in reach, and nothing from beyond", ops(spec.OpListRecover), 20,
			pair(func(s gen.Source) gen.Problem { return s.Recovery(gen.Small) }, checkRecovery)},
	}...)
}

// pastJohnson reports whether the errors allowed are above a fraction 1 - sqrt(R).
func pastJohnson(word gen.Problem) bool {
	agreement := word.N - word.Errors
	return agreement*agreement*word.M < word.K*word.N
}

func drawPastJohnson(s gen.Source) gen.Problem {
	return s.AtRadius(s.Prime().CodeOf(gen.OneOf(s, gen.Shape{N: 3, M: 8, K: 11, S: 2},
		gen.Shape{N: 4, M: 9, K: 10, S: 3}, gen.Shape{N: 5, M: 9, K: 17, S: 3})))
}

func checkPastJohnson(p *Probe, word gen.Problem) error {
	got, err := askLikely(p, word.ListDecode(), listOf(word.Planted))
	if err != nil {
		return err
	}
	return errors.Join(checkMembers(word, members(got.List)),
		require(pastJohnson(word), "%d errors in %d columns are not past the Johnson radius", word.Errors, word.N))
}

// promise is a request for a code, and the tape for a word once the code is known.
type promise struct {
	spec.ChooseParamsRequest
	tape []byte
}

func drawPromise(s gen.Source) promise {
	rng := s.Rand()
	return promise{
		spec.ChooseParamsRequest{Rate: spec.Ratio{Num: 1, Den: gen.OneOf(s, 5, 6)}, Epsilon: spec.Ratio{Num: 2, Den: 9}},
		each(upTo(64), func(int) byte { return byte(rng.Uint32()) }),
	}
}

func checkPromise(p *Probe, c promise) error {
	const longest = 600 // symbols, beyond which a plain decoder takes too long
	got, err := ask[spec.ChooseParamsResponse](p, c.ChooseParamsRequest)
	if err != nil {
		return err
	}
	if got.N > longest/got.M {
		return Skip("the chosen code is too long to decode")
	}
	code := gen.Code{Shape: gen.Shape{N: got.N, M: got.M, K: got.K, S: got.S}, F: gen.PrimeField(got.P.Big()), Points: poly(upTo(got.N)...)}
	word := gen.New(p.Hello, gen.Bytes(c.tape)).AtRadius(code)
	return errors.Join(checkPastJohnson(p, word), require(word.Errors == got.Radius, "the radius is %d, not %d", word.Errors, got.Radius))
}

// checkEveryAlpha counts, so Theorem 9's probability 1 - nm/(sq) is checked exactly.
func checkEveryAlpha(p *Probe, word gen.Problem) error {
	unlucky := 0
	for _, alpha := range poly(upTo(int(word.F.Q.Int64()))...) {
		list, err := p.list(spec.PinDecodeRequest(word.SideDecode(alpha, word.F.Derivatives(word.Planted[0], alpha, word.S))))
		if errors.Is(err, spec.UnluckyAlpha) {
			unlucky++
		} else if err != nil {
			return err
		} else if err := same("the pinned message", word.Planted, list); err != nil {
			return err
		}
	}
	return require(unlucky <= word.D(word.N) && unlucky*word.S <= word.N*word.M,
		"%d values of alpha are unlucky, above d = %d or nm/s", unlucky, word.D(word.N))
}

type side struct {
	gen.Problem
	alpha *big.Int
}

func drawSide(s gen.Source) side {
	word := s.AtRadius(s.Derivative().AnyCode(gen.Small))
	return side{word, gen.OneOf(s, s.Element(word.F), word.Points[s.Index(word.N)])}
}

func checkFewerValues(p *Probe, c side) error {
	f := c.Planted[0]
	for _, count := range []int{c.S, c.S - 1} {
		list, err := p.list(c.SideDecode(c.alpha, c.F.Derivatives(f, c.alpha, count)))
		if err != nil {
			return err
		}
		if !listed(list, f) {
			return fmt.Errorf("%d of its values do not bring back %v", count, f)
		}
	}
	return nil
}

func checkExactList(p *Probe, d gen.Decoding) error {
	list, err := p.list(d.Request)
	if err != nil {
		return err
	}
	planted := where(list, func(f ref.Poly) bool { return listed(d.Planted, f) })
	return same("the planted members", where(d.InReach(), d.Keeps), planted)
}

func checkShortcut(p *Probe, word gen.Problem) error {
	list, err := p.list(word.ListDecode())
	if err != nil {
		return err
	}
	return checkShortcutOf(p, word, list)
}

func checkShortcutOf(p *Probe, word gen.Problem, list []ref.Poly) error {
	got, err := ask[spec.ShortcutResponse](p, spec.ShortcutDecodeRequest(word.ListDecode()))
	if err != nil {
		return err
	}
	found := members(got.List)
	return same("the shortcut's list", where(list, func(f ref.Poly) bool { return got.Complete || listed(found, f) }), found)
}

func drawMostErased(s gen.Source) gen.Problem {
	c := s.Code(30, 12)
	problem := clean(c, s.Message(c.F, c.K))
	for _, i := range s.Order(c.N)[c.FewestColumns():] {
		problem.Offers[i] = nil
	}
	problem.Errors = problem.Radius()
	return problem
}

func checkErasures(p *Probe, problem gen.Problem) error {
	list, err := p.list(problem.ErasureDecode())
	if err != nil {
		return err
	}
	return same("the list", problem.Planted, list)
}

func checkRecovery(p *Probe, problem gen.Problem) error {
	list, err := p.list(problem.ListRecover())
	if err != nil {
		return err
	}
	return checkMembers(problem, list)
}
