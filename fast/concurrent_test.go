package fast

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/derivcodes/derivcodes/spec"
)

// eager returns c as new, tuned so that a small code recurses and spreads out.
func eager(c *Code) *Code {
	fresh := rebuilt(c)
	t := &fresh.field.ring.Tuning
	t.Schoolbook, t.Unsegmented, t.PointBlock, t.BasisLeaf, t.SolveLeaf, t.Grain = 8, 32, 4, 16, 8, 64
	return fresh
}

// Every goroutine meets the code with nothing computed.
func TestConcurrentCallsShareOneCode(t *testing.T) {
	for _, folded := range []bool{false, true} {
		g := newSource(must(NewField(babyBear)), 7)
		c := g.code(folded, 40, 6, 60)
		shared := eager(c)
		var group sync.WaitGroup
		for i := range 9 {
			s := 1 + i%3
			p := g.atRadius(t, c, s)
			codeword := must(c.Encode(t.Context(), p.messages[0]))
			group.Go(func() {
				if lists, err := shared.ListDecodeBatch(t.Context(), s, [][][]uint64{p.word, codeword}); err != nil ||
					!slices.EqualFunc(slices.Concat(lists...), slices.Repeat(p.messages, 2), slices.Equal) {
					t.Errorf("goroutine %d: got lists %v and error %v", i, lists, err)
				}
			})
			group.Go(func() {
				if got, err := shared.Encode(t.Context(), p.messages[0]); !slices.EqualFunc(got, codeword, slices.Equal) {
					t.Errorf("goroutine %d: got a wrong codeword, and error %v", i, err)
				}
			})
		}
		group.Wait()
	}
}

// There are more codes here than the adapter keeps.
func TestConcurrentRequestsShareTheAdapter(t *testing.T) {
	g := newSource(must(NewField(p64)), 13)
	var group sync.WaitGroup
	for range 12 {
		c := g.code(false, 8, 3, 6)
		p := g.atRadius(t, c, 2)
		req := spec.ListDecodeRequest{Code: specOf(c), S: 2, Received: intRows(p.word)}
		for range 3 {
			group.Go(func() {
				if resp, err := (Implementation{}).ListDecode(t.Context(), req); !slices.EqualFunc(resp.List, intRows(p.messages), slices.Equal) {
					t.Errorf("got %v and error %v; want %v", resp.List, err, p.messages)
				}
			})
		}
	}
	group.Wait()
}

// countdown is a context that is cancelled once it has been asked often enough.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestConcurrentCancellingAtAnyPointLeavesTheCodeWhole(t *testing.T) {
	g := newSource(must(NewField(p60)), 8)
	c := g.code(false, 24, 6, 30)
	p := g.atRadius(t, c, 3)
	for checks := int64(0); ; checks += 1 + checks/6 {
		fresh := eager(c)
		ctx := &countdown{Context: t.Context()}
		ctx.left.Store(checks)
		list, err := fresh.ListDecode(ctx, 3, p.word)
		if err == nil {
			p.check(t, list, err)
			if checks < 200 {
				t.Errorf("a whole decode looked at its context only %d times", checks)
			}
			return
		}
		if late := -ctx.left.Load(); !errors.Is(err, context.Canceled) || list != nil || late > int64(16*runtime.GOMAXPROCS(0)) {
			t.Fatalf("after %d checks: got %v and %v, with %d checks more", checks, list, err, late)
		}
		list, err = fresh.ListDecode(t.Context(), 3, p.word)
		p.check(t, list, err)
	}
}

func TestEveryLongOperationHeedsItsContext(t *testing.T) {
	g := newSource(must(NewField(97)), 14)
	c := g.code(false, 8, 3, 6)
	p := g.atRadius(t, c, 2)
	code, word, values := specOf(c), intRows(p.word), spec.Ints(1)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, req := range []spec.Request{
		spec.EncodeRequest{Code: code, Message: intRows(p.messages)[0]},
		spec.InterpolateRequest{Code: code, S: 2, Received: word},
		spec.SolveRequest{Field: code.Field, K: 3, Q: word},
		spec.ListDecodeRequest{Code: code, S: 2, Received: word},
		spec.SideDecodeRequest{Code: code, S: 2, Received: word, Values: values},
		spec.PinDecodeRequest{Code: code, S: 2, Received: word, Values: values},
		spec.ShortcutDecodeRequest{Code: code, S: 2, Received: word},
		spec.ErasureDecodeRequest{Code: code, S: 2, Received: word},
		spec.ListRecoverRequest{Code: code, S: 2, Candidates: slices.Collect(slices.Chunk(word, 1))},
	} {
		if resp, err := spec.Call(ctx, Implementation{}, req); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v and error %v", req.Op(), resp, err)
		}
	}
	var none context.Context
	list, err := c.ListDecode(none, 2, p.word)
	p.check(t, list, err)
}
