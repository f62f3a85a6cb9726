package plan

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"sync"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/has"
	"github.com/derivcodes/derivcodes/internal/request"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// fieldSearch describes the fields that will do.
type fieldSearch struct {
	Domain
	order, char int // the least of each
	m           int
	multiple    int // of which p - 1 should be one
	choice      int // picks among the fields of a kind, or picks the width
}

// fieldKind returns a field, or nil if the kind has none that will do.
type fieldKind func(fieldSearch) *alg.Field

var fieldKinds = []fieldKind{
	fieldSearch.tightest, fieldSearch.tightest, fieldSearch.tiny, fieldSearch.tiny, fieldSearch.named,
	fieldSearch.named, fieldSearch.named, fieldSearch.named,
	fieldSearch.anyOfWidth, fieldSearch.anyOfWidth, fieldSearch.topOfWidth, fieldSearch.topOfWidth, fieldSearch.bottomOfWidth,
	fieldSearch.friendly, fieldSearch.wide, fieldSearch.extension, fieldSearch.extension,
}

// largeKinds leaves out the tiny fields, and has more of the primes that allow transforms.
var largeKinds = append(slices.Clone(fieldKinds[4:]), fieldSearch.tightest, fieldSearch.friendly,
	fieldSearch.friendly, fieldSearch.friendly)

// fieldFor returns a field that has a derivative code of this shape.
func (d Domain) fieldFor(z sizes.Shape, kind fieldKind, choice int) *alg.Field {
	return d.field(cases.Recipe{Op: spec.OpParams, Family: alg.Derivative, Size: sizes.Size{Shape: z}}, kind, choice)
}

// field returns a field of this kind for the recipe, or else of the nearest kind.
func (d Domain) field(r cases.Recipe, kind fieldKind, choice int) *alg.Field {
	w := fieldSearch{Domain: d, m: r.Size.M, multiple: 1, choice: choice}
	w.order, w.char = r.Needs(r.Size)
	for _, s := range r.Structures {
		if s.Order != nil {
			w.multiple = s.Order(r.Size)
		}
	}
	if d.Extension {
		kind = fieldSearch.extension
	}
	if request.Takes(r.Op, has.Degree) {
		w.Domain = d.OverPrimes()
	}
	if fixed := seq.Filter(d.fixedFields(), w.takes); len(fixed) > 0 {
		return fixed[choice%len(fixed)]
	}
	for _, kind := range []fieldKind{kind, fieldSearch.anyOfWidth, fieldSearch.tiny} {
		if F := kind(w); F != nil && w.admits(F) {
			return F
		}
	}
	w.multiple = 1
	return w.tightest()
}

func (w fieldSearch) admits(F *alg.Field) bool {
	return F.Exceeds(w.order-1) && F.CharExceeds(w.char-1) && F.HasOrder(w.multiple) &&
		F.ExtensionDegree() <= cmp.Or(w.maxDegree, 64) &&
		(w.Hello.MaxFieldBits == 0 || F.Q.BitLen() <= w.Hello.MaxFieldBits) &&
		(w.MaxOrder == 0 || !F.Exceeds(w.MaxOrder))
}

// largestPrime returns the largest in the domain, or a number past any size.
func (d Domain) largestPrime() int {
	p := cmp.Or(d.MaxOrder, math.MaxInt32)
	if bits := d.Hello.MaxFieldBits; bits > 0 && bits < 31 {
		p = min(p, 1<<bits)
	}
	for p > 2 && p < math.MaxInt32 && !alg.Int(p).ProbablyPrime(0) {
		p--
	}
	return p
}

func (w fieldSearch) among(fields []*alg.Field) *alg.Field {
	if fields = seq.Filter(fields, w.admits); len(fields) > 0 {
		return fields[w.choice%len(fields)]
	}
	return nil
}

var (
	smallFields = slices.Concat(cases.TinyPrimes, cases.MisjudgedPrimes[:3])
	// The last three have roots of unity for short transforms only.
	namedFields = slices.Concat(cases.Primes[len(cases.TinyPrimes):], cases.MisjudgedPrimes[3:],
		seq.Map([]int{3329, 7681, 12289}, alg.SmallPrime))
	extensionFields = sync.OnceValue(func() []*alg.Field {
		return slices.Concat(cases.Extensions, cases.WideExtensions, seq.Map([][2]int{
			{2, 2}, {2, 3}, {3, 2}, {2, 4}, {5, 2}, {3, 3}, {11, 2}, {7, 3}, {5, 4}, {2, 16}, {257, 2}, {65537, 3},
		}, func(size [2]int) *alg.Field { return cases.DenseExtension(alg.SmallPrime(size[0]), size[1]) }))
	})
)

