package judge_test

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// unplanted returns an instance whose word nothing was planted in, so that the paper's claims miss no message.
func unplanted(members string) *cases.Instance {
	req := request(`"op":"list_decode",` + members).(spec.ListDecodeRequest)
	in := cases.On(must(alg.CodeOf(req.Code)), "")
	in.S, in.Word = req.S, ref.FromRows[ref.Column](req.Received)
	return in
}

// canned gives one response to every request.
type canned struct{ spec.Response }

func (canned) Hello() spec.Hello { return spec.Hello{} }

func (c canned) Handle(context.Context, spec.Request) (spec.Response, error) { return c.Response, nil }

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
		{judge.ByMeaning, line, spec.OpListDecode, `"list":[]`, "missed: [1 2] is at distance 0"},
		{judge.ByMeaning, line, spec.OpListDecode, `"error":"too_large"`, "answered too_large"},
		{judge.FailUnsupported, line, spec.OpListDecode, `"error":"too_large"`, judge.ErrDeclined.Error()},
		{judge.ByMeaning, flat, spec.OpInterpolate, `"q":[[1],[2]]`, "<nil>"},
		{judge.ByMeaning, flat, spec.OpInterpolate, `"q":[[1],[1]]`, "(7) at column 0"},
		{judge.Strict, flat, spec.OpInterpolate, `"q":[[6],[1]]`, "<nil>"},
		{judge.Strict, flat, spec.OpInterpolate, `"q":[[1],[2]]`, "not canonical"},
		{judge.ByMeaning, spliced, spec.OpDecode, `"list":[[3,4],[1,2]]`, "<nil>"},
		{judge.Strict, spliced, spec.OpDecode, `"list":[[1,2],[3,4]]`, "<nil>"},
		{judge.Strict, spliced, spec.OpDecode, `"list":[[3,4],[1,2]]`, "not canonical: list[0][0]: got 3, want 1"},
	} {
		got := must(spec.ParseResponse(c.op, []byte("{"+c.got+"}")))
		s := judge.Subject{Impl: canned{got}, Hello: spec.Describe(ref.Implementation{}), Mode: c.mode}
		err := s.Ask(t.Context(), judge.Question{Request: c.in.Request(c.op), Built: c.in, Large: true}).Err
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
		got := spec.MarshalResponse(mode.InForm(in, spec.OpDecode, judge.Answer(t.Context(), 0, in.Request(spec.OpDecode), in)))
		if string(got) != want {
			t.Errorf("mode %d: got %s, want %s", mode, got, want)
		}
	}
}
