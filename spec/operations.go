package spec

import (
	"context"
	"reflect"
	"slices"
)

// Op names an operation.
type Op string

// Request is one of this package's request types, by value.
type Request interface {
	Op() Op
}

// Response is one of this package's response types, by value, or an [*Error].
type Response interface {
	response()
}

func (*Error) response() {}

// operation ties together what the codec and [Call] know of an Op.
type operation struct {
	op                Op
	request, response reflect.Type
	offeredBy         func(Implementation) bool
	call              func(context.Context, Implementation, Request) (Response, error)
}

var operations = []operation{
	define(ParamsComputer.Params),
	define(Encoder.Encode),
	define(DApplier.ApplyD),
	define(Interpolator.Interpolate),
	define(Solver.Solve),
	define(ListDecoder.ListDecode),
	define(SideDecoder.SideDecode),
	define(PinDecoder.PinDecode),
	define(ShortcutDecoder.ShortcutDecode),
	define(ErasureDecoder.ErasureDecode),
	define(ListRecoverer.ListRecover),
	define(ParamsChooser.ChooseParams),
	define(ModulusFinder.FindModulus),
	define(EvasiveSampler.EvasiveSample),
	define(EvasiveTester.EvasiveContains),
	define(EvasiveEncoder.EvasiveEncode),
	define(EvasiveExtractor.EvasiveExtract),
	define(EvasiveDecoder.EvasiveDecode),
	define(Decoder.Decode),
}

// define derives an operation from the method of its interface I.
func define[I any, Q Request, R Response](method func(I, context.Context, Q) (R, error)) operation {
	var zero Q
	return operation{
		op:       zero.Op(),
		request:  reflect.TypeFor[Q](),
		response: reflect.TypeFor[R](),
		offeredBy: func(impl Implementation) bool {
			_, ok := impl.(I)
			return ok
		},
		call: func(ctx context.Context, impl Implementation, req Request) (Response, error) {
			return method(impl.(I), ctx, req.(Q))
		},
	}
}

var helloOperation = operation{op: OpHello, request: reflect.TypeFor[HelloRequest](),
	response: reflect.TypeFor[Hello]()}

func lookup(op Op) (operation, bool) {
	if i := slices.IndexFunc(operations, func(o operation) bool { return o.op == op }); i >= 0 {
		return operations[i], true
	}
	if op == OpReach {
		return reachOperation, true
	}
	return helloOperation, op == OpHello
}

// Ops returns every operation but [OpHello] and [OpReach]. Later releases may add to it.
func Ops() []Op {
	ops := make([]Op, len(operations))
	for i, o := range operations {
		ops[i] = o.op
	}
	return ops
}
