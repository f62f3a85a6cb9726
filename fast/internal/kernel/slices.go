package kernel

// sliceKernels are the loops behind the slice methods of Modulus. The assembly
// checks no bounds, so the methods cut every operand to length first.
type sliceKernels struct {
	limbBits uint // of the pieces that products are made of; 0 if they take whole elements

	add, sub func(m *Modulus, dst, a, b []uint64)
	neg      func(m *Modulus, dst, a []uint64)
	mul      func(m *Modulus, dst, a, b []uint64)
	mulAdd   func(m *Modulus, dst, a, b, c []uint64)
	// scale and axpy take c times the scalarFactor.
	scale, axpy func(m *Modulus, dst []uint64, c uint64, a []uint64)
	// The sums take fewer than 2^27 terms.
	dot     func(m *Modulus, a, b []uint64) uint64
	linComb func(m *Modulus, dst, c []uint64, rows [][]uint64)
	vecMat  func(m *Modulus, dst, c, matrix []uint64, stride int)
	mulSum  func(m *Modulus, dst []uint64, a, b [][]uint64)
}

// Below these lengths scalar code has finished before the first vector comes
// out of its reduction. BenchmarkSlices shows both sides.
const (
	minVector    = 4
	minVectorDot = 32
)

// kernels returns the loops for n results.
func (m *Modulus) kernels(n int) *sliceKernels {
	if n < minVector {
		return &portableSlices
	}
	return m.slices
}

// AddVec sets dst[i] = a[i] + b[i].
func (m *Modulus) AddVec(dst, a, b []uint64) {
	n := len(dst)
	m.kernels(n).add(m, dst, a[:n], b[:n])
}

// SubVec sets dst[i] = a[i] - b[i].
func (m *Modulus) SubVec(dst, a, b []uint64) {
	n := len(dst)
	m.kernels(n).sub(m, dst, a[:n], b[:n])
}

// NegVec sets dst[i] = -a[i].
func (m *Modulus) NegVec(dst, a []uint64) {
	m.kernels(len(dst)).neg(m, dst, a[:len(dst)])
}

// MulVec sets dst[i] = a[i] * b[i].
func (m *Modulus) MulVec(dst, a, b []uint64) {
	n := len(dst)
	m.kernels(n).mul(m, dst, a[:n], b[:n])
}

// MulAddVec sets dst[i] = a[i]*b[i] + c[i].
func (m *Modulus) MulAddVec(dst, a, b, c []uint64) {
	n := len(dst)
	m.kernels(n).mulAdd(m, dst, a[:n], b[:n], c[:n])
}

// Scale sets dst[i] = c * a[i].
func (m *Modulus) Scale(dst []uint64, c uint64, a []uint64) {
	k, c := m.scalarKernels(len(dst), c)
	k.scale(m, dst, c, a[:len(dst)])
}

// Axpy sets dst[i] += c * a[i].
func (m *Modulus) Axpy(dst []uint64, c uint64, a []uint64) {
	k, c := m.scalarKernels(len(dst), c)
	k.axpy(m, dst, c, a[:len(dst)])
}

// scalarKernels returns the loops for n products by c, and c in their form.
func (m *Modulus) scalarKernels(n int, c uint64) (*sliceKernels, uint64) {
	k := m.kernels(n)
	if k == &portableSlices {
		return k, c
	}
	return k, m.Mul(c, m.scalarFactor)
}

// Dot returns the sum of a[i] * b[i] over the indices of a.
func (m *Modulus) Dot(a, b []uint64) uint64 {
	if len(a) < minVectorDot {
		return dotPortable(m, a, b)
	}
	return m.slices.dot(m, a, b[:len(a)])
}

// LinComb sets dst[i] to the sum of c[j] * rows[j][i] over the indices of c.
func (m *Modulus) LinComb(dst, c []uint64, rows [][]uint64) {
	checkRows(rows[:len(c)], len(dst))
	m.kernels(len(dst)).linComb(m, dst, c, rows)
}

// VecMat sets dst[i] to the sum of c[j] * matrix[j*stride+i] over the indices
// of c.
func (m *Modulus) VecMat(dst, c, matrix []uint64, stride int) {
	if len(c) > 0 {
		_ = matrix[(len(c)-1)*stride:][:len(dst)]
	}
	m.kernels(len(dst)).vecMat(m, dst, c, matrix, stride)
}

// MulSum sets dst[i] to the sum of a[j][i] * b[j][i] over the indices of a.
func (m *Modulus) MulSum(dst []uint64, a, b [][]uint64) {
	checkRows(a, len(dst))
	checkRows(b[:len(a)], len(dst))
	m.kernels(len(dst)).mulSum(m, dst, a, b)
}

// checkRows panics where indexing would, before assembly can read past a row.
func checkRows(rows [][]uint64, n int) {
	for _, row := range rows {
		_ = row[:n]
	}
}
