package ref

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/spec"
)

// firstError returns the first refusal among checks that are all safe to run.
func firstError(errs ...error) error {
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

func cancelled(ctx context.Context) error {
	if ctx == nil {
		return nil
	}
	return ctx.Err()
}

// check refuses a field that no constructor made.
func (F *Field) check() error {
	if F == nil || F.order == nil {
		return spec.Errorf(spec.BadField, "the field is nil or zero; make one with NewField or NewExtensionField")
	}
	return nil
}

func (c *Code) check() error {
	if c.Field() == nil {
		return spec.Errorf(spec.BadCode, "the code is nil or zero; make one with a constructor such as NewCode")
	}
	return nil
}

func (S *EvasiveSet) check() error {
	if S == nil || S.large == nil {
		return spec.Errorf(spec.BadParameter, "the set is nil or zero; make one with NewEvasiveSet")
	}
	return nil
}

func checkFamily(family spec.Family, taken ...spec.Family) error {
	if !slices.Contains(taken, family) {
		return spec.Errorf(spec.BadCode, "the family is %s, but this operation takes only %v", family, taken)
	}
	return nil
}

func (F *Field) checkPoints(points []*big.Int) error {
	if err := F.checkElements("points", points); err != nil {
		return err
	}
	if i, j, found := firstRepeat(points); found {
		return spec.Errorf(spec.BadCode, "points[%d] and points[%d] are both %v, but the points must be distinct",
			i, j, points[i])
	}
	return nil
}

// orZero reads a nil pointer as the zero value.
func orZero[T any](pointer *T) *T {
	if pointer == nil {
		return new(T)
	}
	return pointer
}

func checkLength(name string, length int, rule string, want int) error {
	if length != want {
		return spec.Errorf(spec.BadShape, "%s has %d entries, but must have %s = %d", name, length, rule, want)
	}
	return nil
}

func (F *Field) checkElement(name string, a *big.Int) error {
	if !F.Contains(a) {
		return firstError(F.check(), spec.Errorf(spec.BadElement, "%s = %v is outside [0, %v)", name, a, F.Order()))
	}
	return nil
}

func (F *Field) checkElements(name string, values []*big.Int) error {
	if i := slices.IndexFunc(values, func(a *big.Int) bool { return !F.Contains(a) }); i >= 0 {
		return F.checkElement(indexed(name, i), values[i])
	}
	return nil
}

func (F *Field) checkVector(name string, values []*big.Int, rule string, want int) error {
	return firstError(checkLength(name, len(values), rule, want), F.checkElements(name, values))
}

// namedVector is a vector with its place in the request, for messages.
type namedVector struct {
	name   string
	values []*big.Int
}

func named[V ~[]*big.Int](name string, vectors []V) []namedVector {
	all := make([]namedVector, len(vectors))
	for i, values := range vectors {
		all[i] = namedVector{indexed(name, i), values}
	}
	return all
}

// checkVectors checks every length before any element, as the protocol orders them.
func (F *Field) checkVectors(vectors []namedVector, rule string, want int) error {
	for _, v := range vectors {
		if err := checkLength(v.name, len(v.values), rule, want); err != nil {
			return err
		}
	}
	return F.checkAllElements(vectors)
}

func (F *Field) checkAllElements(vectors []namedVector) error {
	for _, v := range vectors {
		if err := F.checkElements(v.name, v.values); err != nil {
			return err
		}
	}
	return F.check()
}

// checkOrder requires a nonzero gamma whose first count powers are distinct.
func (F *Field) checkOrder(ctx context.Context, code spec.ErrorCode, gamma *big.Int, rule string, count int) error {
	if isZero(gamma) {
		return spec.Errorf(code, "gamma = 0 must be nonzero")
	}
	power := gamma
	for order := 1; order < count; order++ {
		if err := cancelled(ctx); err != nil {
			return err
		}
		if isOne(power) {
			return spec.Errorf(code, "gamma = %v has order %d, but its order must be at least %s = %d", gamma,
				order, rule, count)
		}
		power = F.Mul(power, gamma)
	}
	return nil
}

// firstRepeat returns the indices of the first value that equals an earlier one.
func firstRepeat[T any](values []T) (earlier, later int, found bool) {
	seen := map[string]int{}
	for i, value := range values {
		key := fmt.Sprint(value)
		if j, ok := seen[key]; ok {
			return j, i, true
		}
		seen[key] = i
	}
	return 0, 0, false
}

func indexed(name string, i int) string { return fmt.Sprintf("%s[%d]", name, i) }
