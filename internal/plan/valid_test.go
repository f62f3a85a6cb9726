package plan_test

import (
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// refusal returns fast's objection to a request, unless that is the answer to a valid one.
func refusal(t *testing.T, req spec.Request) *spec.Error {
	resp, err := spec.Call(t.Context(), fast.Implementation{}, req)
	if err != nil {
		t.Fatal(err)
	}
	refusal, _ := resp.(*spec.Error)
	if judge.IsAnswer(resp) || refusal.Code == spec.NotMember || refusal.Code == spec.Unsupported {
		return nil
	}
	return refusal
}

func TestEveryDrawIsValidAndEveryStructureIsDrawn(t *testing.T) {
	for _, op := range spec.Ops() {
		t.Run(string(op), func(t *testing.T) {
			t.Parallel()
			drawn, d := map[string]bool{}, plan.Domain{Hello: spec.Describe(ref.Implementation{})}
			for seed := range 500 {
				d.Hello.MaxFieldBits = []int{64, 64, 31, 8}[seed%4]
				r := d.Draw(plan.Seeded(seed), op)
				history := []*cases.Instance{r.Build()}
				if seed%10 == 0 {
					history = append(history, history[0].Siblings(op)...)
				} else if cause := d.Hello.Excludes(history[0].Request(op)); cause != "" && op != spec.OpFindModulus {
					t.Errorf("%v: %s", r, cause)
				}
				for _, in := range history {
					if req := in.Request(op); refusal(t, req) != nil {
						t.Fatalf("%v: %v\n%s", r, refusal(t, req), spec.MarshalRequest(req))
					}
				}
				for _, s := range r.Structures {
					drawn[s.Name] = true
				}
			}
			for _, s := range slices.Concat(cases.Stages(op)...) {
				if !drawn[s.Name] && op != spec.OpEvasiveDecode { // whose messages are too short for some
					t.Errorf("%s is never drawn", s.Name)
				}
			}
		})
	}
}
