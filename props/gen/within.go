package gen

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"pgregory.net/rapid"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/internal/plan"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Within holds a generator to what an implementation takes. A member that is zero leaves the choice open.
// If nothing can meet it, a draw fails the test with a message that names the cause.
type Within struct {
	// Code fixes the family, the field, the points, m and k. An equation takes its family, field, k and gamma.
	Code *spec.Code
	// Field and Family fix those alone. The default family is [spec.Derivative].
	Field  *spec.Field
	Family spec.Family
	// S is the decoder's, or the number of variables in an equation.
	S int

	// MaxFieldBits and ExtensionFields mean what they do in a [spec.Hello], where no field is fixed.
	MaxFieldBits    int
	ExtensionFields bool
	// MaxSize, if positive, is the most elements in a word or a message, and makes some cases that large.
	// Otherwise each is small enough for a cubic implementation to take a millisecond or so.
	MaxSize int
}

// planner is a Within that has been checked.
type planner struct {
	domain plan.Domain
	held   plan.Held
	err    error
}

func (w Within) planner() (p planner) {
	family := w.Family
	if w.Code != nil {
		family = w.Code.Family
	}
	p.domain.Hello = spec.Hello{MaxFieldBits: w.MaxFieldBits, ExtensionFields: w.ExtensionFields}
	p.held = plan.Held{Family: alg.FamilyOf(family), S: w.S, MaxSize: w.MaxSize}
	switch {
	case min(w.S, w.MaxSize, w.MaxFieldBits) < 0:
		p.err = errors.New("its S, MaxSize and MaxFieldBits must not be negative")
	case w.Code != nil && (w.Field != nil || w.Family != ""):
		p.err = errors.New("its Code fixes the field and the family, so leave Field and Family out")
	case p.held.Family == nil:
		p.err = fmt.Errorf("the family %.40q is not derivative, folded or hasse", family)
	case w.Code != nil:
		if _, p.err = ref.CodeOf(context.Background(), *w.Code); p.err == nil || errors.Is(p.err, spec.TooLarge) {
			code, err := alg.CodeOf(*w.Code)
			p.held.Code, p.err = &code, err
		}
	case w.Field != nil:
		p.held.Field, p.err = alg.FieldOf(*w.Field)
	}
	return p
}

// mostShrunk is the size up to which rapid draws the elements. Past it they come from a seed, which is quicker.
const mostShrunk = 128

// draw builds an instance for the operation, with the first of the wishes for which there is room, or with none.
func (p planner) draw(t *rapid.T, op spec.Op, wishes ...[]cases.Structure) (*cases.Instance, cases.Recipe) {
	if p.err != nil {
		t.Fatalf("gen.Within: %v", p.err)
	} else if request.Takes(op, has.K) && !request.TakesFamily(op, p.held.Family) {
		t.Fatalf("gen.Within: %s does not take the family %s", op, p.held.Family.Name)
	}
	choose := func(options int) int { return anyBelow(options).Draw(t, "choice") }
	r, ok := cases.Recipe{}, false
	for _, wish := range append(slices.Clip(wishes), nil) {
		if r, ok = p.domain.DrawHeld(choose, op, p.held, wish...); ok {
			break
		}
	}
	if !ok {
		t.Fatalf("gen.Within: no valid request for %s has this code or field, with S = %d and MaxSize = %d", op,
			p.held.S, p.held.MaxSize)
	}
	if r.Elements() <= mostShrunk {
		r.Steer = func(_ int, F *alg.Field, drawn *big.Int) *big.Int { return drawElement(t, F, drawn) }
	}
	return judge.Build(r), r
}

// anyBelow is uniform, where rapid's own integers favour the small ones. It still shrinks towards 0.
func anyBelow(bound int) *rapid.Generator[int] {
	width := bits.Len(uint(bound - 1))
	if bound&(bound-1) != 0 {
		width += 3 // which leaves little bias
	}
	return rapid.Custom(func(t *rapid.T) int {
		x := int64(0)
		for range max(width, 1) {
			if x *= 2; rapid.Bool().Draw(t, "bit") {
				x++
			}
		}
		return int(x * int64(bound) >> max(width, 1))
	})
}

// drawElement mostly keeps the element that the structure wants. Each flag that shrinking clears is a step from
// there to its low 32 bits, its low 16, and an integer of rapid's own, which shrinks to 0.
func drawElement(t *rapid.T, F *alg.Field, wanted *big.Int) *big.Int {
	flags, x := anyBelow(1<<12).Draw(t, "flags"), rapid.Uint64().Draw(t, "element")
	switch steps := bits.OnesCount(uint(flags)); steps {
	case 0:
		return new(big.Int).Mod(alg.FromWord(x), F.Q)
	case 1, 2:
		return new(big.Int).And(wanted, alg.FromWord(1<<(16*steps)-1))
	}
	return wanted
}
