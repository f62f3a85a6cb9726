package judge

import (
	"context"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// rule is all that the judge knows about one operation, beyond the claims of package paper.
type rule struct {
	// refusal, if set, is one that can be the answer to a valid request.
	refusal spec.ErrorCode
	// claimsSuffice says that every answer that meets the paper's claims is right, so that an oracle adds nothing.
	claimsSuffice bool
	// manyRight says that right answers can differ in more than their form. Only ref then knows the canonical one.
	manyRight bool
	// canonical, if set, returns the canonical form of an answer.
	canonical func(context.Context, paper.Case, spec.Response) (spec.Response, error)
	// construct, if set, returns the response that follows from how a request was built, or nil if none does.
	construct func(paper.Case) spec.Response
}

var rules = map[spec.Op]rule{
	spec.OpParams:          {claimsSuffice: true},
	spec.OpEncode:          {claimsSuffice: true, construct: codeword},
	spec.OpApplyD:          {claimsSuffice: true, canonical: trimmed},
	spec.OpInterpolate:     {claimsSuffice: true, manyRight: true},
	spec.OpSolve:           {canonical: echelon},
	spec.OpListDecode:      {canonical: sorted, construct: loneMember},
	spec.OpSideDecode:      {canonical: sorted, construct: loneMember},
	spec.OpPinDecode:       {canonical: sorted, refusal: spec.UnluckyAlpha},
	spec.OpShortcutDecode:  {canonical: sorted},
	spec.OpErasureDecode:   {canonical: sorted, construct: loneMember},
	spec.OpListRecover:     {canonical: sorted},
	spec.OpDecode:          {canonical: sorted, construct: loneMember},
	spec.OpChooseParams:    {claimsSuffice: true, manyRight: true},
	spec.OpFindModulus:     {claimsSuffice: true, manyRight: true},
	spec.OpEvasiveSample:   {},
	spec.OpEvasiveContains: {claimsSuffice: true},
	spec.OpEvasiveEncode:   {manyRight: true, refusal: spec.NoEncoding},
	spec.OpEvasiveExtract:  {claimsSuffice: true, construct: nonMember},
	spec.OpEvasiveDecode:   {canonical: sorted},
}

// IsAnswer reports whether want is the response to a valid request, as some refusals are.
func IsAnswer(want spec.Response) bool {
	refusal, _ := want.(*spec.Error)
	if refusal == nil {
		return true
	}
	for _, r := range rules {
		if r.refusal != "" && r.refusal == refusal.Code {
			return true
		}
	}
	return false
}

func codeword(in paper.Case) spec.Response {
	return spec.EncodeResponse{Codeword: ref.ToRows(in.Codeword(in.Message))}
}

// loneMember returns the list if a planted codeword is so near that it leaves every other one out of reach.
func loneMember(in paper.Case) spec.Response {
	room := in.Present() - in.Overlap() - in.Allowed()
	if !slices.ContainsFunc(in.Planted, func(f ref.Poly) bool { return in.Misses(f) < room }) {
		return nil
	}
	return spec.ListResponse{List: ref.ToRows(in.Listed(in.Planted))}
}

func nonMember(in paper.Case) spec.Response {
	if in.Holds(in.Message) {
		return nil
	}
	return &spec.Error{Code: spec.NotMember}
}

func trimmed(_ context.Context, _ paper.Case, resp spec.Response) (spec.Response, error) {
	return spec.QResponse{Q: ref.ToRows(seq.Map(ref.FromRows[ref.Poly](resp.(spec.QResponse).Q), alg.Trim))}, nil
}

func echelon(ctx context.Context, in paper.Case, resp spec.Response) (spec.Response, error) {
	space := paper.SpaceOf(resp.(spec.SolveResponse))
	if err := paper.IsSpace(in, space); err != nil || space == nil {
		return resp, err
	}
	space, err := in.Ref().Canonical(ctx, space)
	if err != nil {
		return nil, err
	}
	return spec.SolveResponse{Space: &spec.Space{Offset: ref.ToInts(space.Offset), Basis: ref.ToRows(space.Basis)}}, nil
}

func sorted(_ context.Context, _ paper.Case, resp spec.Response) (spec.Response, error) {
	if shortcut, ok := resp.(spec.ShortcutResponse); ok {
		shortcut.List = SortedList(shortcut.List)
		return shortcut, nil
	}
	return spec.ListResponse{List: SortedList(resp.(spec.ListResponse).List)}, nil
}

// SortedList returns a list in its canonical order.
func SortedList(list [][]spec.Int) [][]spec.Int {
	return slices.SortedFunc(slices.Values(list), CompareMessages)
}

// CompareMessages is the order of a canonical list.
func CompareMessages(a, b []spec.Int) int { return slices.CompareFunc(a, b, spec.Int.Cmp) }

// membersOf returns the messages that a response lists.
func membersOf(resp spec.Response) []ref.Poly {
	switch resp := resp.(type) {
	case spec.ListResponse:
		return ref.FromRows[ref.Poly](resp.List)
	case spec.ShortcutResponse:
		return ref.FromRows[ref.Poly](resp.List)
	}
	return nil
}
