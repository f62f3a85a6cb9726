package mistakes

import (
	"slices"

	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/spec"
)

// tuned is fast with a mistake in one operation. It models the effect of the
// mistake and not its cause, which keeps it quick at any size.
type tuned struct {
	wrapper
	op spec.Op
}

// Hello declares what fast does.
func (tuned) Hello() spec.Hello { return fastHello }

// tunedOp returns the one operation that the mistake spoils, or "" if it is not [tuned].
func (m Mistake) tunedOp() spec.Op {
	impl, _ := m.New().(tuned)
	return impl.op
}

// spoiling changes the right answer to each valid request of one type.
func spoiling[R spec.Request, A spec.Response](spoil func(right oracle, req R, answer A) spec.Response) builder {
	var example R
	return func() spec.Implementation {
		return tuned{func(right oracle, req spec.Request) spec.Response {
			resp := right(req)
			own, isOwn := req.(R)
			if answer, isAnswer := resp.(A); isOwn && isAnswer && fastHello.Excludes(req) == "" {
				return spoil(right, own, answer)
			}
			return resp
		}, example.Op()}
	}
}

// misencoding lets misread change the points or the message, in a prime field.
func misencoding(misread func(F *field, c spec.Code, points, f poly) (newPoints, newF poly)) builder {
	return spoiling(func(right oracle, req spec.EncodeRequest, answer spec.EncodeResponse) spec.Response {
		if req.Code.Field.Modulus != nil {
			return answer
		}
		points, f := misread(primeField(word(req.Code.Field.P)), req.Code, words(req.Code.Points), words(req.Message))
		if slices.Equal(points, words(req.Code.Points)) && slices.Equal(f, words(req.Message)) {
			return answer
		}
		req.Code.Points, req.Message = toInts(points), toInts(resize(f, req.Code.K))
		return right(req)
	})
}

// keeping filters a list by the columns in which each member's codeword is not accepted.
func keeping(right oracle, c spec.Code, list [][]spec.Int, accepts func(i int, y []spec.Int) bool,
	keep func(missed []int) bool) spec.Response {
	return spec.ListResponse{List: filter(list, func(f []spec.Int) bool {
		own, _ := right(spec.EncodeRequest{Code: c, Message: f}).(spec.EncodeResponse)
		columns := tabulate(len(own.Codeword), func(i int) int { return i })
		return keep(filter(columns, func(i int) bool { return !accepts(i, own.Codeword[i]) }))
	})}
}

func equalTo(received [][]spec.Int) func(int, []spec.Int) bool {
	return func(i int, y []spec.Int) bool { return slices.Equal(received[i], y) }
}

func shapeOf(c spec.Code, s int) sizes.Shape {
	return sizes.Shape{N: len(c.Points), M: c.M, K: c.K, S: s}
}

func word(x spec.Int) uint64 {
	a, _ := x.Uint64()
	return a
}

func words(xs []spec.Int) poly { return each(xs, word) }
