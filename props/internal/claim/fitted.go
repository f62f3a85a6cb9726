package claim

import (
	"fmt"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/spec"
)

// FittedTo returns the claim as a domain needs it. Where that calls for fitted cases, the claim that an operation
// agrees with ref takes one in every round, whatever its size, and climbs to the top of each profile.
func (c Claim) FittedTo(d plan.Domain) Claim {
	op := c.Ops[0]
	if !c.agrees || !d.IsFitted(op) {
		return c
	}
	goals := seq.Filter(d.Goals(op), func(g plan.Goal) bool { return !g.Optional })
	c.Every, c.Case = 1, func(p *Probe) error {
		err := p.fit(p.choose, op, d.SmallGoal(p.choose, op))
		for from, to := p.stretch(len(goals)); from < to && p.failure == nil; from++ {
			if more := p.fit(plan.Seeded(op, p.LadderSeed, from), op, goals[from]); more != nil && !judge.IsSkip(more) {
				return more
			}
		}
		return err
	}
	return c
}

func (p *Probe) fit(choose plan.Chooser, op spec.Op, goal plan.Goal) error {
	recipe, ok, affordable := p.Domain.FitAffordably(choose, op, goal)
	if !ok {
		return judge.ErrNoFit
	} else if !affordable {
		return Skip(op) + " is too costly to build at this size; dercheck vectors --tier large has such cases"
	}
	q, err := p.Fitted(p.ctx, p.steering(recipe))
	if p.noteReach(err) != nil {
		return err
	}
	if _, err = p.exchange(q); p.failure != nil {
		p.failure.Err = fmt.Errorf("%w; %v", p.failure.Err, recipe)
	}
	return err
}
