package kernel

// AddVec sets dst[i] = a[i] + b[i].
func (m *Modulus) AddVec(dst, a, b []uint64) {
	for i := range dst {
		dst[i] = m.Add(a[i], b[i])
	}
}

// SubVec sets dst[i] = a[i] - b[i].
func (m *Modulus) SubVec(dst, a, b []uint64) {
	for i := range dst {
		dst[i] = m.Sub(a[i], b[i])
	}
}

// NegVec sets dst[i] = -a[i].
func (m *Modulus) NegVec(dst, a []uint64) {
	for i := range dst {
		dst[i] = m.Neg(a[i])
	}
}

// MulVec sets dst[i] = a[i] * b[i].
func (m *Modulus) MulVec(dst, a, b []uint64) {
	for i := range dst {
		dst[i] = m.Mul(a[i], b[i])
	}
}

// MulAddVec sets dst[i] = a[i]*b[i] + c[i].
func (m *Modulus) MulAddVec(dst, a, b, c []uint64) {
	for i := range dst {
		dst[i] = m.Add(m.Mul(a[i], b[i]), c[i])
	}
}

// Scale sets dst[i] = c * a[i].
func (m *Modulus) Scale(dst []uint64, c uint64, a []uint64) {
	for i := range dst {
		dst[i] = m.Mul(a[i], c)
	}
}

// Axpy sets dst[i] += c * a[i].
func (m *Modulus) Axpy(dst []uint64, c uint64, a []uint64) {
	for i := range dst {
		dst[i] = m.Add(dst[i], m.Mul(a[i], c))
	}
}

// Dot returns the sum of a[i] * b[i] over the indices of a.
func (m *Modulus) Dot(a, b []uint64) uint64 {
	var s wideSum
	for i := range a {
		s = s.plus(a[i], b[i])
	}
	return m.reduceSum(s)
}

// LinComb sets dst[i] to the sum of c[j] * rows[j][i] over the indices of c.
func (m *Modulus) LinComb(dst, c []uint64, rows [][]uint64) {
	for i := range dst {
		var s wideSum
		for j := range c {
			s = s.plus(c[j], rows[j][i])
		}
		dst[i] = m.reduceSum(s)
	}
}

// VecMat sets dst[i] to the sum of c[j] * matrix[j*stride+i] over the indices of c.
func (m *Modulus) VecMat(dst, c, matrix []uint64, stride int) {
	for i := range dst {
		var s wideSum
		for j := range c {
			s = s.plus(c[j], matrix[j*stride+i])
		}
		dst[i] = m.reduceSum(s)
	}
}

// MulSum sets dst[i] to the sum of a[j][i] * b[j][i] over the indices of a.
func (m *Modulus) MulSum(dst []uint64, a, b [][]uint64) {
	for i := range dst {
		var s wideSum
		for j := range a {
			s = s.plus(a[j][i], b[j][i])
		}
		dst[i] = m.reduceSum(s)
	}
}
