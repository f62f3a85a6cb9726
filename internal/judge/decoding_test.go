package judge_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/spec"
)

func TestAWrongDecodingSaysWhichKindItIs(t *testing.T) {
	// The word is 1 + X at 0 to 5, wrong in its last two columns.
	const request = `{"op":"decode","code":{"family":"hasse","field":{"p":"%v"},"m":1,"k":2,"points":[0,1,2,3,4,5]},` +
		`"received":[[1],[2],[3],[4],[9],[9]],"errors":2}`
	const near, far, none = `[[1],[2],[3],[4],[5],[6]]`, `[[7],[9],[11],[13],[15],[17]]`, `[[1],[2],[3],[4],[9],[6]]`
	const words, accepting = judge.Codewords, judge.AcceptBeyondRadius
	for _, F := range []*alg.Field{alg.P97, alg.BN254} {
		req := alg.Must(spec.ParseRequest(fmt.Appendf(nil, request, F.P)))
		for _, c := range []struct {
			mode judge.Mode
			got  string
			want error
		}{
			{0, `{"list":[[1,1]]}`, nil},
			{0, `{"list":[]}`, paper.Missed},
			{0, `{"list":[[1,1,0]]}`, paper.NoCodeword},
			{0, `{"list":[[1,1],[7,2]]}`, paper.BeyondRadius},
			{accepting, `{"list":[[1,1],[7,2]]}`, judge.ErrBeyondRadius},
			{accepting, `{"list":[[7,2]]}`, paper.Missed},
			{words, `{"codewords":[` + near + `]}`, nil},
			{words, `{"codewords":[]}`, paper.Missed},
			{words, `{"codewords":[` + far + `,` + near + `]}`, paper.BeyondRadius},
			{words | accepting, `{"codewords":[` + near + `,` + none + `]}`, paper.NoCodeword},
			{words, `{"codewords":[[[1],[2]]]}`, paper.NoCodeword},
		} {
			got := alg.Must(spec.ParseResponse(spec.OpDecode, []byte(c.got)))
			want := spec.ListResponse{List: [][]spec.Int{spec.Ints(1, 1)}}
			if err := judge.Check(t.Context(), c.mode, req, want, got); !errors.Is(err, c.want) {
				t.Errorf("over %s, %s: got %v, want %v", F.Name, c.got, err, c.want)
			}
			if judge.Check(t.Context(), c.mode^words, req, want, got) == nil {
				t.Errorf("%s passes in the form that was not declared", c.got)
			}
		}
	}
}
