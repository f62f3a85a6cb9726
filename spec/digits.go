package spec

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"strings"
)

// Most of a long line is decimal digits, so they are converted eight at a time, as the bytes of a uint64.
const (
	eachByte = 0x0101010101010101
	zeros    = '0' * eachByte

	// A big.Word holds wordDigits digits, on any platform.
	wordDigits = bits.UintSize / 4
	wordBase   = 1e8 + (1e16-1e8)*(bits.UintSize/64)
)

var powersOfTen = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// leadingDigits reads the n digits that begin b, and returns their value modulo 2^64.
func leadingDigits(b []byte) (v uint64, n int) {
	for ; ; n += 8 { // a constant step, so that the next load need not wait for this word's count
		var w uint64
		if len(b)-n >= 8 {
			w = binary.LittleEndian.Uint64(b[n:])
		} else {
			for i, c := range b[n:] {
				w |= uint64(c) << (8 * i)
			}
		}
		w ^= zeros
		if above9 := (w + (128-10)*eachByte | w) & (128 * eachByte); above9 != 0 {
			count := bits.TrailingZeros64(above9) / 8
			return v*powersOfTen[count] + valueOfEight(w<<uint(64-8*count)), n + count
		}
		v = v*1e8 + valueOfEight(w)
	}
}

// fitsWord reports whether digits with no leading zero are below 2^64.
func fitsWord(digits []byte) bool {
	const largest = "18446744073709551615"
	return len(digits) < len(largest) || len(digits) == len(largest) && string(digits) <= largest
}

// valueOfEight inverts eightDigits.
func valueOfEight(w uint64) uint64 {
	w = w * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	w = w * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return w * (10000<<32 + 1) >> 32
}

// eightDigits returns the digits of v < 10^8, the first in the lowest byte.
func eightDigits(v uint64) uint64 {
	v = v/1e4 | v%1e4<<32
	hundreds := v * 10486 >> 20 & 0x0000007f0000007f
	v = hundreds | (v-100*hundreds)<<16
	tens := v * 103 >> 10 & 0x000f000f000f000f
	return tens | (v-10*tens)<<8
}

// appendDecimal writes v. It uses up to seven bytes of b's capacity past the end.
func appendDecimal(b []byte, v uint64) []byte {
	if v >= 1e8 {
		return binary.LittleEndian.AppendUint64(appendDecimal(b, v/1e8), eightDigits(v%1e8)|zeros)
	}
	digits := eightDigits(v)
	unused := bits.TrailingZeros64(digits|1<<56) / 8
	return binary.LittleEndian.AppendUint64(b, (digits|zeros)>>(8*unused))[:len(b)+8-unused]
}

// decimalOf is v.String, with one allocation for a positive v of a field's usual size.
func decimalOf(v *big.Int) string {
	var words [16]big.Word
	if v.Sign() <= 0 || len(v.Bits()) > len(words) {
		return v.String()
	}
	var text [(len(words) + 4) * wordDigits]byte
	at := len(text)
	for n := copy(words[:], v.Bits()); n > 0; {
		var quotient, remainder uint
		for i := n - 1; i >= 0; i-- {
			quotient, remainder = bits.Div(remainder, uint(words[i]), wordBase)
			words[i] = big.Word(quotient)
		}
		if words[n-1] == 0 {
			n--
		}
		for range wordDigits / 8 {
			at -= 8
			binary.LittleEndian.PutUint64(text[at:], eightDigits(uint64(remainder%1e8))|zeros)
			remainder /= 1e8
		}
	}
	return strings.TrimLeft(string(text[at:]), "0")
}

// appendWords writes the value of digits, low word first, into the empty slice words.
func appendWords(words []big.Word, digits string) []big.Word {
	for n := len(digits) % wordDigits; digits != ""; digits, n = digits[n:], wordDigits {
		next, _ := leadingDigits([]byte(digits[:n]))
		carry := uint(next)
		for i, word := range words {
			high, low := bits.Mul(uint(word), wordBase)
			low, carry = bits.Add(low, carry, 0)
			words[i], carry = big.Word(low), high+carry
		}
		if carry != 0 {
			words = append(words, big.Word(carry))
		}
	}
	return words
}
