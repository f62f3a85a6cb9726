package kernel

var portableSlices = sliceKernels{
	0, addPortable, subPortable, negPortable, mulPortable, mulAddPortable, scalePortable, axpyPortable,
	dotPortable, linCombPortable, vecMatPortable, mulSumPortable,
}

func addPortable(m *Modulus, dst, a, b []uint64) {
	for i := range dst {
		dst[i] = m.Add(a[i], b[i])
	}
}

func subPortable(m *Modulus, dst, a, b []uint64) {
	for i := range dst {
		dst[i] = m.Sub(a[i], b[i])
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

func scalePortable(m *Modulus, dst []uint64, c uint64, a []uint64) {
	for i := range dst {
		dst[i] = m.Mul(a[i], c)
	}
}

func axpyPortable(m *Modulus, dst []uint64, c uint64, a []uint64) {
	for i := range dst {
		dst[i] = m.Add(dst[i], m.Mul(a[i], c))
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

func linCombPortable(m *Modulus, dst, c []uint64, rows [][]uint64) {
	rows = rows[:len(c)]
	for i := range dst {
		var s wideSum
		for j, x := range c {
			s = s.plus(x, rows[j][i])
		}
		dst[i] = m.reduceSum(s)
	}
}

func vecMatPortable(m *Modulus, dst, c, matrix []uint64, stride int) {
	for i := range dst {
		var s wideSum
		at := i
		for _, x := range c {
			s = s.plus(x, matrix[at])
			at += stride
		}
		dst[i] = m.reduceSum(s)
	}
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
