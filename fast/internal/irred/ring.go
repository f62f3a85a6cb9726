// Package irred tests polynomials for irreducibility, and computes in the
// quotient rings that the test and the evasive sets need.
package irred

import (
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/field"
)

// Ring is F[X]/(modulus) for a monic modulus of degree k >= 1. An element is a
// slice of exactly k coefficients. A Ring is safe for concurrent use.
type Ring struct {
	F       field.Field
	K       int
	modulus []uint64
	// overflow holds X^k, ..., X^(2k-2) reduced, row after row, which turns the
	// reduction of a product into one matrix step.
	overflow []uint64
}

// NewRing returns F[X]/(monic).
func NewRing(f field.Field, monic []uint64) *Ring {
	k := len(monic) - 1
	r := &Ring{F: f, K: k, modulus: slices.Clone(monic), overflow: make([]uint64, 0, k*(k-1))}
	power := make([]uint64, k)
	power[k-1] = 1
	for range k - 1 {
		power = r.timesX(power)
		r.overflow = append(r.overflow, power...)
	}
	return r
}

// One returns the element 1.
func (r *Ring) One() []uint64 {
	one := make([]uint64, r.K)
	one[0] = 1
	return one
}

func (r *Ring) timesX(a []uint64) []uint64 {
	shifted := make([]uint64, r.K)
	copy(shifted[1:], a)
	r.F.Axpy(shifted, r.F.Neg(a[r.K-1]), r.modulus)
	return shifted
}

// Mul returns ab.
func (r *Ring) Mul(a, b []uint64) []uint64 {
	k := r.K
	scratch := make([]uint64, 6*k)
	reversed, padded, product := scratch[:k], scratch[k:4*k], scratch[4*k:6*k-1]
	copy(reversed, a)
	slices.Reverse(reversed)
	copy(padded[k-1:], b)
	r.F.VecMat(product, reversed, padded, 1)
	return r.Reduce(product)
}

// Reduce returns the element equal to a polynomial of 2k-1 coefficients.
func (r *Ring) Reduce(product []uint64) []uint64 {
	reduced := make([]uint64, r.K)
	r.F.VecMat(reduced, product[r.K:], r.overflow, r.K)
	r.F.AddVec(reduced, reduced, product)
	return reduced
}

// Frobenius returns the map from a to a^q. It is linear over F, so after one
// powering each use costs a single matrix step. It calls poll between steps.
func (r *Ring) Frobenius(poll func()) func(a []uint64) []uint64 {
	q, image := r.F.Order(), r.One()
	for bit := uint64(1) << 63; bit > 0; bit >>= 1 {
		if q >= bit {
			image = r.Mul(image, image)
		}
		if q&bit != 0 {
			image = r.timesX(image)
		}
	}
	matrix := make([]uint64, 0, r.K*r.K)
	for power := r.One(); len(matrix) < cap(matrix); power = r.Mul(power, image) {
		poll()
		matrix = append(matrix, power...)
	}
	return func(a []uint64) []uint64 {
		power := make([]uint64, r.K)
		r.F.VecMat(power, a, matrix, r.K)
		return power
	}
}

// Inv returns 1/a by Euclid's algorithm, or nil if a shares a factor with the modulus.
func (r *Ring) Inv(a []uint64) []uint64 {
	f := r.F
	// Throughout, u = uFactor * a and v = vFactor * a in the ring.
	u, v := slices.Clone(r.modulus), trim(slices.Clone(a))
	uFactor, vFactor := make([]uint64, r.K), r.One()
	for len(v) > 1 {
		leadInverse := f.Neg(f.Inv(v[len(v)-1]))
		for len(u) >= len(v) {
			shift, c := len(u)-len(v), f.Mul(u[len(u)-1], leadInverse)
			f.Axpy(u[shift:], c, v)
			f.Axpy(uFactor[shift:], c, vFactor)
			u = trim(u)
		}
		u, v, uFactor, vFactor = v, u, vFactor, uFactor
	}
	if len(v) == 0 {
		return nil
	}
	f.Scale(vFactor, f.Inv(v[0]), vFactor)
	return vFactor
}

func trim(a []uint64) []uint64 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}
