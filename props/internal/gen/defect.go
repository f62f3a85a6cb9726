package gen

import (
	"context"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// pseudoprimes fool some primality test: Fermat's, Miller-Rabin with a usual
// set of bases, a Lucas test, or trial division that stops short.
var pseudoprimes = mapped([]string{
	"341", "561", "2047", "5459", "5777", "1194649", "1373653", "9080191", "25326001", "3215031751",
	"4294967297", "4759123141", "1122004669633", "2152302898747", "3474749660383", "341550071728321",
	"3825123056546413051", "18446744030759878681", "18446744073709551615", "18446744073709551617",
	"318665857834031151167461", "3317044064679887385961981",
}, func(n string) *big.Int { return Must(spec.ParseInt(n)).Big() })

// Spoiled returns copies of a valid request with one change each: every kind of
// defect that the operation can have. A few changes leave it valid.
func (s Source) Spoiled(req spec.Request) []spec.Request {
	e := &editor{Source: s, base: req}
	if field, path := e.field(); path != "" {
		e.spoilField(field, path)
		e.spoilElements(order(field))
	}
	e.spoilLengths()
	if code, ok := get[spec.Code](e, "Code"); ok {
		e.spoilCode(code)
		e.spoilDecoding(code)
	}
	if set, ok := get[spec.EvasiveSet](e, "Set"); ok {
		e.spoilSet(set)
	}
	e.spoilParameters()
	return e.copies
}

// composites returns numbers that are not prime, most of them above p so that the elements stay in range.
func composites(p *big.Int) []spec.Int {
	near := new(big.Int).Add(p, Int(1))
	for near.Bit(0) == 0 || near.ProbablyPrime(0) {
		near.Add(near, Int(1))
	}
	all := []*big.Int{Int(0), Int(1), new(big.Int).Neg(p), near, new(big.Int).Mul(p, p), powerOfTwo(p.BitLen())}
	return ref.ToInts(append(all, keep(pseudoprimes, func(n *big.Int) bool { return n.Cmp(p) > 0 })...))
}

func (e *editor) spoilField(f spec.Field, path string) {
	p := f.P.Big()
	F := PrimeField(p)
	degree := max(len(f.Modulus)-1, 2)
	moduli := append(e.badModuli(F, degree), spec.Ints(), spec.Ints(1), spec.Ints(1, 1))
	if f.Modulus != nil {
		moduli = append(moduli, inOne(e.Source, func(a spec.Int) spec.Int { return plus(a, F.Order()) })(f.Modulus))
	}
	set(e, path+".P", composites(p)...)
	for _, modulus := range moduli {
		set(e, path+".Modulus", modulus)
	}
}

// badModuli returns polynomials that are reducible, with a root or without, or not monic.
func (e *editor) badModuli(F Field, degree int) [][]spec.Int {
	irreducible := func(degree int) ref.Poly { return e.setIn(F, degree).Modulus }
	good, quadratic := irreducible(degree), irreducible(2)
	all := []ref.Poly{good.Resize(degree + 2), F.MulPoly(ref.Poly{e.Element(F), Int(1)}, irreducible(max(degree-1, 1)))}
	if F.Q.BitLen() <= 16 {
		all = append(all, F.MulPoly(quadratic, quadratic), F.MulPoly(quadratic, irreducible(2)), F.MulPoly(quadratic, irreducible(3)))
	}
	if F.Q.BitLen() > 2 {
		all = append(all, F.Scale(F.step(F.Q, -1), good))
	}
	return ref.ToRows(all)
}

// spoilElements puts a value outside the field in each place. Reducing or truncating it would give a valid one.
func (e *editor) spoilElements(q *big.Int) {
	for _, outside := range []func(spec.Int) spec.Int{
		func(spec.Int) spec.Int { return spec.FromBig(q) },
		func(spec.Int) spec.Int { return spec.FromBig(Int(-1)) },
		func(a spec.Int) spec.Int { return plus(a, new(big.Int).Set(q)) },
		func(a spec.Int) spec.Int { return plus(a, powerOfTwo((q.BitLen()+31)/32*32)) },
		func(a spec.Int) spec.Int { return plus(a, powerOfTwo((q.BitLen()+63)/64*64)) },
	} {
		inVector := inOne(e.Source, outside)
		edit(e, outside, "Alpha")
		edit(e, inVector, "Code.Points", "Message", "Values", "Data", "Set.Modulus")
		edit(e, inOne(e.Source, inVector), "Received", "Q", "Set.Poly")
		edit(e, inOne(e.Source, inOne(e.Source, inVector)), "Candidates")
		if gamma, _ := get[*spec.Int](e, "Code.Gamma", "Gamma"); gamma != nil {
			edit(e, func(*spec.Int) *spec.Int { return new(outside(*gamma)) }, "Code.Gamma", "Gamma")
		}
	}
}

// misfits returns ways to give a slice the wrong length.
func misfits[T any]() []func([]T) []T {
	return []func([]T) []T{
		func(v []T) []T { return resized(v, len(v)-1) },
		func(v []T) []T { return resized(v, len(v)-2) },
		func(v []T) []T { return resized(v, len(v)+1) },
		func(v []T) []T { return slices.Concat(v, v[max(len(v)-1, 0):]) },
		func(v []T) []T { return resized(v, min(len(v), 1)) },
		func([]T) []T { return []T{} },
	}
}

func (e *editor) spoilLengths() {
	for _, misfit := range misfits[spec.Int]() {
		edit(e, misfit, "Message", "Values", "Data")
		edit(e, inOne(e.Source, misfit), "Received", "Set.Poly")
		edit(e, inOne(e.Source, inOne(e.Source, misfit)), "Candidates")
	}
	for _, misfit := range misfits[[]spec.Int]() {
		edit(e, misfit, "Received", "Q", "Set.Poly")
	}
	for _, misfit := range misfits[[][]spec.Int]() {
		edit(e, misfit, "Candidates")
	}
}

func (e *editor) spoilCode(c spec.Code) {
	n, p, q := len(c.Points), c.Field.P.Big(), order(c.Field)
	set(e, "Code.M", 0, -1, c.K+1)
	set(e, "Code.K", 0, -1, c.M-1, n*c.M, n*c.M+1, Cap(p, n*c.M))
	set(e, "Code.Points", c.Points[:0], c.Points[:1], c.Points[:min(c.K/c.M, n)])
	for _, pair := range [][2]int{{0, n - 1}, {n - 1, max(n-2, 0)}, {e.Index(n), e.Index(n)}} {
		points := slices.Clone(c.Points)
		points[pair[0]] = points[pair[1]]
		set(e, "Code.Points", points)
	}
	if size := Cap(q, 40); size < 40 { // nm just above q, and nm = q
		for _, n := range []int{min(size/c.M+1, size), size / c.M} {
			set(e, "Code.Points", ref.ToInts(PrimeField(Int(41)).distinct(n, func() *big.Int { return Int(size - 1) })))
		}
	}
	if c.Gamma == nil {
		return
	}
	F := fieldOf(c.Field)
	set(e, "Code.Gamma", smallOrders(F, c.Gamma.Big(), n*c.M)...)
	for _, first := range []*big.Int{Int(0), F.Mul(c.Points[n-1].Big(), F.Pow(c.Gamma.Big(), Int(c.M-1)))} {
		set(e, "Code.Points", append([]spec.Int{spec.FromBig(first)}, c.Points[1:]...))
	}
}

func fieldOf(f spec.Field) Field {
	return Field{Field: Must(ref.FieldOf(context.Background(), f)), Spec: f, P: f.P.Big(), Q: order(f)}
}

// smallOrders returns elements whose order may be below the one needed.
func smallOrders(F Field, gamma *big.Int, needed int) []*spec.Int {
	var all []*spec.Int
	for _, a := range []*big.Int{Int(0), Int(1), F.Neg(Int(1)), F.Mul(gamma, gamma), F.rootOfUnity(gamma, max(needed-1, 1))} {
		all = append(all, new(spec.FromBig(a)))
	}
	return all
}

func (e *editor) spoilDecoding(c spec.Code) {
	s, ok := get[int](e, "S")
	if !ok {
		return
	}
	z := Shape{N: len(c.Points), M: c.M, K: c.K, S: s}
	set(e, "S", 0, -1, z.M+1, z.M, z.M+2-(z.K+z.N-1)/z.N)
	present, columns := z.N, z.N
	if erased, ok := get[[]int](e, "Erased"); ok {
		present, columns = z.N-len(erased), z.N-len(erased)
		e.spoilErased(z, erased)
	}
	if candidates, ok := get[[][][]spec.Int](e, "Candidates"); ok {
		present, columns = len(keep(candidates, func(y [][]spec.Int) bool { return len(y) > 0 })), len(slices.Concat(candidates...))
		e.spoilCandidates(z, candidates)
	}
	set(e, "Errors", new(-1), new(present-z.Agreement(columns)+1), new(z.N))
	if _, hasAlpha := get[spec.Int](e, "Alpha"); hasAlpha || e.base.Op() == spec.OpShortcutDecode {
		if F := fieldOf(c.Field); F.Q.Cmp(Int(z.N*z.M)) > 0 {
			set(e, "Code", e.codeOver(F, true, z).Spec())
		}
	}
}

func (e *editor) spoilErased(z Shape, erased []int) {
	for _, i := range append([]int{-1, z.N}, erased[:min(len(erased), 1)]...) {
		set(e, "Erased", append(slices.Clip(erased), i))
	}
	all := slices.Concat(erased, keep(e.Order(z.N), func(i int) bool { return !slices.Contains(erased, i) }))
	set(e, "Erased", all, all[:z.N-z.FewestColumns()+1])
}

func (e *editor) spoilCandidates(z Shape, candidates [][][]spec.Int) {
	edit(e, inOne(e.Source, func(y [][]spec.Int) [][]spec.Int { return slices.Concat(y, y[:min(len(y), 1)]) }), "Candidates")
	set(e, "Candidates", resized(candidates[:0], z.N), resized(candidates[:z.FewestColumns()-1], z.N))
	// Many candidates at one position raise the agreement needed past what the others can give.
	var many [][]spec.Int
	for bits := range min(1<<z.M, 4) {
		many = append(many, resized(spec.Ints(uint64(bits&1), uint64(bits>>1)), z.M))
	}
	set(e, "Candidates", resized([][][]spec.Int{many}, z.N))
}

func (e *editor) spoilSet(v spec.EvasiveSet) {
	F, k := fieldOf(v.Field), len(v.Modulus)-1
	set(e, "Set.R", 0, -1, k+1)
	set(e, "Set.Poly", append(slices.Clip(v.Poly), make([]spec.Int, k)))
	for _, modulus := range append(e.badModuli(F, k), spec.Ints(), spec.Ints(1)) {
		poly := mapped(v.Poly, func(c []spec.Int) []spec.Int { return resized(c, len(modulus)-1) })
		set(e, "Set", spec.EvasiveSet{Field: v.Field, Modulus: modulus, R: v.R, Poly: poly})
	}
	if e.base.Op() == spec.OpEvasiveDecode {
		set(e, "Set", e.setIn(F, k+1).Spec(), e.setIn(PrimeField(Int(2)), k).Spec(), e.setIn(PrimeField(Int(3)), k).Spec())
	}
}

// spoilParameters covers the operations that take no code.
func (e *editor) spoilParameters() {
	switch req := e.base.(type) {
	case spec.SolveRequest:
		set(e, "K", 0, -1, Cap(req.Field.P.Big(), 14), Cap(req.Field.P.Big(), 13)+1)
		set(e, "Q", make([][]spec.Int, len(req.Q)), [][]spec.Int{spec.Ints(0), spec.Ints(0, 0)})
		if req.Gamma != nil {
			set(e, "Gamma", smallOrders(fieldOf(req.Field), req.Gamma.Big(), req.K)...)
		}
	case spec.EvasiveSampleRequest:
		set(e, "K", 0, -1, req.R-1)
		set(e, "R", 0, -1, req.K+1)
		set(e, "Degree", 0, -1)
	case spec.FindModulusRequest:
		set(e, "P", composites(req.P.Big())...)
		set(e, "Degree", 1, 0, -1)
	case spec.ChooseParamsRequest:
		for _, r := range []spec.Ratio{{Num: 0, Den: 2}, {Num: -1, Den: 2}, {Num: 1, Den: 0}, {Num: 1, Den: -2}, {Num: -1, Den: -2}} {
			set(e, "Rate", r)
			set(e, "Epsilon", r)
		}
		set(e, "Rate.Num", req.Rate.Den, req.Rate.Den+1)
		set(e, "MinN", -1)
	}
}
