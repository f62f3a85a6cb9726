package ref_test

import (
	"context"
	"fmt"
	"math/big"
	"runtime"
	"strings"
	"testing"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// meter is a context that finds the most work between two looks at it. All of ref's
// arithmetic allocates, so allocations measure work where a clock would measure the machine.
type meter struct {
	context.Context
	last, longest, total uint64
}

func (m *meter) Err() error {
	var stats runtime.MemStats
	if runtime.ReadMemStats(&stats); m.last != 0 {
		m.longest, m.total = max(m.longest, stats.Mallocs-m.last), m.total+stats.Mallocs-m.last
	}
	m.last = stats.Mallocs
	return nil
}

func TestNoLargeShareOfARequestIgnoresTheContext(t *testing.T) {
	const small = `"field":{"p":2,"modulus":[1,0,1,1,1,0,0,0,1]}`
	const large = `"field":{"p":2,"modulus":[1,0,1,1,0,0,0,1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,1]}`
	repeat := func(item string, n int) string { return "[" + strings.Repeat(item+",", n-1) + item + "]" }
	set := `"set":{` + small + `,"modulus":[3,1],"r":1,"poly":` + repeat("[200]", 60) + `},"message":[201]`
	for op, keys := range map[spec.Op]string{
		spec.OpEncode: `"code":{"family":"hasse",` + small + `,"m":30,"k":30,"points":[200]},"message":` +
			repeat("201", 30),
		spec.OpParams:          `"code":{"family":"folded",` + small + `,"gamma":2,"m":100,"k":1,"points":[1,17]},"s":1`,
		spec.OpEvasiveContains: set,
		spec.OpEvasiveExtract:  set,
		// An inversion by powering would be most of this one.
		spec.OpSolve: large + `,"k":1,"q":[[1],[50000]]`,
	} {
		req, m := must(spec.ParseRequest(fmt.Appendf(nil, `{"op":%q,%s}`, op, keys))), &meter{Context: t.Context()}
		_ = m.Err()
		resp, err := spec.Call(m, ref.Implementation{}, req)
		_ = m.Err()
		if _, refused := resp.(*spec.Error); refused || err != nil {
			t.Errorf("%s: got %v, %v", op, resp, err)
		} else if 4*m.longest > m.total {
			t.Errorf("%s: %d of its %d allocations pass without a look at the context", op, m.longest, m.total)
		}
	}
}

func TestInverseInAnExtensionIsFermatsPower(t *testing.T) {
	for p, degree := range map[int64]int{2: 6, 3: 4, 11: 2} {
		modulus := must(ref.FindModulus(t.Context(), big.NewInt(p), degree))
		F := must(ref.NewExtensionField(t.Context(), big.NewInt(p), modulus))
		for a, q := int64(0), F.Order().Int64(); a < q; a++ {
			if got, want := F.Inv(big.NewInt(a)), F.Pow(big.NewInt(a), big.NewInt(q-2)); got.Cmp(want) != 0 {
				t.Errorf("1/%d in F_%d: got %v, want %v", a, q, got, want)
			}
		}
	}
}
