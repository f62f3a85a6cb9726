package vectors

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"io/fs"
	"strings"
	"testing/fstest"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/spec"
)

// The flags of fitted cases.
const fittedFlag, costlyFlag = "fitted", "costly"

var fittedNotes = map[string]string{
	fittedFlag: "Made to fit what the implementation's hello declares.",
	costlyFlag: "Within the declaration, but left out of the quick tier for the time that it takes to build.",
}

// Fitted returns the cases that are made for a declaration, which is a result of [spec.Describe].
// There are none unless it has Only, Reach or Answers, or does not validate. Within a release
// they follow from the declaration alone, and each is built only when it is needed. Those that would make the
// quick tier long are in the next, with the flag "costly". The error names a key that is malformed, or that no code fits.
func Fitted(hello spec.Hello) ([]Case, error) {
	d, err := plan.DomainOf(hello)
	if err != nil {
		return nil, fmt.Errorf("hello: %w", err)
	}
	mode := judge.ModeOf(hello, false, false, false)
	return seq.Map(d.Fitted(), func(f plan.Fitted) Case { return fitted{f, mode}.toCase() }), nil
}

// forHello returns the published cases, and then those that are fitted to impl.
func forHello(impl spec.Implementation) ([]Case, error) {
	hello, silent := judge.Hello(impl)
	published, damaged := Published()
	own, invalid := Fitted(hello)
	return append(published, own...), cmp.Or(silent, damaged, invalid)
}

// fitted is a case that is built when it is needed.
type fitted struct {
	plan.Fitted
	form judge.Mode
}

func (f fitted) toCase() Case {
	name := fmt.Sprint(f.Number)
	if z := f.Size; request.Takes(f.Op, has.Code) {
		name = fmt.Sprintf("n%d-m%d-k%d-%d", z.N, z.M, z.K, f.Number)
	}
	comments := seq.Map(seq.Filter(f.Structures, func(s cases.Structure) bool {
		isIdle := s.Flag == "erasures" && f.Size.Erasures == 0 || s.Name == cases.Definition1.Name && !f.Family.HasGamma
		return s.Name != cases.Plain.Name && !isIdle
	}), func(s cases.Structure) string { return s.Comment })
	c := Case{
		ID: fmt.Sprintf("%s/fitted/%s/%s", f.Op, f.Field.Name, name), Op: f.Op, Requests: 1, body: f,
		Comment: strings.Join(comments, "; "), Flags: []string{fittedFlag}, Notes: fittedNotes,
	}
	if len(comments) == 0 {
		c.Comment = cases.Plain.Comment
	}
	if f.Optional || f.Costly {
		c.Tier = Large
	}
	if f.Costly {
		c.Flags = append(c.Flags, costlyFlag)
	}
	return c
}

func (f fitted) exchange() Exchange { return f.exchangeFor(context.Background(), judge.Subject{}) }

// exchangeFor has no request if the subject's reach leaves none.
func (f fitted) exchangeFor(ctx context.Context, s judge.Subject) Exchange {
	q, err := s.Fitted(ctx, f.Recipe)
	if err != nil {
		return Exchange{}
	}
	return exchangeOf(q.Request, f.form.InForm(q.Built, f.Op, judge.Answer(ctx, judge.Quick, q.Request, q.Built)))
}

func (f fitted) check(ctx context.Context, sub subject) Result {
	q, err := sub.Fitted(ctx, f.Recipe)
	if err != nil {
		return resultOf(judge.Exchange{Err: err}, sub.Mode)
	}
	return sub.ask(ctx, q)
}

// Spell returns vector files, one for each operation, that spell out the cases of one request.
// It counts those that it leaves out: the accumulated ones, and any whose whole answer is not known.
func Spell(all []Case) (files fs.FS, omitted int) { return spell(all, Case.Exchange) }

// SpellFor is [Spell] for an implementation that declares [spec.ReachAsk]. Its fitted cases
// have as many errors as it says that it corrects.
func SpellFor(ctx context.Context, impl spec.Implementation, all []Case) (files fs.FS, omitted int, err error) {
	hello, err := judge.Hello(impl)
	if err != nil {
		return nil, 0, err
	}
	files, omitted = spell(all, func(c Case) Exchange {
		if f, ok := c.body.(fitted); ok {
			return f.exchangeFor(ctx, judge.Subject{Impl: impl, Hello: hello})
		}
		return c.Exchange()
	})
	return files, omitted, ctx.Err()
}

func spell(all []Case, exchange func(Case) Exchange) (files fs.FS, omitted int) {
	folder := fstest.MapFS{}
	for _, op := range spec.Ops() {
		var tests [][]byte
		notes := map[string]string{}
		for _, c := range seq.Filter(all, func(c Case) bool { return c.Op == op }) {
			x := exchange(c)
			if x.Want == nil || c.Requests > 1 {
				omitted++
				continue
			}
			for _, flag := range c.Flags {
				notes[flag] = c.Notes[flag]
			}
			tests = append(tests, fmt.Appendf(nil, `{"id":%s,"comment":%s,"flags":%s,"request":%s,"response":%s}`,
				text(c.ID), text(c.Comment), text(append([]string{}, c.Flags...)),
				x.Line, spec.MarshalResponse(x.Want)))
		}
		if len(tests) > 0 {
			const layout = "{\"version\": %d, \"op\": %q,\n\"notes\": %s,\n\"tests\": [\n%s\n]}\n"
			data := fmt.Appendf(nil, layout, version, op, text(notes), bytes.Join(tests, []byte(",\n")))
			folder[string(op)+"-fitted.json"] = &fstest.MapFile{Data: data}
		}
	}
	return folder, omitted
}

func text(strings any) []byte { return alg.Must(json.Marshal(strings)) }
