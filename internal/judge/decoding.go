package judge

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/derivcodes/derivcodes/internal/cases"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Misdecoding is a kind of wrong answer to decode. A failure wraps the gravest that applies.
type Misdecoding string

// The kinds, gravest first. Reports publish these values.
const (
	NoCodeword   Misdecoding = "no_codeword"
	Missed       Misdecoding = "missed"
	BeyondRadius Misdecoding = "beyond_radius"
)

func (kind Misdecoding) Error() string {
	return map[Misdecoding]string{
		NoCodeword:   "the answer is no codeword",
		Missed:       "a message in reach was missed",
		BeyondRadius: "the answer is a codeword from beyond the radius",
	}[kind]
}

// ErrBeyondRadius is what [AcceptBeyondRadius] makes of that failure. It is counted apart from the other skips.
const ErrBeyondRadius Skip = "answered with a codeword from beyond the radius, which this run accepts"

// decoding is a valid request to decode, with messages that are known to be in its list.
type decoding struct {
	spec.DecodeRequest
	code  cases.Code
	known []ref.Poly
	// encode may remember its results.
	encode func(ref.Poly) ref.Word
}

// isDecoded reports whether resp is an answer to decode, in either form.
func isDecoded(req spec.Request, resp spec.Response) bool {
	_, isDecode := req.(spec.DecodeRequest)
	_, isList := resp.(spec.ListResponse)
	_, isCodewords := resp.(spec.CodewordsResponse)
	return isDecode && (isList || isCodewords)
}

// checkDecode is [Check] for two answers to decode, each in either form.
func checkDecode(ctx context.Context, mode Mode, req spec.DecodeRequest, want, got spec.Response) error {
	if mode.checkForm(got) == nil && slices.Equal(spec.MarshalResponse(want), spec.MarshalResponse(got)) {
		return nil
	}
	code, err := cases.CodeOf(req.Code)
	d := decoding{DecodeRequest: req, code: code, encode: code.Encode}
	if err == nil {
		d.known, err = d.messages(ctx, want)
	}
	if err != nil {
		return fmt.Errorf("the expected answer is at fault: %s", err.Error())
	}
	return d.check(ctx, mode, got, true)
}

// listOf returns the members of the list for an instance's request, and whether there can be no others.
// If there can, one that was not planted is right so long as it is within reach.
func listOf(ctx context.Context, in *cases.Instance, req spec.DecodeRequest) (list []ref.Poly, complete bool) {
	list = seq.Filter(in.Planted, func(f ref.Poly) bool { return in.Misses(f) <= req.Errors })
	if alone := hasLoneMember(in, req.Errors); alone || in.IsCostly() {
		return cases.Sorted(list), alone
	}
	found, complete := answerOf(ctx, in.Code, req).(spec.ListResponse)
	return cases.Sorted(append(list, ref.FromRows[ref.Poly](found.List)...)), complete
}

// answerOf asks fast or, in a wide field and if the code is short, ref.
func answerOf(ctx context.Context, code cases.Code, req spec.DecodeRequest) spec.Response {
	if !code.IsWide() {
		return Referee(ctx, req)
	}
	degree, isUnique := max(len(code.Spec.Modulus)-1, 1), 2*req.Errors < code.N-len(req.Erased)-code.Overlap()
	if length := code.N * code.M * degree; length > 256 || !isUnique && (length > 32 || degree*code.Work() > 400) {
		return nil
	}
	want, _ := Expected(ctx, req)
	return want
}

func (mode Mode) checkForm(got spec.Response) error {
	switch _, isCodewords := got.(spec.CodewordsResponse); {
	case isCodewords && mode&Codewords == 0:
		return errors.New(`got "codewords", but hello does not declare "answers": "codewords"`)
	case !isCodewords && mode&Codewords != 0:
		return errors.New(`got "list", but hello declares "answers": "codewords"`)
	}
	return nil
}

