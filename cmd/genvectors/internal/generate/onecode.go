package generate

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/derivcodes/derivcodes/cmd/genvectors/internal/recipes"
	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/paper"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// OneCode is the vectors for a user's own code.
type OneCode struct {
	code    alg.Code
	cases   []ownCase
	leftOut []spec.Op // too costly, and not needed to decode
	oracles oracles
}

// ownCase is a case and, once it is computed, its vector.
type ownCase struct {
	plan.Named
	recipes.Vector
	id        string
	errors    int  // that the request allows, stated or not
	confirmed bool // by both implementations
}

// mostWords bounds the 64-bit words in all requests together, which are held in memory.
const mostWords = 1 << 23

// PlanOneCode checks the code, and chooses its cases without building any. A nil s stands for the best.
func PlanOneCode(ctx context.Context, described spec.Code, s *int, count int, seed string) (*OneCode, error) {
	code, err := checkedCode(ctx, described, s)
	if err != nil {
		return nil, err
	}
	o := &OneCode{code: code, oracles: oracles{quick: fast.Implementation{}, plain: ref.Implementation{}}}
	var refusal error
	chooser := plan.OneCode{Code: code, Seed: seed, Count: count, Answers: func(op spec.Op, z sizes.Size) bool {
		refusal = admits(ctx, op, code, z)
		return refusal == nil
	}}
	words := 0.0
	for _, op := range chooser.Ops() {
		if affords := chooser.Affords(op); !affords && request.Takes(op, has.R) {
			o.leftOut = append(o.leftOut, op)
			continue
		} else if !affords {
			return nil, fmt.Errorf("the code is too large to answer %s: %w", op, refusal)
		}
		for _, c := range chooser.Cases(op) {
			o.cases = append(o.cases, ownCase{Named: c, id: o.id(op, c.Name)})
			words += float64(max(c.Elements(), code.K)) * float64((code.Q.BitLen()+63)/64)
		}
		if words > mostWords {
			return nil, fmt.Errorf("the vectors are too large: the requests would hold more than %d words of 64 bits, "+
				"at nm = %d and --count %d", mostWords, code.N*code.M, count)
		}
	}
	for _, c := range o.of(spec.OpInterpolate) {
		step := plan.Named{Name: "q-of-" + c.Name, Flag: stepsFlag, Comment: "the Q of " + c.id + ": " + c.Comment}
		step.Op = spec.OpSolve
		o.cases = append(o.cases, ownCase{Named: step, id: o.id(step.Op, step.Name)})
	}
	return o, ctx.Err()
}

const stepsFlag = "steps"

func (o *OneCode) id(op spec.Op, name string) string {
	field := o.code.Name
	if o.code.P.BitLen() > 64 {
		field = fmt.Sprint("wide", o.code.Q.BitLen())
	}
	return fmt.Sprintf("%s/%s/%s", op, field, name)
}

func (o *OneCode) of(op spec.Op) []ownCase {
	return seq.Filter(o.cases, func(c ownCase) bool { return c.Op == op })
}

// String describes the code, and the work ahead.
func (o *OneCode) String() string {
	c := o.code
	return fmt.Sprintf("%d cases for a %s code with n = %d, m = %d, k = %d and s = %d, whose radius is %d",
		len(o.cases), c.Family.Name, c.N, c.M, c.K, c.S, c.Radius())
}

