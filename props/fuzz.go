package props

import (
	"cmp"
	"context"
	"crypto/sha3"
	"errors"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/props/internal/claim"
	"github.com/derivcodes/derivcodes/spec"
)

const (
	// fuzzCeiling is the size at which a cubic implementation still answers in milliseconds.
	fuzzCeiling = 128
	// steeredElements covers the points and the message of most small cases. They come before
	// the choices, since go test cuts off the end of an input for as long as its coverage stays.
	steeredElements = 16
	// fuzzShrinkWork bounds each search for a smaller failure by the elements that it sends, and so by no clock.
	fuzzShrinkWork = 60_000
)

// Fuzz is the whole body of a fuzz target for impl. An input's first byte picks
// a claim. In a long input the next 144 are the first elements of a small case, nine bytes to each.
// The rest drive the claim's generator, so every input is a valid case. A failure is shrunk before it is reported.
// Fuzz seeds the corpus with opts.Checks cases of each claim, four by default.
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
			input, choices := []byte{byte(i)}, seed.turn(cl).Choices
			if j%2 == 1 {
				input = append(input, sha3.SumSHAKE128(choices, steeredElements*claim.ElementBytes)...)
			}
			f.Add(append(input, choices...))
			seed = seed.next()
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		data = append(slices.Clip(data), 0)
		cl, turn := claims[int(data[0])%len(claims)], claim.Turn{Choices: data[1:], Fuzzing: true}
		if cause := c.obstacle(cl); cause != "" {
			t.Skip(cause)
		}
		if split := steeredElements * claim.ElementBytes; len(turn.Choices) > split {
			turn.Elements, turn.Choices = turn.Choices[:split], turn.Choices[split:]
		}
		turn.Choices = turn.Choices[:min(len(turn.Choices), choiceBytes)]
		err := subject.Check(t.Context(), cl.Case, turn)
		if found, ok := errors.AsType[*claim.Failure](err); ok {
			found = shrinkFuzzed(t.Context(), *subject, cl, turn, found)
			t.Fatal(failureOf(cl, found, nil, false).describe())
		} else if err != nil {
			t.Skip(err)
		}
	})
}

// shrinkFuzzed tries other cases of the claim, since a mistake may show far sooner on another ladder.
// Then it bisects the ladder, and lowers the input's bytes.
func shrinkFuzzed(ctx context.Context, subject claim.Subject, cl claim.Claim, turn claim.Turn,
	found *claim.Failure) *claim.Failure {
	const otherCases, mostOther = 600, 1024
	size := func() int { return judge.SizeOf(found.Request) }
	withinWork(ctx, subject, func(ctx context.Context, s claim.Subject) {
		other := claim.Turn{Choices: turn.Choices, Fuzzing: true}
		for i := 0; i < otherCases && size() > 2*fuzzCeiling && ctx.Err() == nil; i++ {
			s.Ceilings, other.Choices = judge.Pinned(min(size()/2, mostOther)), sha3.SumSHAKE128(other.Choices, choiceBytes)
			if f, failed := errors.AsType[*claim.Failure](s.Check(ctx, cl.Case, other)); failed && f.Again != nil {
				turn, found = other, f
			}
		}
	})
	if found.Least != nil {
		withinWork(ctx, subject, func(ctx context.Context, s claim.Subject) { found = found.Least(ctx, s) })
	}
	subject.Ceilings = judge.Pinned(max(size(), fuzzCeiling))
	withinWork(ctx, subject, func(ctx context.Context, s claim.Subject) {
		found = shrinker{Subject: s}.smaller(ctx, cl, turn, found)
	})
	return found
}

// withinWork runs a search, whose context ends once it has sent [fuzzShrinkWork] elements.
func withinWork(ctx context.Context, s claim.Subject, search func(context.Context, claim.Subject)) {
	const perRequest = 20 // elements, for the cost of the least
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	left := fuzzShrinkWork
	s.Record = func(x judge.Exchange) {
		if left -= perRequest + x.Size; left < 0 {
			cancel()
		}
	}
	search(ctx, s)
}
