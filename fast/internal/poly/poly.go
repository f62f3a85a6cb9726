package poly

import "slices"

// Trim returns a without its trailing zeros.
func Trim(a []uint64) []uint64 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// Low returns a modulo X^n, as a part of a.
func Low(a []uint64, n int) []uint64 { return a[:min(len(a), n)] }

// Reversed returns a modulo X^n as n new coefficients, high degree first.
func Reversed(a []uint64, n int) []uint64 {
	out := make([]uint64, n)
	copy(out, a)
	slices.Reverse(out)
	return out
}

// Longest returns the greatest length among polys.
func Longest(polys [][]uint64) int {
	n := 0
	for _, a := range polys {
		n = max(n, len(a))
	}
	return n
}

// Cut splits words into count slices of equal length, which cannot grow into
// each other.
func Cut(words []uint64, count int) [][]uint64 {
	parts := make([][]uint64, count)
	n := len(words) / max(count, 1)
	for i := range parts {
		parts[i] = words[i*n : (i+1)*n : (i+1)*n]
	}
	return parts
}

// Zeros returns count zero polynomials of n coefficients each.
func Zeros(count, n int) [][]uint64 { return Cut(make([]uint64, count*n), count) }

// AddTo adds a to dst, which is at least as long.
func (r *Ring) AddTo(dst, a []uint64) { r.F.AddVec(dst[:len(a)], dst, a) }

// Powers sets dst[i] = x^i.
func (r *Ring) Powers(dst []uint64, x uint64) {
	copy(dst, []uint64{1})
	for have := 1; have < len(dst); have *= 2 {
		r.F.Scale(Low(dst[have:], have), x, dst)
		x = r.F.Mul(x, x)
	}
}

// Integers returns 0, 1, ..., n-1 as elements of the field.
func (r *Ring) Integers(n int) []uint64 {
	out := make([]uint64, n)
	p := r.F.Char()
	for i, next := 0, uint64(0); i < n; i++ {
		out[i] = next
		if next++; next == p {
			next = 0
		}
	}
	return out
}

// Pow returns a^e modulo X^n for e >= 1. It may return a part of a.
func (r *Ring) Pow(a []uint64, e, n int) []uint64 {
	if e == 1 {
		return Low(a, n)
	}
	x := r.Pow(a, e/2, n)
	x = r.mulLow(x, x, n)
	if e%2 == 1 {
		x = r.mulLow(x, a, n)
	}
	return x
}

func (r *Ring) mulLow(a, b []uint64, n int) []uint64 {
	r.Check()
	out := make([]uint64, min(len(a)+len(b)-1, n))
	r.Conv.Mul(out, a, b)
	return out
}

// FromRoots returns the product of X - a over the roots a.
func (r *Ring) FromRoots(roots []uint64) []uint64 {
	n := len(roots)
	if n > r.PointBlock {
		var halves [2][]uint64
		r.For(2, n, func(i int) { halves[i] = r.FromRoots(roots[i*n/2 : (i+1)*n/2]) })
		return r.mulLow(halves[0], halves[1], n+1)
	}
	// The product grows downwards, so that multiplying it by X moves nothing.
	words := make([]uint64, 2*n+1)
	product, previous := words[:n+1], words[n+1:]
	product[n] = 1
	for i, a := range roots {
		copy(previous, product[n-i:])
		r.F.Axpy(product[n-i-1:n], r.F.Neg(a), previous)
	}
	return product
}
