package spec

import (
	"math/big"
	"reflect"
	"slices"
	"strings"
)

// ParseTypedRequest is [ParseRequest] for a request that a person wrote. It also takes an [Int] as a
// hexadecimal string, such as "0x1d", and a modulus as one integer whose digits are its coefficients.
// Neither form is part of the protocol, except in a [Hello].
func ParseTypedRequest(data []byte) (Request, error) {
	return parseRequest(data, func(d *decoder) (reflect.Value, *fault) {
		d.typed = true
		return d.request()
	})
}

// integer reads an Int, in hexadecimal too if it is typed.
func (d *decoder) integer(v value) (Int, *Error) {
	if !d.typed || v[0] != '"' || !strings.HasPrefix(strings.ToLower(v.text()), "0x") {
		return decodeInt(v)
	}
	digits := v.text()[len("0x"):]
	if len(digits) > MaxDigits {
		return Int{}, refuse(TooLarge, "a number has %d digits; the limit is %d", len(digits), MaxDigits)
	}
	x, ok := new(big.Int).SetString(digits, 16)
	if !ok || strings.ContainsAny(digits, "+-") {
		return Int{}, refuse(BadRequest, "%s is not an integer in hexadecimal digits", excerpt(v))
	}
	return parseInt(x.String()) // so that it is within the limit when it is written again
}

// packedModulus reads a modulus that is given as one integer.
func (d *decoder) packedModulus() (*big.Int, *fault) {
	v, f := d.value()
	if f != nil {
		return nil, f
	}
	x, refusal := d.integer(v)
	if refusal == nil && x.Big().Sign() <= 0 {
		refusal = wrongType(v, "an array of coefficients or a positive integer")
	}
	return x.Big(), at(refusal)
}

// unpackModulus gives a Field or an EvasiveSet its modulus. The base is the order of the field of its coefficients.
func unpackModulus(owner any, packed *big.Int) {
	switch owner := owner.(type) {
	case *Field:
		owner.Modulus = digitsOf(packed, Field{P: owner.P})
	case *EvasiveSet:
		owner.Modulus = digitsOf(packed, owner.Field)
	}
}

// digitsOf returns x in base q, lowest first. Without a valid p it is one digit, and the field is refused later.
func digitsOf(x *big.Int, f Field) (digits []Int) {
	p, degree := f.P.Big(), int64(max(len(f.Modulus)-1, 1))
	if p.Cmp(big.NewInt(2)) < 0 || int64(p.BitLen()-1)*degree > int64(x.BitLen()) {
		return []Int{FromBig(x)}
	}
	base, digit := p.Exp(p, big.NewInt(degree), nil), new(big.Int)
	for x.Sign() > 0 {
		x.QuoRem(x, base, digit)
		digits = append(digits, FromBig(digit))
	}
	return slices.Clip(digits)
}
