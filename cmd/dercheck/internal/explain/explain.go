// Package explain prints the intermediate values of a request in the paper's notation.
package explain

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"
	"time"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// request has the keys of every request that has steps to show.
type request struct {
	Op         spec.Op
	Code       *spec.Code
	Field      spec.Field
	Gamma      *spec.Int
	K, S       int
	Q          [][]spec.Int
	Message    []spec.Int
	Received   [][]spec.Int
	Candidates [][][]spec.Int
	Erased     []int
	Errors     *int
	Alpha      *spec.Int
	Values     []spec.Int
}

// explainer gets the large steps from impl, so that it reaches as far as impl does.
type explainer struct {
	request
	out      *bufio.Writer
	impl     spec.Implementation
	field    *ref.Field
	patience time.Duration
}

// Write explains resp, which is impl's response to req. A step that is past a
// limit is left out, with those that need it, and a line says so. A patience other
// than 0 is a limit too, on the time of each step that only ref computes.
func Write(ctx context.Context, w io.Writer, impl spec.Implementation, req spec.Request, resp spec.Response,
	patience time.Duration) error {
	e := explainer{out: bufio.NewWriter(w), impl: impl, patience: patience}
	if err := json.Unmarshal(spec.MarshalRequest(req), &e.request); err != nil {
		return err
	}
	return errors.Join(e.excuse(e.explain(ctx, resp)), e.out.Flush())
}

// excuse turns a step's refusal into a line, and returns any other error.
func (e *explainer) excuse(err error) error {
	if !errors.As(err, new(*spec.Error)) {
		return err
	}
	e.line("The next step cannot be shown: %v", err)
	return nil
}

// byRef runs a step that only ref computes, and refuses it once patience runs out.
func (e *explainer) byRef(ctx context.Context, step func(context.Context) error) error {
	if e.patience == 0 {
		return step(ctx)
	}
	hurried, cancel := context.WithTimeout(ctx, e.patience)
	defer cancel()
	if err := step(hurried); !errors.Is(err, context.DeadlineExceeded) || ctx.Err() != nil {
		return err
	}
	return spec.Errorf(spec.TooLarge, "only ref computes it, and takes more than %v; pass --impl to wait", e.patience)
}

func (e *explainer) explain(ctx context.Context, resp spec.Response) (err error) {
	if refusal, ok := resp.(*spec.Error); ok && refusal.Code != spec.UnluckyAlpha {
		e.line("The request is refused, so there are no steps to show.")
		return nil
	}
	if e.Code != nil {
		e.Field, e.K, e.Gamma = e.Code.Field, e.Code.K, e.Code.Gamma
	} else if e.Q == nil {
		e.line("%s has no intermediate values to show.", e.Op)
		return nil
	}
	if e.field, err = ref.FieldOf(ctx, e.Field); err != nil {
		return err
	}
	e.line("Field: %s", fieldName(e.Field))
	switch e.Op {
	case spec.OpApplyD:
		e.line("Q = A_0 + A_1 Y_1 + ...")
		e.polynomials("A_%d", e.Q)
		e.line("D(Q) = B_0 + B_1 Y_1 + ..., with B_0 = A_0', B_1 = A_1' + A_m, and B_j = A_j' + A_(j-1) (equations 4 and 5)")
		e.polynomials("B_%d", resp.(spec.QResponse).Q)
	case spec.OpSolve:
		e.line("Q = A_0 + A_1 Y_1 + ..., with k = %d", e.K)
		e.polynomials("A_%d", e.Q)
		return e.solution(ctx, resp.(spec.SolveResponse).Space)
	case spec.OpEncode:
		e.code()
		e.encoding(resp.(spec.EncodeResponse).Codeword)
	case spec.OpDecode:
		e.code()
		return e.anyMethod(ctx, resp)
	default:
		e.code()
		return e.decoding(ctx, resp)
	}
	return nil
}

func (e *explainer) line(format string, args ...any) { fmt.Fprintf(e.out, format+"\n", args...) }

func (e *explainer) polynomials(name string, polys [][]spec.Int) {
	for j, a := range polys {
		e.line("  "+name+" = %s", j, inX(a))
	}
}

func (e *explainer) folded() bool { return e.Gamma != nil }

