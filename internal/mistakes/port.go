package mistakes

import (
	"context"
	"sync"

	"github.com/derivcodes/derivcodes/spec"
)

// maxPortCost is about a second of work. The port declines anything dearer.
const maxPortCost = 1 << 27

// port is the paper's decoder as a user would first write it, in uint64. It
// calls each step through a field, so that a mistake can replace the step; the
// right one is the function or method that newPort installs. A step refuses a
// request by panicking with a *spec.Error, as a port with exceptions would.
type port struct {
	mu           sync.Mutex
	takesAnySize bool

	// Reading a request.
	unchecked     string // the one rule that require lets pass
	element       func(F *field, key string, x spec.Int) uint64
	vector        func(F *field, key string, xs []spec.Int, length int) poly
	distinct      func(values poly) bool
	isPrime       func(n uint64) bool
	isIrreducible func(F *field, f poly) bool
	field         func(spec.Field) *field
	code          func(spec.Code) *code
	erasures      func(c *code, erased []int, received [][]spec.Int) [][]poly

	// Arithmetic and encoding.
	primeField     func(p uint64) *field
	extensionField func(base *field, modulus poly) *field
	derivatives    func(F *field, f poly, a uint64, count int) poly
	reciprocal     func(F *field, f poly, precision int) poly
	encode         func(c *code, f poly) []poly
	applyD         func(F *field, q []poly) []poly

	// Parameters.
	degree     func(conditions, k, s int) int
	agreement  func(d, k, w int) int
	params     func(c *code, s int) spec.ParamsResponse
	threshold  func(t *task) (d, radius int)
	errorBound func(t *task, requested *int) int

	// Interpolation.
	monomials   func(t *task) []monomial
	conditions  func(t *task, terms []monomial, a uint64, y poly) []poly
	kernel      func(F *field, rows []poly, width int) poly
	interpolate func(t *task) []poly

	// The equation.
	order     func(q []poly) int
	shift     func(F *field, a poly) (alpha uint64, found bool)
	series    func(e equation) *space
	satisfy   func(e equation, s *space) *space
	unshift   func(F *field, s *space, alpha uint64) *space
	eliminate func(e equation) *space
	solve     func(e equation) *space

	// From the space to the list.
	restrict   func(t *task, s *space, i int, y poly) *space
	candidates func(t *task, s *space) []poly
	sameColumn func(t *task, own, y poly) bool
	isClose    func(t *task, f poly) bool
	list       func(t *task) []poly

	// Section 4.
	pin       func(e equation, side sideInformation) (f poly, lucky bool)
	hasValues func(t *task, f poly, side sideInformation) bool
	side      func(t *task, side sideInformation) []poly
	shortcut  func(t *task) (list []poly, complete bool)
	draw      func(F *field, next func() byte) uint64
	image     func(set *evasiveSet, z poly) poly
	contains  func(set *evasiveSet, z poly) bool
}

func newPort() *port {
	p := &port{
		element: readElement, distinct: distinct, isPrime: isPrime, isIrreducible: isIrreducible,
		primeField: primeField, extensionField: extensionField,
		derivatives: (*field).derivatives, reciprocal: (*field).reciprocal, applyD: applyD,
		degree: degreeBound, agreement: leastAgreement,
		monomials: lemma2Monomials, conditions: conditionRows, kernel: firstKernelVector,
		order: lastNonzero, shift: nonRoot, series: seriesSolutions, satisfy: satisfyAll,
		unshift: translateBack, eliminate: solveByElimination,
		restrict: restrictToColumn, sameColumn: equalColumns,
		draw: drawByRejection, image: (*evasiveSet).image,
	}
	p.vector, p.field, p.code, p.erasures = p.readVector, p.readField, p.readCode, p.readErasures
	p.encode, p.params, p.threshold, p.errorBound = p.encodeMessage, p.codeParams, p.lemma3Threshold, p.readErrors
	p.interpolate, p.solve = p.interpolateByElimination, p.solveByShift
	p.candidates, p.isClose, p.list = p.branchOnColumns, p.withinErrors, p.listDecode
	p.pin, p.hasValues, p.side, p.shortcut = p.pinAtAlpha, p.matchesValues, p.sideDecode, p.shortcutDecode
	p.contains = p.imageIsShort
	return p
}

