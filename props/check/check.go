// Package check holds a Q, a space or a list of your own to the headline claims of Guruswami and Wang's
// paper, with no adapter. It asks no implementation for the answer, and works at any size and in any field.
//
// Each function returns nil if its claim holds. Otherwise the error says where it fails, and ends with the
// request as a line that dercheck eval takes. Package gen generates requests with messages planted in them.
package check

import (
	"errors"
	"fmt"

	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// ProductRule checks dq, an answer to req, at a polynomial f. The derivative of Q(X, f, f', ...) must
// be (DQ)(X, f, f', ...) - A_m (f - f^(m)), where the last term comes from D sending Y_m to Y_1.
func ProductRule(req spec.ApplyDRequest, f []spec.Int, dq [][]spec.Int) error {
	return on(req, nil, func(in paper.Case) error {
		if !in.ContainsAll(ref.FromInts(f)) {
			return errors.New("f has a coefficient outside the field")
		} else if err := paper.InField(in, spec.QResponse{Q: dq}); err != nil {
			return err
		} else if len(dq) != len(req.Q) {
			return fmt.Errorf("q: got %d entries, want %d", len(dq), len(req.Q))
		}
		return paper.ProductRule(in, ref.FromInts(f), polys(dq))
	})
}

// Lemma1 checks q, an answer to req. Wherever the codeword of a planted message f agrees with the word,
// Q(X, f, f', ...) must have m - s + 1 roots. Q must first meet Lemma 2, without which that says nothing.
func Lemma1(req spec.InterpolateRequest, q [][]spec.Int, planted ...[]spec.Int) error {
	return on(req, planted, func(in paper.Case) error {
		if err := paper.Check(in, spec.OpInterpolate, spec.QResponse{Q: q}); err != nil {
			return err
		}
		return paper.Lemma1(in, polys(q))
	})
}

// Lemma5 checks a space, an answer to req, which is nil if it is empty. It must have a dimension
// below s, hold only solutions, and hold each of the given messages that is one.
func Lemma5(req spec.SolveRequest, space *spec.Space, solutions ...[]spec.Int) error {
	return on(req, solutions, func(in paper.Case) error { return paper.Lemma5(in, in.Q, spaceOf(space)) })
}

// Remark2 checks the space for an equation of gen.Remark2. It must be the span of X to X^(s-1), which meets Lemma 5's bound.
func Remark2(req spec.SolveRequest, space *spec.Space) error {
	return on(req, nil, func(in paper.Case) error {
		if err := paper.IsSpace(in, spaceOf(space)); err != nil {
			return err
		}
		return paper.Remark2(in, spaceOf(space))
	})
}

// Theorem6 checks the space that was found for q, itself an answer to req. It must meet Lemma 5, and hold each
// message that is wrong in at most s(n - k/(m-s+1))/(s+1) columns: every one in a tiny field, and elsewhere the planted ones.
func Theorem6(req spec.InterpolateRequest, q [][]spec.Int, space *spec.Space, planted ...[]spec.Int) error {
	return on(req, planted, func(in paper.Case) error {
		if err := paper.Check(in, spec.OpInterpolate, spec.QResponse{Q: q}); err != nil {
			return err
		}
		return paper.Theorem6(in, polys(q), spaceOf(space))
	})
}

// List checks a list, an answer to req. It must have no message twice and none from beyond
// the radius, and have each that is within it: every one in a tiny field, and elsewhere the planted ones.
func List(req spec.ListDecodeRequest, list [][]spec.Int, planted ...[]spec.Int) error {
	return on(req, planted, func(in paper.Case) error {
		if paper.IsSearchable(in.Field, in.K) {
			in.Planted = paper.Within(in.Inputs, in.Allowed())
		}
		return paper.List(in, polys(list))
	})
}

// on reads the request for a check, and adds it to the error.
func on(req spec.Request, planted [][]spec.Int, check func(paper.Case) error) error {
	in, err := judge.Read(req)
	in.Planted = polys(planted)
	for i := 0; i < len(planted) && err == nil; i++ {
		err = paper.IsMessage(in, fmt.Sprintf("planted[%d]", i), in.Planted[i])
	}
	if err == nil {
		err = check(in)
	}
	if err != nil {
		return fmt.Errorf("%w\nrequest: %s", err, spec.MarshalRequest(req))
	}
	return nil
}

func polys(rows [][]spec.Int) []ref.Poly { return ref.FromRows[ref.Poly](rows) }

func spaceOf(space *spec.Space) *ref.Space { return paper.SpaceOf(spec.SolveResponse{Space: space}) }
