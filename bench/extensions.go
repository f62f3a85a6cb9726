package main

import (
	"context"
	"errors"
	"slices"

	"github.com/derivcodes/derivcodes/fast"
)

// A job names an extension field by its order, in place of a prime.
const (
	gf256      = 1 << 8
	gf65536    = 1 << 16
	gf59049    = 59049
	mersenne31 = 1<<31 - 1
	complex31  = mersenne31 * mersenne31
	fermat     = 1<<16 + 1
)

// foldingFields gives each as F_p[T]/(modulus), with an element of high order.
var foldingFields = map[uint64]struct {
	p, gamma uint64
	modulus  []uint64
}{
	gf256:     {2, 2, []uint64{1, 0, 1, 1, 1, 0, 0, 0, 1}},
	gf65536:   {2, 2, []uint64{1, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1}},
	gf59049:   {3, 3, []uint64{2, 1, 0, 0, 2, 2, 2, 0, 0, 0, 1}},
	complex31: {mersenne31, mersenne31 + 2, []uint64{1, 0, 1}},
	fermat:    {fermat, 3, []uint64{0, 1}},
	p60:       {p60, 3, []uint64{0, 1}},
}

// These tasks decode a folded code on the powers of gamma, which for
// m = 1 is a cyclic Reed-Solomon code.
const (
	foldedWarm task = "folded-warm"
	foldedCold task = "folded-cold"
)

const libfec = "libfec"

// extensionRows stop one column short of 16 times the length, since a folded code needs nm < q.
func extensionRows() (rows []row) {
	add := func(name string, j job) {
		rows = append(rows, row{"binary/" + name, seconds, j.over(gf65536), j.over(fermat), "p=65537", 5})
	}
	short, long := code(foldedWarm, 256, 16, 1024, 4), code(foldedWarm, 4095, 16, 16384, 4)
	add("list-warm", short)
	add("list-cold", short.doing(foldedCold))
	add("list-16x-warm", long)
	add("list-16x-cold", long.doing(foldedCold))
	bytes := code(foldedWarm, 255, 1, 223, 0).over(gf256).upTo(16)
	odd := short.doing(foldedCold)
	return append(rows,
		row{"binary/rs255", seconds, bytes, bytes.by(libfec), libfec, 2},
		row{"extension/degree-2", seconds, odd.over(complex31), odd, "p=2^60-93", 0},
		row{"extension/degree-10", seconds, odd.over(gf59049), odd.over(fermat), "p=65537", 0})
}

// productPlus returns ab + c in the job's field, a digit at a time and without package fast.
func (in *inputs) productPlus(a, b, c uint64) (result uint64) {
	f := foldingFields[in.P]
	base, e := inputs{job: job{P: f.p}}, len(f.modulus)-1
	var digits [32]uint64
	for i := range e {
		digits[i], c = c%f.p, c/f.p
	}
	for i := 0; a > 0; i, a = i+1, a/f.p {
		for j, rest := i, b; rest > 0 && a%f.p != 0; j, rest = j+1, rest/f.p {
			digits[j] = base.mulAdd(a%f.p, rest%f.p, digits[j])
		}
	}
	for i := 2*e - 2; i >= e; i-- {
		for j := 0; j < e && digits[i] != 0; j++ {
			digits[i-e+j] = base.mulAdd(f.p-digits[i], f.modulus[j], digits[i-e+j])
		}
	}
	for _, digit := range slices.Backward(digits[:e]) {
		result = result*f.p + digit
	}
	return result
}

// valueAt is horner in the job's field.
func (in *inputs) valueAt(f []uint64, a uint64) (value uint64) {
	for _, c := range slices.Backward(f) {
		value = in.productPlus(value, a, c)
	}
	return value
}

func (in *inputs) newFoldingField() (*fast.Field, error) {
	if choice := foldingFields[in.P]; choice.p != in.P {
		return fast.NewExtensionField(choice.p, choice.modulus)
	}
	return fast.NewField(in.P)
}

func (in *inputs) newFoldedCode() (*fast.Code, error) {
	f, err := in.newFoldingField()
	if err != nil {
		return nil, err
	}
	return fast.NewFoldedCode(f, in.M, in.K, in.points, foldingFields[in.P].gamma)
}

// plantFolded confirms its codeword by the definition in some places, and then
// changes every entry of as many columns as the radius.
func (in *inputs) plantFolded(ctx context.Context) (*fast.Code, planted, error) {
	powers := []uint64{1}
	for i := range in.N * in.M {
		powers = append(powers, in.productPlus(powers[i], foldingFields[in.P].gamma, 0))
		in.points[i/in.M] = powers[i-i%in.M]
	}
	c, err := in.newFoldedCode()
	if err != nil {
		return nil, planted{}, err
	}
	params, err := c.Params(max(in.S, 1))
	if err != nil {
		return nil, planted{}, err
	}
	message := in.elements(in.K)
	word, err := c.Encode(ctx, message)
	if err != nil {
		return nil, planted{}, err
	}
	for i := 0; i < in.N*in.M; i += in.N*in.M/32 + 1 {
		if word[i/in.M][i%in.M] != in.valueAt(message, powers[i]) {
			return nil, planted{}, errors.New("the codeword is wrong")
		}
	}
	for _, i := range in.Perm(in.N)[:params.Radius] {
		for j, x := range word[i] {
			word[i][j] = (x + 1 + in.Uint64N(in.P-1)) % in.P
		}
	}
	return c, planted{word, [][]uint64{message}}, nil
}

func (in *inputs) timeFolded(ctx context.Context) (result, error) {
	c, plant, err := in.plantFolded(ctx)
	if err != nil {
		return result{}, err
	}
	return clock(
		func() ([][]uint64, error) {
			if in.Task == foldedCold {
				if c, err = in.newFoldedCode(); err != nil {
					return nil, err
				}
			}
			if in.S == 0 {
				return c.Decode(ctx, plant.word, in.Errors)
			}
			return c.ListDecode(ctx, in.S, plant.word)
		},
		plant.isList)
}
