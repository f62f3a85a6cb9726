package explain

import (
	"context"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// pinnedMembers returns the members of the space that some offered column
// singles out, or the only member. A space is too large to show in full, and
// these are the ones that a decoder meets on its way to the list.
func (e *explainer) pinnedMembers(ctx context.Context, offered offers, space *spec.Space) (members [][]spec.Int, err error) {
	if space == nil {
		return nil, nil
	}
	if len(space.Basis) == 0 {
		return [][]spec.Int{space.Offset}, nil
	}
	codewords := make([][][]spec.Int, 1+len(space.Basis))
	for j, f := range append([][]spec.Int{space.Offset}, space.Basis...) {
		if codewords[j], err = e.encode(ctx, f); err != nil {
			return nil, err
		}
	}
	seen := map[string]bool{}
	err = e.byRef(ctx, func(ctx context.Context) error {
		for i, columns := range offered {
			for _, y := range columns {
				coordinates, err := e.coordinatesAt(ctx, codewords, i, y)
				if err != nil {
					return err
				}
				if key := commas(coordinates); coordinates != nil && !seen[key] {
					seen[key], members = true, append(members, e.member(space, coordinates))
				}
			}
		}
		return nil
	})
	return members, err
}

// coordinatesAt returns the coordinates of the one member whose column i is y,
// or nil. It reduces the rows (column i, coordinates) of the offset and the
// basis: the offset's row ends as (0, coordinates) exactly when a member fits.
func (e *explainer) coordinatesAt(ctx context.Context, codewords [][][]spec.Int, i int, y []spec.Int) (ref.Poly, error) {
	m, dimension := len(y), len(codewords)-1
	rows := &ref.Space{Offset: e.field.SubPoly(ref.FromInts(codewords[0][i]), ref.FromInts(y)).Resize(m + dimension)}
	for j, codeword := range codewords[1:] {
		row := ref.FromInts(codeword[i]).Resize(m + dimension)
		row[m+j] = big.NewInt(1)
		rows.Basis = append(rows.Basis, row)
	}
	reduced, err := e.field.Canonical(ctx, rows)
	vanishes := func(row ref.Poly) bool { return row[:m].Degree() < 0 }
	if err != nil || !vanishes(reduced.Offset) || slices.ContainsFunc(reduced.Basis, vanishes) {
		return nil, err
	}
	return reduced.Offset[m:], nil
}

func (e *explainer) member(space *spec.Space, coordinates ref.Poly) []spec.Int {
	f := ref.FromInts(space.Offset)
	for j, c := range coordinates {
		f = e.field.AddPoly(f, e.field.Scale(c, ref.FromInts(space.Basis[j])))
	}
	return ref.ToInts(f.Resize(e.K))
}
