package judge

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// An oracle is an implementation whose response stands for the right one. ref is preferred, while the time
// that it needs, by an estimate that reads no clock, is within a budget.
const (
	// Quick is the budget where cases are many, or large.
	Quick = 100 * time.Microsecond
	// Thorough is that of a campaign's small cases, whose purpose is the comparison with ref.
	Thorough = 2 * time.Second
	// lastResort is the least for a request that fast does not take.
	lastResort = 30 * time.Millisecond
)

// Expected returns ref's response to req, which may be a refusal. It fails
// where ref has no opinion, because req is beyond its limits.
func Expected(ctx context.Context, req spec.Request) (spec.Response, error) {
	return answerOf(ctx, ref.Implementation{}, req)
}

func answerOf(ctx context.Context, impl spec.Implementation, req spec.Request) (spec.Response, error) {
	want, err := spec.Call(ctx, impl, req)
	if Large.Declined(want) != nil {
		return nil, fmt.Errorf("%s cannot answer this request: %s", impl.Hello().Name, want.(*spec.Error).Error())
	}
	return want, err
}

// Answer returns the right response to a request, or nil if only the paper's claims can judge one. It asks, in this
// order: ref within the budget; the way in which the request was built, if it was; fast; ref as a last resort.
func Answer(ctx context.Context, budget time.Duration, req spec.Request, built *cases.Instance) spec.Response {
	return answer(ctx, budget, req, built, true)
}

// answer leaves the last two out unless thoroughly is set.
func answer(ctx context.Context, budget time.Duration, req spec.Request, built *cases.Instance,
	thoroughly bool) (want spec.Response) {
	cost, construct := refTime(req), rules[req.Op()].construct
	if cost <= budget.Seconds() {
		want, _ = Expected(ctx, req)
	}
	if want == nil && built != nil && construct != nil {
		want = construct(CaseOf(built))
	}
	if want == nil && thoroughly && (built == nil || !built.IsCostly()) {
		want, _ = answerOf(ctx, fast.Implementation{}, req)
	}
	if want == nil && thoroughly && cost <= lastResort.Seconds() {
		want, _ = Expected(ctx, req)
	}
	return want
}

// refTime estimates ref's time for a request, in seconds, from its schoolbook counts of products.
func refTime(req spec.Request) float64 {
	const primeProduct = 100e-9
	z, op := request.Measure(req), req.Op()
	size, k, degree, bits := float64(z.Elements), float64(z.K), float64(z.Degree), float64(z.FieldBits)
	products := size * max(k, 1)
	switch decode, isDecode := req.(spec.DecodeRequest); {
	case isDecode && z.K > 0 && z.M > 0 && 2*z.Errors >= z.N-z.Erasures-(z.K-1)/z.M && z.Errors < z.N-z.Erasures:
		reach := sizes.Size{Shape: sizes.NMKS(z.N, z.M, z.K, 1), Erasures: z.Erasures, Multiplicity: ref.MaxMultiplicity}
		r, roots := reach.Johnson(reach.Present() - decode.Errors)
		if r == 0 { // then Lemma 3 reaches it, or nothing does
			r = 1
		}
		products += math.Pow(size*float64(r*(r+1)/2), 3)/3 + k*bits*float64(roots*roots)
	case request.Takes(op, has.Code) && !request.Takes(op, has.CodeAlone):
		products += size * size * size / 3
	case request.Takes(op, has.Q|has.K):
		products *= k
	case request.Takes(op, has.Degree):
		products += bits * degree * degree * degree
	}
	if request.Takes(op, has.R) {
		products += bits * k * k * k * (1 + degree*degree)
	}
	e := float64(z.FieldDegree)
	return primeProduct * (2*e*e - 1) * (1 + bits*bits/(256*256)) * products
}

// CaseOf returns what the paper's claims need of an instance.
func CaseOf(in *cases.Instance) paper.Case {
	return paper.Case{Inputs: &in.Inputs, Planted: in.Planted}
}

// Read returns the same of a valid request, in which nothing is known to be planted.
func Read(req spec.Request) (paper.Case, error) {
	in, err := request.Read(req)
	if err == nil {
		in.Shortcut = newShortcut()
	}
	return paper.Case{Inputs: in}, err
}

func newShortcut() *alg.Shortcut { return &alg.Shortcut{Encoder: fast.Implementation{}} }

// Build builds a recipe. fast proposes its long codewords, and package alg tests each entry of them.
func Build(r cases.Recipe) *cases.Instance { return r.BuildWith(newShortcut()) }
