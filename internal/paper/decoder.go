package paper

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
)

// ProductRule says that (DQ)(X, f, f', ...) is the derivative of Q(X, f, f', ...).
// Since D sends Y_m to Y_1, the two differ by A_m (f - f^(m)), so not at all if A_m is zero.
func ProductRule(in Case, f ref.Poly, dq ref.Q) error {
	m := len(in.Q) - 1
	want := in.AddPoly(in.Derivative(in.Substitute(in.Q, f), 1),
		in.MulPoly(in.Q[m], in.SubPoly(f, in.Derivative(f, m))))
	return SamePolys("DQ at f", []ref.Poly{want}, []ref.Poly{in.Substitute(dq, f)})
}

// Lemma1 says that Q(X, f, f', ...) has m - s + 1 roots at each column where f agrees with the word.
func Lemma1(in Case, q ref.Q) error {
	for _, f := range in.Planted {
		for i, column := range in.Encode(in.Substitute(q, f)) {
			if alg.Equal(in.Word[i], in.Codeword(f)[i]) && ref.Poly(column[:in.W()]).Degree() >= 0 {
				return fmt.Errorf("f = %s agrees with column %d, but Q at f lacks %d roots there", Brief(f), i, in.W())
			}
		}
	}
	return nil
}

// Lemma2 says that Q is not zero, keeps to the degrees of equation 8, and meets the conditions (7).
// It tests those without the map D, by the product rule on the columns of each A_j.
func Lemma2(in Case, q ref.Q) error {
	d, w, degrees := in.D(in.N), in.W(), seq.Map(q, ref.Poly.Degree)
	switch {
	case len(q) != in.S+1:
		return fmt.Errorf("q has %d entries, but must have s + 1 = %d", len(q), in.S+1)
	case slices.Max(degrees) < 0:
		return errors.New("q is zero")
	case degrees[0] > d+in.K-1:
		return fmt.Errorf("q[0] has degree %d, above Lemma 2's bound d + k - 1 = %d", degrees[0], d+in.K-1)
	}
	if j := 1 + slices.IndexFunc(degrees[1:], func(degree int) bool { return degree > d }); j > 0 {
		return fmt.Errorf("q[%d] has degree %d, above Lemma 2's bound d = %d", j, degrees[j], d)
	}
	words := seq.Map(q, func(a ref.Poly) ref.Word { return in.Encode(alg.Trim(a)) })
	for i, y := range in.Word {
		total := ref.Poly(words[0][i][:w])
		for j := 1; j <= in.S; j++ {
			total = in.AddPoly(total, in.ProductColumn(words[j][i][:w], y[j-1:][:w]))
		}
		if j := slices.IndexFunc(total, func(a *big.Int) bool { return a.Sign() != 0 }); j >= 0 {
			return fmt.Errorf("q fails condition j = %d of (7) at column %d: the value there is %v", j, i, total[j])
		}
	}
	return nil
}

// Lemma3 says that a message within the radius solves Q.
func Lemma3(in Case, q ref.Q) error {
	for _, f := range in.Planted {
		if at := in.Substitute(q, f); in.Misses(f) <= in.Radius() && at.Degree() >= 0 {
			return fmt.Errorf("f = %s is within the radius, but Q at f is %s", Brief(f), Brief(at))
		}
	}
	return nil
}

// Lemma5 says that the solutions of Q form an affine space of dimension at most s - 1. So
// each member of the space must solve Q, and each planted solution must be a member.
func Lemma5(in Case, q ref.Q, space *ref.Space) error {
	if err := IsSpace(in, space); err != nil {
		return err
	}
	solves := func(f ref.Poly) bool { return f.Degree() < in.K && in.Substitute(q, f).Degree() < 0 }
	holds := membership(in, space)
	if i := slices.IndexFunc(in.Planted, func(f ref.Poly) bool { return !holds(f) && solves(f) }); i >= 0 {
		return fmt.Errorf("the space lacks the solution %s", Brief(in.Planted[i]))
	}
	if space == nil {
		return nil
	}
	if dimension := len(in.Span(space.Basis...)); dimension > len(q)-2 {
		return fmt.Errorf("the space has dimension %d, with s = %d", dimension, len(q)-1)
	}
	// The equation is affine, so a few members stand for all. Past the fourth, directions are tried in one sum.
	steps := append([]ref.Poly{nil}, space.Basis...)
	for weights := in.Sampler("lemma5"); len(steps) > 5; {
		last := len(steps) - 1
		if weight := weights.Vector(1)[0]; weight.Sign() != 0 {
			steps = append(steps[:last-1], in.AddMultiple(steps[last-1], weight, steps[last]))
		}
	}
	for _, step := range steps {
		if f := in.AddPoly(space.Offset, step); !solves(f) {
			return fmt.Errorf("%s is in the space, but does not solve the equation", Brief(f))
		}
	}
	return nil
}

// IsSpace says that the offset and the basis of a space, unless it is empty, are messages.
func IsSpace(in Case, space *ref.Space) error {
	if space == nil {
		return nil
	}
	err := IsMessage(in, "space.offset", space.Offset)
	for i, direction := range space.Basis {
		err = cmp.Or(err, IsMessage(in, fmt.Sprintf("space.basis[%d]", i), direction))
	}
	return err
}

func membership(in Case, space *ref.Space) func(ref.Poly) bool {
	if space == nil {
		return func(ref.Poly) bool { return false }
	}
	span := in.Span(space.Basis...)
	return func(f ref.Poly) bool { return len(in.Reduce(in.SubPoly(f, space.Offset), span)) == 0 }
}

// Remark2 says that Lemma 5's bound is met: the solutions of the remark's Q are the span of X to X^(s-1).
func Remark2(in Case, space *ref.Space) error {
	s, holds := len(in.Q)-1, membership(in, space)
	if space == nil || len(in.Span(space.Basis...)) != s-1 || !holds(nil) {
		return fmt.Errorf("the space is not linear of dimension s - 1 = %d", s-1)
	}
	for e := 1; e < s; e++ {
		if !holds(alg.Monomial(e)) {
			return fmt.Errorf("the space lacks X^%d", e)
		}
	}
	return nil
}

// Theorem6 says that the space which solves the interpolated Q has dimension at most s - 1, and
// holds every message that is wrong in at most s(n - k/(m-s+1))/(s+1) columns. In a tiny field it
// tries them all, and elsewhere the planted ones.
func Theorem6(in Case, q ref.Q, space *ref.Space) error {
	if err := IsSpace(in, space); err != nil {
		return err
	} else if IsSearchable(in.Field, in.K) {
		in.Planted = append(Within(in.Inputs, in.Theorem6Radius()), in.Planted...)
	}
	holds := membership(in, space)
	for _, f := range in.Planted {
		if misses := in.Misses(f); misses <= in.Theorem6Radius() && !holds(f) {
			return fmt.Errorf("the space lacks %s, which is wrong in only %d columns", Brief(f), misses)
		}
	}
	return Lemma5(in, q, space)
}
