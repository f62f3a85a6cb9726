package props_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/mistakes"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/props"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
	"github.com/derivcodes/derivcodes/vectors"
)

// watched is an implementation of some operations, which logs what it is sent and may step in before answering.
type watched struct {
	spec.Implementation
	ops    []spec.Op
	reach  spec.Reach
	before func(ctx context.Context, req spec.Request, size int) (spec.Response, error)

	lines []string
	sizes []int
}

func (w *watched) Hello() spec.Hello {
	return spec.Hello{Ops: w.ops, MaxFieldBits: 64, Reach: w.reach, Erasures: true, Validates: new(false)}
}

func (w *watched) Handle(ctx context.Context, req spec.Request) (spec.Response, error) {
	size := judge.SizeOf(req)
	w.lines, w.sizes = append(w.lines, string(spec.MarshalRequest(req))), append(w.sizes, size)
	if w.before != nil {
		if resp, err := w.before(ctx, req, size); resp != nil || err != nil {
			return resp, err
		}
	}
	return spec.Call(ctx, w.Implementation, req)
}

func watch(op spec.Op, before func(context.Context, spec.Request, int) (spec.Response, error)) *watched {
	return &watched{Implementation: fast.Implementation{}, ops: []spec.Op{op}, before: before}
}

// hangsOn reports a time-out at once, so that no test waits for one.
func hangsOn(op spec.Op, hangs func(req spec.Request, size int) bool) *watched {
	return watch(op, func(_ context.Context, req spec.Request, size int) (spec.Response, error) {
		if hangs(req, size) {
			return nil, context.DeadlineExceeded
		}
		return nil, nil
	})
}

func cubic() *watched {
	return &watched{Implementation: mistakes.Cubic(), ops: []spec.Op{spec.OpListDecode}}
}

func TestACubicDecoderIsSentOnlyWhatItHasNearlyTaken(t *testing.T) {
	t.Parallel()
	impl := cubic()
	report := run(t, impl, props.Options{Claims: []string{"large/decode-cosets", "large/errors"}})
	if report.Err() != nil || report.Incomplete != nil || report.Coverage[spec.OpListDecode].MaxSize >= 2048 {
		t.Errorf("got %v\n%v\n%v", report.Err(), report, report.Coverage)
	}
	largest := 12
	for _, size := range impl.sizes {
		if size > 2*largest {
			t.Fatalf("a request of %d elements came after at most %d", size, largest)
		}
		largest = max(largest, size)
	}
}

// FuzzCubic's seeds would not end if one of them were large.
func FuzzCubic(f *testing.F) { props.Fuzz(f, cubic(), props.Options{Checks: 2}) }

func slowFrom(least int, delay time.Duration) *watched {
	return watch(spec.OpEncode, func(_ context.Context, _ spec.Request, size int) (spec.Response, error) {
		if size >= least {
			time.Sleep(delay)
		}
		return nil, nil
	})
}

func TestTimingChoosesOnlyTheCeiling(t *testing.T) {
	t.Parallel()
	opts := props.Options{Seed: 5, Claims: []string{"large/rows"}}
	timed := slowFrom(96, 40*time.Millisecond)
	first := run(t, timed, opts)
	if opts.MaxSize = first.Coverage[spec.OpEncode].MaxSize; opts.MaxSize > 96 || first.Skipped == 0 {
		t.Fatalf("the ceiling is %d, with %v", opts.MaxSize, first)
	}
	quick, slow := slowFrom(0, 0), slowFrom(0, 10*time.Millisecond)
	pinned := run(t, quick, opts)
	run(t, slow, opts)
	cases := seq.Filter(timed.lines, func(line string) bool { return slices.Contains(quick.lines, line) })
	if !slices.Equal(quick.lines, slow.lines) || !slices.Equal(cases, quick.lines) || pinned.String() != first.String() {
		t.Errorf("timed: %v\npinned: %v", first, pinned)
	}
	if largest := slices.Max(quick.sizes); largest > opts.MaxSize || 2*largest < opts.MaxSize {
		t.Errorf("under %d, the largest request has %d elements", opts.MaxSize, largest)
	}
}

func TestATimeOutAtSizeIsIncomplete(t *testing.T) {
	t.Parallel()
	for _, opts := range []props.Options{{Patience: 1e6}, {MaxSize: 4096}} {
		opts.Claims = []string{"large/rows"}
		impl := hangsOn(spec.OpEncode, func(_ spec.Request, size int) bool { return size > 300 })
		report := run(t, impl, opts)
		if report.Err() != nil || !strings.Contains(report.String(), "INCOMPLETE: encode timed out at size ") {
			t.Errorf("%+v: got %v, %v", opts, report.Err(), report)
		}
		if opts.FailUnsupported = true; run(t, impl, opts).Err() == nil {
			t.Errorf("%+v: it passes", opts)
		}
	}
}

