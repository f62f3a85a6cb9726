// Package recipes defines every spelt-out vector: its id, and the structure, size
// and field that package cases builds it from. Ids and requests are published, so
// a change here must add cases and leave the draws of the existing ones alone.
package recipes

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/derivcodes/derivcodes/fast"
	. "github.com/derivcodes/derivcodes/internal/alg"
	. "github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Case is a vector that has not been drawn yet.
type Case struct {
	ID, Comment string
	Op          spec.Op

	flag  string
	field *Field
	// draw returns the instance and, for an invalid one, the request without its one defect.
	draw func(*Instance) (in *Instance, repaired spec.Request)
}

// Vector is a drawn case with ref's response.
type Vector struct {
	Flags    []string
	Line     []byte
	Request  spec.Request
	Response spec.Response
	Instance *Instance
}

const maxDraws = 200

// Draw builds the case from its id and has ref answer it. It fails unless the answer
// is the intended one, so that no comment promises what its case lacks. In a small
// field it may be another by accident, and the case is drawn again.
func (c Case) Draw(ctx context.Context) (Vector, error) {
	source := NewSource(c.ID)
	for range maxDraws {
		in, repaired := c.draw(source.Instance(c.field))
		v, err := answer(ctx, in, c.Op)
		if err == nil && repaired != nil {
			err = checkRepaired(ctx, repaired)
		}
		if err != nil {
			return Vector{}, err
		}
		if in.Refusal != "" || c.flag == Sequence || isIntended(in, v.Response) {
			v.Flags = append([]string{c.flag}, DerivedFlags(v.Request, in.Refusal)...)
			return v, nil
		}
		if c.field.IsWide() { // no accident, and nothing else vouches for this answer
			break
		}
	}
	return Vector{}, errors.New("ref's answer is not the one that the case was built to have")
}

func isIntended(in *Instance, resp spec.Response) bool {
	if in.Promise != nil {
		return in.Promise(resp)
	}
	switch resp := resp.(type) {
	case *spec.Error:
		return false
	case spec.SolveResponse:
		return resp.Space == nil && in.Dimension == NoSolution ||
			resp.Space != nil && len(resp.Space.Basis) == in.Dimension
	case spec.ListResponse:
		return isList(in.List(), resp.List)
	}
	return true
}

func isList(want []ref.Poly, got [][]spec.Int) bool {
	return slices.EqualFunc(ref.ToRows(want), got, slices.Equal)
}

func answer(ctx context.Context, in *Instance, op spec.Op) (v Vector, err error) {
	v.Instance = in
	if v.Line, err = rewritten(spec.MarshalRequest(in.Request(op)), in.Rewrite); err != nil {
		return v, err
	}
	if v.Request, err = spec.ParseRequest(v.Line); err != nil {
		return v, err
	}
	var impl spec.Implementation = ref.Implementation{}
	// Here ref takes seconds, and the planted list vouches for fast.
	if op == spec.OpDecode && in.Spec.Modulus != nil && in.N > 200 {
		impl = fast.Implementation{}
	}
	if v.Response, err = spec.Call(ctx, impl, v.Request); err != nil {
		return v, err
	}
	if refusalOf(v.Response) != in.Refusal {
		return v, fmt.Errorf("meant to get the refusal %q, but got %.300s", string(in.Refusal),
			spec.MarshalResponse(v.Response))
	}
	if refusal, ok := v.Response.(*spec.Error); ok {
		v.Response = &spec.Error{Code: refusal.Code} // the wording of a detail is not published
	}
	return v, nil
}

func rewritten(line []byte, keys map[string]string) ([]byte, error) {
	if keys == nil {
		return line, nil
	}
	var members map[string]json.RawMessage
	if err := json.Unmarshal(line, &members); err != nil {
		return nil, err
	}
	for key, text := range keys {
		members[key] = json.RawMessage(text)
	}
	return json.Marshal(members)
}

func checkRepaired(ctx context.Context, req spec.Request) error {
	resp, err := judge.Expected(ctx, req)
	if err == nil && refusalOf(resp) != "" {
		return fmt.Errorf("the request has a second defect: %s", spec.MarshalResponse(resp))
	}
	return err
}

// refusalOf returns the code of an invalid request, or "" for the answer to a valid one.
func refusalOf(resp spec.Response) spec.ErrorCode {
	if refusal, ok := resp.(*spec.Error); ok && !judge.IsAnswer(refusal) {
		return refusal.Code
	}
	return ""
}

// refusedWith promises that a valid request has this refusal as its answer.
func refusedWith(code spec.ErrorCode) func(spec.Response) bool {
	return func(resp spec.Response) bool {
		refusal, ok := resp.(*spec.Error)
		return ok && refusal.Code == code
	}
}
