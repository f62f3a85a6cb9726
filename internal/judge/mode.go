// Package judge sends a request, and says whether the answer is right. Vectors, properties and
// fuzz targets all go through [Subject.Ask], so each operation has one rule.
package judge

import (
	"errors"
	"fmt"

	"github.com/derivcodes/derivcodes/spec"
)

// Mode is a set of terms on which a response is judged. Join them with |.
type Mode int

// ByMeaning is the empty set. It accepts every right answer, canonical or not,
// and any refusal of an invalid request.
const ByMeaning Mode = 0

const (
	// Strict accepts only the canonical answer and the exact error code.
	Strict Mode = 1 << iota
	// FailUnsupported makes a failure of a response that declines the request.
	FailUnsupported
	// Large is for a request that too_large may decline, as unsupported may any.
	Large
	// Codewords is for an implementation that answers decode with them.
	Codewords
	// AcceptBeyondRadius makes [ErrBeyondRadius] of the failure [paper.BeyondRadius].
	AcceptBeyondRadius
)

// ModeOf returns the mode for a run's options, and an implementation with this hello.
func ModeOf(hello spec.Hello, strict, failUnsupported, acceptBeyondRadius bool) (mode Mode) {
	for term, holds := range map[Mode]bool{Strict: strict, FailUnsupported: failUnsupported,
		AcceptBeyondRadius: acceptBeyondRadius, Codewords: hello.Answers == spec.Codewords} {
		if holds {
			mode |= term
		}
	}
	return mode
}

// Skip is the verdict on a response that is neither right nor wrong, because it
// declines the request. Its text is the cause under which skips are counted.
type Skip string

func (s Skip) Error() string { return string(s) }

// Some causes of a [Skip].
const (
	ErrUnsupported Skip = "answered unsupported"
	ErrInvalid     Skip = "invalid requests not declared (validates is false)"
	ErrOtherReach  Skip = "errors other than the declared reach"
	ErrNotTaken    Skip = "reach answered unsupported for the code"
	ErrNoFit       Skip = "no valid request fits the profile that was drawn"
	ErrNoOracle    Skip = "too costly for ref, and outside the fields of fast"
	// ErrBeyondRadius is counted apart from the others.
	ErrBeyondRadius Skip = "answered with a codeword from beyond the radius, which this run accepts"
)

// IsSkip reports whether err is a [Skip].
func IsSkip(err error) bool { return errors.As(err, new(Skip)) }

// ErrDeclined is wrapped by the failure that [FailUnsupported] makes of a [Skip].
var ErrDeclined = errors.New("no request may be declined in this run")

// Declined returns nil unless got declines its request. Then it returns a
// [Skip] or, with [FailUnsupported], a failure.
func (mode Mode) Declined(got spec.Response) error {
	switch refusal, _ := got.(*spec.Error); {
	case refusal == nil || refusal.Code != spec.Unsupported && (refusal.Code != spec.TooLarge || mode&Large == 0):
		return nil
	case mode&FailUnsupported != 0:
		return fmt.Errorf("answered %s, but %w", string(refusal.Code), ErrDeclined)
	default:
		return Skip("answered " + refusal.Code)
	}
}
