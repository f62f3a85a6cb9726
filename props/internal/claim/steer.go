package claim

import (
	"encoding/binary"
	"math/big"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/cases"
)

// ElementBytes is how many of a fuzzer's bytes stand for one element: a form, and then a little-endian integer.
// A fixed width lets a mutation change one element, and leave the rest in their places.
const ElementBytes = 9

// LeastForm is the first that takes the integer. A lesser one leaves the element to the seed.
const LeastForm = 64

// mostSteered is the size up to which a case takes its elements from those bytes.
const mostSteered = 128

// steering returns the recipe with the turn's elements.
func (p *Probe) steering(r cases.Recipe) cases.Recipe {
	if len(p.Elements) > 0 && r.Elements() <= mostSteered {
		r.Steer = steerBy(p.Elements)
	}
	return r
}

// steerBy reads elements from bytes. The end of the bytes leaves one to the seed. The forms
// take 1, 2, 4 or 8 bytes, since a fuzzer writes its notable integers in those widths, and count up from 0 or down from q.
func steerBy(data []byte) cases.Steer {
	widths := [8]int{1, 1, 1, 2, 2, 4, 8, 8}
	return func(place int, F *alg.Field, drawn *big.Int) *big.Int {
		var slot [ElementBytes]byte
		copy(slot[:], data[min(place*ElementBytes, len(data)):])
		if slot[0] < LeastForm {
			return drawn
		}
		clear(slot[1+widths[slot[0]%8]:])
		a := alg.FromWord(binary.LittleEndian.Uint64(slot[1:]))
		if slot[0]%64 >= 56 {
			a.Not(a)
		}
		return a.Mod(a, F.Q)
	}
}
