package vectors

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"iter"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/judge"
	"github.com/derivcodes/derivcodes/spec"
)

// step is a case of one request on a ladder of sizes. Package cases builds it
// from its recipe, and the digests hold both that and the answer in place.
type step struct {
	cases.Written

	recipe  cases.Recipe // without its field, which takes time to check
	digests Digests
}

var errDigests = errors.New("the digests in the file are not those of its recipe")

func (s *step) prepare(op spec.Op, e entry) (err error) {
	s.digests = e.Digests
	if s.recipe, err = s.Read(op); err != nil {
		return fmt.Errorf(`"build": %w`, err)
	}
	return e.Digests.validate()
}

// question has no request if the field is not valid.
func (s *step) question() judge.Question {
	recipe, err := s.recipe.Over(s.Field)
	if err != nil {
		return judge.Question{}
	}
	in := judge.Build(recipe)
	return judge.Question{Request: in.Request(recipe.Op), Built: in, Large: true}
}

func (s *step) requests() iter.Seq[spec.Request] {
	return func(yield func(spec.Request) bool) {
		if req := s.question().Request; req != nil {
			yield(req)
		}
	}
}

func (s *step) exchange() Exchange {
	q := s.question()
	if q.Request == nil {
		return Exchange{}
	}
	return exchangeOf(q.Request, judge.Answer(context.Background(), judge.Quick, q.Request, q.Built))
}

func (s *step) check(ctx context.Context, sub subject) Result {
	recipe, err := s.recipe.Over(s.Field)
	if err != nil {
		return failure(Exchange{}, nil, fmt.Errorf(`"build": %w`, err))
	} else if cause := judge.Excludes(sub.Hello, recipe); cause != "" {
		return skip(cause)
	} else if err := sub.Admit(ctx, sub.op, recipe.Elements(), true); err != nil {
		return skip(err.Error())
	}
	in := judge.Build(recipe)
	req := in.Request(sub.op)
	if digestOf(append(spec.MarshalRequest(req), '\n')) != s.digests.Requests {
		return failure(exchangeOf(req, nil), nil, errDigests)
	}
	return sub.ask(ctx, judge.Question{Request: req, Built: in, Large: true, Accepts: func(got spec.Response) bool {
		if sub.Mode&judge.Strict != 0 {
			return digestOf(append(spec.MarshalResponse(got), '\n')) == s.digests.Responses
		}
		return digestOf(canonicalLine(got)) == s.digests.Responses
	}})
}

func digestOf(line []byte) string { return fmt.Sprintf("%x", sha256.Sum256(line)) }
