package main

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/cmd/dercheck/internal/server"
	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/mistakes"
	"github.com/derivcodes/derivcodes/spec"
)

// declaring is an implementation under a hello of its own. It stops answering above so many elements, if any.
type declaring struct {
	spec.Implementation
	hello spec.Hello
	most  int
}

func (d declaring) Hello() spec.Hello { return d.hello }

func (d declaring) Handle(ctx context.Context, req spec.Request) (spec.Response, error) {
	if d.most > 0 && judge.SizeOf(req) > d.most {
		hang()
	}
	return spec.Call(ctx, d.Implementation, req)
}

func init() {
	serve := func(impl spec.Implementation, op spec.Op, most int) {
		d := declaring{impl, spec.Hello{Ops: []spec.Op{op}, MaxFieldBits: 64}, most}
		_ = server.Serve(context.Background(), d, os.Stdin, os.Stdout)
	}
	platformMocks["cubic"] = func([]string) { serve(mistakes.Cubic(), spec.OpListDecode, 0) }
	platformMocks["stops-at-300"] = func([]string) { serve(fast.Implementation{}, spec.OpEncode, 300) }
	platformMocks["says"] = func(args []string) { // this hello, and declines the rest
		for lines := bufio.NewReader(os.Stdin); ; {
			if line, err := lines.ReadString('\n'); err != nil {
				return
			} else if strings.Contains(line, `"hello"`) {
				fmt.Println(args[0])
			} else {
				fmt.Println(`{"error":"unsupported"}`)
			}
		}
	}
}

func TestACubicChildPassesUnderACeiling(t *testing.T) {
	t.Parallel()
	r := propsMock(t, "cubic", "--seed=1", "--run=large/decode-cosets", "--run=large/errors", "--json").expect(t, 0).report(t)
	ceiling := r.Coverage[spec.OpListDecode].MaxSize
	if r.Incomplete != nil || ceiling >= 2048 || r.MaxSize != fmt.Sprint("list_decode=", ceiling) {
		t.Fatalf("got %+v", r)
	}
	again := propsMock(t, "cubic", "--seed=1", "--run=large/decode-cosets", "--run=large/errors", "--json",
		"--max-size", r.MaxSize).expect(t, 0).report(t)
	if !reflect.DeepEqual(again.Coverage, r.Coverage) || again.Skipped != r.Skipped {
		t.Errorf("timed: %+v\npinned: %+v", r, again)
	}
}

func TestAPassSaysThatARequestTimedOut(t *testing.T) {
	t.Parallel()
	flags := []string{"--seed=1", "--run=large/rows", "--timeout=1s", "--patience=1e6"}
	out := propsMock(t, "stops-at-300", flags...).expect(t, 0, "timed out: encode at size 384, in large/rows")
	if !regexp.MustCompile(`\nPASS.* INCOMPLETE: encode timed out at size 384\n$`).MatchString(out.stdout) {
		t.Errorf("the report ends otherwise:\n%s", out.stdout)
	}
	r := propsMock(t, "stops-at-300", append(flags, "--fail-unsupported", "--json")...).expect(t, exitFailed).report(t)
	if len(r.Incomplete) != 1 || len(r.Timeouts) != 1 {
		t.Errorf("got %+v", r)
	}
}

func TestEveryReplayPinsTheSize(t *testing.T) {
	t.Parallel()
	for _, args := range [][]string{{"props", "--seed=1", "--run=agree/encode"}, {"vectors", "--run=encode/p7/random*"}} {
		f := dercheck(t, "", append(args, "--json", "--", self(t), "mock", "mistake", "hasse-derivatives")...).
			expect(t, exitFailed).report(t).Failures[0]
		if replay(t, f.Replay).expect(t, exitFailed, "1 failed"); !strings.Contains(f.Replay, " --max-size ") {
			t.Errorf("the replay is %s", f.Replay)
		}
	}
	dercheck(t, "", "vectors", "--max-size=0", "--", "true").expect(t, exitWrongCall, "positive count")
	dercheck(t, "", "vectors", "--max-size=encoed=5", "--", "true").expect(t, exitWrongCall, `"encoed" is no operation`)
}

func TestAWideDeclarationSaysAtOnceWhatIsLeftOut(t *testing.T) {
	t.Parallel()
	const hello = `{"protocol":1,"name":"wide","ops":["encode"],"validate":false,` +
		`"only":[{"n":[1,2147483647],"m":[1,2147483647],"k":[1,2147483647]}]}`
	out := dercheck(t, "", "vectors", "--flag=fitted", "--max-size=4", "--", self(t), "mock", "says", hello)
	out.expect(t, exitFailed, "hello has keys that this dercheck does not know, and passes over: validate.")
	if !strings.Contains(out.stderr, "take too long to build for this tier") {
		t.Errorf("standard error has %q", out.stderr)
	}
}
