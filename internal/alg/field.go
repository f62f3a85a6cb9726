package alg

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Field is a finite field.
type Field struct {
	Name string // in ids
	Spec spec.Field
	P, Q *big.Int
	Ref  func() *ref.Field

	minusOne   *big.Int
	words      *narrow         // nil from 2^64 elements on
	wide       *wideExtension  // nil unless the field is an extension of that size
	Boundary   func() ref.Poly // the elements at which word-size arithmetic changes its behaviour
	factorials *factorials
	testPoints *sync.Map // of the check of a codeword, by degree
}

// extensions remembers the extension fields that have been checked, which can take seconds, by name.
var extensions sync.Map

// FieldOf checks and builds the field that the protocol describes.
func FieldOf(described spec.Field) (*Field, error) {
	name := fmt.Sprint(described)
	field, isKnown := extensions.Load(name)
	if !isKnown {
		var err error
		if field, err = ref.FieldOf(context.Background(), described); err != nil {
			return nil, err
		} else if described.Modulus != nil {
			extensions.Store(name, field)
		}
	}
	F := unchecked(described)
	F.Ref = func() *ref.Field { return field.(*ref.Field) }
	return F, nil
}

// unchecked leaves the checks to the first call of Ref. It is for fields written in the source, which
// every start of dercheck would otherwise prove again.
func unchecked(described spec.Field) *Field {
	F := &Field{Name: "p" + described.P.String(), Spec: described, P: described.P.Big()}
	F.Q, F.minusOne = new(big.Int).Exp(F.P, Int(F.ExtensionDegree()), nil), Plus(F.P, -1)
	F.Ref = sync.OnceValue(func() *ref.Field { return Must(ref.FieldOf(context.Background(), described)) })
	if described.Modulus != nil {
		F.Name += fmt.Sprint("-deg", F.ExtensionDegree())
	}
	if !F.IsWide() {
		F.words = newNarrow(described)
	} else if described.Modulus != nil {
		F.wide = newWideExtension(described)
	}
	F.Boundary, F.factorials, F.testPoints = sync.OnceValue(F.edges), new(factorials), new(sync.Map)
	return F
}

// Prime returns F_p, for a p that is known to be prime.
func Prime(p *big.Int) *Field { return Must(FieldOf(spec.Field{P: spec.FromBig(p)})) }

// Extension returns F[T]/(modulus), for a prime field and a modulus that is known to be irreducible.
func (F *Field) Extension(modulus ref.Poly) *Field {
	K := F.Modulo(modulus)
	K.Ref() // panics if it is not
	return K
}

// Modulo is Extension, unchecked.
func (F *Field) Modulo(modulus ref.Poly) *Field {
	K := unchecked(spec.Field{P: F.Spec.P, Modulus: ref.ToInts(modulus)})
	return K.As(fmt.Sprint(F.Name, "-deg", K.ExtensionDegree()))
}

// GoString is how rapid shows a field.
func (F *Field) GoString() string { return F.Name }

// As returns F under another name.
func (F *Field) As(name string) *Field {
	renamed := *F
	renamed.Name = name
	return &renamed
}

// ExtensionDegree is the e in q = p^e.
func (F *Field) ExtensionDegree() int { return max(len(F.Spec.Modulus)-1, 1) }

// IsWide reports whether the field has 2^64 elements or more.
func (F *Field) IsWide() bool { return F.Q.BitLen() > 64 }

// Exceeds reports q > n.
func (F *Field) Exceeds(n int) bool { return F.Q.Cmp(Int(n)) > 0 }

// CharExceeds reports p > n.
func (F *Field) CharExceeds(n int) bool { return F.P.Cmp(Int(n)) > 0 }

// Contains reports whether a is an element.
func (F *Field) Contains(a *big.Int) bool { return a.Sign() >= 0 && a.Cmp(F.Q) < 0 }

// ContainsAll reports whether each of the values is.
func (F *Field) ContainsAll(values []*big.Int) bool {
	return !slices.ContainsFunc(values, func(a *big.Int) bool { return !F.Contains(a) })
}

