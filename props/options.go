package props

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
	"time"

	"github.com/derivcodes/derivcodes/props/internal/claim"
	"github.com/derivcodes/derivcodes/spec"
)

// DefaultChecks is the number of rounds in a campaign that sets neither Checks nor Duration.
const DefaultChecks = claim.Rounds

const defaultShrinkTime, defaultLargeShrinkTime = 3 * time.Second, 20 * time.Second

// defaultLargeTimeout limits a large request when the options set no limit.
const defaultLargeTimeout = time.Minute

// ErrOptions is wrapped by the error for options that cannot be used.
var ErrOptions = errors.New("invalid options")

// Options configures a campaign. The zero value runs every claim from seed 0, and accepts
// any right answer: a list in any order, any basis of a space, any valid Q, and any error code
// for an invalid request.
type Options struct {
	// Seed determines every case, with the declaration and the ceilings on size. Campaigns from
	// different small seeds do not overlap, so a long one splits as one seed for each machine.
	Seed uint64
	// Checks is the number of rounds. The first round runs a case of every
	// claim; later ones leave out some of the costly claims. The sizes of the
	// claims "large" and "history" rise with the rounds, and are greatest at [DefaultChecks].
	Checks int
	// Duration ends the campaign after about this long, if Checks has not.
	Duration time.Duration
	// Claims selects by name ("paper/lemma5"), by group ("paper") or by a
	// pattern of [path.Match] ("*/encode"). Empty selects all.
	Claims []string
	// Strict demands canonical answers and exact error codes.
	Strict bool
	// FailUnsupported fails a case that the implementation declines, in place of
	// skipping it, and a campaign that is incomplete.
	FailUnsupported bool
	// AcceptBeyondRadius excuses an answer to decode whose only fault is a codeword from beyond
	// the radius. Its case is skipped, under a cause of its own, and [Coverage] counts it.
	AcceptBeyondRadius bool
	// ShrinkTime bounds the search for a smaller form of each failure. Zero
	// means three seconds, or twenty at a large size, and a negative value no search.
	ShrinkTime time.Duration
	// MaxSize, if positive, sends every case of up to so many elements, and none above.
	// Otherwise timing chooses a ceiling for each operation, which [Coverage] gives.
	MaxSize int
	// Patience multiplies the time that an implementation may take at one size, and
	// still be sent the next. Zero means 1. It has no effect with MaxSize.
	Patience float64
	// Timeout, if positive, ends the context of each request after so long. Otherwise a large one has a minute.
	Timeout time.Duration
	// MaxFailures ends the campaign at so many failures. Zero sets no limit.
	MaxFailures int
	// Restart, if set, returns the implementation to its initial state. It is
	// called only after a failure, to learn whether earlier requests caused it.
	Restart func()
	// Progress, if set, is called after each round.
	Progress func(Progress)
}

// Progress is the state of a campaign after a round.
type Progress struct {
	Round, Rounds           int // Rounds is 0 when only a duration ends the campaign
	Passed, Failed, Skipped int
}

// Claim describes something that is checked.
type Claim struct {
	Name      string
	Statement string
	Ops       []spec.Op // it is skipped unless all of these are declared
}

// Claims returns every claim, in the order of a round. Later releases may add to it.
func Claims() []Claim {
	var claims []Claim
	for _, c := range claim.All() {
		claims = append(claims, Claim{Name: c.Name, Statement: c.Statement, Ops: c.Ops})
	}
	return claims
}

// selected returns the claims that o names, once it has checked o.
func (o Options) selected() ([]claim.Claim, error) {
	if o.Checks < 0 || o.Duration < 0 || o.MaxFailures < 0 || o.MaxSize < 0 || !(o.Patience >= 0) {
		const text = "%w: checks = %d, duration = %v, max failures = %d, max size = %d and patience = %v must not be negative"
		return nil, fmt.Errorf(text, ErrOptions, o.Checks, o.Duration, o.MaxFailures, o.MaxSize, o.Patience)
	}
	all := claim.All()
	for _, pattern := range o.Claims {
		if !slices.ContainsFunc(all, func(c claim.Claim) bool { return matches(pattern, c.Name) }) {
			return nil,
				fmt.Errorf(`%w: no claim matches %q; try a name such as "paper/lemma5", a group such as "agree", or a pattern such as "*/encode"`,
					ErrOptions, pattern)
		}
	}
	return slices.DeleteFunc(all, func(c claim.Claim) bool {
		return len(o.Claims) > 0 &&
			!slices.ContainsFunc(o.Claims, func(pattern string) bool { return matches(pattern, c.Name) })
	}), nil
}

func matches(pattern, name string) bool {
	group, _, _ := strings.Cut(name, "/")
	whole, _ := path.Match(pattern, name) // a malformed pattern matches nothing
	part, _ := path.Match(pattern, group)
	return whole || part
}
