package judge

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"time"

	"github.com/derivcodes/derivcodes/spec"
)

// LineHandler is an implementation that can be sent a malformed request. Package vectors exports the like.
type LineHandler interface {
	HandleLine(ctx context.Context, op spec.Op, line []byte) (spec.Response, error)
}

// Limit is the time that a request may take. Zero sets none.
type Limit struct {
	Time time.Duration
	// Excusable says that running out of it need not be a fault.
	Excusable bool
}

// SelfTimed is an implementation that enforces its own limit, as a proxy for another
// process does. Any other gets a context that ends.
type SelfTimed interface{ SetLimit(Limit) }

func (s Subject) limit(large bool) Limit {
	if large {
		return Limit{cmp.Or(max(s.Timeout, 0), s.LargeTimeout), true}
	}
	return Limit{Time: s.Timeout}
}

func isTimeout(ctx context.Context, err error) bool {
	var late interface{ Timeout() bool }
	return ctx.Err() == nil && errors.As(err, &late) && late.Timeout()
}

// Repeat sends a request again, only for its effect on the implementation's state.
func (s Subject) Repeat(ctx context.Context, req spec.Request) {
	_, _ = s.send(ctx, Question{Request: req}, s.limit(true))
}

// send returns a response, or the error that stands in for one.
func (s Subject) send(ctx context.Context, q Question, limit Limit) (got spec.Response, err error) {
	got, _, err = s.sendTimed(ctx, q, limit)
	return got, err
}

func (s Subject) sendTimed(ctx context.Context, q Question, limit Limit) (got spec.Response, took time.Duration, err error) {
	ran := s.onOwner(ctx, func() {
		ctx, cancel := ctx, func() {}
		if timed, ok := s.Impl.(SelfTimed); ok {
			timed.SetLimit(limit)
		} else if limit.Time > 0 {
			ctx, cancel = context.WithTimeout(ctx, limit.Time)
		}
		defer cancel()
		began := time.Now()
		if q.Request == nil {
			got, err = callLine(ctx, s.Impl.(LineHandler), q.Op, q.Line)
		} else {
			got, err = Call(ctx, s.Impl, q.Request)
		}
		took = time.Since(began)
	})
	if !ran {
		return nil, 0, ctx.Err()
	} else if err != nil {
		return nil, took, err
	}
	return got, took, nil
}

// callLine takes the same care as [Call].
func callLine(ctx context.Context, handler LineHandler, op spec.Op, line []byte) (_ spec.Response, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("HandleLine panicked: %v", cause)
		}
	}()
	return handler.HandleLine(ctx, op, bytes.Clone(line))
}

// Call is [spec.Call] for an implementation that is not trusted. It shares no
// memory with impl, which can thus change neither the request by which its
// answer is judged nor, later on, that answer. A panic becomes the error.
func Call(ctx context.Context, impl spec.Implementation, req spec.Request) (spec.Response, error) {
	resp, err := spec.Call(ctx, impl, clone(req))
	return clone(resp), err
}

// Hello is [spec.Describe], guarded as in [Call].
func Hello(impl spec.Implementation) (spec.Hello, error) {
	resp, err := Call(context.Background(), impl, spec.HelloRequest{})
	hello, _ := resp.(spec.Hello)
	return hello, err
}

// clone returns a deep copy of one of spec's values, in which nil stays nil.
func clone[T any](value T) T {
	detach(reflect.ValueOf(&value).Elem())
	return value
}

// detach replaces whatever v refers to by a copy.
func detach(v reflect.Value) {
	if !v.CanSet() { // the parts of an Int, which is immutable
		return
	}
	switch v.Kind() {
	case reflect.Struct:
		for i := range v.NumField() {
			detach(v.Field(i))
		}
	case reflect.Interface, reflect.Pointer:
		if v.IsNil() {
			return
		}
		fresh := reflect.New(v.Elem().Type())
		fresh.Elem().Set(v.Elem())
		if detach(fresh.Elem()); v.Kind() == reflect.Interface {
			fresh = fresh.Elem()
		}
		v.Set(fresh)
	case reflect.Slice:
		// Elements are nearly all of a large value, so they are copied in bulk.
		if elements, ok := reflect.TypeAssert[*[]spec.Int](v.Addr()); ok {
			*elements = slices.Clone(*elements)
		} else if !v.IsNil() {
			v.Set(reflect.AppendSlice(reflect.MakeSlice(v.Type(), 0, v.Len()), v))
			for i := range v.Len() {
				detach(v.Index(i))
			}
		}
	}
}
