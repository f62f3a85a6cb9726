package judge

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/spec"
)

// Ceilings holds the size up to which each operation is sent large requests. This is the only thing that a clock
// decides. A ceiling starts low, and doubles when a case needs that, if trial requests of its present size are
// answered quickly. Once it has failed to double it stays, so a run sends the same cases as one with it pinned.
type Ceilings struct {
	domain   plan.Domain
	pinned   MaxSize
	patience func(spec.Op) float64

	mu       sync.Mutex
	timed    map[spec.Op]ceiling
	timeouts []Timeout
}

type ceiling struct {
	size    int
	isFinal bool
	// overhead is the time of the least trials, which says nothing of how time grows.
	overhead time.Duration
}

// Timeout is a large request that was not answered in time. Reports publish the JSON keys.
type Timeout struct {
	ID   string  `json:"id"` // of the case or the claim that it belongs to, or that a trial was for
	Op   spec.Op `json:"op"`
	Size int     `json:"size"`
}

const (
	// firstCeiling, doubled any number of times, lies midway between two powers of two and their neighbours.
	firstCeiling = 24
	// mostTimeouts is how many an operation may have, under a pinned size, before larger requests are left out.
	mostTimeouts = 3
	forever      = 1e6 // seconds
)

// allowance is the time that a trial may take, beyond the overhead. A run has fewer cases the larger they
// are, so it admits a quick quadratic method to some thousands, and a cubic one to some hundreds.
func allowance(work int) float64 {
	const least, perWork, perSquare, mostPerWork = 8e-3, 8e-6, 20e-9, 40e-6
	w := float64(work)
	return least + w*min(perWork+perSquare*w, mostPerWork)
}

// NewCeilings returns those of one run. The patience multiplies the time that an operation's trials may take.
func NewCeilings(domain plan.Domain, pinned MaxSize, patience func(spec.Op) float64) *Ceilings {
	return &Ceilings{domain: domain, pinned: pinned, patience: patience, timed: map[spec.Op]ceiling{}}
}

// VectorCeilings returns those of a run of vectors, for a valid hello. It has fewer cases than a campaign, so it is
// more patient, and far more where a declaration leaves only the few that are fitted to it.
func VectorCeilings(hello spec.Hello, pinned MaxSize, patience float64) *Ceilings {
	const published, fitted = 2, 100
	domain, _ := plan.DomainOf(hello)
	return NewCeilings(domain, pinned, func(op spec.Op) float64 {
		if domain.Narrows(op) {
			return patience * fitted
		}
		return patience * published
	})
}

// SizeOf returns the elements in a request, which may be nil.
func SizeOf(req spec.Request) int {
	if req == nil {
		return 0
	}
	return request.Measure(req).Elements
}

// Pinned returns ceilings that consult no clock, or nil if the size is not positive.
func Pinned(size int) *Ceilings {
	if size <= 0 {
		return nil
	}
	return NewCeilings(plan.Domain{}, MaxSize{All: size}, nil)
}

type ceilingsKey struct{}

// WithCeilings lets the cases or the campaigns of a run, which are started one by one, share them.
func WithCeilings(ctx context.Context, c *Ceilings) context.Context {
	return context.WithValue(ctx, ceilingsKey{}, c)
}

// CeilingsOf returns them, or nil.
func CeilingsOf(ctx context.Context) *Ceilings {
	c, _ := ctx.Value(ceilingsKey{}).(*Ceilings)
	return c
}

func (c *Ceilings) of(op spec.Op) ceiling {
	c.mu.Lock()
	defer c.mu.Unlock()
	return cmp.Or(c.timed[op], ceiling{size: firstCeiling})
}

func (c *Ceilings) pinnedAt(op spec.Op) int { return cmp.Or(c.pinned.ByOp[op], c.pinned.All) }

// Admit returns nil if a request of this size may be sent, and otherwise a [Skip] or the error of the context.
func (s Subject) Admit(ctx context.Context, op spec.Op, size int, large bool) error {
	c, above := s.Ceilings, Skip(op)+" above the size ceiling"
	switch {
	case c == nil:
		return nil
	case c.pinned.All > 0 && size > c.pinned.All:
		return above
	case !large:
		return nil
	case c.pinnedAt(op) == 0:
		for now := c.of(op); size > now.size; now = c.of(op) {
			if now.isFinal {
				return above
			}
			// A job that waits for its turn may find that another has done this meanwhile.
			alone := s
			alone.owner = nil
			if !s.onOwner(ctx, func() { alone.raise(ctx, op, now.size) }) {
				return ctx.Err()
			}
		}
		return nil
	case size > c.pinnedAt(op):
		return above
	}
	smaller := seq.Filter(c.Timeouts(), func(t Timeout) bool { return t.Op == op && t.Size <= size })
	if len(smaller) >= mostTimeouts {
		return Skip(op) + " left out after repeated time-outs"
	}
	return nil
}

