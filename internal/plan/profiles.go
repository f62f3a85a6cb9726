package plan

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"sort"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// profile is the valid codes of one family that fit one of hello's profiles.
type profile struct {
	spec.Profile
	family      *alg.Family
	field       *alg.Field // nil if any will do
	order, char int        // the most of each that a code may need
	lengths     []int      // the shortest n, those next to a power of two, and the longest
}

// No fitted code has more symbols than this, or a quarter of it in a wide field.
const mostSymbols = 1 << 20

// DomainOf returns the requests that hello admits. The error names a key that is malformed, or
// that leaves a profile without a valid code.
func DomainOf(hello spec.Hello) (Domain, error) {
	d, declared := Domain{Hello: hello}, hello.Only
	if err := hello.Validate(); err != nil {
		return d, err
	}
	if declared == nil && (hello.Reach != "" || hello.Answers != "" || !hello.TakesInvalid()) {
		declared = []spec.Profile{{}}
	}
	for i, p := range declared {
		profiles, err := d.profilesOf(p)
		if err != nil && hello.Only != nil {
			return d, fmt.Errorf("only[%d].%w", i, err)
		}
		d.profiles = append(d.profiles, profiles...)
	}
	return d, nil
}

func (d Domain) profilesOf(p spec.Profile) (profiles []profile, err error) {
	whole := profile{Profile: p, order: d.largestPrime(), char: d.largestPrime()}
	if p.Field != nil {
		F, err := alg.FieldOf(*p.Field)
		switch bits := d.Hello.MaxFieldBits; {
		case err != nil:
			return nil, fmt.Errorf("field: %s", err.Error())
		case p.Field.Modulus != nil && !d.Hello.ExtensionFields:
			return nil, fmt.Errorf(`field: it has a modulus, so hello needs "extension_fields": true`)
		case bits > 0 && F.Q.BitLen() > bits:
			return nil, fmt.Errorf("field: it has %d bits, but max_field_bits is %d", F.Q.BitLen(), bits)
		}
		whole.field, whole.order, whole.char = F.As(nameOf(F)), capped(F.Q), capped(F.P)
	}
	if err := whole.checkPoints(); err != nil {
		return nil, err
	}
	// Each key is added in turn, so that the error names the first that leaves no code.
	whole.Profile = spec.Profile{}
	for _, key := range []struct {
		name string
		add  func()
	}{
		{"field", func() {}}, {"n", func() { whole.N = p.N }}, {"points", func() { whole.Points = p.Points }},
		{"m", func() { whole.M = p.M }}, {"k", func() { whole.K = p.K }},
	} {
		key.add()
		if profiles = d.inhabited(whole); len(profiles) == 0 {
			return nil,
				fmt.Errorf("%s: no valid code of the families %v, and of at most %d symbols, fits this and the "+
					"profile's other keys", key.name, d.familyNames(), whole.mostSymbols())
		}
	}
	return profiles, nil
}

func (d Domain) familyNames() []spec.Family {
	if d.Hello.Families == nil {
		return []spec.Family{spec.Derivative}
	}
	return d.Hello.Families
}

// nameOf returns a name that is short enough for an id: the published one, if there is any.
func nameOf(F *alg.Field) string {
	for _, known := range slices.Concat(cases.Primes, cases.WidePrimes) {
		if known.Q.Cmp(F.Q) == 0 {
			return known.Name
		}
	}
	if F.IsWide() {
		return fmt.Sprint("wide", F.Q.BitLen())
	}
	return F.Name
}

func capped(x *big.Int) int {
	return int(slices.MinFunc([]*big.Int{x, alg.Int(math.MaxInt32)}, (*big.Int).Cmp).Int64())
}

func (c profile) checkPoints() error {
	if c.Points == nil {
		return nil
	}
	listed := ref.FromInts(c.Points.FirstOf)
	if len(alg.WithoutRepeats(listed)) < len(listed) {
		return fmt.Errorf("points.first_of: a point appears twice")
	}
	for key, values := range c.stated {
		for _, a := range values {
			if a.Sign() < 0 || c.field != nil && !c.field.Contains(a) {
				return fmt.Errorf("points.%s: %.80s is not an element of the field", key, a.String())
			} else if a.Sign() == 0 && key != "first_of" {
				return fmt.Errorf("points.%s: it must not be 0", key)
			}
		}
	}
	if F := c.field; F != nil && c.Points.SubgroupOf != nil && F.HasOrder(2) && !c.hasPoints(F, 2) {
		return fmt.Errorf("points.subgroup_of: %.80s is a square, so the points repeat; give a generator of the "+
			"field's whole multiplicative group", c.Points.SubgroupOf.String())
	}
	return nil
}

