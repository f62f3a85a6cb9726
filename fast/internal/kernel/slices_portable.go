package kernel

var portableSlices = sliceKernels{
	0, addPortable, subPortable, negPortable, mulPortable, mulAddPortable, scalePortable, axpyPortable,
	dotPortable, linCombPortable, vecMatPortable, mulSumPortable,
}

func addPortable(m *Modulus, dst, a, b []uint64) {
	p, a, b := m.p, a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = minus(a[i], p-b[i], p)
	}
}

func subPortable(m *Modulus, dst, a, b []uint64) {
	p, a, b := m.p, a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = minus(a[i], b[i], p)
	}
}

func negPortable(m *Modulus, dst, a []uint64) {
	for i := range dst {
		dst[i] = m.Neg(a[i])
	}
}

func mulPortable(m *Modulus, dst, a, b []uint64) {
	for i := range dst {
		dst[i] = m.Mul(a[i], b[i])
	}
}

func mulAddPortable(m *Modulus, dst, a, b, c []uint64) {
	for i := range dst {
		dst[i] = m.Add(m.Mul(a[i], b[i]), c[i])
	}
}

// montgomeryPays reports whether n products by a constant c should take
// c * 2^64 in its place. That costs one division, and spares each product its own.
func (m *Modulus) montgomeryPays(n int) bool { return n >= 3 && m.p%2 == 1 }

func scalePortable(m *Modulus, dst []uint64, c uint64, a []uint64) {
	a = a[:len(dst)]
	if m.montgomeryPays(len(dst)) {
		c = m.reduceWide(c, 0)
		for i, x := range a {
			dst[i] = m.montgomery(product(x, c))
		}
		return
	}
	for i, x := range a {
		dst[i] = m.Mul(x, c)
	}
}

func axpyPortable(m *Modulus, dst []uint64, c uint64, a []uint64) {
	a = a[:len(dst)]
	if m.montgomeryPays(len(dst)) {
		c = m.reduceWide(m.Neg(c), 0) // a difference is cheaper than a sum
		for i, x := range a {
			dst[i] = m.Sub(dst[i], m.montgomery(product(x, c)))
		}
		return
	}
	for i, x := range a {
		dst[i] = m.Add(dst[i], m.Mul(x, c))
	}
}

func dotPortable(m *Modulus, a, b []uint64) uint64 {
	var s wideSum
	b = b[:len(a)]
	for i, x := range a {
		s = s.plus(x, b[i])
	}
	return m.reduceSum(s)
}

// The sums take two results at a time, which then share the cost of finding
// each row. More would not fit the registers.

func linCombPortable(m *Modulus, dst, c []uint64, rows [][]uint64) {
	rows = rows[:len(c)]
	if len(c) == 2 && m.p < 1<<63 && m.montgomeryPays(len(dst)) {
		twoRows(m, dst, m.reduceWide(c[0], 0), m.reduceWide(c[1], 0), rows[0], rows[1])
		return
	}
	for i := 0; i+1 < len(dst); i += 2 {
		s, t := twoLinCombs(c, rows, i)
		dst[i], dst[i+1] = m.reduceSum(s), m.reduceSum(t)
	}
	if last := len(dst) - 1; last%2 == 0 {
		var s wideSum
		for j, x := range c {
			s = s.plus(x, rows[j][last])
		}
		dst[last] = m.reduceSum(s)
	}
}

// twoRows serves a step of elimination, where the reduction is most of the work.
// It needs 2p < 2^64 to keep the high word below p.
func twoRows(m *Modulus, dst []uint64, c, d uint64, a, b []uint64) {
	a, b = a[:len(dst)], b[:len(dst)]
	for i := range dst {
		dst[i] = m.montgomery(product(a[i], c).plus(b[i], d))
	}
}

func twoLinCombs(c []uint64, rows [][]uint64, i int) (s, t wideSum) {
	rows = rows[:len(c)]
	for j, x := range c {
		two := rows[j][i : i+2]
		s = s.plus(two[0], x)
		t = t.plus(two[1], x)
	}
	return s, t
}

func vecMatPortable(m *Modulus, dst, c, matrix []uint64, stride int) {
	for i := 0; i+1 < len(dst); i += 2 {
		s, t := twoVecMats(c, matrix, i, stride)
		dst[i], dst[i+1] = m.reduceSum(s), m.reduceSum(t)
	}
	if last := len(dst) - 1; last%2 == 0 {
		var s wideSum
		for j, x := range c {
			s = s.plus(x, matrix[j*stride+last])
		}
		dst[last] = m.reduceSum(s)
	}
}

func twoVecMats(c, matrix []uint64, at, stride int) (s, t wideSum) {
	for _, x := range c {
		two := matrix[at : at+2]
		s = s.plus(two[0], x)
		t = t.plus(two[1], x)
		at += stride
	}
	return s, t
}

func mulSumPortable(m *Modulus, dst []uint64, a, b [][]uint64) {
	b = b[:len(a)]
	for i := range dst {
		var s wideSum
		for j, row := range a {
			s = s.plus(row[i], b[j][i])
		}
		dst[i] = m.reduceSum(s)
	}
}
