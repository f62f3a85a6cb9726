package explain

import (
	"errors"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/spec"
)

func explained(t *testing.T, request string) string {
	t.Helper()
	req, err := spec.ParseRequest([]byte(request))
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	resp, err := spec.Call(t.Context(), fast.Implementation{}, req)
	if err := errors.Join(err, Write(t.Context(), &out, fast.Implementation{}, req, resp, 0)); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestDecodeAndHasseCodesShowTheirSteps(t *testing.T) {
	const (
		line   = `"code":{"field":{"p":7},"m":1,"k":2,"points":[0,1,2,3]},"received":[[0],[0],[1],null],"erased":[3]`
		halves = `"m":4,"k":4,"points":[0,1,2,3,4,5]},` +
			`"received":[[1,0,0,0],[1,0,0,0],[1,0,0,0],[2,0,0,0],[2,0,0,0],[2,0,0,0]]`
		small = `"code":{"family":"hasse","field":{"p":2},"m":2,"k":2,"points":[0,1]}`
	)
	for request, phrases := range map[string][]string{
		`"op":"decode","errors":1,` + line: { // the three lines through two of the points
			"n' = 3", "no s lets", "r = 2 sets n' m r (r + 1)/2 = 9",
			"G = 2 X + 4 X^2 + X^3", "R = 3 X + 4 X^2", "Q_3 = ",
			"f = 4 X\n    agrees in 2 columns (0, 2)", "3 in the answer",
		},
		`"op":"decode","errors":3,"code":{"field":{"p":97},` + halves: {
			"s = 2 is the least", "A_2 = ", "2 in the answer",
		},
		`"op":"decode","errors":3,"code":{"family":"hasse","field":{"p":97},` + halves: {
			"dimension 1", "2 in the answer",
		},
		`"op":"decode","errors":5,"code":{"field":{"p":97},` + strings.ReplaceAll(halves, "[2,", "[1,"): {
			"No multiplicity", "1 in the answer",
		},
		`"op":"list_decode","s":1,"received":[[1,1],[0,1]],` + small: {
			"R = 1 + X has", "1 in the answer",
		},
		`"op":"list_recover","s":1,"candidates":[[[1,1]],[[0,1]]],` + small: {
			"-A_0/A_1", "1 in the answer",
		},
		`"op":"encode","message":[1,1],` + small: {
			"coefficients of f(X + a)", "X = 1: (0, 1)",
		},
	} {
		text := explained(t, "{"+request+"}")
		for _, phrase := range phrases {
			if !strings.Contains(text, phrase) {
				t.Errorf("%s: no %q in\n%s", request, phrase, text)
			}
		}
	}
}