// Hello declares all but decode and hasse, in fields that fit a word.
func (*port) Hello() spec.Hello {
	hello := fastHello
	hello.Name, hello.Families = "port", []spec.Family{spec.Derivative, spec.Folded}
	hello.Ops = filter(hello.Ops, func(op spec.Op) bool { return op != spec.OpDecode })
	return hello
}

// Cubic returns the port without a mistake, and without its limit on cost. It decodes by Gaussian elimination and
// heeds no context, so it stands for a right implementation that must never be sent more than it can take.
func Cubic() spec.Implementation { return ported(func(p *port) { p.takesAnySize = true })() }

// Handle implements [spec.Handler].
func (p *port) Handle(ctx context.Context, req spec.Request) (resp spec.Response, err error) {
	if p.Hello().Excludes(req) != "" || cost(req) > maxPortCost && !p.takesAnySize {
		return nil, spec.Unsupported
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if refusal := catch(func() { resp = p.answer(req) }); refusal != nil {
		return refusal, nil
	}
	if resp == nil {
		return answerRightly(ctx, req)
	}
	return resp, nil
}

// catch runs steps of the port, and returns the refusal that stopped them, if any.
func catch(steps func()) (refusal *spec.Error) {
	defer func() {
		cause := recover()
		if refusal, _ = cause.(*spec.Error); refusal == nil && cause != nil {
			panic(cause)
		}
	}()
	steps()
	return nil
}

// answer returns nil for the operations that are a search, which the port leaves to a library.
func (p *port) answer(req spec.Request) spec.Response {
	switch req := req.(type) {
	case spec.ParamsRequest:
		return p.params(p.usable(p.code(req.Code), req.S), req.S)
	case spec.EncodeRequest:
		c := p.code(req.Code)
		return spec.EncodeResponse{Codeword: toRows(p.encode(c, p.vector(c.field, "message", req.Message, c.k)))}
	case spec.ApplyDRequest:
		F := p.field(req.Field)
		return spec.QResponse{Q: toRows(each(p.applyD(F, p.readQ(F, req.Q)), trim))}
	case spec.InterpolateRequest:
		return spec.QResponse{Q: toRows(p.interpolate(p.readTask(req)))}
	case spec.SolveRequest:
		e := p.readEquation(req)
		return spec.SolveResponse{Space: toSpace(e.canonical(p.solve(e)))}
	case spec.ListDecodeRequest, spec.ErasureDecodeRequest, spec.ListRecoverRequest:
		return spec.ListResponse{List: toRows(p.list(p.readTask(req)))}
	case spec.SideDecodeRequest:
		t := p.readTask(req)
		return spec.ListResponse{List: toRows(p.side(t, p.readSide(t, req.Alpha, req.Values)))}
	case spec.PinDecodeRequest:
		t := p.readTask(req)
		list, lucky := p.pinDecode(t, p.readSide(t, req.Alpha, req.Values))
		p.require(spec.UnluckyAlpha, "A(alpha) != 0", lucky)
		return spec.ListResponse{List: toRows(list)}
	case spec.ShortcutDecodeRequest:
		list, complete := p.shortcut(p.readTask(req))
		return spec.ShortcutResponse{List: toRows(list), Complete: complete}
	}
	return p.answerEvasive(req)
}

func toInts(f poly) []spec.Int { return spec.Ints(f...) }

func toRows(rows []poly) [][]spec.Int { return each(rows, toInts) }

func toSpace(s *space) *spec.Space {
	if s == nil {
		return nil
	}
	return &spec.Space{Offset: toInts(s.offset), Basis: toRows(s.basis)}
}
