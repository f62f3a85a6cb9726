package vectors

import (
	"context"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/spec"
)

// Tier sorts cases by what they cost to run.
type Tier int

// The tiers, cheapest first.
const (
	// Quick cases suit any implementation: those that are spelt out or fitted, and digests of up to 100 requests.
	Quick Tier = iota
	// Large cases need a quick implementation: large codes, the ladders, and digests of up to 10,000 requests.
	Large
	// Long cases are the longer digests, which take minutes.
	Long
)

// Case is one test. Only [Published], [Fitted] and [Load] make one that can be checked.
// Cases share their slices and maps, so treat those as read-only.
type Case struct {
	ID      string
	Op      spec.Op
	Comment string
	Flags   []string
	// Notes says, for each flag of the case's file, what such cases catch.
	Notes map[string]string
	// File is the path from which the case was loaded.
	File string
	Tier Tier
	// Requests counts the requests that checking sends: 1 unless the case is accumulated.
	Requests int

	body body
}

// body is what differs between the kinds of case.
type body interface {
	exchange() Exchange
	check(context.Context, subject) Result
}

// Exchange is a request with its canonical response.
type Exchange struct {
	// Line is the request as a line of the protocol, without the newline.
	Line []byte
	// Request is nil when Line is malformed on purpose.
	Request spec.Request
	// Want is nil for a fitted case whose list is too costly to know in full.
	Want spec.Response
}

// Exchange returns the case's request and answer, or the first of them if it is
// accumulated. For a large case it expands the seed, which takes a moment.
func (c Case) Exchange() Exchange {
	if c.body == nil {
		return Exchange{}
	}
	return c.body.exchange()
}

func exchangeOf(req spec.Request, want spec.Response) Exchange {
	return Exchange{Line: spec.MarshalRequest(req), Request: req, Want: want}
}

// spelt is a case whose file holds its request and its response.
type spelt Exchange

func (s spelt) exchange() Exchange { return Exchange(s) }

func (s spelt) check(ctx context.Context, sub subject) Result {
	return sub.ask(ctx, judge.Question{Request: s.Request, Line: s.Line, Want: s.Want})
}
