// Package claim holds the claims, each a generator and a check. The checks are
// plain functions of a [Probe], which is the implementation under test.
package claim

import (
	"slices"

	"github.com/derivcodes/derivcodes/props/internal/gen"
	"github.com/derivcodes/derivcodes/spec"
)

// Claim is something that holds of every right implementation.
type Claim struct {
	Name, Statement string
	Ops             []spec.Op // all of them are needed
	// Every spaces out costly claims: this one runs in the first round of a
	// campaign, and then once in so many.
	Every int
	Draw  func(gen.Source) Case
}

// Case checks one generated instance of a claim.
type Case func(*Probe) error

// Once is the spacing of a claim that has a single instance.
const Once = 1 << 30

// All returns every claim, the ones with the simplest failures first.
func All() []Claim {
	return slices.Concat(agreement(), arithmetic(), examples(), encoding(), decoding(), extras(),
		exhaustive(), laws(), state(), refusals(), large())
}

// pair joins a generator to its check.
func pair[T any](generate func(gen.Source) T, check func(*Probe, T) error) func(gen.Source) Case {
	return func(s gen.Source) Case {
		instance := generate(s)
		return func(p *Probe) error { return check(p, instance) }
	}
}

func ops(all ...spec.Op) []spec.Op { return all }

// listOps are the operations that answer with a list.
var listOps = ops(spec.OpListDecode, spec.OpSideDecode, spec.OpPinDecode, spec.OpShortcutDecode,
	spec.OpErasureDecode, spec.OpListRecover, spec.OpEvasiveDecode)
