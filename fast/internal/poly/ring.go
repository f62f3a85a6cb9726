// Package poly is arithmetic on polynomials and matrices of them. A polynomial
// is a slice of coefficients, low degree first, and may end in zeros.
package poly

import (
	"context"

	"github.com/derivcodes/derivcodes/fast/internal/field"
	"github.com/derivcodes/derivcodes/fast/internal/job"
	"github.com/derivcodes/derivcodes/fast/internal/ntt"
)

// Tuning holds the sizes at which one method gives way to another. Answers do
// not depend on it, so tests lower it to reach every path with small inputs.
// Every size is at least 1.
type Tuning struct {
	Schoolbook  int // the longest factor that is multiplied without transforms
	PointBlock  int // the most simple points in a leaf of a product tree
	KeptSpectra int // the largest degree of a product tree that keeps its transforms
	BasisLeaf   int // about the largest order of an approximant basis found step by step
	SolveLeaf   int // the most unknowns found by plain substitution
	Grain       int // the fewest coefficients in a loop that is spread over the cores
	Pruning     int // the field multiplications that pruning may spend on branching
}

// Ring is the polynomials over a field, as one job computes with them.
type Ring struct {
	job.Job
	Tuning
	F    field.Field
	Conv *ntt.Convolver
}

// NewRing returns the ring over f, with the measured crossovers. It belongs to
// no job, and serves only to start them with [Run].
func NewRing(f field.Field, pruning int) *Ring {
	return &Ring{F: f, Conv: ntt.New(f), Tuning: Tuning{
		Schoolbook:  32,
		PointBlock:  16,
		KeptSpectra: 1 << 18,
		BasisLeaf:   80,
		SolveLeaf:   64,
		Grain:       1 << 13,
		Pruning:     pruning,
	}}
}

// Run is job.Run, with a copy of r that belongs to the new job.
func Run[T any](ctx context.Context, r *Ring, work func(*Ring) T) (T, error) {
	return job.Run(ctx, func(j job.Job) T {
		own := *r
		own.Job = j
		return work(&own)
	})
}

// For calls body for 0 to n-1, on all cores if the whole loop handles enough
// coefficients, given by size, to pay for that.
func (r *Ring) For(n, size int, body func(i int)) {
	if size < r.Grain {
		r.Each(n, body)
	} else {
		r.Parallel(n, body)
	}
}
