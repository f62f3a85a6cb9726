// Package claim holds the claims of a campaign. Each draws an instance from
// package plan, puts it to a [Probe], which is the implementation under test,
// and holds the answer to a check from package paper.
package claim

import (
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/spec"
)

// Claim is something that holds of every right implementation.
type Claim struct {
	Name, Statement string
	Ops             []spec.Op // all of them are needed
	// Every spaces out costly claims: this one runs in the first round of a
	// campaign, and then once in so many.
	Every int
	Case  Case
	// Climbs says that its sizes rise with the rounds.
	Climbs bool

	agrees bool // it compares any valid request with ref
}

func claim(name, statement string, ops []spec.Op, every int, c Case) Claim {
	return Claim{Name: name, Statement: statement, Ops: ops, Every: every, Case: c}
}

// Case draws one instance of a claim, and checks it.
type Case func(*Probe) error

// Once is the spacing of a claim that has a single instance.
const Once = 1 << 30

// All returns every claim, the ones with the simplest failures first.
func All() []Claim {
	return slices.Concat(agreement(), arithmetic(), examples(), encoding(), decoding(), extras(), johnson(),
		exhaustive(), laws(), state(), refusals(), ladders())
}

func ops(all ...spec.Op) []spec.Op { return all }

// about returns the claim that the answer to one operation meets the paper's check of it, on requests with these
// structures.
func about(name, statement string, op spec.Op, every int, structures ...cases.Structure) Claim {
	return claim(name, statement, ops(op), every, func(p *Probe) error {
		return p.check(p.draw(p.Domain, op, structures...), op)
	})
}

// in returns the claim on a part of the domain.
func (c Claim) in(part func(plan.Domain) plan.Domain) Claim {
	whole := c.Case
	c.Case = func(p *Probe) error {
		p.Domain = part(p.Domain)
		return whole(p)
	}
	return c
}

func derivative(d plan.Domain) plan.Domain { return d.Of(alg.Derivative) }
