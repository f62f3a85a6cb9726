package plan

import (
	"cmp"
	"slices"
	"time"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/spec"
)

// Fitted is a case that is made for a declaration.
type Fitted struct {
	cases.Recipe
	Number int // among those of its operation
	// Optional says that it is larger than the declaration promises, and Costly that a quick run has no time for it.
	Optional, Costly bool

	cost time.Duration
}

// SmallGoals is how many small cases an operation gets, so that some 300 remain in any form.
const SmallGoals = 400

// Fitted returns the cases of each operation: the small ones, and then the goals of each profile.
func (d Domain) Fitted() (all []Fitted) {
	const manyOps = 4
	ops, small := seq.Filter(spec.Ops(), d.IsFitted), SmallGoals
	if len(ops) > manyOps {
		small /= manyOps
	}
	for _, op := range ops {
		goals := d.Goals(op)
		var groups [2][]Fitted
		for i := range small + len(goals) {
			choose, group := Balanced(i, op), &groups[min(i/small, 1)]
			goal := d.SmallGoal(choose, op)
			if i >= small {
				goal = goals[i-small]
			}
			if r, ok := d.Fit(choose, op, goal); ok {
				*group = append(*group, Fitted{Recipe: r, Number: i, Optional: goal.Optional, cost: goal.cost(r)})
			}
		}
		// The goals may take two thirds of the operation's time, and the small cases whatever is left.
		share := quickTierTime / time.Duration(len(ops))
		markCostly(groups[0], share-markCostly(groups[1], share*2/3))
		all = slices.Concat(all, groups[0], groups[1])
	}
	return all
}

// markCostly marks the cases for which the time runs out, when the cheapest come first. It returns the time taken.
func markCostly(all []Fitted, budget time.Duration) (spent time.Duration) {
	order := seq.Indices(len(all))
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(all[i].cost, all[j].cost) })
	for _, i := range order {
		if f := &all[i]; !f.Optional {
			if f.Costly = f.cost > quickCaseTime || spent+f.cost > budget; !f.Costly {
				spent += f.cost
			}
		}
	}
	return spent
}

func (g Goal) cost(r cases.Recipe) time.Duration {
	points := g.profile.Points
	return cost(r, points != nil && points.SubgroupOf != nil)
}

func (g Goal) isAffordable(r cases.Recipe) bool { return g.cost(r) <= quickCaseTime }

// FitAffordably is Fit, for a campaign, which has no tier for the cases that take long to build.
func (d Domain) FitAffordably(choose Chooser, op spec.Op, goal Goal) (r cases.Recipe, ok, affordable bool) {
	r, ok = d.Fit(choose, op, goal)
	return r, ok, ok && goal.isAffordable(r)
}
