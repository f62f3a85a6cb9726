package judge

import (
	"context"
	"errors"
	"testing"

	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// A campaign would otherwise compare fast with itself.
func TestRefIsTheOracleOfEverySmallCase(t *testing.T) {
	d := plan.Domain{Hello: spec.Describe(ref.Implementation{})}
	for _, op := range spec.Ops() {
		for seed := range 300 {
			r := d.Draw(plan.Seeded(seed), op)
			if cost := refTime(r.Build().Request(op)); cost > Thorough.Seconds() {
				t.Errorf("%s %v is put at %.1f s", op, r, cost)
			}
		}
	}
}

func TestAJobIsGivenUpWhileItComputes(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	release, sent := make(chan struct{}), make(chan bool)
	job := Start(ctx, Subject{}, nil, func(ctx context.Context, s Subject) int {
		cancel()
		<-release // stands for arithmetic that heeds no context
		sent <- s.onOwner(ctx, func() {})
		return 1
	})
	_, err := job.Finish()
	if close(release); !errors.Is(err, context.Canceled) || <-sent {
		t.Errorf("got %v, or a request went out afterwards", err)
	}
}
