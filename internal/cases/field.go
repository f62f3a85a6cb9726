package cases

import (
	"context"
	"fmt"
	"math/big"
	"sync"

	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// Field is a finite field. Its arithmetic is the suite's own: it shares nothing
// with fast, and is quick enough for sizes at which ref's is not.
type Field struct {
	Name string // in ids
	Spec spec.Field
	P, Q *big.Int
	Ref  func() *ref.Field

	words      *narrow         // nil from 2^64 elements on
	Boundary   func() ref.Poly // the elements at which word-size arithmetic changes its behaviour
	factorials *factorials
}

// FieldOf checks and builds the field that the protocol describes.
func FieldOf(described spec.Field) (*Field, error) {
	field, err := ref.FieldOf(context.Background(), described)
	if err != nil {
		return nil, err
	}
	F := unchecked(described)
	F.Ref = func() *ref.Field { return field }
	return F, nil
}

// unchecked leaves the checks to the first call of Ref. It is for fields written in the source, which
// every start of dercheck would otherwise prove again.
func unchecked(described spec.Field) *Field {
	F := &Field{Name: "p" + described.P.String(), Spec: described, P: described.P.Big()}
	F.Q = new(big.Int).Exp(F.P, Int(F.degree()), nil)
	F.Ref = sync.OnceValue(func() *ref.Field { return Must(ref.FieldOf(context.Background(), described)) })
	if described.Modulus != nil {
		F.Name += fmt.Sprint("-deg", F.degree())
	}
	if !F.IsWide() {
		F.words = newNarrow(described)
	}
	F.Boundary, F.factorials = sync.OnceValue(F.edges), new(factorials)
	return F
}

// Prime returns F_p, for a p that is known to be prime.
func Prime(p *big.Int) *Field { return Must(FieldOf(spec.Field{P: spec.FromBig(p)})) }

// Extension returns F[T]/(modulus), for a prime field and a modulus that is known to be irreducible.
func (F *Field) Extension(modulus ref.Poly) *Field {
	K := F.modulo(modulus)
	K.Ref() // panics if it is not
	return K
}

// modulo is Extension, unchecked.
func (F *Field) modulo(modulus ref.Poly) *Field {
	K := unchecked(spec.Field{P: F.Spec.P, Modulus: ref.ToInts(modulus)})
	return K.As(fmt.Sprint(F.Name, "-deg", K.degree()))
}

// DenseExtension has a random modulus, so that no coefficient of it can be ignored.
func (F *Field) DenseExtension(degree int) *Field {
	return F.Extension(New(F, fmt.Sprintf("modulus/%s/%d", F.Name, degree)).Irreducible(degree))
}

// GoString is how rapid shows a field.
func (F *Field) GoString() string { return F.Name }

// As returns F under another name.
func (F *Field) As(name string) *Field {
	renamed := *F
	renamed.Name = name
	return &renamed
}

func (F *Field) degree() int { return max(len(F.Spec.Modulus)-1, 1) }

// IsWide reports whether the field has 2^64 elements or more.
func (F *Field) IsWide() bool { return F.Q.BitLen() > 64 }

// Exceeds reports q > n.
func (F *Field) Exceeds(n int) bool { return F.Q.Cmp(Int(n)) > 0 }

// CharExceeds reports p > n.
func (F *Field) CharExceeds(n int) bool { return F.P.Cmp(Int(n)) > 0 }

// Contains reports whether a is an element.
func (F *Field) Contains(a *big.Int) bool { return a.Sign() >= 0 && a.Cmp(F.Q) < 0 }

// Largest returns the element q - 1.
func (F *Field) Largest() *big.Int { return Plus(F.Q, -1) }

// FromInt returns the sum of n ones.
func (F *Field) FromInt(n int) *big.Int { return new(big.Int).Mod(Int(n), F.P) }

// MulAdd returns ab + c.
func (F *Field) MulAdd(a, b, c *big.Int) *big.Int {
	switch {
	case F.words != nil:
		return new(big.Int).SetUint64(F.words.mulAdd(a.Uint64(), b.Uint64(), c.Uint64()))
	case F.Spec.Modulus != nil:
		return F.Ref().Add(F.Ref().Mul(a, b), c)
	}
	total := new(big.Int).Mul(a, b)
	return total.Mod(total.Add(total, c), F.P)
}

// Add returns a + b.
func (F *Field) Add(a, b *big.Int) *big.Int { return F.MulAdd(one, a, b) }

// Sub returns a - b.
func (F *Field) Sub(a, b *big.Int) *big.Int { return F.MulAdd(Plus(F.P, -1), b, a) }

// Neg returns -a.
func (F *Field) Neg(a *big.Int) *big.Int { return F.Sub(zero, a) }

// Mul returns ab.
func (F *Field) Mul(a, b *big.Int) *big.Int { return F.MulAdd(a, b, zero) }

// Pow returns a^n, with 0^0 = 1.
func (F *Field) Pow(a, n *big.Int) *big.Int {
	power := one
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
func (F *Field) Powers(a *big.Int, count int) ref.Poly { return F.progression(one, a, count) }

func (F *Field) progression(next, ratio *big.Int, count int) ref.Poly {
	return seq.Of(count, func(int) (term *big.Int) {
		term, next = next, F.Mul(next, ratio)
		return term
	})
}

func (F *Field) edges() ref.Poly {
	q, half := F.Q, new(big.Int).Rsh(F.Q, 1)
	values := ref.Poly{zero, one, Int(2), Plus(q, -1), Plus(q, -2), half, Plus(half, 1), F.P, Plus(F.P, -1)}
	for _, bits := range []int{8, 16, 31, 32, 48, 53, 63, 64, 128, 192, q.BitLen() - 1} {
		power := PowerOfTwo(bits)
		values = append(values, Plus(power, -1), power, Plus(power, 1), new(big.Int).Sub(q, power))
	}
	return WithoutRepeats(seq.Filter(values, F.Contains))
}
