// Package evasive computes with the sets S(P, r) of Section 4.1. An element of
// the large field K is its k coordinates over the field F of the messages.
package evasive

import (
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/field"
	"github.com/derivcodes/derivcodes/fast/internal/irred"
	"github.com/derivcodes/derivcodes/fast/internal/job"
)

// Field is K. It is safe for concurrent use.
type Field struct {
	*irred.Ring
	frobenius func([]uint64) []uint64
}

// NewField returns F[beta]/(monic), or nil if monic is reducible.
func NewField(j job.Job, f field.Field, monic []uint64) *Field {
	ring := irred.NewRing(f, monic)
	frobenius := ring.Frobenius(j.Check)
	if !ring.IsField(frobenius) {
		return nil
	}
	return &Field{ring, frobenius}
}

// Eval returns p(z), for a p over K with at least one coefficient.
func (l *Field) Eval(p [][]uint64, z []uint64) []uint64 {
	value := slices.Clone(p[len(p)-1])
	for _, c := range slices.Backward(p[:len(p)-1]) {
		value = l.Mul(value, z)
		l.F.AddVec(value, value, c)
	}
	return value
}

// Preimage returns the least z with p(z) = v, or nil if there is none. The
// degree of p is len(p)-1 >= 1.
func (l *Field) Preimage(j job.Job, p [][]uint64, v []uint64) []uint64 {
	r := polyRing{l, j}
	roots := r.roots(r.monic(r.sub(p, polynomial{v})))
	if len(roots) == 0 {
		return nil
	}
	return slices.MinFunc(roots, slices.Compare)
}

// IsZero reports whether every coordinate of a is zero.
func IsZero(a []uint64) bool {
	return !slices.ContainsFunc(a, func(x uint64) bool { return x != 0 })
}
