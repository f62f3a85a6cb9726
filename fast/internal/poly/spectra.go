package poly

import (
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/ntt"
)

// Spectra is a transformed [Matrix], ready to be the right factor of products.
type Spectra struct {
	plan    *ntt.Plan
	rows    int
	entries []*ntt.Spectrum // column by column
}

// Release hands the memory of s to later transforms.
func (s Spectra) Release() {
	for _, x := range s.entries {
		x.Release()
	}
}

// Transposed returns the transpose of s, which shares its memory.
func (s Spectra) Transposed() Spectra {
	out := Spectra{s.plan, len(s.entries) / s.rows, make([]*ntt.Spectrum, len(s.entries))}
	for at, x := range s.entries {
		out.entries[at%s.rows*out.rows+at/s.rows] = x
	}
	return out
}

// Transform returns the spectra of m under plan.
func (r *Ring) Transform(plan *ntt.Plan, m Matrix) Spectra {
	rows, entries := m.Rows(), make([]*ntt.Spectrum, len(m.Entries))
	r.For(len(entries), len(entries)*plan.Size(), func(at int) { entries[at] = plan.Forward(m.Row(at % rows)[at/rows]) })
	return Spectra{plan, rows, entries}
}

// Apply fills each entry of dst with the coefficients of that entry of a*b,
// from index from on. Products are cyclic, of the size of b's plan.
func (r *Ring) Apply(dst Matrix, from int, a Matrix, b Spectra) {
	r.For(a.Rows(), len(dst.Entries)*b.plan.Size(), func(i int) { r.ApplyRow(dst.Row(i), from, a.Row(i), b) })
}

// Slide is [Ring.Apply] for plain products of any length, when b has the given
// degree, which is below its plan's size. It cuts a into overlapping windows.
// The entries of dst have one length.
func (r *Ring) Slide(dst Matrix, from int, a Matrix, b Spectra, degree int) {
	size, n := b.plan.Size(), len(dst.Entries[0])
	step := size - degree
	count := (n + step - 1) / step
	r.For(a.Rows()*count, len(dst.Entries)*count*size, func(task int) {
		i, at := task/count, task%count*step
		start := max(from+at-degree, 0)
		lists := make([][]uint64, 0, a.Cols+dst.Cols)
		for _, entry := range a.Row(i) {
			lists = append(lists, Trim(Low(entry[min(start, len(entry)):], from+at+step-start)))
		}
		for _, entry := range dst.Row(i) {
			lists = append(lists, Low(entry[at:], step))
		}
		r.ApplyRow(lists[a.Cols:], from+at-start, lists[:a.Cols], b)
	})
}

// ApplyRow is [Ring.Apply] for one row, which dst may overlap.
func (r *Ring) ApplyRow(dst [][]uint64, from int, row [][]uint64, b Spectra) {
	if r.Spreads(max(len(dst), len(row)), max(len(dst), len(row))*b.plan.Size()) {
		// With copies, the caller's lists can stay on its stack.
		r.spreadRow(slices.Clone(dst), from, slices.Clone(row), b)
		return
	}
	a := Spectra{entries: make([]*ntt.Spectrum, 0, 16)}
	for _, entry := range row {
		r.Check()
		a.entries = append(a.entries, b.plan.Forward(entry))
	}
	b.plan.MatVec(dst, from, b.entries, a.entries)
	a.Release()
}

func (r *Ring) spreadRow(dst [][]uint64, from int, row [][]uint64, b Spectra) {
	a := r.Transform(b.plan, Matrix{1, row})
	defer a.Release()
	size := len(dst) * b.plan.Size()
	if size < r.Grain || !r.HasIdleCore() {
		b.plan.MatVec(dst, from, b.entries, a.entries)
		return
	}
	r.For(len(dst), size, func(j int) { b.plan.Sum(dst[j], from, b.entries[j*b.rows:][:b.rows], a.entries) })
}
