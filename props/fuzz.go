package props

import (
	"cmp"
	"errors"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/props/internal/claim"
	"github.com/derivcodes/derivcodes/spec"
)

// fuzzCeiling is the size at which a cubic implementation still answers in milliseconds.
const fuzzCeiling = 128

// Fuzz is the whole body of a fuzz target for impl. An input's first byte picks
// a claim and the rest drive its generator, so every input is a valid case. It
// seeds the corpus with opts.Checks cases of each claim, four by default.
//
// No clock decides what an input does. One that asks for a large request of more than opts.MaxSize elements
// is skipped. The default of 128, or the least code that impl declares, suits a cubic implementation.
//
// Run it with -fuzzminimizetime 10x. Inputs are short as they are, and without that
// go test stops for up to a minute to shorten each new one.
//
// Of the other options it reads Seed, Claims, Strict and AcceptBeyondRadius. Without
// Claims it leaves out the claims that are too slow to fuzz.
func Fuzz(f *testing.F, impl spec.Implementation, opts Options) {
	f.Helper()
	if len(opts.Claims) == 0 {
		opts.Claims = []string{"agree", "arithmetic", "refuse", "state", "large"}
	}
	if err := judge.ReadMaxSize(&opts.MaxSize); err != nil {
		f.Fatal(err)
	}
	c, err := newCampaign(f.Context(), impl, opts)
	if err != nil {
		f.Fatal(err)
	}
	pinned := judge.MaxSize{All: opts.MaxSize, ByOp: map[spec.Op]int{}}
	for _, op := range spec.Ops() {
		pinned.ByOp[op] = cmp.Or(opts.MaxSize, max(fuzzCeiling, c.subject.Domain.LeastElements(op)))
	}
	// Inputs pick among all the selected claims, so that a corpus outlives a new operation.
	claims, subject := c.claims, &c.subject
	subject.Record, subject.Timeout, subject.LargeTimeout = nil, 0, 0
	subject.Ceilings = judge.NewCeilings(subject.Domain, pinned, nil)
	if !slices.ContainsFunc(claims, func(cl claim.Claim) bool { return c.obstacle(cl) == "" }) {
		f.Fatalf("nothing can be checked: %s", c.obstacle(claims[0]))
	}
	for i, cl := range claims {
		for j, seed := 0, roundSeed(opts.Seed); j < cmp.Or(opts.Checks, 4) && c.obstacle(cl) == ""; j++ {
			f.Add(append([]byte{byte(i)}, seed.turn(cl).Choices...))
			seed = seed.next()
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		data = append(slices.Clip(data), 0)
		cl := claims[int(data[0])%len(claims)]
		if cause := c.obstacle(cl); cause != "" {
			t.Skip(cause)
		}
		err := subject.Check(t.Context(), cl.Case, claim.Turn{Choices: data[1:], Fuzzing: true})
		if failure, ok := errors.AsType[*claim.Failure](err); ok {
			t.Fatal(Failure{Claim: cl.Name, Request: failure.Request, Want: failure.Want, Got: failure.Got,
				Err: failure.Err}.describe())
		} else if err != nil {
			t.Skip(err)
		}
	})
}