// Largest returns the element q - 1.
func (F *Field) Largest() *big.Int { return Plus(F.Q, -1) }

// FromInt returns the sum of n ones.
func (F *Field) FromInt(n int) *big.Int { return new(big.Int).Mod(Int(n), F.P) }

// MulAdd returns ab + c.
func (F *Field) MulAdd(a, b, c *big.Int) *big.Int {
	switch {
	case F.words != nil:
		return FromWord(F.words.mulAdd(a.Uint64(), b.Uint64(), c.Uint64()))
	case F.wide != nil:
		return F.wide.mulAdd(a, b, c)
	}
	total := new(big.Int).Mul(a, b)
	return total.Mod(total.Add(total, c), F.P)
}

// ProductCost estimates the time of a product, where that in a prime field within a word is 1.
func (F *Field) ProductCost() float64 {
	e, words := float64(F.ExtensionDegree()), float64(F.Q.BitLen())/64
	switch {
	case e == 1 && !F.IsWide():
		return 1
	case e == 1:
		return 3 + words*words/4
	case !F.CharExceeds(2): // a shift and a sum of words for each bit
		return 1 + e*(1+words)/16
	case !F.IsWide(): // two divisions for each pair of digits
		return 1 + e*e/4
	}
	return 20 + e*e + words*words
}

// Add returns a + b.
func (F *Field) Add(a, b *big.Int) *big.Int { return F.MulAdd(One, a, b) }

// Sub returns a - b.
func (F *Field) Sub(a, b *big.Int) *big.Int { return F.MulAdd(F.minusOne, b, a) }

// Neg returns -a.
func (F *Field) Neg(a *big.Int) *big.Int { return F.Sub(Zero, a) }

// Mul returns ab.
func (F *Field) Mul(a, b *big.Int) *big.Int { return F.MulAdd(a, b, Zero) }

// Pow returns a^n, with 0^0 = 1.
func (F *Field) Pow(a, n *big.Int) *big.Int {
	power := One
	for i := n.BitLen() - 1; i >= 0; i-- {
		if power = F.Mul(power, power); n.Bit(i) == 1 {
			power = F.Mul(power, a)
		}
	}
	return power
}

// Inv returns 1/a for a nonzero a.
func (F *Field) Inv(a *big.Int) *big.Int {
	if F.Spec.Modulus == nil && a.Sign() != 0 {
		return new(big.Int).ModInverse(a, F.P)
	}
	return F.Pow(a, Plus(F.Q, -2))
}

// Powers returns 1, a, a^2, ...
func (F *Field) Powers(a *big.Int, count int) ref.Poly { return F.Progression(One, a, count) }

// Progression returns next, next ratio, next ratio^2, ...
func (F *Field) Progression(next, ratio *big.Int, count int) ref.Poly {
	return seq.Of(count, func(int) (term *big.Int) {
		term, next = next, F.Mul(next, ratio)
		return term
	})
}

func (F *Field) edges() ref.Poly {
	q, half := F.Q, new(big.Int).Rsh(F.Q, 1)
	values := ref.Poly{Zero, One, Int(2), Plus(q, -1), Plus(q, -2), half, Plus(half, 1), F.P, Plus(F.P, -1)}
	for _, bits := range []int{8, 16, 31, 32, 48, 53, 63, 64, 128, 192, q.BitLen() - 1} {
		power := PowerOfTwo(bits)
		values = append(values, Plus(power, -1), power, Plus(power, 1), new(big.Int).Sub(q, power))
	}
	return WithoutRepeats(seq.Filter(values, F.Contains))
}

// HasOrder reports whether some element has this order.
func (F *Field) HasOrder(order int) bool {
	return new(big.Int).Mod(F.Largest(), Int(order)).Sign() == 0
}

// FirstPrime returns the first of p, p + step, ... that is prime, or nil.
func FirstPrime(p, step *big.Int) *Field {
	for ; !p.ProbablyPrime(0); p = Sum(p, step) {
		if p.Sign() <= 0 {
			return nil
		}
	}
	return Prime(p)
}