func (d decoding) check(ctx context.Context, mode Mode, got spec.Response, complete bool) error {
	list, err := d.messages(ctx, got)
	if err = cmp.Or(mode.checkForm(got), err); err != nil {
		return err
	}
	key := "list"
	if mode&Codewords != 0 {
		key = "codewords"
	}
	for _, f := range d.known {
		if !cases.Has(list, f) {
			return fmt.Errorf("%w: %s is at distance %d, and errors is %d; got %d of the %d members",
				Missed, brief(ref.ToInts(f)), d.distance(f), d.Errors, len(seq.Filter(list, d.isKnown)), len(d.known))
		}
	}
	var beyond error
	for i, f := range list {
		switch {
		case cases.Has(list[:i], f):
			return fmt.Errorf("%s[%d] repeats an earlier member", key, i)
		case d.isKnown(f):
		case d.distance(f) > d.Errors:
			beyond = cmp.Or(beyond, fmt.Errorf("%w: %s[%d] is at distance %d, but errors is %d",
				BeyondRadius, key, i, d.distance(f), d.Errors))
		case complete:
			return fmt.Errorf("the expected answer is at fault: it lacks %s[%d], which is within reach", key, i)
		}
	}
	switch {
	case beyond != nil && mode&AcceptBeyondRadius != 0:
		return ErrBeyondRadius
	case beyond == nil && mode&(Strict|Codewords) == Strict && !slices.IsSortedFunc(ref.ToRows(list), CompareMessages):
		return errors.New("the answer is right but not canonical: the list is not in ascending order")
	}
	return beyond
}

func (d decoding) isKnown(f ref.Poly) bool { return cases.Has(d.known, f) }

func (d decoding) distance(f ref.Poly) (columns int) {
	word := ref.ToRows(d.encode(f))
	for _, i := range d.Erased {
		word[i] = d.Received[i]
	}
	for i, column := range word {
		if !slices.Equal(column, d.Received[i]) {
			columns++
		}
	}
	return columns
}

// messages returns the messages of an answer in either form.
func (d decoding) messages(ctx context.Context, answer spec.Response) (list []ref.Poly, err error) {
	if messages, ok := answer.(spec.ListResponse); ok {
		list = ref.FromRows[ref.Poly](messages.List)
		for i, f := range list {
			if err := checkMessage(d.code.Ref(), fmt.Sprintf("list[%d]", i), f, d.code.K); err != nil {
				return nil, fmt.Errorf("%w: %w", NoCodeword, err)
			}
		}
		return list, nil
	}
	for i, word := range answer.(spec.CodewordsResponse).Codewords {
		f, err := d.unencode(ctx, word)
		if errors.As(err, new(Skip)) {
			return nil, err
		} else if err != nil {
			return nil, fmt.Errorf("%w: codewords[%d] %w", NoCodeword, i, err)
		}
		list = append(list, f)
	}
	return list, nil
}

func (d decoding) unencode(ctx context.Context, given [][]spec.Int) (ref.Poly, error) {
	c, word := d.code, ref.FromRows[ref.Column](given)
	isMisfit := func(y ref.Column) bool { return len(y) != c.M || len(seq.Filter(y, c.Contains)) != c.M }
	if len(word) != c.N || slices.ContainsFunc(word, isMisfit) {
		return nil, fmt.Errorf("is not n = %d columns of m = %d elements of the field", c.N, c.M)
	}
	isIts := func(f ref.Poly) bool { return slices.EqualFunc(d.encode(f), word, cases.Equal) }
	if i := slices.IndexFunc(d.known, isIts); i >= 0 {
		return d.known[i], nil
	}
	var candidates []ref.Poly
	if c.M == 1 && c.IsWide() {
		candidates = append(candidates, c.Interpolate(c.Points[:c.K], slices.Concat(word[:c.K]...)).Resize(c.K))
	} else if found, ok := answerOf(ctx, c, spec.DecodeRequest{Code: d.Code, Received: given}).(spec.ListResponse); ok {
		candidates = ref.FromRows[ref.Poly](found.List)
	} else {
		return nil, Skip("a word that was not planted is too long to be checked")
	}
	if len(candidates) == 0 || !isIts(candidates[0]) {
		return nil, fmt.Errorf("is the word of no polynomial of degree below k = %d", c.K)
	}
	return candidates[0], nil
}
