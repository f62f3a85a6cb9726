package field

// AddVec implements Field.
func (f *Extension) AddVec(dst, a, b []uint64) {
	for i := range dst {
		dst[i] = f.Add(a[i], b[i])
	}
}

// SubVec implements Field.
func (f *Extension) SubVec(dst, a, b []uint64) {
	for i := range dst {
		dst[i] = f.Sub(a[i], b[i])
	}
}

// NegVec implements Field.
func (f *Extension) NegVec(dst, a []uint64) {
	for i := range dst {
		dst[i] = f.Neg(a[i])
	}
}

// MulVec implements Field.
func (f *Extension) MulVec(dst, a, b []uint64) {
	for i := range dst {
		dst[i] = f.Mul(a[i], b[i])
	}
}

// MulAddVec implements Field.
func (f *Extension) MulAddVec(dst, a, b, c []uint64) {
	for i := range dst {
		dst[i] = f.Add(f.Mul(a[i], b[i]), c[i])
	}
}

// InvVec implements Field.
func (f *Extension) InvVec(dst, a []uint64) { invertAll(f, dst, a) }

// Scale implements Field.
func (f *Extension) Scale(dst []uint64, c uint64, a []uint64) {
	for i := range dst {
		dst[i] = f.Mul(c, a[i])
	}
}

// Axpy implements Field.
func (f *Extension) Axpy(dst []uint64, c uint64, a []uint64) {
	for i := range dst {
		dst[i] = f.Add(dst[i], f.Mul(c, a[i]))
	}
}

// Dot implements Field.
func (f *Extension) Dot(a, b []uint64) uint64 {
	var sum uint64
	for i := range a {
		sum = f.Add(sum, f.Mul(a[i], b[i]))
	}
	return sum
}

// LinComb implements Field.
func (f *Extension) LinComb(dst, c []uint64, rows [][]uint64) {
	for i := range dst {
		var sum uint64
		for j := range c {
			sum = f.Add(sum, f.Mul(c[j], rows[j][i]))
		}
		dst[i] = sum
	}
}

// VecMat implements Field.
func (f *Extension) VecMat(dst, c, matrix []uint64, stride int) {
	for i := range dst {
		var sum uint64
		for j := range c {
			sum = f.Add(sum, f.Mul(c[j], matrix[j*stride+i]))
		}
		dst[i] = sum
	}
}

// MulSum implements Field.
func (f *Extension) MulSum(dst []uint64, a, b [][]uint64) {
	for i := range dst {
		var sum uint64
		for j := range a {
			sum = f.Add(sum, f.Mul(a[j][i], b[j][i]))
		}
		dst[i] = sum
	}
}
