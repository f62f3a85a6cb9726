package claim

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/spec"
)

// Rounds is how many a campaign takes to climb its ladders, a stretch in each.
const Rounds = 400

// ladders returns the claims that climb.
func ladders() (claims []Claim) {
	var names []string
	byName := map[string][]plan.Ladder{}
	for _, l := range slices.Concat(seq.Map(spec.Ops(), plan.Ladders)...) {
		if byName[l.Claim()] = append(byName[l.Claim()], l); len(byName[l.Claim()]) == 1 {
			names = append(names, l.Claim())
		}
	}
	return seq.Map(names, func(name string) Claim {
		own := byName[name]
		statement := fmt.Sprintf("%s is right as %s grows", own[0].Op, strings.Join(seq.Map(own, plan.Ladder.String), " or "))
		if own[0].IsHistory() {
			statement = fmt.Sprintf("%s keeps nothing from earlier requests, however many and however large", own[0].Op)
		}
		return Claim{Name: name, Statement: statement, Ops: ops(own[0].Op), Every: 1, Climbs: true,
			Case: func(p *Probe) error { return p.climb(own) }}
	})
}

// ErrIdle is the error of a case that has nothing to do in its round. It is not counted.
const ErrIdle Skip = "no step falls in this round"

// step is one size on a ladder, with the choices that go with it.
type step struct {
	plan.Ladder
	x       int
	choices func() plan.Chooser
}

// stretch returns the part of so many steps that falls in this round.
func (p *Probe) stretch(steps int) (from, to int) {
	return (steps*p.Round + Rounds - 1) / Rounds, (steps*(p.Round+1) + Rounds - 1) / Rounds
}

// climb takes this round's stretch of each ladder.
func (p *Probe) climb(ladders []plan.Ladder) error {
	if p.Fuzzing {
		return p.take(p.chooseStep(ladders), "")
	}
	outcome := error(ErrIdle)
	for j, l := range ladders {
		xs := l.Steps()
		for i, to := p.stretch(len(xs)); i < to; i++ {
			if !l.InCampaign(xs[i], i+int(p.LadderSeed%2)) {
				continue
			}
			seed, place := p.LadderSeed+uint64(j), i
			err := p.take(step{l, xs[i], func() plan.Chooser { return l.Choices(seed, place) }}, "")
			if err != nil && !judge.IsSkip(err) {
				return err
			} else if outcome != nil && !errors.Is(err, ErrIdle) {
				outcome = err
			}
		}
	}
	return outcome
}

// chooseStep picks one for a fuzzer. Each octave is half as likely as the one below, so each gets a like share of the time.
func (p *Probe) chooseStep(ladders []plan.Ladder) step {
	l := ladders[p.choose(len(ladders))]
	xs := slices.Compact(slices.Clone(l.Steps()))
	octave := min(bits.LeadingZeros16(^uint16(p.choose(1<<16)))+p.choose(5), len(xs)/3)
	x, rest := xs[min(4*octave+p.choose(4), len(xs)-1)], p.Choices
	return step{l, x, func() plan.Chooser { return (&Probe{Turn: Turn{Choices: rest}}).choose }}
}

// take sends a step's requests, with other elements for each salt. Some are followed by a
// request that differs in one respect, and some by requests with defects.
func (p *Probe) take(at step, salt string) error {
	choose := at.choices()
	recipe, ok := p.Domain.Climb(choose, at.Ladder, at.x)
	if !ok {
		return ErrIdle
	}
	recipe.Seed += salt
	if cause := judge.Excludes(p.Hello, recipe); cause != "" {
		return Skip(cause)
	} else if p.Fuzzing && recipe.Size.Work() > plan.FuzzedWork {
		return Skip(at.Op) + " is too costly to fuzz at this size"
	} else if err := p.Admit(p.ctx, at.Op, recipe.Elements(), true); err != nil {
		return err
	}
	in, err := p.build(recipe)
	if err != nil {
		return err
	}
	instances, followUp := at.History(in, recipe.Seed), choose(6)
	if followUp >= 4 && len(instances) == 1 && in.Work() < plan.FollowedUpWork {
		instances = append(instances, in.Sibling(at.Op)...)
	}
	err = all(instances, func(in *cases.Instance) (spec.Response, error) { return p.sendLarge(in, at.Op) })
	if err == nil && followUp == 3 && p.Hello.TakesInvalid() && !in.IsWide() && in.Work() < plan.DefectiveWork {
		err = all(in.FarDefects(at.Op), func(req spec.Request) (spec.Response, error) {
			return p.exchange(judge.Question{Request: req, Large: true})
		})
	}
	if p.failure != nil && !at.IsHistory() {
		p.failure.Err = fmt.Errorf("at %s = %d, %v: %w", at.Ladder, at.x, recipe, p.failure.Err)
		p.failure.Least = at.least(p.failure)
	}
	return err
}

// least returns the search for the least size at which the step's choices fail. It doubles and
// then bisects. A size passes only if it does so with several draws of the elements.
func (at step) least(found *Failure) func(context.Context, Subject) *Failure {
	const draws = 8
	return func(ctx context.Context, s Subject) *Failure {
		right, wrong, best := 0, at.x, *found
		for probe := 1; right+1 < wrong && ctx.Err() == nil; probe = min(2*right, (right+wrong)/2) {
			smaller, err := at, error(nil)
			smaller.x = probe
			for i := 0; i < draws && err == nil; i++ {
				err = s.Check(ctx, func(p *Probe) error { return p.take(smaller, strings.Repeat("'", i)) }, Turn{})
			}
			if failure, ok := errors.AsType[*Failure](err); ok {
				wrong, best = probe, *failure
			} else if ctx.Err() == nil {
				right = probe
			}
		}
		if right > 2 {
			best.Err = fmt.Errorf("right up to %s = %d, wrong %s %d; %w", at.Ladder, right,
				map[bool]string{true: "from", false: "at"}[right+1 == wrong], wrong, best.Err)
		}
		return &best
	}
}
