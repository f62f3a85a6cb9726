package judge

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// An implementation may answer decode with codewords. They are judged as the messages that they encode.

func (v verdict) checkForm(got spec.Response) error {
	_, isDecode := v.req.(spec.DecodeRequest)
	switch _, isCodewords := got.(spec.CodewordsResponse); {
	case isCodewords && v.mode&Codewords == 0:
		return errors.New(`got "codewords", but hello does not declare "answers": "codewords"`)
	case isDecode && !isCodewords && v.mode&Codewords != 0:
		return errors.New(`got "list", but hello declares "answers": "codewords"`)
	}
	return nil
}

// InForm returns the response to a request that was built as the mode's implementation is to give it.
func (mode Mode) InForm(built *cases.Instance, op spec.Op, resp spec.Response) spec.Response {
	if _, isList := resp.(spec.ListResponse); !isList || op != spec.OpDecode || mode&Codewords == 0 {
		return resp
	}
	return spec.CodewordsResponse{Codewords: seq.Map(membersOf(resp), func(f ref.Poly) [][]spec.Int {
		return ref.ToRows(built.Codeword(f))
	})}
}

// asMessages turns codewords into their list, and leaves any other response as it is.
func (v verdict) asMessages(ctx context.Context, in paper.Case, resp spec.Response) (spec.Response, error) {
	words, isCodewords := resp.(spec.CodewordsResponse)
	if !isCodewords || v.req.Op() != spec.OpDecode {
		return resp, nil
	}
	var list []ref.Poly
	for i, word := range words.Codewords {
		f, err := unencode(ctx, in, word)
		if IsSkip(err) {
			return nil, err
		} else if err != nil {
			return nil, fmt.Errorf("%w: codewords[%d] %w", paper.NoCodeword, i, err)
		}
		list = append(list, f)
	}
	return spec.ListResponse{List: ref.ToRows(list)}, nil
}

func unencode(ctx context.Context, in paper.Case, given [][]spec.Int) (ref.Poly, error) {
	word := ref.FromRows[ref.Column](given)
	isMisfit := func(y ref.Column) bool { return len(y) != in.M || !in.ContainsAll(y) }
	if len(word) != in.N || slices.ContainsFunc(word, isMisfit) {
		return nil, fmt.Errorf("is not n = %d columns of m = %d elements of the field", in.N, in.M)
	}
	isIts := func(f ref.Poly) bool { return slices.EqualFunc(in.Codeword(f), word, alg.Equal) }
	if i := slices.IndexFunc(in.Planted, isIts); i >= 0 {
		return in.Planted[i], nil
	}
	var candidates []ref.Poly
	if in.M == 1 && in.IsWide() {
		candidates = append(candidates, in.Interpolate(in.Points[:in.K], slices.Concat(word[:in.K]...)).Resize(in.K))
	} else if found := Answer(ctx, Quick, spec.DecodeRequest{Code: in.Described(), Received: given}, nil); found != nil {
		candidates = membersOf(found)
	} else {
		return nil, Skip("a word that was not planted is too long to be checked")
	}
	if len(candidates) == 0 || !isIts(candidates[0]) {
		return nil, fmt.Errorf("is the word of no polynomial of degree below k = %d", in.K)
	}
	return candidates[0], nil
}
