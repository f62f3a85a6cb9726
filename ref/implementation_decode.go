package ref

import (
	"context"

	"github.com/derivcodes/derivcodes/spec"
)

// upTo applies a request's optional error bound to a task that was just built.
func upTo(errors *int, t task, err error) (task, error) {
	if err != nil || errors == nil {
		return t, err
	}
	return t.within(*errors)
}

func listResponse(list []Poly, err error) (spec.ListResponse, error) {
	return spec.ListResponse{List: ToRows(list)}, err
}

// ListDecode implements [spec.ListDecoder].
func (impl Implementation) ListDecode(ctx context.Context, req spec.ListDecodeRequest) (spec.ListResponse, error) {
	return impl.ErasureDecode(ctx, spec.ErasureDecodeRequest{Code: req.Code, S: req.S, Received: req.Received, Errors: req.Errors})
}

// ErasureDecode implements [spec.ErasureDecoder].
func (Implementation) ErasureDecode(ctx context.Context, req spec.ErasureDecodeRequest) (spec.ListResponse, error) {
	c, err := admittedCode(ctx, req.Code, decodeWork(req.Code, req.S, len(req.Code.Points)-len(req.Erased)))
	if err != nil {
		return spec.ListResponse{}, err
	}
	t, err := c.erasureTask(req.S, req.Erased, FromRows[Column](req.Received))
	if t, err = upTo(req.Errors, t, err); err != nil {
		return spec.ListResponse{}, err
	}
	return listResponse(t.list(ctx))
}

// ListRecover implements [spec.ListRecoverer].
func (Implementation) ListRecover(ctx context.Context, req spec.ListRecoverRequest) (spec.ListResponse, error) {
	total, err := admitCandidates(req.Candidates)
	if err != nil {
		return spec.ListResponse{}, err
	}
	c, err := admittedCode(ctx, req.Code, decodeWork(req.Code, req.S, total))
	if err != nil {
		return spec.ListResponse{}, err
	}
	t, err := c.recoveryTask(req.S, each(req.Candidates, FromRows[Column]))
	if t, err = upTo(req.Errors, t, err); err != nil {
		return spec.ListResponse{}, err
	}
	return listResponse(t.list(ctx))
}

// pinningTask builds the task of an operation of Section 4.2, which pins a message so many times.
func pinningTask(ctx context.Context, req spec.ShortcutDecodeRequest, pins int) (task, error) {
	c, err := admittedCode(ctx, req.Code, decodeWork(req.Code, req.S, len(req.Code.Points))+pinWork(req.Code, req.S, pins))
	if err != nil {
		return task{}, err
	}
	if c.gamma != nil {
		return task{}, spec.Errorf(spec.BadCode, "the family is folded, but side information is defined for derivative codes only")
	}
	t, err := c.erasureTask(req.S, nil, FromRows[Column](req.Received))
	return upTo(req.Errors, t, err)
}

func decodeWithSide(ctx context.Context, req spec.SideDecodeRequest, decode func(task, context.Context, sideInformation) ([]Poly, error)) (spec.ListResponse, error) {
	t, err := pinningTask(ctx, spec.ShortcutDecodeRequest{Code: req.Code, S: req.S, Received: req.Received, Errors: req.Errors}, 1)
	if err != nil {
		return spec.ListResponse{}, err
	}
	side := sideInformation{req.Alpha.Big(), FromInts(req.Values)}
	if err := t.checkSide(side); err != nil {
		return spec.ListResponse{}, err
	}
	return listResponse(decode(t, ctx, side))
}

// SideDecode implements [spec.SideDecoder].
func (Implementation) SideDecode(ctx context.Context, req spec.SideDecodeRequest) (spec.ListResponse, error) {
	return decodeWithSide(ctx, req, task.sideDecode)
}

// PinDecode implements [spec.PinDecoder].
func (Implementation) PinDecode(ctx context.Context, req spec.PinDecodeRequest) (spec.ListResponse, error) {
	return decodeWithSide(ctx, spec.SideDecodeRequest(req), task.pinDecode)
}

// ShortcutDecode implements [spec.ShortcutDecoder].
func (Implementation) ShortcutDecode(ctx context.Context, req spec.ShortcutDecodeRequest) (spec.ShortcutResponse, error) {
	t, err := pinningTask(ctx, req, len(req.Code.Points))
	if err != nil {
		return spec.ShortcutResponse{}, err
	}
	list, complete, err := t.shortcutDecode(ctx)
	return spec.ShortcutResponse{List: ToRows(list), Complete: complete}, err
}