func TestAHangOnASpecialInputFails(t *testing.T) {
	t.Parallel()
	impl := hangsOn(spec.OpEncode, func(req spec.Request, size int) bool {
		return size > 64 && ref.FromInts(req.(spec.EncodeRequest).Message).Degree() < 0
	})
	report := run(t, impl, props.Options{Claims: []string{"large/encode"}, MaxSize: 600, ShrinkTime: -1})
	if err := report.Err(); err == nil || !strings.Contains(err.Error(), "it hangs, since ordinary requests") {
		t.Errorf("got %v", err)
	}
}

func TestDecliningEveryWordWithAnErrorIsIncomplete(t *testing.T) {
	t.Parallel()
	impl := watch(spec.OpDecode, func(ctx context.Context, req spec.Request, _ int) (spec.Response, error) {
		clean := req.(spec.DecodeRequest)
		clean.Errors = 0
		if resp, _ := (fast.Implementation{}).Decode(ctx, clean); len(resp.List) == 0 {
			return nil, spec.Unsupported
		}
		return nil, nil
	})
	impl.reach = spec.ReachUnique
	report := run(t, impl, props.Options{Checks: 40, Claims: []string{"agree/decode", "refuse/decode"}, MaxSize: 64})
	if report.Err() != nil || len(report.Incomplete) != 1 || !strings.HasPrefix(report.Incomplete[0], "decode declined") {
		t.Errorf("got %v, %v", report.Err(), report)
	}
	if errors := report.Coverage[spec.OpDecode].Largest.Errors; errors != 0 || report.Claims[1].Passed > 0 {
		t.Errorf("it corrected %d errors, and passed %+v", errors, report.Claims[1])
	}
}

// asked corrects a number of errors of its own, plus its boast, and ignores those in a request. It takes no k = 1.
func asked(boast int) *watched {
	reach := func(c spec.Code, erasures int) int {
		return spec.Hello{Reach: spec.ReachJohnson, Multiplicity: 1}.Errors(c, len(c.Points)-erasures) * 3 / 4
	}
	impl := watch(spec.OpDecode, func(ctx context.Context, req spec.Request, _ int) (spec.Response, error) {
		if decode, ok := req.(spec.DecodeRequest); ok {
			decode.Errors = reach(decode.Code, len(decode.Erased))
			return spec.Call(ctx, fast.Implementation{}, decode)
		} else if r := req.(spec.ReachRequest); r.Code.K > 1 {
			return spec.ReachResponse{Errors: reach(r.Code, r.Erasures) + boast}, nil
		}
		return nil, spec.Unsupported
	})
	impl.reach = spec.ReachAsk
	return impl
}

func TestADecoderThatIsAskedGetsExactlyItsReach(t *testing.T) {
	t.Parallel()
	opts := props.Options{Checks: 60, MaxSize: 100, FailUnsupported: true, ShrinkTime: -1}
	report := run(t, asked(0), opts)
	if got := report.Coverage[spec.OpDecode]; report.Err() != nil || got.Answered < 100 || got.NotTaken == 0 ||
		got.Largest.Errors < 5 {
		t.Errorf("got %v, %+v", report.Err(), got)
	}
	vectors.Test(t, asked(0), vectors.Options{MaxSize: 40, FailUnsupported: true})
	for boast, want := range map[int]string{1: "decode", 1000: "asked for its reach: errors: got"} {
		if err := run(t, asked(boast), opts).Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("with %d errors too many: got %.300v", boast, err)
		}
	}
}

func TestADecodersFailureNamesThePlacesInError(t *testing.T) {
	t.Parallel()
	impl := watch(spec.OpListDecode, func(ctx context.Context, req spec.Request, _ int) (spec.Response, error) {
		r := req.(spec.ListDecodeRequest)
		resp, err := fast.Implementation{}.ListDecode(ctx, r)
		resp.List = seq.Filter(resp.List, func(f []spec.Int) bool { // it cannot locate an error at 0
			i := slices.Index(r.Code.Points, spec.Int{})
			word, _ := fast.Implementation{}.Encode(ctx, spec.EncodeRequest{Code: r.Code, Message: f})
			return i < 0 || slices.Equal(word.Codeword[i], r.Received[i])
		})
		return resp, err
	})
	err := run(t, impl, props.Options{Claims: []string{"agree/list_decode"}, ShrinkTime: -1, MaxSize: 64}).Err()
	if text := fmt.Sprint(err); !strings.Contains(text, "the errors are in columns [") ||
		!strings.Contains(text, "at the point 0") {
		t.Errorf("got %.400s", text)
	}
}
