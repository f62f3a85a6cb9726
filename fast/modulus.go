package fast

import (
	"slices"

	"github.com/derivcodes/derivcodes/fast/internal/irred"
	"github.com/derivcodes/derivcodes/spec"
)

// FindModulus returns a modulus for [NewExtensionField]: of the monic
// irreducibles over F_p of this degree whose largest coefficient is least, the
// least when read as digits. It needs degree >= 2 and p^degree < 2^64.
func FindModulus(p uint64, degree int) ([]uint64, error) {
	if p >= 2 && !powerFits(p, degree) {
		return nil, spec.Errorf(spec.Unsupported, "the field has %d^%d elements; it must have fewer than 2^64", p, degree)
	}
	base, err := NewField(p)
	if err != nil {
		return nil, err
	}
	if degree < 2 {
		return nil, spec.Errorf(spec.BadParameter, "degree = %d; it must be at least 2", degree)
	}
	// An irreducible of every degree exists, so radix stays at most p.
	modulus := append(make([]uint64, degree), 1)
	for radix, index := uint64(2), uint64(1); ; index++ {
		rest := index
		for i := range degree {
			modulus[i], rest = rest%radix, rest/radix
		}
		if rest != 0 {
			radix, index = radix+1, 0
		} else if slices.Contains(modulus, radix-1) && irred.IsIrreducible(base.arith, modulus) {
			return modulus, nil
		}
	}
}
