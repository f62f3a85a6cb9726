// Package judge decides whether a response is right for a request. Vectors,
// properties and fuzz targets all use it, so each operation has one rule.
package judge

import (
	"context"
	"errors"
	"fmt"
	"reflect"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Mode says how closely a response must follow the canonical one.
type Mode int

const (
	// ByMeaning accepts every right answer, and any refusal of an invalid request.
	ByMeaning Mode = iota
	// Strict accepts only the canonical answer and the exact error code.
	Strict
)

// ErrUnsupported reports a response that is neither right nor wrong: the
// implementation declined the request. It counts as skipped.
var ErrUnsupported = errors.New("the implementation answered unsupported")

// Expected returns ref's response to req, which may be a refusal. It fails
// where ref has no opinion, because req is beyond its limits.
func Expected(ctx context.Context, req spec.Request) (spec.Response, error) {
	want, err := spec.Call(ctx, ref.Implementation{}, req)
	if refusal, ok := want.(*spec.Error); ok && (refusal.Code == spec.TooLarge || refusal.Code == spec.Unsupported) {
		return nil, fmt.Errorf("ref cannot answer this request: %s", refusal.Error())
	}
	return want, err
}

// Check returns nil if got is right for req, whose canonical response is want.
// Otherwise it returns [ErrUnsupported], or an error that says where got first
// goes wrong. Text from got appears only quoted.
func Check(ctx context.Context, mode Mode, req spec.Request, want, got spec.Response) error {
	wantRefusal, wantsRefusal := want.(*spec.Error)
	gotRefusal, refused := got.(*spec.Error)
	switch {
	case got == nil || refused && gotRefusal == nil:
		return errors.New("got no response")
	case refused && gotRefusal.Code == spec.Unsupported:
		return ErrUnsupported
	case refused && wantsRefusal:
		return checkRefusal(mode, wantRefusal, gotRefusal)
	case refused:
		return fmt.Errorf("the request is valid, but was refused: %.200q", gotRefusal.Error())
	case wantsRefusal:
		return fmt.Errorf("got an answer, want the refusal %s", wantRefusal.Error())
	case reflect.TypeOf(got) != reflect.TypeOf(want):
		return fmt.Errorf("got a %T, want a %T", got, want)
	}
	difference := firstDifference("", reflect.ValueOf(want), reflect.ValueOf(got))
	if difference == nil {
		return nil
	}
	if err := checkMeaning(ctx, req, want, got, difference); err != nil {
		return err
	}
	if mode == Strict {
		return fmt.Errorf("the answer is right but not canonical: %w", difference)
	}
	return nil
}

func checkRefusal(mode Mode, want, got *spec.Error) error {
	// These two are the answer to a valid request, so no other code means the same.
	isAnswer := want.Code == spec.UnluckyAlpha || want.Code == spec.NoEncoding
	if got.Code != want.Code && (mode == Strict || isAnswer) {
		return fmt.Errorf("error: got %.200q, want %s", string(got.Code), want.Error())
	}
	return nil
}
