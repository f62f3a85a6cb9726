package explain

import (
	"strings"
	"testing"
	"time"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/spec"
)

func TestStepsOfRefAreLeftOutOncePatienceRunsOut(t *testing.T) {
	const code = `"code":{"field":{"p":97},"m":4,"k":4,"points":[0,1,2,3,5,96]},"s":2`
	for _, c := range []struct{ request, step, kept string }{
		{`"op":"decode","code":{"field":{"p":7},"m":1,"k":2,"points":[0,1,2,3,4,5,6]},"errors":3,
			"received":[[1],[1],[1],[1],[0],[3],[2]]`, "Q_0 =", "differs in 3: listed"},
		{`"op":"solve","field":{"p":7},"k":2,"q":[[0,6],[0,1]]`, "A_0(X + 1) = 6 + 6 X", "offset = 1"},
		{`"op":"list_recover",` + code + `,"candidates":[[[1,0,0,0],[2,0,0,0]],[[1,0,0,0]],[[1,0,0,0]],[],[],[]]`,
			"A_0 =", "1 in the answer"},
		{`"op":"list_decode",` + code + `,"received":[[1,0,0,0],[1,0,0,0],[2,0,0,0],[2,0,0,0],[3,0,0,0],[3,0,0,0]]`,
			"too far", "0 in the answer"},
	} {
		req, err := spec.ParseRequest([]byte("{" + c.request + "}"))
		if err != nil {
			t.Fatal(err)
		}
		resp, _ := spec.Call(t.Context(), fast.Implementation{}, req)
		// A negative patience has run out before the step starts.
		for patience, shown := range map[time.Duration]bool{0: true, time.Hour: true, -1: false} {
			var out strings.Builder
			err := Write(t.Context(), &out, fast.Implementation{}, req, resp, patience)
			has := func(phrase string) bool { return strings.Contains(out.String(), phrase) }
			if err != nil || has(c.step) != shown || has("pass --impl to wait") == shown || !has(c.kept) {
				t.Errorf("%s, with patience %v: %v\n%s", req.Op(), patience, err, &out)
			}
		}
	}
}
