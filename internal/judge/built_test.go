package judge_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// unplanted returns an instance whose word nothing was planted in, so that the paper's claims miss no message.
func unplanted(members string) *cases.Instance {
	req := request(`"op":"list_decode",` + members).(spec.ListDecodeRequest)
	in := cases.On(must(cases.CodeOf(req.Code)), "")
	in.S, in.Word = req.S, ref.FromRows[ref.Column](req.Received)
	return in
}

func TestVerdictsOnBuiltRequests(t *testing.T) {
	line, spliced, flat := unplanted(strings.Replace(splice, "[0,4],[4,4]", "[5,2],[7,2]", 1)), unplanted(splice),
		unplanted(constant)
	spliced.Errors = new(2)
	for _, c := range []struct {
		mode      judge.Mode
		in        *cases.Instance
		op        spec.Op
		got, want string // want is part of the verdict
	}{
		{judge.ByMeaning, line, spec.OpListDecode, `"list":[[1,2]]`, "<nil>"},
		{judge.ByMeaning, line, spec.OpListDecode, `"list":[]`, "list"},
		{judge.ByMeaning, line, spec.OpListDecode, `"error":"too_large"`, "answered too_large"},
		{judge.FailUnsupported, line, spec.OpListDecode, `"error":"too_large"`, judge.ErrDeclined.Error()},
		{judge.ByMeaning, flat, spec.OpInterpolate, `"q":[[1],[2]]`, "<nil>"},
		{judge.ByMeaning, flat, spec.OpInterpolate, `"q":[[1],[1]]`, "fail at column 0"},
		{judge.Strict, flat, spec.OpInterpolate, `"q":[[6],[1]]`, "<nil>"},
		{judge.Strict, flat, spec.OpInterpolate, `"q":[[1],[2]]`, "not canonical"},
		{judge.ByMeaning, spliced, spec.OpDecode, `"list":[[3,4],[1,2]]`, "<nil>"},
		{judge.Strict, spliced, spec.OpDecode, `"list":[[1,2],[3,4]]`, "<nil>"},
		{judge.Strict, spliced, spec.OpDecode, `"list":[[3,4],[1,2]]`, "ascending order"},
	} {
		got := must(spec.ParseResponse(c.op, []byte("{"+c.got+"}")))
		_, err := judge.Built(t.Context(), c.mode, c.in, c.in.Request(c.op))(t.Context(), got)
		if !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%s in mode %d, answered %s: got %v, want %s", c.op, c.mode, c.got, err, c.want)
		}
	}
}

func TestAnAnswerHasTheDeclaredForm(t *testing.T) {
	in := unplanted(constant)
	in.Errors = new(1)
	for mode, want := range map[judge.Mode]string{
		judge.ByMeaning: `{"list":[["5"]]}`, judge.Codewords: `{"codewords":[[["5"],["5"],["5"]]]}`,
	} {
		got := spec.MarshalResponse(judge.Answer(t.Context(), mode, in, in.Request(spec.OpDecode)))
		if string(got) != want {
			t.Errorf("mode %d: got %s, want %s", mode, got, want)
		}
	}
}