func (w fieldSearch) tiny() *alg.Field  { return w.among(smallFields) }
func (w fieldSearch) named() *alg.Field { return w.among(namedFields) }
func (w fieldSearch) wide() *alg.Field  { return w.among(cases.WidePrimes) }

func (w fieldSearch) manyRoots() *alg.Field {
	return w.among([]*alg.Field{alg.BabyBear, alg.KoalaBear, alg.Goldilocks})
}

func (w fieldSearch) extension() *alg.Field {
	if !w.Hello.ExtensionFields && !w.Extension {
		return nil
	}
	return w.among(extensionFields())
}

func (w fieldSearch) highestExtension() *alg.Field {
	fields := seq.Filter(extensionFields(), w.admits)
	if len(fields) == 0 {
		return nil
	}
	return slices.MaxFunc(fields, func(F, K *alg.Field) int { return F.ExtensionDegree() - K.ExtensionDegree() })
}

// tightest meets nm <= q or k < p with equality, where a prime allows.
func (w fieldSearch) tightest() *alg.Field {
	return primeFrom(alg.Int(max(w.order, w.char)), w.multiple)
}

// width returns any number of bits, or one next to the end of a number type or of the domain.
func (w fieldSearch) width() int {
	least, most := bits.Len(uint(max(w.order, w.char))), min(cmp.Or(w.Hello.MaxFieldBits, 64), 64)
	if w.choice%2 == 0 {
		return least + w.choice/2%max(most-least+1, 1)
	}
	ends := []int{64, 64, 64, 63, 63, 62, 62, 61, 60, 53, 52, 51, 50, 33, 32, 32, 31, 31, 30}
	return max(min(ends[w.choice/2%len(ends)], most), least)
}

func (w fieldSearch) topOfWidth() *alg.Field {
	return primeFrom(alg.PowerOfTwo(w.width()), -w.multiple)
}
func (w fieldSearch) bottomOfWidth() *alg.Field {
	return primeFrom(alg.PowerOfTwo(w.width()-1), w.multiple)
}

func (w fieldSearch) anyOfWidth() *alg.Field {
	half := alg.PowerOfTwo(w.width() - 1)
	return primeFrom(alg.Sum(half, cases.NewSource(fmt.Sprint(w.choice, w.order)).Below(half)), -w.multiple)
}

// friendly returns a prime with a power of two in p - 1 that is large, or that runs out near the lengths
// in use. Some have every small prime in p - 1 too, which makes each a square and no generator.
func (w fieldSearch) friendly() *alg.Field {
	choose, width := Seeded(w.choice, w.order), w.width()
	twos := max(min(bits.Len(uint(w.order))+OneOf(choose, -3, -2, -1, -1, 0, 0, 1, 2, 2, 4, 8, 32), width-5), 1)
	step := new(big.Int).Lsh(alg.Int(w.multiple), uint(max(twos-bits.TrailingZeros(uint(w.multiple)), 0)))
	if smooth := new(big.Int).Mul(step, alg.Int(3*5*7*11*13*17*19*23)); choose(3) == 0 && smooth.BitLen() < width-5 {
		step = smooth
	}
	top := alg.PowerOfTwo(width)
	if choose(2) == 0 {
		top.Sub(top, cases.NewSource(fmt.Sprint(w.choice)).Below(alg.PowerOfTwo(width-1)))
	}
	odd := new(big.Int).Div(top, step) // p is an odd multiple of step, plus 1
	odd.SetBit(odd, 0, 1)
	return alg.FirstPrime(alg.Plus(new(big.Int).Mul(alg.Plus(odd, -2), step), 1), new(big.Int).Mul(step, alg.Int(-2)))
}

// primeFrom returns the nearest prime that is 1 modulo step, in the direction of step's sign.
func primeFrom(start *big.Int, step int) *alg.Field {
	p := new(big.Int).Sub(start, new(big.Int).Mod(alg.Plus(start, -1), alg.Int(step)))
	if step > 0 && p.Cmp(start) < 0 {
		p = alg.Plus(p, step)
	}
	return alg.FirstPrime(p, alg.Int(step))
}
