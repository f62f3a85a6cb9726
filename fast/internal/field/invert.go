package field

// invertAll implements InvVec by Montgomery's trick, arranged as a tree so
// that all its products are whole-slice ones.
func invertAll(f Field, dst, a []uint64) {
	n := len(dst)
	work := make([]uint64, 3*n)
	units := work[:n]
	for i := range units {
		units[i] = max(a[i], 1)
	}
	invertUnits(f, units, work[n:])
	for i := range dst {
		dst[i] = units[i] * min(a[i], 1)
	}
}

// invertUnits inverts nonzero elements in place, with 2*len(a) words of work.
func invertUnits(f Field, a, work []uint64) {
	if len(a) <= 1 {
		for i := range a {
			a[i] = f.Inv(a[i])
		}
		return
	}
	// Pair the first half with the last; an odd one out goes up unpaired.
	half := len(a) / 2
	rest := len(a) - half
	left, right, products := a[:half], a[rest:], work[:rest]
	copy(products, a)
	f.MulVec(products[:half], left, right)
	invertUnits(f, products, work[rest:])
	f.MulVec(right, products, right)
	f.MulVec(products[:half], products, left)
	copy(left, right)
	copy(right, products)
	copy(a[half:rest], products[half:])
}
