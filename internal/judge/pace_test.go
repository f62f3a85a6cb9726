package judge_test

import (
	"testing"
	"time"

	"github.com/derivcodes/derivcodes/internal/judge"
)

// A ladder starts with 200 ms of credit, and each row charges it for one request of 1000 units of work.
func TestALadderAdmitsWhatItCanAfford(t *testing.T) {
	for _, c := range []struct {
		spent time.Duration
		next  int
		want  bool
	}{
		{100 * time.Millisecond, 1000, true},
		{100 * time.Millisecond, 10_000, false}, // in credit, but it promises 4 s
		{220 * time.Millisecond, 1000, false},   // in debt
		{220 * time.Millisecond, 2000, true},    // in debt, but far larger and under a second
		{220 * time.Millisecond, 3000, false},
	} {
		pace := (&judge.Paces{Patience: 1}).Of("ladder")
		pace.Charge(1000, c.spent)
		if got := pace.Admits(c.next); got != c.want {
			t.Errorf("after %v, work %d: admitted is %t", c.spent, c.next, got)
		}
	}
}
