package spec

import (
	"fmt"
	"strings"
)

// ErrorCode names a kind of refusal. It is an error itself, so that
// errors.Is(err, spec.BadField) works.
type ErrorCode string

// The error codes. docs/protocol.md gives the order in which they are checked.
const (
	BadRequest    ErrorCode = "bad_request"     // not JSON, a missing or unknown key, a wrong type
	BadField      ErrorCode = "bad_field"       // p is composite, or a modulus is not monic and irreducible
	BadCode       ErrorCode = "bad_code"        // the family's definition does not hold
	BadParameter  ErrorCode = "bad_parameter"   // a count or ratio out of range, or a zero Q
	BadElement    ErrorCode = "bad_element"     // a value outside [0, q)
	BadShape      ErrorCode = "bad_shape"       // an array of the wrong length
	BadCandidates ErrorCode = "bad_candidates"  // a column offers the same candidate twice
	TooFewColumns ErrorCode = "too_few_columns" // the columns left cannot reach the agreement needed
	UnluckyAlpha  ErrorCode = "unlucky_alpha"   // Q's last nonzero coefficient vanishes at alpha
	NotMember     ErrorCode = "not_member"      // a message lies outside the evasive set
	NoEncoding    ErrorCode = "no_encoding"     // no counter takes this data into the evasive set
	TooLarge      ErrorCode = "too_large"       // past a documented limit
	Unsupported   ErrorCode = "unsupported"     // valid, but beyond this implementation
)

// Error returns the code as the protocol spells it.
func (c ErrorCode) Error() string { return string(c) }

// Error is a refusal: an implementation's considered answer that it will not
// serve a request. It is both an error and a [Response].
type Error struct {
	Code   ErrorCode `json:"error"`
	Detail string    `json:"detail,omitzero"`
}

// Errorf returns an [*Error] with a formatted detail.
func Errorf(code ErrorCode, format string, args ...any) error {
	return refuse(code, format, args...)
}

func refuse(code ErrorCode, format string, args ...any) *Error {
	return &Error{Code: code, Detail: fmt.Sprintf(format, args...)}
}

// Error returns the code, then the detail.
func (e *Error) Error() string {
	if e.Detail == "" {
		return string(e.Code)
	}
	return string(e.Code) + ": " + e.Detail
}

// Unwrap returns the code.
func (e *Error) Unwrap() error { return e.Code }

// excerpt shortens input that is quoted in a message.
func excerpt[T ~string | ~[]byte](text T) string {
	const limit = 48
	if len(text) <= limit {
		return string(text)
	}
	return strings.ToValidUTF8(string(text[:limit]), "") + "..."
}