// stated yields the elements that describe the points, by key.
func (c profile) stated(yield func(string, ref.Poly) bool) {
	p := c.Points
	_ = p != nil && yield("first_of", ref.FromInts(p.FirstOf)) &&
		(p.SubgroupOf == nil || yield("subgroup_of", ref.Poly{p.SubgroupOf.Big()})) &&
		(p.Shift == nil || yield("shift", ref.Poly{p.Shift.Big()}))
}

// inhabited returns the profile in each declared family that has a code in it.
func (d Domain) inhabited(c profile) (profiles []profile) {
	for _, c.family = range alg.Families {
		if !slices.Contains(d.familyNames(), c.family.Name) {
			continue
		}
		c.lengths = c.someLengths()
		for i := 0; i < len(c.lengths) && i < 30; i++ {
			if _, ok := d.Fit(Seeded(i), spec.OpEncode, Goal{profile: c, n: c.lengths[i]}); ok {
				profiles = append(profiles, c)
				break
			}
		}
	}
	return profiles
}

// ends returns the ends of a range, which may be open.
func ends(r spec.Range) (least, greatest int) {
	if r == nil {
		return 1, mostSymbols
	}
	return max(r[0], 1), min(r[1], mostSymbols)
}

func (c profile) mostSymbols() int {
	if c.field != nil && c.field.IsWide() {
		return mostSymbols / 4
	}
	return mostSymbols
}

func (c profile) admits(z sizes.Shape) bool {
	order, char := c.family.Needs(z)
	return c.family.Allows(z) && order <= c.order && char <= c.char
}

// ks returns the ends of the k that go with n and m. If there is none, they cross.
func (c profile) ks(n, m int) (least, greatest int) {
	if least, greatest = ends(c.K); !c.admits(sizes.NMKS(n, m, least, 1)) {
		least = max(least, m)
	}
	return least, lastBefore(least, greatest, func(k int) bool { return !c.admits(sizes.NMKS(n, m, k, 1)) })
}

// lastBefore returns the count in a range that comes before the first to fail, given that all later ones fail too.
func lastBefore(least, greatest int, fails func(int) bool) int {
	return least - 1 + sort.Search(greatest-least+1, func(i int) bool { return fails(least + i) })
}

// ms is the same for the m that go with n.
func (c profile) ms(n int) (least, greatest int) {
	isEmpty := func(m int) bool { low, high := c.ks(n, m); return low > high }
	leastK, _ := ends(c.K)
	least, greatest = ends(c.M)
	if least = max(least, (leastK+n-1)/n); least <= mostSymbols/n && isEmpty(least) { // k may have to be below nm
		least++
	}
	return least, lastBefore(least, min(greatest, c.mostSymbols()/n), isEmpty)
}

// hasLength reports whether some code has n points.
func (c profile) hasLength(n int) bool {
	if n < 1 || n > mostSymbols || !c.N.Has(n) {
		return false
	}
	least, greatest := c.ms(n)
	return least <= greatest && c.hasPoints(c.field, n)
}

// hasPoints reports whether there are n distinct points in F or, if that is nil, in some field.
func (c profile) hasPoints(F *alg.Field, n int) bool {
	for _, values := range c.stated {
		if F != nil && c.field == nil && len(seq.Filter(values, F.Contains)) < len(values) {
			return false
		}
	}
	switch p := c.Points; {
	case p == nil:
		return true
	case p.SubgroupOf == nil:
		return n <= len(p.FirstOf)
	case F == nil || n == 1 || n&(n-1) != 0:
		return n&(n-1) == 0
	}
	// The ratio has order n exactly when g is no square.
	return F.HasOrder(n) && F.Pow(c.Points.SubgroupOf.Big(), new(big.Int).Rsh(F.Q, 1)).Cmp(alg.One) != 0
}

func (c profile) someLengths() []int {
	leastN, greatestN := ends(c.N)
	leastM, greatestM := ends(c.M)
	leastK, _ := ends(c.K)
	from := max(leastN, leastK/greatestM)
	lengths := append(seq.Of(smallLength, func(i int) int { return from + i }),
		greatestN, c.declaredLength(), c.order, c.order/leastM, (c.order-1)/leastM)
	for power := 16; power <= mostSymbols; power *= 2 {
		lengths = append(lengths, power-1, power, power+1)
	}
	slices.Sort(lengths)
	return seq.Filter(slices.Compact(lengths), c.hasLength)
}

// declaredLength returns the n up to which the profile promises to work.
func (c profile) declaredLength() int {
	_, n := ends(c.N)
	_, k := ends(c.K)
	switch points := cmp.Or(c.Points, new(spec.Points)); {
	case c.N != nil:
		return n
	case points.FirstOf != nil:
		return len(points.FirstOf)
	case c.K != nil:
		return max(2*k, 65)
	case points.SubgroupOf != nil:
		return 1024
	case c.field != nil && c.order <= 257:
		return c.order
	}
	return 65
}
