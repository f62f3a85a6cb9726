package explain

import (
	"context"
	"slices"

	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// maxRefConditions bounds the cubic interpolation that only ref offers.
const maxRefConditions = 512

// offers is what each position offers: a column, none if erased, or its candidates.
type offers [][][]spec.Int

func (e *explainer) offers() offers {
	if e.Op == spec.OpListRecover {
		return e.Candidates
	}
	all := make(offers, len(e.Code.Points))
	for i := range all {
		all[i] = [][]spec.Int{nil}
		if e.Received != nil {
			all[i][0] = e.Received[i]
		}
	}
	for _, i := range e.Erased {
		all[i] = nil
	}
	return all
}

// count returns the columns offered, and the positions that offer any.
func (o offers) count() (total, present int) {
	for _, columns := range o {
		total, present = total+len(columns), present+min(len(columns), 1)
	}
	return total, present
}

func (e *explainer) decoding(ctx context.Context, resp spec.Response) (err error) {
	offered := e.offers()
	radius := e.parameters(offered)
	if params, ok := resp.(spec.ParamsResponse); ok {
		e.line("  Theorem 6's radius = floor(s/(s+1) (n - k/w)) = %d", params.Theorem6Radius)
		e.line("  distance = n - floor((k - 1)/m) = %d", params.Distance)
		return nil
	}
	if e.Errors == nil {
		e.Errors = &radius
	}
	if e.hasse() && e.S == 1 && e.Op != spec.OpListRecover { // which works in any characteristic
		return e.johnson(ctx, resp.(spec.ListResponse).List)
	}
	if e.Q, err = e.interpolate(ctx, offered); err != nil {
		return e.onlyTheAnswer(ctx, err, resp)
	}
	e.line("Q = A_0 + A_1 Y_1 + ... + A_s Y_s, the canonical one (Lemma 2)")
	e.polynomials("A_%d", e.Q)
	if e.Op == spec.OpInterpolate {
		return nil
	}
	if e.hasse() && e.S == 1 {
		e.line("Equation (10): A_0 + A_1 f(X) = 0, so f can only be -A_0/A_1")
		return e.candidates(ctx, offered, nil, resp)
	}
	space, err := e.solve(ctx)
	if err != nil {
		return err
	}
	if err := e.solution(ctx, space); err != nil {
		return err
	}
	e.pinning()
	return e.candidates(ctx, offered, space, resp)
}

// solve treats a Hasse code as a derivative code, whose equation it shares.
func (e *explainer) solve(ctx context.Context) (*spec.Space, error) {
	req := spec.SolveRequest{Field: e.Field, K: e.K, Gamma: e.Gamma, Q: e.Q}
	if e.folded() {
		req.Family = spec.Folded
	}
	solved, err := call[spec.SolveResponse](ctx, e.impl, req)
	return solved.Space, err
}

// parameters shows the counts of Lemmas 2 and 3, and returns the radius.
func (e *explainer) parameters(offered offers) int {
	total, present := offered.count()
	z := sizes.Shape{N: len(offered), M: e.Code.M, K: e.K, S: e.S}
	w, d, t := z.W(), z.D(total), z.Agreement(total)
	e.line("Parameters: s = %d, w = m - s + 1 = %d", e.S, w)
	totalName, presentName := "n", "n"
	if total != len(offered) || present != total {
		totalName, presentName = "L", "n'"
		e.line("  L = %d columns are offered, at n' = %d positions", total, present)
	}
	e.line("  d = floor((%s w - k + 1)/(s + 1)) = %d (equation 8)", totalName, d)
	e.line("  t = floor((d + k - 1)/w) + 1 = %d columns must agree (Lemma 3)", t)
	e.line("  radius = %s - t = %d", presentName, present-t)
	return present - t
}

func (e *explainer) interpolate(ctx context.Context, offered offers) ([][]spec.Int, error) {
	total, present := offered.count()
	if total == present && total*e.Code.M > e.K && !e.hasse() {
		// With the erased positions dropped, this is a plain word of a shorter code.
		req := spec.InterpolateRequest{Code: *e.Code, S: e.S}
		req.Code.Points = nil
		for i, columns := range offered {
			if len(columns) > 0 {
				req.Code.Points, req.Received = append(req.Code.Points,
					e.Code.Points[i]), append(req.Received, columns[0])
			}
		}
		resp, err := call[spec.QResponse](ctx, e.impl, req)
		return resp.Q, err
	}
	if conditions := total * (e.Code.M - e.S + 1); conditions > maxRefConditions {
		return nil, spec.Errorf(spec.TooLarge, "Q has %d conditions, and for this request it is shown for up to %d",
			conditions, maxRefConditions)
	}
	candidates := make([][]ref.Column, len(offered))
	for i, columns := range offered {
		candidates[i] = ref.FromRows[ref.Column](columns)
	}
	var q ref.Q
	err := e.byRef(ctx, func(ctx context.Context) error {
		code, err := ref.CodeOf(ctx, *e.Code)
		if err == nil {
			q, err = code.InterpolateCandidates(ctx, e.S, candidates)
		}
		return err
	})
	return ref.ToRows(q), err
}

// pinning shows where the decoders of Section 4.2 can pin a message down.
func (e *explainer) pinning() {
	t, a := e.lastNonzero()
	if e.Alpha != nil {
		e.line("Side information (Theorem 9): f, f', ... at alpha = %v are %s", e.Alpha, tuple(e.Values))
		if value := e.field.Eval(a, e.Alpha.Big()); value.Sign() == 0 {
			e.line("  A_%d(alpha) = 0, so alpha is unlucky", t)
		} else {
			e.line("  A_%d(alpha) = %v is not zero, so these values fit at most one solution", t, value)
		}
	}
	if e.Op == spec.OpShortcutDecode {
		var usable []int
		for i, point := range e.Code.Points {
			if e.field.Eval(a, point.Big()).Sign() != 0 {
				usable = append(usable, i)
			}
		}
		e.line("Shortcut (Remark 4): A_%d is not zero at the columns %s", t, tuple(usable))
	}
}

// listOf returns the list in a response, if it is a decoder's.
func listOf(resp spec.Response) (list [][]spec.Int, ok bool) {
	switch r := resp.(type) {
	case spec.ListResponse:
		return r.List, true
	case spec.ShortcutResponse:
		return r.List, true
	}
	return nil, false
}

// onlyTheAnswer follows a Q that cannot be shown with what needs no Q: the agreement of each member of the list.
func (e *explainer) onlyTheAnswer(ctx context.Context, cause error, resp spec.Response) error {
	answer, ok := listOf(resp)
	if err := e.excuse(cause); err != nil || !ok {
		return err
	}
	return e.agreements(ctx, answer, answer)
}

// candidates shows the agreement of every member of the answer, and of every
// other member of the space that is worth a look.
func (e *explainer) candidates(ctx context.Context, offered offers, space *spec.Space, resp spec.Response) error {
	answer, _ := listOf(resp)
	near, err := call[spec.ListResponse](ctx, e.impl,
		spec.ListRecoverRequest{Code: *e.Code, S: e.S, Candidates: offered})
	if err != nil {
		return err
	}
	pinned, err := e.pinnedMembers(ctx, offered, space)
	if err = e.excuse(err); err != nil {
		return err
	}
	all := slices.Concat(near.List, pinned)
	slices.SortFunc(all, func(f, g []spec.Int) int { return slices.CompareFunc(f, g, spec.Int.Cmp) })
	return e.agreements(ctx, slices.CompactFunc(all, slices.Equal), answer)
}

func (e *explainer) agreements(ctx context.Context, candidates, answer [][]spec.Int) error {
	offered := e.offers()
	e.line("Candidates, with errors = %d allowed and columns numbered from 0", *e.Errors)
	for _, f := range candidates {
		if err := e.agreement(ctx, offered, f, contains(answer, f)); err != nil {
			return err
		}
	}
	e.line("  %d in the answer", len(answer))
	return nil
}

func contains(rows [][]spec.Int, row []spec.Int) bool {
	return slices.ContainsFunc(rows, func(other []spec.Int) bool { return slices.Equal(row, other) })
}

func (e *explainer) encode(ctx context.Context, f []spec.Int) ([][]spec.Int, error) {
	resp, err := call[spec.EncodeResponse](ctx, e.impl, spec.EncodeRequest{Code: *e.Code, Message: f})
	return resp.Codeword, err
}

func (e *explainer) agreement(ctx context.Context, offered offers, f []spec.Int, listed bool) error {
	codeword, err := e.encode(ctx, f)
	if err != nil {
		return err
	}
	var agreeing []int
	for i, column := range codeword {
		if contains(offered[i], column) {
			agreeing = append(agreeing, i)
		}
	}
	_, present := offered.count()
	misses := present - len(agreeing)
	verdict := "listed"
	switch {
	case listed:
	case misses > *e.Errors:
		verdict = "too far"
	case e.Op == spec.OpEvasiveDecode:
		verdict = "close, but outside the evasive set"
	case e.Op == spec.OpShortcutDecode:
		verdict = "close, but missed by the shortcut"
	default:
		verdict = "close, but not singled out by the side information"
	}
	e.line("  f = %s", inX(f))
	if e.Alpha != nil {
		e.line("    at alpha: %s", tuple(e.field.Derivatives(ref.FromInts(f), e.Alpha.Big(), len(e.Values))))
	}
	e.line("    agrees in %d columns %s, differs in %d: %s", len(agreeing), tuple(agreeing), misses, verdict)
	return nil
}
