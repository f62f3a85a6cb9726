package gen

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Problem is something to decode: each position offers zero, one or several columns.
type Problem struct {
	Code
	Offers  [][]ref.Column
	Errors  int
	Planted []ref.Poly // the messages it was built from, within reach or not
	// stated says to send Errors even when it is the radius, which is the default.
	stated bool
}

// Radius is the most errors that the offers allow.
func (p Problem) Radius() int {
	present, columns := 0, 0
	for _, offer := range p.Offers {
		present, columns = present+min(len(offer), 1), columns+len(offer)
	}
	return present - p.Agreement(columns)
}

// Offered reports whether position i offers this column.
func (p Problem) Offered(i int, column ref.Column) bool {
	return slices.ContainsFunc(p.Offers[i], func(y ref.Column) bool { return Equal(y, column) })
}

// Misses counts the positions that offer something, but not f's column.
func (p Problem) Misses(f ref.Poly) (count int) {
	for i, offer := range p.Offers {
		if len(offer) > 0 && !p.Offered(i, p.Column(f, i)) {
			count++
		}
	}
	return count
}

// InReach returns, as a list, the planted messages that decoding must find.
func (p Problem) InReach() []ref.Poly {
	return Sorted(keep(p.Planted, func(f ref.Poly) bool { return p.Misses(f) <= p.Errors }))
}

// Received returns the first column of each position, and nil where there is none.
func (p Problem) Received() [][]spec.Int {
	word := make([][]spec.Int, p.N)
	for i, offer := range p.Offers {
		if len(offer) > 0 {
			word[i] = ref.ToInts(offer[0])
		}
	}
	return word
}

// Interpolate returns the request for a word's Q.
func (p Problem) Interpolate() spec.InterpolateRequest {
	return spec.InterpolateRequest{Code: p.Spec(), S: p.S, Received: p.Received()}
}

// ListDecode returns the request for a word's list.
func (p Problem) ListDecode() spec.ListDecodeRequest {
	return spec.ListDecodeRequest{Code: p.Spec(), S: p.S, Received: p.Received(), Errors: p.errors()}
}

// SideDecode returns the request for the members of a word's list with these values at alpha.
func (p Problem) SideDecode(alpha *big.Int, values ref.Poly) spec.SideDecodeRequest {
	return spec.SideDecodeRequest{Code: p.Spec(), S: p.S, Received: p.Received(), Errors: p.errors(),
		Alpha: spec.FromBig(alpha), Values: ref.ToInts(values)}
}

// ErasureDecode returns the request for a problem with at most one column at each position.
func (p Problem) ErasureDecode() spec.ErasureDecodeRequest {
	req := spec.ErasureDecodeRequest{Code: p.Spec(), S: p.S, Received: p.Received(), Errors: p.errors()}
	for i, offer := range p.Offers {
		if len(offer) == 0 {
			req.Erased = append(req.Erased, i)
		}
	}
	return req
}

// ListRecover returns the request for any problem.
func (p Problem) ListRecover() spec.ListRecoverRequest {
	req := spec.ListRecoverRequest{Code: p.Spec(), S: p.S, Errors: p.errors()}
	for _, offer := range p.Offers {
		req.Candidates = append(req.Candidates, ref.ToRows(offer))
	}
	return req
}

func (p Problem) errors() *int {
	if p.Errors == p.Radius() && !p.stated {
		return nil
	}
	return &p.Errors
}

// WithWord returns the problem of decoding a word at the full radius.
func (c Code) WithWord(word ref.Word, planted ...ref.Poly) Problem {
	p := Problem{Code: c, Planted: planted}
	for _, column := range word {
		p.Offers = append(p.Offers, []ref.Column{column})
	}
	p.Errors = p.Radius()
	return p
}

// Compare orders vectors as a list orders its members.
func Compare[V ~[]*big.Int](a, b V) int { return slices.CompareFunc(a, b, (*big.Int).Cmp) }

// Equal reports whether two vectors have the same entries.
func Equal[V ~[]*big.Int](a, b V) bool { return Compare(a, b) == 0 }

// Sorted puts messages in a list's order, and drops repeats.
func Sorted(list []ref.Poly) []ref.Poly {
	return slices.CompactFunc(slices.SortedFunc(slices.Values(list), Compare), Equal)
}