func (e *explainer) hasse() bool { return e.Code.Family == spec.Hasse }

func (e *explainer) code() {
	c, n := e.Code, len(e.Code.Points)
	e.line("Code: %s, n = %d, m = %d, k = %d, rate k/(nm) = %d/%d", c.Family.OrDefault(), n, c.M, c.K, c.K, n*c.M)
	if e.folded() {
		e.line("  gamma = %v", c.Gamma)
	}
}

func (e *explainer) encoding(codeword [][]spec.Int) {
	e.line("Message")
	f := ref.FromInts(e.Message)
	for j := 1; j <= e.Code.M && (j == 1 || !e.folded() && !e.hasse()); j++ {
		e.line("  %s = %s", operand(j, false), polynomial(f, "X"))
		f = e.field.Derivative(f)
	}
	if e.hasse() {
		e.line("Codeword: the first m coefficients of f(X + a) at each point a")
	} else {
		e.line("Codeword: %s, %s, ... at each point", operand(1, false), operand(2, e.folded()))
	}
	for i, column := range codeword {
		e.line("  column %d, X = %v: %s", i, e.Code.Points[i], tuple(column))
	}
}

// lastNonzero returns the largest j with A_j nonzero.
func (e *explainer) lastNonzero() (int, ref.Poly) {
	for j, a := range slices.Backward(ref.FromRows[ref.Poly](e.Q)) {
		if a.Degree() >= 0 {
			return j, a
		}
	}
	return 0, nil
}

func (e *explainer) solution(ctx context.Context, space *spec.Space) error {
	equation := "A_0"
	for j := 1; j < len(e.Q); j++ {
		equation += fmt.Sprintf(" + A_%d %s", j, operand(j, e.folded()))
	}
	if e.folded() {
		e.line("Equation: %s = 0", equation)
	} else {
		e.line("Equation (10): %s = 0", equation)
		if err := e.excuse(e.byRef(ctx, e.shift)); err != nil {
			return err
		}
	}
	if space == nil {
		e.line("Solution space (Lemma 5): empty")
		return nil
	}
	e.line("Solution space (Lemma 5): dimension %d", len(space.Basis))
	e.line("  offset = %s", inX(space.Offset))
	e.polynomials("basis[%d]", space.Basis)
	return nil
}

// shift shows Lemma 4's translation, by the least element that will do.
func (e *explainer) shift(ctx context.Context) error {
	t, a := e.lastNonzero()
	e.line("Shift (Lemma 4): the last nonzero coefficient is A_%d", t)
	if t == 0 {
		e.line("  so f does not appear, and nothing solves the equation")
		return nil
	}
	for i := 0; e.field.Contains(integer(i)); i++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		value := e.field.Eval(a, integer(i))
		switch {
		case value.Sign() == 0:
			continue
		case i == 0:
			e.line("  A_%d(0) = %v is not zero, so the shift is 0", t, value)
		default:
			e.line("  A_%d(0) = 0, but A_%d(%d) = %v, so the shift is %d: solve for g(X) = f(X + %d)", t,
				t, i, value, i, i)
			for j, b := range ref.FromRows[ref.Poly](e.Q) {
				moved, err := e.translate(ctx, b, integer(i))
				if err != nil {
					return err
				}
				e.line("  A_%d(X + %d) = %s", j, i, polynomial(moved, "X"))
			}
		}
		return nil
	}
	e.line("  A_%d vanishes on the whole field, so no shift will do: the system is solved as it stands", t)
	return nil
}

// translate is [ref.Field.Translate] with a context, since it is quadratic in a degree that no limit keeps small.
func (e *explainer) translate(ctx context.Context, f ref.Poly, alpha *big.Int) (moved ref.Poly, err error) {
	for _, c := range slices.Backward(f) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		moved = e.field.AddPoly(append(ref.Poly{c}, moved...), e.field.Scale(alpha, moved))
	}
	return moved, nil
}

// call asks impl for a step. A refusal becomes the error.
func call[R spec.Response](ctx context.Context, impl spec.Implementation, req spec.Request) (R, error) {
	resp, err := spec.Call(ctx, impl, req)
	if refusal, ok := resp.(*spec.Error); ok {
		err = refusal
	}
	answer, _ := resp.(R)
	return answer, err
}
