package gen

import (
	"fmt"
	"strings"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Fields generates the least primes, famous ones, primes of any width and at either end of one, and extensions.
func Fields(w Within) *rapid.Generator[spec.Field] {
	return rapid.Map(Codes(w), func(c spec.Code) spec.Field { return c.Field })
}

// Codes generates valid codes, for which w.S is usable. Their points may be counting, close, opposite, or
// on a subgroup or nearly so.
func Codes(w Within) *rapid.Generator[spec.Code] {
	p := w.planner()
	return rapid.Custom(func(t *rapid.T) spec.Code {
		in, _ := p.draw(t, spec.OpParams)
		return in.Described()
	})
}

// Messages generates messages of a code: dense, sparse, extreme, with blocks of zeros, or vanishing on some columns.
func Messages(code spec.Code) *rapid.Generator[[]spec.Int] {
	p := Within{Code: &code}.planner()
	return rapid.Custom(func(t *rapid.T) []spec.Int {
		in, _ := p.draw(t, spec.OpEncode)
		return ref.ToInts(in.Message)
	})
}

// Word is a received word, with what it was made from.
type Word struct {
	Code     spec.Code
	S        int
	Received [][]spec.Int
	// Planted holds the messages whose codewords went into the word, near or not. Distances[i]
	// is the number of columns in which that of Planted[i] differs from it.
	Planted   [][]spec.Int
	Distances []int
	// Structures names the choices that shaped it.
	Structures []string
}

// Words generates words at, within and past the radius, near one codeword, several or none.
func Words(w Within) *rapid.Generator[Word] { return words(w) }

// Lists is [Words] with several codewords planted. It prefers codes in which they are within Theorem 6's
// radius, which can be a column short of Lemma 3's. A fixed code that has no room for them gets any word.
func Lists(w Within) *rapid.Generator[Word] {
	sameRadii := cases.Where(func(z sizes.Size) bool { return z.S > 1 && z.Theorem6Radius() == z.Radius() })
	return words(w, append(cases.Stage{sameRadii}, cases.Lists...), cases.Lists)
}

func words(w Within, wishes ...[]cases.Structure) *rapid.Generator[Word] {
	p := w.planner()
	return rapid.Custom(func(t *rapid.T) Word {
		in, r := p.draw(t, spec.OpListDecode, wishes...)
		return Word{Code: in.Described(), S: in.S, Received: ref.ToRows(in.Word), Planted: ref.ToRows(in.Planted),
			Distances: seq.Map(in.Planted, in.Misses), Structures: r.Names()}
	})
}

// ListDecode returns the request to decode the word to the full radius.
func (w Word) ListDecode() spec.ListDecodeRequest {
	return spec.ListDecodeRequest{Code: w.Code, S: w.S, Received: w.Received}
}

// Interpolate returns the request for the word's Q.
func (w Word) Interpolate() spec.InterpolateRequest {
	return spec.InterpolateRequest{Code: w.Code, S: w.S, Received: w.Received}
}

// Solve returns the request for the space of a Q, in the word's code.
func (w Word) Solve(q [][]spec.Int) spec.SolveRequest {
	return spec.SolveRequest{Family: w.Code.Family, Field: w.Code.Field, K: w.Code.K, Gamma: w.Code.Gamma, Q: q}
}

// GoString is how rapid shows a word: as a request that dercheck eval takes.
func (w Word) GoString() string { return show(w.ListDecode(), w.Structures) }

// Equation is the paper's equation 10, or its folded form, with solutions that it was built to have.
type Equation struct {
	Request spec.SolveRequest
	// Solutions is empty if none was planted, or if the equation was then broken. It need not span them all.
	Solutions [][]spec.Int
	// Structures names the choices that shaped it.
	Structures []string
}

// Equations generates equations with free coefficients, zero pivots, a leading term that vanishes, or a row that fails.
func Equations(w Within) *rapid.Generator[Equation] {
	p := w.planner()
	return rapid.Custom(func(t *rapid.T) Equation {
		in, r := p.draw(t, spec.OpSolve)
		solutions := seq.Filter(in.Planted, func(f ref.Poly) bool {
			return f.Degree() < in.K && in.Substitute(in.Q, f).Degree() < 0
		})
		solutions = alg.Sorted(seq.Map(solutions, func(f ref.Poly) ref.Poly { return f.Resize(in.K) }))
		return Equation{in.Request(spec.OpSolve).(spec.SolveRequest), ref.ToRows(solutions), r.Names()}
	})
}

// Remark2 generates the equation of Remark 2, for the derivative family, with s at most k.
// Its solutions are the span of X to X^(s-1).
func Remark2(w Within) *rapid.Generator[Equation] {
	p := w.planner()
	return rapid.Custom(func(t *rapid.T) Equation {
		in, _ := p.draw(t, spec.OpSolve, cases.Stage{cases.Where(func(z sizes.Size) bool { return z.S <= z.K })})
		if in.S > in.K || in.Family != alg.Derivative {
			t.Fatalf("gen.Within: Remark 2 needs the derivative family, and S at most k")
		}
		in.Remark2(in.S)
		powers := seq.Of(in.S-1, func(i int) ref.Poly { return alg.Monomial(i + 1).Resize(in.K) })
		return Equation{in.Request(spec.OpSolve).(spec.SolveRequest), ref.ToRows(powers), []string{"remark-2"}}
	})
}

// GoString is how rapid shows an equation: as a request that dercheck eval takes.
func (e Equation) GoString() string { return show(e.Request, e.Structures) }

func show(req spec.Request, structures []string) string {
	return fmt.Sprintf("%s (%s)", spec.MarshalRequest(req), strings.Join(structures, ", "))
}
