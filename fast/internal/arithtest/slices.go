package arithtest

import (
	"slices"

	"pgregory.net/rapid"
)

// Slices is what kernel.Modulus and field.Field have in common.
type Slices interface {
	AddVec(dst, a, b []uint64)
	SubVec(dst, a, b []uint64)
	NegVec(dst, a []uint64)
	MulVec(dst, a, b []uint64)
	MulAddVec(dst, a, b, c []uint64)
	Scale(dst []uint64, c uint64, a []uint64)
	Axpy(dst []uint64, c uint64, a []uint64)
	Dot(a, b []uint64) uint64
	LinComb(dst, c []uint64, rows [][]uint64)
	VecMat(dst, c, matrix []uint64, stride int)
	MulSum(dst []uint64, a, b [][]uint64)
}

// SliceCase is one set of operands for every method of Slices.
type SliceCase struct {
	Source
	N, Terms, Stride int
	// Offset is how many words past a cache line the first slice starts. Each
	// later one starts further on.
	Offset int
	// Alias is the operand, from 1 on, that dst is; or 0 for none.
	Alias int
	// Place, if set, returns the memory for a slice in place of all that.
	Place func(n int) []uint64
}

// DrawSliceCase draws a case of at most maxN positions, for elements below q.
func DrawSliceCase(t *rapid.T, q uint64, maxN int) SliceCase {
	upTo := func(n int, name string) int { return rapid.IntRange(0, n).Draw(t, name) }
	return SliceCase{
		Source: DrawSource(t, q), N: upTo(maxN, "n"), Terms: upTo(10, "terms"), Stride: upTo(maxN+2, "stride"),
		Offset: upTo(7, "offset"), Alias: upTo(3, "alias"),
	}
}

// operands has three rows at least on each side, which elementwise methods use.
type operands struct {
	dst, c, matrix []uint64
	a, b           [][]uint64
}

type method struct {
	name string
	call func(s Slices, o *operands)
	want func(i int) uint64
}

// methods computes its answers from o, which no method is given.
func (c SliceCase) methods(r Ring, o *operands) []method {
	x, y, z, scalar := o.a[0], o.a[1], o.a[2], o.c[c.Terms]
	gather := func(at func(j int) uint64) []uint64 {
		column := make([]uint64, c.Terms)
		for j := range column {
			column[j] = at(j)
		}
		return column
	}
	column := func(rows [][]uint64, i int) []uint64 { return gather(func(j int) uint64 { return rows[j][i] }) }
	return []method{
		{"AddVec", func(s Slices, o *operands) { s.AddVec(o.dst, o.a[0], o.a[1]) }, func(i int) uint64 { return r.Add(x[i], y[i]) }},
		{"SubVec", func(s Slices, o *operands) { s.SubVec(o.dst, o.a[0], o.a[1]) }, func(i int) uint64 { return r.Sub(x[i], y[i]) }},
		{"NegVec", func(s Slices, o *operands) { s.NegVec(o.dst, o.a[0]) }, func(i int) uint64 { return r.Sub(0, x[i]) }},
		{"MulVec", func(s Slices, o *operands) { s.MulVec(o.dst, o.a[0], o.a[1]) }, func(i int) uint64 { return r.Mul(x[i], y[i]) }},
		{"MulAddVec", func(s Slices, o *operands) { s.MulAddVec(o.dst, o.a[0], o.a[1], o.a[2]) },
			func(i int) uint64 { return r.Add(r.Mul(x[i], y[i]), z[i]) }},
		{"Scale", func(s Slices, o *operands) { s.Scale(o.dst, scalar, o.a[0]) }, func(i int) uint64 { return r.Mul(scalar, x[i]) }},
		{"Axpy", func(s Slices, o *operands) { s.Axpy(o.dst, scalar, o.a[0]) },
			func(i int) uint64 { return r.Add(o.dst[i], r.Mul(scalar, x[i])) }},
		{"LinComb", func(s Slices, o *operands) { s.LinComb(o.dst, o.c[:c.Terms], o.a) },
			func(i int) uint64 { return r.Dot(column(o.a, i), o.c) }},
		{"VecMat", func(s Slices, o *operands) { s.VecMat(o.dst, o.c[:c.Terms], o.matrix, c.Stride) },
			func(i int) uint64 { return r.Dot(gather(func(j int) uint64 { return o.matrix[j*c.Stride+i] }), o.c) }},
		{"MulSum", func(s Slices, o *operands) { s.MulSum(o.dst, o.a[:c.Terms], o.b) },
			func(i int) uint64 { return r.Dot(column(o.a, i), column(o.b, i)) }},
	}
}

// Check compares every method of each implementation of r with math/big, and
// fails if one changes any word outside dst.
func (c SliceCase) Check(t rapid.TB, r Ring, implementations ...Slices) {
	t.Helper()
	original, memory := c.operands(r.Order())
	o, live := c.operands(r.Order())
	for _, m := range c.methods(r, original) {
		want := make([]uint64, c.N)
		for i := range want {
			want[i] = m.want(i)
		}
		for index, s := range implementations {
			m.call(s, o)
			Equal(t, o.dst, want, m.name, "of implementation", index, r, c)
			copy(o.dst, original.dst)
			Equal(t, live, memory, m.name, "of implementation", index, "wrote outside dst", r, c)
		}
	}
	want := []uint64{r.Dot(original.a[0], original.a[1])}
	for index, s := range implementations {
		Equal(t, []uint64{s.Dot(o.a[0], o.a[1])}, want, "Dot of implementation", index, r, c)
	}
}

// operands lays the slices out in one block of memory, between words that are no elements.
func (c SliceCase) operands(q uint64) (o *operands, memory []uint64) {
	const line, guard = 8, ^uint64(0)
	rows := max(c.Terms, 3)
	lengths := append([]int{c.N, c.Terms + 1, max(c.Terms-1, 0)*c.Stride + c.N}, slices.Repeat([]int{c.N}, 2*rows)...)
	starts, end := make([]int, len(lengths)), 0
	for i, n := range lengths {
		starts[i] = (end/line+2)*line + (c.Offset+i*c.N/2)%line
		end = starts[i] + n
	}
	memory = slices.Repeat([]uint64{guard}, max(end+line, 64))
	all := make([][]uint64, len(lengths))
	for i, n := range lengths {
		if all[i] = memory[starts[i]:][:n:n]; c.Place != nil {
			all[i] = c.Place(n)
		}
		copy(all[i], c.Elements(n, q))
	}
	o = &operands{dst: all[0], c: all[1], matrix: all[2], a: all[3 : 3+rows], b: all[3+rows:]}
	if c.Alias > 0 {
		o.dst = o.a[c.Alias-1]
	}
	return o, memory
}
