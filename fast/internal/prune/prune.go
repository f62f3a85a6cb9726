// Package prune finds the members of an affine space of codewords that agree
// with enough columns, at a cost that does not depend on the size of the field.
//
// A member is a point x in the space's coordinates, and the members that agree
// with a candidate column form a flat. The search branches on the first flat
// that holds x; each branch lowers the dimension.
package prune

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/linear"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
	"github.com/derivcodes/derivcodes/spec"
)

// Search returns the coefficients (1, x_1, x_2, ...) of every combination of
// the words whose column i is among candidates[i] for at least need values of
// i. A combination may come more than once. The words are flat, column after
// column, and no two combinations may have need columns in common.
func Search(r *poly.Ring, words [][]uint64, candidates [][][]uint64, need int) [][]uint64 {
	dim, m := len(words)-1, len(words[0])/len(candidates)
	s := &search{Ring: r, dim: dim, equation: make([]uint64, dim+1), budget: r.Pruning}
	var flats tally
	for i, offered := range candidates {
		for _, column := range offered {
			if dim == 0 {
				if slices.Equal(column, words[0][i*m:][:m]) {
					need--
				}
			} else if equations, ok := s.agreeing(words, i*m, column); ok {
				flats.add(flat{equations, 1})
			}
		}
	}
	s.branch(linear.Echelon{}, flats.flats, need)
	return s.found
}

// flat is the solutions of equations (c, v) that say c.x = v. Its weight is the
// number of candidates with which exactly these members agree.
type flat struct {
	linear.Echelon
	weight int
}

type search struct {
	*poly.Ring
	dim      int
	equation []uint64 // scratch
	budget   int
	found    [][]uint64
}

// impose adds s.equation to e, and reports whether e still has a solution.
func (s *search) impose(e *linear.Echelon) bool {
	e.Add(s.Ring, s.equation)
	return !slices.Contains(e.Pivots, s.dim)
}

// agreeing returns the equations of the members that have the given column at
// position at, and whether there are any such members.
func (s *search) agreeing(words [][]uint64, at int, column []uint64) (e linear.Echelon, ok bool) {
	for j, y := range column {
		for b, word := range words[1:] {
			s.equation[b] = word[at+j]
		}
		s.equation[s.dim] = s.F.Sub(y, words[0][at+j])
		if !s.impose(&e) {
			return e, false
		}
	}
	return e, true
}

// meet intersects two flats, and reports whether anything is left.
func (s *search) meet(a, b linear.Echelon) (e linear.Echelon, ok bool) {
	rows := slices.Concat(a.Rows, b.Rows)
	if s.budget -= len(rows) * s.dim * (s.dim + 1); s.budget < 0 {
		s.Abort(spec.Errorf(spec.TooLarge, "pruning a space of dimension %d takes more than the limit of %d multiplications", s.dim, s.Pruning))
	}
	for _, row := range rows {
		copy(s.equation, row)
		if !s.impose(&e) {
			return e, false
		}
	}
	return e, true
}

// branch finds the points of within that lie on flats of total weight need or
// more. The flats are distinct, and lie inside within.
func (s *search) branch(within linear.Echelon, flats []flat, need int) {
	if at := slices.IndexFunc(flats, func(f flat) bool { return len(f.Rows) == len(within.Rows) }); at >= 0 {
		need -= flats[at].weight
		flats = slices.Delete(flats, at, at+1)
	}
	if need <= 0 { // so within is a single point
		point := []uint64{1}
		for _, row := range within.Rows {
			point = append(point, row[s.dim])
		}
		s.found = append(s.found, point)
		return
	}
	// Heavy and wide flats go first, since the rest soon cannot reach need.
	slices.SortStableFunc(flats, func(a, b flat) int { return cmp.Or(b.weight-a.weight, len(a.Rows)-len(b.Rows)) })
	for i, first := range flats[:s.starts(flats, need)] {
		var inside tally
		for _, later := range flats[i+1:] {
			if equations, ok := s.meet(first.Echelon, later.Echelon); ok {
				inside.add(flat{equations, later.weight})
			}
		}
		s.branch(first.Echelon, inside.flats, need-first.weight)
	}
}

// starts returns how many of the flats, which are sorted by falling weight, can
// be the first of a set that has a common point and a weight of need. Parallel
// flats are disjoint, so only the heaviest of each direction counts.
func (s *search) starts(flats []flat, need int) int {
	heaviest := map[string]int{}
	for i, f := range slices.Backward(flats) {
		direction := key(f.Rows, s.dim)
		need -= f.weight - heaviest[direction]
		heaviest[direction] = f.weight
		if need <= 0 {
			return i + 1
		}
	}
	return 0
}

// tally merges equal flats, adding up their weights.
type tally struct {
	flats []flat
	index map[string]int
}

func (t *tally) add(f flat) {
	name := key(f.Rows, poly.Longest(f.Rows))
	if at, ok := t.index[name]; ok {
		t.flats[at].weight += f.weight
		return
	}
	if t.index == nil {
		t.index = map[string]int{}
	}
	t.index[name] = len(t.flats)
	t.flats = append(t.flats, f)
}

// key spells out the first width entries of every row.
func key(rows [][]uint64, width int) string {
	text := make([]byte, 0, 256)
	for _, row := range rows {
		for _, x := range row[:width] {
			text = binary.LittleEndian.AppendUint64(text, x)
		}
	}
	return string(text)
}
