package props

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/props/internal/claim"
	"github.com/derivcodes/derivcodes/props/internal/gen"
	"github.com/derivcodes/derivcodes/spec"
)

// Test runs a campaign on impl. It fails t for each counterexample, with the
// command that replays it, and also if nothing could be checked. The counts and
// the causes of skips go to t's log.
//
// DERIVCODES_SEED, DERIVCODES_CHECKS and DERIVCODES_CLAIMS, a list with commas,
// override opts. With -short the default number of checks is a tenth.
func Test(t testing.TB, impl spec.Implementation, opts Options) {
	t.Helper()
	if testing.Short() && opts.Checks == 0 && opts.Duration == 0 {
		opts.Checks = DefaultChecks / 10
	}
	if err := opts.readEnvironment(); err != nil {
		t.Fatal(err)
	}
	report, err := Run(t.Context(), impl, opts)
	if err != nil {
		t.Fatal(err)
	}
	t.Log(report)
	for _, f := range report.Failures {
		t.Errorf("%v\nreplay: DERIVCODES_SEED=%d DERIVCODES_CHECKS=1 DERIVCODES_CLAIMS=%s go test -run '%s'", f, f.Seed, f.Claim, runPattern(t.Name()))
	}
	if report.Failed == 0 && report.Err() != nil {
		t.Error(report.Err())
	}
}

func runPattern(name string) string {
	pattern := "^" + strings.ReplaceAll(regexp.QuoteMeta(name), "/", "$/^") + "$"
	return strings.ReplaceAll(pattern, "'", `'\''`)
}

func (o *Options) readEnvironment() error {
	if text := os.Getenv("DERIVCODES_SEED"); text != "" {
		seed, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return fmt.Errorf("%w: DERIVCODES_SEED=%q must be an integer from 0 to 2^64 - 1", ErrOptions, text)
		}
		o.Seed = seed
	}
	if text := os.Getenv("DERIVCODES_CHECKS"); text != "" {
		checks, err := strconv.Atoi(text)
		if err != nil || checks < 1 {
			return fmt.Errorf("%w: DERIVCODES_CHECKS=%q must be a positive integer", ErrOptions, text)
		}
		o.Checks, o.Duration = checks, 0
	}
	if text := os.Getenv("DERIVCODES_CLAIMS"); text != "" {
		o.Claims = strings.Split(text, ",")
	}
	return nil
}

// Fuzz is the whole body of a fuzz target for impl. An input's first byte picks
// a claim and the rest drive its generator, so every input is a valid case. It
// seeds the corpus with opts.Checks cases of each claim, four by default.
//
// Of the other options it reads Seed, Claims and Strict. Without Claims it
// leaves out the claims that are too slow to fuzz.
func Fuzz(f *testing.F, impl spec.Implementation, opts Options) {
	f.Helper()
	if len(opts.Claims) == 0 {
		opts.Claims = []string{"agree", "arithmetic", "refuse", "state"}
	}
	c, err := newCampaign(impl, opts)
	if err != nil {
		f.Fatal(err)
	}
	// Inputs pick among all the selected claims, so that a corpus outlives a new operation.
	claims, subject := c.claims, c.subject
	subject.Sent = func(spec.Request) {}
	if !slices.ContainsFunc(claims, func(cl claim.Claim) bool { return c.obstacle(cl) == "" }) {
		f.Fatalf("nothing can be checked: %s", c.obstacle(claims[0]))
	}
	for i, cl := range claims {
		for j, seed := 0, opts.Seed; j < cmp.Or(opts.Checks, 4) && c.obstacle(cl) == ""; j, seed = j+1, nextSeed(seed) {
			_, tape := drawCase(cl, subject.Hello, seed)
			f.Add(append([]byte{byte(i)}, tape...))
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		next := gen.Bytes(data)
		cl := claims[int(next())%len(claims)]
		if cause := c.obstacle(cl); cause != "" {
			t.Skip(cause)
		}
		err := subject.Check(t.Context(), cl.Draw(gen.New(subject.Hello, next)))
		if failure, ok := errors.AsType[*claim.Failure](err); ok {
			t.Fatal(Failure{Claim: cl.Name, Request: failure.Request, Want: failure.Want, Got: failure.Got, Err: failure.Err}.describe())
		} else if err != nil {
			t.Skip(err)
		}
	})
}
