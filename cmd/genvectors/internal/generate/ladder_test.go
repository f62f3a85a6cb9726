package generate

import (
	"bytes"
	"flag"
	"fmt"
	"os"
	"testing"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/spec"
)

var extend = flag.Bool("extend", false, "draw recipes for the steps that ladder.jsonl lacks, and append them")

func TestEveryLadderIsPublished(t *testing.T) {
	const seed = 2011
	published := map[string]bool{}
	for _, c := range ladderCases() {
		published[c.ID] = true
	}
	lines, all := bytes.Clone(ladderRecipes), plan.Domain{Hello: spec.Describe(fast.Implementation{})}
	climb := func(d plan.Domain, op spec.Op, prefix string) {
		for j, l := range seq.Filter(plan.Ladders(op), func(l plan.Ladder) bool { return !l.IsHistory() }) {
			taken, count := map[int]int{}, 0
			for i, x := range l.Steps() {
				taken[x]++
				id := fmt.Sprintf("%s/ladder/%s%s-%d-%d", op, prefix, l.ID(), x, taken[x])
				if published[id] {
					count++
				} else if prefix != "" && (x > 4097 || taken[x] > 1 || l.HasOneFamily()) {
					continue
				} else if r, ok := d.Climb(l.Choices(seed+uint64(j), i), l, x); ok {
					lines = append(append(lines, marshal(ladderStep{id, r.Write()}, "")...), '\n')
				}
			}
			if count == 0 && prefix == "" && !*extend {
				t.Errorf("no step of the ladder %s of %s is published", l.ID(), op)
			}
		}
	}
	for _, op := range spec.Ops() {
		climb(all, op, "")
		if request.Takes(op, has.Hasse|has.S) || op == spec.OpEncode { // whose other steps are in the first two families
			climb(all.Of(alg.Hasse), op, "hasse-")
		}
	}
	if *extend {
		if err := os.WriteFile("ladder.jsonl", lines, 0o666); err != nil {
			t.Fatal(err)
		}
	} else if len(lines) > len(ladderRecipes) {
		t.Errorf("run this test with -extend to add such steps as %.100s", lines[len(ladderRecipes):])
	}
}
