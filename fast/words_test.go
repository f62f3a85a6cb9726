package fast

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/poly"
	"github.com/derivcodes/derivcodes/fast/internal/tower"
)

const (
	p60        = 1<<60 - 93
	p64        = 1<<64 - 59
	goldilocks = 1<<64 - 1<<32 + 1
	babyBear   = 15<<27 + 1
)

// must unwraps a call that the test has no reason to see fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// source draws codes, messages and words over one field.
type source struct {
	*rand.Rand
	field *Field
}

func newSource(f *Field, seed uint64) source { return source{rand.New(rand.NewPCG(seed, 1)), f} }

func (g source) elements(n int) []uint64 {
	out := make([]uint64, n)
	for i := range out {
		out[i] = g.Uint64N(g.field.Order())
	}
	return out
}

func (g source) points(n int) []uint64 {
	seen := make(map[uint64]bool, n)
	points := make([]uint64, 0, n)
	for len(points) < n {
		if a := g.Uint64N(g.field.Order()); !seen[a] {
			seen[a], points = true, append(points, a)
		}
	}
	return points
}

// gamma returns an element of order at least least, which is below q.
func (g source) gamma(least int) uint64 {
	for {
		if gamma := g.elements(1)[0]; g.field.checkGamma("", gamma, least) == nil {
			return gamma
		}
	}
}

func (g source) code(folded bool, n, m, k int) *Code {
	if !folded {
		return must(NewCode(g.field, m, k, g.points(n)))
	}
	gamma, start, points := g.gamma(n*m), max(g.elements(1)[0], 1), make([]uint64, n)
	for i, j := range g.Perm(n) {
		points[i] = g.field.arith.Mul(start, g.field.arith.Pow(gamma, uint64(j*m)))
	}
	return must(NewFoldedCode(g.field, m, k, points, gamma))
}

// planted is a word with messages that its list must hold.
type planted struct {
	word     [][]uint64
	messages [][]uint64
}

// splice gives each message its own agreement columns, and fills the rest at random.
func (g source) splice(tb testing.TB, c *Code, agreement int, messages ...[]uint64) planted {
	word, order := make([][]uint64, c.n), g.Perm(c.n)
	for _, f := range messages {
		codeword := must(c.Encode(tb.Context(), f))
		for _, i := range order[:agreement] {
			word[i] = codeword[i]
		}
		order = order[agreement:]
	}
	for _, i := range order {
		word[i] = g.elements(c.m)
	}
	slices.SortFunc(messages, slices.Compare)
	return planted{word, messages}
}

// atRadius returns a random message's codeword with as many errors as s allows.
func (g source) atRadius(tb testing.TB, c *Code, s int) planted {
	return g.splice(tb, c, c.n-must(c.Params(s)).Radius, g.elements(c.k))
}

// neighbour returns a random message whose codeword is f's at the given points,
// of which there are at most (k-1)/m.
func (g source) neighbour(tb testing.TB, c *Code, f, points []uint64) []uint64 {
	return must(poly.Run(tb.Context(), c.field.ring, func(r *poly.Ring) []uint64 {
		vanishing, sum := []uint64{1}, make([]uint64, c.k)
		if len(points) > 0 {
			vanishing = tower.New(r, c.columns.Family, points, c.m).Vanishing(r, c.m)
		}
		r.Conv.Mul(sum, vanishing, g.elements(c.k+1-len(vanishing)))
		r.AddTo(sum, f)
		return sum
	}))
}

// sharing returns a word whose list has count members, which all share as many
// columns as two codewords can.
func (g source) sharing(tb testing.TB, c *Code, s, count int) planted {
	f, shared := g.elements(c.k), (c.k-1)/c.m
	own := c.n - must(c.Params(s)).Radius - shared
	p := g.splice(tb, c, 0)
	for j := range count {
		member := g.neighbour(tb, c, f, c.columns.Points[:shared])
		codeword := must(c.Encode(tb.Context(), member))
		copy(p.word, codeword[:shared])
		copy(p.word[shared+j*own:], codeword[shared+j*own:][:own])
		p.messages = append(p.messages, member)
	}
	slices.SortFunc(p.messages, slices.Compare)
	return p
}

// scattered returns a word whose columns come from different messages of degree
// below s-1, so that its solution space is large and its list is empty.
func (g source) scattered(tb testing.TB, c *Code, s int) planted {
	p := planted{word: make([][]uint64, c.n)}
	for i := range p.word {
		p.word[i] = make([]uint64, c.m)
	}
	for degree := range s - 1 {
		monomial := make([]uint64, c.k)
		monomial[degree] = 1
		for i, column := range must(c.Encode(tb.Context(), monomial)) {
			c.field.arith.Axpy(p.word[i], g.elements(1)[0], column)
		}
	}
	return p
}

// hardWords builds the words that steer a decoder off its usual path. The code
// needs a large field, and a rate low enough for s members that share columns.
var hardWords = []struct {
	name  string
	build func(g source, tb testing.TB, c *Code, s int) planted
}{
	{"radius", source.atRadius},
	{"no-errors", func(g source, tb testing.TB, c *Code, _ int) planted { return g.splice(tb, c, c.n, g.elements(c.k)) }},
	{"few-errors", func(g source, tb testing.TB, c *Code, _ int) planted {
		return g.splice(tb, c, c.n-c.n/16, g.elements(c.k))
	}},
	{"zero", func(g source, tb testing.TB, c *Code, _ int) planted {
		return g.splice(tb, c, c.n, make([]uint64, c.k))
	}},
	{"noise", func(g source, tb testing.TB, c *Code, _ int) planted { return g.splice(tb, c, 0) }},
	{"two-halves", func(g source, tb testing.TB, c *Code, _ int) planted {
		return g.splice(tb, c, c.n/2, g.elements(c.k), g.elements(c.k))
	}},
	{"list-of-s", func(g source, tb testing.TB, c *Code, s int) planted { return g.sharing(tb, c, s, s) }},
	{"scattered", source.scattered},
	{"last-entry", func(g source, tb testing.TB, c *Code, s int) planted {
		p := g.splice(tb, c, c.n, g.elements(c.k))
		for _, column := range p.word[:must(c.Params(s)).Radius] {
			column[c.m-1] = c.field.arith.Add(column[c.m-1], 1)
		}
		return p
	}},
}

// check fails unless list is exactly the planted messages.
func (p planted) check(tb testing.TB, list [][]uint64, err error) {
	tb.Helper()
	if err != nil || !slices.EqualFunc(list, p.messages, slices.Equal) {
		tb.Fatalf("got a list of %d and error %v; want the %d planted messages", len(list), err, len(p.messages))
	}
}
