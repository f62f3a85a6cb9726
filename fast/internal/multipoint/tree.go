// Package multipoint evaluates a polynomial and its derivatives at many points,
// and interpolates it back, in quasi-linear time.
//
// Both directions walk one tree of products of the (X-a)^m. Evaluation passes
// down the leading terms of f/M in powers of 1/X, for each node's product M, so
// that a step is a multiplication and no division. Interpolation adds up
// partial fractions.
package multipoint

import (
	"github.com/derivcodes/derivcodes/fast/internal/job"
	"github.com/derivcodes/derivcodes/fast/internal/ntt"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
)

// Tree serves one list of distinct points, each of multiplicity m, where m is 1
// or below the characteristic. It is safe for concurrent use.
type Tree struct {
	points  []uint64
	m       int
	taylor  taylor // unused when m is 1
	root    *node
	divisor *poly.Divisor
	weights job.Lazy[[]uint64]
}

// node covers the points from lo up to hi.
type node struct {
	lo, hi   int
	modulus  []uint64         // the product of their (X-a)^m
	children [2]*node         // nil in a leaf
	plan     *ntt.Plan        // nil in a leaf, and where products are schoolbook
	kept     [2]*ntt.Spectrum // the children's moduli, if the tree keeps them
}

func (n *node) degree() int { return len(n.modulus) - 1 }

// New builds the tree for one or more points, which it keeps.
func New(r *poly.Ring, points []uint64, m int) *Tree {
	t := &Tree{points: points, m: m}
	if m > 1 {
		t.taylor = newTaylor(r, len(points), m)
	}
	t.root = t.build(r, 0, len(points))
	t.divisor = r.NewDivisor(t.root.modulus, t.root.degree())
	return t
}

// Divisor returns the product of all the (X-a)^m, ready for quotients with as
// many coefficients as its degree.
func (t *Tree) Divisor() *poly.Divisor { return t.divisor }

func (t *Tree) build(r *poly.Ring, lo, hi int) *node {
	n := &node{lo: lo, hi: hi}
	switch {
	case t.m == 1 && hi-lo <= r.PointBlock:
		n.modulus = r.FromRoots(t.points[lo:hi])
		return n
	case hi-lo == 1:
		n.modulus = t.taylor.prepare(r, lo, t.points[lo])
		return n
	}
	degree := (hi - lo) * t.m
	bounds := [...]int{lo, (lo + hi) / 2, hi}
	r.For(2, degree, func(i int) { n.children[i] = t.build(r, bounds[i], bounds[i+1]) })
	n.modulus = make([]uint64, degree+1)
	if degree <= 2*r.Schoolbook {
		r.Conv.Mul(n.modulus, n.children[0].modulus, n.children[1].modulus)
		return n
	}
	n.plan = r.Conv.Plan(ntt.Size(degree), 2)
	moduli := n.moduli(r)
	n.plan.Product(n.modulus[:degree], 0, moduli[0], moduli[1])
	n.modulus[degree] = 1
	if degree == n.plan.Size() { // the leading 1 wrapped around
		n.modulus[0] = r.F.Sub(n.modulus[0], 1)
	}
	if len(t.points)*t.m <= r.KeptSpectra {
		n.kept = moduli
	}
	n.release(moduli)
	return n
}

// moduli returns the spectra of the children's moduli, to be given to release.
func (n *node) moduli(r *poly.Ring) [2]*ntt.Spectrum {
	if n.kept[0] != nil {
		return n.kept
	}
	return n.forward(r, [2][]uint64{n.children[0].modulus, n.children[1].modulus})
}

func (n *node) forward(r *poly.Ring, polys [2][]uint64) (spectra [2]*ntt.Spectrum) {
	r.For(2, n.degree(), func(i int) { spectra[i] = n.plan.Forward(polys[i]) })
	return spectra
}

// release frees a pair of spectra, unless the node keeps it.
func (n *node) release(spectra [2]*ntt.Spectrum) {
	if spectra != n.kept {
		spectra[0].Release()
		spectra[1].Release()
	}
}

// split cuts a node's share of a vector into its children's.
func (n *node) split(v []uint64) [2][]uint64 {
	at := n.children[0].degree()
	return [2][]uint64{v[:at], v[at:]}
}
