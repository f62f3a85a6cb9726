package check_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/props/check"
	"github.com/derivcodes/derivcodes/spec"
)

func rows(text string) (rows [][]spec.Int) {
	if err := json.Unmarshal([]byte(text), &rows); err != nil {
		panic(err)
	}
	return rows
}

func space(text string) *spec.Space {
	all := rows(text)
	return &spec.Space{Offset: all[0], Basis: all[1:]}
}

func TestEachCheckTellsARightAnswerFromAWrongOne(t *testing.T) {
	// The word is that of 1 + 2X, but for its last column. Q = (X - 3)^2 (Y_1 - 1 - 2X), and nothing is said to be planted.
	F := spec.Field{P: spec.FromUint64(11)}
	code := spec.Code{Field: F, M: 2, K: 2, Points: spec.Ints(0, 1, 2, 3)}
	word := rows(`[[1,2],[3,2],[5,2],[0,0]]`)
	interpolate := spec.InterpolateRequest{Code: code, S: 1, Received: word}
	decode := spec.ListDecodeRequest{Code: code, S: 1, Received: word}
	q, f := rows(`[[2,10,0,9],[9,5,1]]`), spec.Ints(1, 2)
	applyD := spec.ApplyDRequest{Field: F, Q: rows(`[[1,2],[0,3]]`)}
	remark := spec.SolveRequest{Field: F, K: 3, Q: rows(`[[],[1],[0,10]]`)}
	for i, c := range []struct {
		err  error
		want string
	}{
		{check.ProductRule(applyD, f, rows(`[[2],[3,3]]`)), ""},
		{check.ProductRule(applyD, f, rows(`[[2],[3]]`)), "DQ at f"},
		{check.ProductRule(applyD, f, rows(`[[2]]`)), "got 1 entries"},
		{check.Lemma1(interpolate, q, f), ""},
		{check.Lemma1(interpolate, rows(`[[2,10,0,9],[9,5,2]]`), f), "condition"},
		{check.Lemma1(interpolate, q, spec.Ints(1, 20)), "planted[0][1] = 20 is outside"},
		{check.Lemma5(remark, space(`[[0,0,0],[0,1,0]]`), spec.Ints(0, 5, 0)), ""},
		{check.Lemma5(remark, space(`[[0,0,0]]`), spec.Ints(0, 5, 0)), "lacks the solution"},
		{check.Remark2(remark, space(`[[0,3,0],[0,2,0]]`)), ""},
		{check.Remark2(remark, nil), "not linear"},
		{check.Theorem6(interpolate, q, space(`[[1,2]]`)), ""},
		{check.Theorem6(interpolate, q, nil), "the space lacks [1 2]"},
		{check.List(decode, rows(`[[1,2]]`)), ""},
		{check.List(decode, nil), "was missed: [1 2]"},
		{check.List(spec.ListDecodeRequest{Code: code, S: 1}, nil), "not valid"},
	} {
		if text := fmt.Sprint(c.err); c.want == "" && c.err != nil ||
			c.want != "" && (!strings.Contains(text, c.want) || !strings.Contains(text, "\nrequest: {\"op\":")) {
			t.Errorf("row %d: got %v, want %q", i, c.err, c.want)
		}
	}
}