// Files returns the contents of every file but the checksums, by its path.
func (o *OneCode) Files(ctx context.Context, opts Options) (map[string][]byte, error) {
	o.oracles.isPatient = opts.Long
	steps := o.cases[len(o.cases)-len(o.of(spec.OpInterpolate)):] // in the order of their words
	// ref's allowance goes first to the lists, which no claim shows to be whole.
	var lists, others []job
	for i := range len(o.cases) - len(steps) {
		c, step := &o.cases[i], (*ownCase)(nil)
		if c.Op == spec.OpInterpolate {
			step, steps = &steps[0], steps[1:]
		}
		jobs := &others
		if c.Flag == cases.LongestList.Flag || c.Name == cases.LongestOffer.Name {
			jobs = &lists
		}
		*jobs = append(*jobs, job{c.id, func(ctx context.Context) error { return o.complete(ctx, c, step) }})
	}
	if err := (generator{Options: opts}).run(ctx, append(lists, others...)); err != nil {
		return nil, err
	}
	spelt := folder{}
	for _, c := range o.cases {
		spelt.add("v1/"+string(c.Op)+".json", "", c.Op, c.Flags, recipes.Note, test{ID: c.id, Comment: c.Comment,
			Flags: c.Flags, Request: spec.MarshalRequest(c.Request), Response: spec.MarshalResponse(c.Response)})
	}
	files := spelt.render()
	files[speltSchemaPath] = speltSchema(samplesOf(seq.Map(o.cases, func(c ownCase) recipes.Vector { return c.Vector })))
	for _, op := range spec.Ops() {
		if all := o.of(op); len(all) > 0 {
			files["hex/"+string(op)+".hex"] = flatFile(o.code, all)
		}
	}
	return files, nil
}

// complete builds and answers a case, and the step that follows from it if there is one.
func (o *OneCode) complete(ctx context.Context, c, step *ownCase) error {
	in := judge.Build(c.Recipe)
	if err := o.answer(ctx, c, in); err != nil || step == nil {
		return err
	}
	in.Q = ref.FromRows[ref.Poly](c.Response.(spec.QResponse).Q)
	if err := o.answer(ctx, step, in); err != nil {
		return fmt.Errorf("solving its Q: %w", err)
	}
	if err := paper.Lemma3(judge.CaseOf(in), in.Q); err != nil {
		return err
	}
	return paper.Theorem6(judge.CaseOf(in), in.Q, paper.SpaceOf(step.Response.(spec.SolveResponse)))
}

func (o *OneCode) answer(ctx context.Context, c *ownCase, in *cases.Instance) (err error) {
	c.Request = in.Request(c.Op)
	c.Flags = append([]string{c.Flag}, recipes.DerivedFlags(c.Request, "")...)
	c.Response, c.confirmed, err = o.oracles.answer(ctx, c.Request, in)
	if request.Takes(c.Op, has.Errors) {
		c.errors = in.Allowed()
	}
	return err
}

// Summary says what [OneCode.Files] computed, and how it was confirmed.
func (o *OneCode) Summary() string {
	var text strings.Builder
	const row = "%-17s %6v %13v %13v\n"
	fmt.Fprintf(&text, row, "operation", "cases", "ref and fast", "longest list")
	for _, op := range spec.Ops() {
		all, longest := o.of(op), "-"
		if len(all) == 0 {
			continue
		} else if request.Takes(op, has.Errors) {
			longest = fmt.Sprint(slices.Max(seq.Map(all, func(c ownCase) int { return listLength(c.Response) })))
		}
		fmt.Fprintf(&text, row, op, len(all), len(seq.Filter(all, func(c ownCase) bool { return c.confirmed })), longest)
	}
	text.WriteString("Every answer was held to the paper's claims.\n")
	if o.code.IsWide() {
		text.WriteString("fast takes no field of 2^64 or more elements.\n")
	} else if slices.ContainsFunc(o.cases, func(c ownCase) bool { return !c.confirmed }) {
		text.WriteString("Where only one implementation answered, the other was past its limits, or ref was out of " +
			"time; --long gives it all that it needs.\n")
	}
	if len(o.leftOut) > 0 {
		fmt.Fprintf(&text, "Left out, since an evasive set takes too long at this k and field: %v\n", o.leftOut)
	}
	return text.String()
}

func listLength(resp spec.Response) int {
	if shortcut, ok := resp.(spec.ShortcutResponse); ok {
		return len(shortcut.List)
	}
	list, _ := resp.(spec.ListResponse)
	return len(list.List)
}