// raise doubles a ceiling that is still at this size, or makes it final.
func (s Subject) raise(ctx context.Context, op spec.Op, from int) {
	c := s.Ceilings
	now := c.of(op)
	if now.size != from || now.isFinal {
		return
	}
	for _, r := range c.domain.Trials(op, from) {
		seconds := allowance(r.Size.Work()) * c.patience(op) * float64(r.Rarity)
		allowed := now.overhead + time.Duration(min(seconds, forever)*float64(time.Second))
		took, err := s.try(ctx, r.Recipe, allowed, from == firstCeiling)
		switch {
		case ctx.Err() != nil:
			return
		case isTimeout(ctx, err):
			c.timedOut(Timeout{s.Case, op, r.Elements()}, from)
			return
		case from == firstCeiling:
			now.overhead = min(cmp.Or(now.overhead, took), took)
			now.isFinal = now.isFinal || took > 2*now.overhead+allowed
		default:
			now.isFinal = took > allowed
		}
		if now.isFinal {
			break
		}
	}
	if !now.isFinal {
		now.size *= 2
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.timed[op] = now
}

// try times a trial. One that is slow is sent again, as the machine may have been busy or the program cold. The answer
// is not judged, so that a verdict rests on the same cases whether or not the ceiling was pinned.
func (s Subject) try(ctx context.Context, r cases.Recipe, allowed time.Duration, isFirst bool) (time.Duration, error) {
	const fewest, most, retryTime = 2, 8, time.Second
	began, least := time.Now(), time.Duration(math.MaxInt64)
	for i := 0; i < fewest && (isFirst || least > allowed) || i < most && least > allowed && time.Since(began) < retryTime; i++ {
		r.Seed += "'" // so that no cache answers
		in, err := Start(ctx, s, nil, func(ctx context.Context, s Subject) *cases.Instance {
			s.Record = nil
			in, _ := s.Build(ctx, r)
			return in
		}).Finish()
		if in == nil || s.Hello.Excludes(in.Request(r.Op)) != "" {
			return 0, err
		}
		trial := Exchange{Question: Question{Request: in.Request(r.Op), Op: r.Op}, Size: r.Elements(), IsTrial: true}
		_, took, err := s.sendTimed(ctx, trial.Question, s.limit(true))
		s.record(ctx, trial)
		if least = min(least, took); err != nil {
			return 0, err // a crash is for the cases to find
		}
	}
	return least, nil
}

// timedOut records a time-out, and lowers the operation's ceiling to at most this size.
func (c *Ceilings) timedOut(t Timeout, most int) {
	if c == nil {
		return
	}
	now := c.of(t.Op)
	c.mu.Lock()
	defer c.mu.Unlock()
	c.timeouts, c.timed[t.Op] = append(c.timeouts, t), ceiling{size: max(min(now.size, most), 1), isFinal: true}
}

// Timeouts returns those of the run so far.
func (c *Ceilings) Timeouts() []Timeout {
	if c == nil {
		return nil
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clone(c.timeouts)
}

// MaxSize returns what pins the run so far.
func (c *Ceilings) MaxSize() MaxSize {
	all := MaxSize{All: c.pinned.All, ByOp: map[spec.Op]int{}}
	c.mu.Lock()
	defer c.mu.Unlock()
	for op, timed := range c.timed {
		if c.pinnedAt(op) == 0 {
			all.ByOp[op] = timed.size
		}
	}
	maps.Copy(all.ByOp, c.pinned.ByOp)
	return all
}

// ToReplay returns the size that pins a case of these operations, whose largest request had so many elements.
func (c *Ceilings) ToReplay(largest int, ops ...spec.Op) int {
	for _, op := range ops {
		largest = max(largest, cmp.Or(c.pinnedAt(op), c.of(op).size))
	}
	return largest
}
