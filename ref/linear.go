package ref

import (
	"context"
	"math/big"
	"slices"
)

// Space is the affine space Offset + span(Basis). The nil *Space is the empty set.
type Space struct {
	Offset Poly
	Basis  []Poly
}

// rowReduce returns the nonzero rows of a matrix's reduced row echelon form,
// and the column of each one's pivot.
func (F *Field) rowReduce(ctx context.Context, matrix []Poly, width int) (rows []Poly, pivots []int, err error) {
	rows = each(matrix, func(row Poly) Poly { return row.Resize(width) })
	for column := range width {
		rank := len(pivots)
		found := slices.IndexFunc(rows[rank:], func(row Poly) bool { return !isZero(row[column]) })
		if found < 0 {
			continue
		}
		rows[rank], rows[rank+found] = rows[rank+found], rows[rank]
		rows[rank] = F.Scale(F.Inv(rows[rank][column]), rows[rank]).Resize(width)
		for i, row := range rows {
			if err := cancelled(ctx); err != nil {
				return nil, nil, err
			}
			if i != rank {
				F.eliminate(row, rows[rank], column)
			}
		}
		pivots = append(pivots, column)
	}
	return rows[:len(pivots)], pivots, nil
}

// eliminate clears row[column] in place, with a row whose pivot is a 1 in that column.
func (F *Field) eliminate(row, pivotRow Poly, column int) {
	factor := row[column]
	if isZero(factor) {
		return
	}
	for j := column; j < len(row); j++ {
		row[j] = F.Sub(row[j], F.Mul(factor, pivotRow[j]))
	}
}

// Canonical returns the canonical description of the same space: the basis in
// reduced row echelon form, and the offset zero at its pivots. The vectors
// given as a basis may be dependent.
func (F *Field) Canonical(ctx context.Context, space *Space) (*Space, error) {
	if space == nil {
		return nil, F.check()
	}
	if err := F.checkAllElements(append(named("basis", space.Basis), namedVector{"offset", space.Offset})); err != nil {
		return nil, err
	}
	basis, pivots, err := F.rowReduce(ctx, space.Basis, len(space.Offset))
	if err != nil {
		return nil, err
	}
	offset := slices.Clone(space.Offset)
	for i, pivot := range pivots {
		F.eliminate(offset, basis[i], pivot)
	}
	return &Space{Offset: offset, Basis: basis}, nil
}

// solveLinear returns every x with sum of x_j columns[j] = target. It has one
// basis vector for each column that depends on earlier ones, in order; that
// vector's last nonzero entry is a 1 at that column.
func (F *Field) solveLinear(ctx context.Context, columns []Poly, target Poly) (*Space, error) {
	unknowns := len(columns)
	rows, pivots, err := F.rowReduce(ctx, transpose(append(slices.Clip(columns), target)), unknowns+1)
	if err != nil || slices.Contains(pivots, unknowns) { // a row says 0 = 1
		return nil, err
	}
	space := &Space{Offset: Poly{}.Resize(unknowns)}
	for i, pivot := range pivots {
		space.Offset[pivot] = rows[i][unknowns]
	}
	for free := range unknowns {
		if slices.Contains(pivots, free) {
			continue
		}
		vector := monomial(one(), free).Resize(unknowns)
		for i, pivot := range pivots {
			vector[pivot] = F.Neg(rows[i][free])
		}
		space.Basis = append(space.Basis, vector)
	}
	return space, nil
}

// transpose takes short columns to end in zeros.
func transpose(columns []Poly) []Poly {
	rows := make([]Poly, slices.Max(each(columns, func(column Poly) int { return len(column) })))
	for i := range rows {
		rows[i] = each(columns, func(column Poly) *big.Int { return column.Coefficient(i) })
	}
	return rows
}

// combine returns start plus the sum of c_j vectors[j].
func (F *Field) combine(start, c Poly, vectors []Poly) Poly {
	for j, vector := range vectors {
		start = F.AddPoly(start, F.Scale(c[j], vector))
	}
	return start
}
