package generate

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	_ "embed"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

// ladderRecipes has a line for each published step. They were drawn once, by the test beside this
// file, and are kept so that the way in which a campaign draws its own can change.
//
//go:embed ladder.jsonl
var ladderRecipes []byte

type ladderStep struct {
	ID    string        `json:"id"`
	Build cases.Written `json:"build"`
}

func ladderCases() (tests []seededTest) {
	for line := range bytes.Lines(ladderRecipes) {
		var step ladderStep
		if err := json.Unmarshal(line, &step); err != nil {
			panic(err) // the file is this package's own
		}
		op, _, _ := strings.Cut(step.ID, "/")
		tests = append(tests,
			seededTest{test: test{ID: step.ID, Flags: []string{ladder}}, Build: &step.Build, op: spec.Op(op)})
	}
	return tests
}

// completeStep takes the witness's answer, once the paper's claims hold of it.
func (g generator) completeStep(ctx context.Context, t *seededTest) error {
	r, err := t.Build.Read(t.op)
	if err == nil {
		r, err = r.Over(t.Build.Field)
	}
	if err != nil {
		return err
	}
	in := judge.Build(r)
	req := in.Request(t.op)
	got, err := spec.Call(ctx, g.witness, req)
	if err == nil {
		err = judge.CheckBuilt(ctx, in, req, got)
	}
	if err != nil {
		return fmt.Errorf("%s does not confirm the answer: %w", g.witness.Hello().Name, err)
	}
	if refusal, ok := got.(*spec.Error); ok {
		got = &spec.Error{Code: refusal.Code}
	}
	digest := func(line []byte) string { return fmt.Sprintf("%x", sha256.Sum256(append(line, '\n'))) }
	t.Digests = vectors.Digests{Requests: digest(spec.MarshalRequest(req)),
		Responses: digest(spec.MarshalResponse(got))}
	telling := seq.Filter(r.Structures, func(s cases.Structure) bool { return s.Name != cases.Plain.Name })
	t.Comment = cmp.Or(strings.Join(seq.Map(telling, func(s cases.Structure) string { return s.Comment }), "; "),
		cases.Plain.Comment)
	return nil
}
