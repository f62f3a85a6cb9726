package fast_test

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"log"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/spec"
)

// exampleCode has n = 6 columns of m = 4 elements, and messages of k = 4.
func exampleCode() *fast.Code {
	field, err := fast.NewField(257)
	if err != nil {
		log.Fatal(err)
	}
	code, err := fast.NewCode(field, 4, 4, []uint64{0, 1, 2, 3, 4, 5})
	if err != nil {
		log.Fatal(err)
	}
	return code
}

// splicedWord is half one codeword of exampleCode and half another.
func splicedWord(code *fast.Code) [][]uint64 {
	first, _ := code.Encode(context.Background(), []uint64{1, 2, 3, 4})
	second, _ := code.Encode(context.Background(), []uint64{9, 8, 7, 6})
	return append(first[:3], second[3:]...)
}

func Example() {
	ctx := context.Background()
	field, err := fast.NewField(1<<61 - 1)
	if err != nil {
		log.Fatal(err)
	}
	code, err := fast.NewCode(field, 4, 4, []uint64{0, 1, 2, 3, 4, 5})
	if err != nil {
		log.Fatal(err)
	}
	word, err := code.Encode(ctx, []uint64{1, 2, 3, 4})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(word[1]) // f(1), f'(1), f''(1), f'''(1)

	word[0][0], word[2][1], word[5][3] = 7, 7, 7 // half of the columns are now wrong
	fmt.Println(code.Decode(ctx, word, 3))
	// Output:
	// [10 20 30 24]
	// [[1 2 3 4]] <nil>
}

// A Reed-Solomon code over bytes, decoded past half its distance of 12.
func ExampleCode_Decode() {
	ctx := context.Background()
	field, _ := fast.NewExtensionField(2, []uint64{1, 0, 1, 1, 1, 0, 0, 0, 1})
	code, _ := fast.NewHasseCode(field, 1, 3, []uint64{0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13})
	first, _ := code.Encode(ctx, []uint64{1, 2, 3})
	second, _ := code.Encode(ctx, []uint64{200, 100, 50})
	word := append(first[:7], second[7:]...)

	fmt.Println(code.Reach(0))
	fmt.Println(code.Decode(ctx, word, 7))
	fmt.Println(code.Decode(ctx, word, 5, 0, 1)) // with columns 0 and 1 erased
	// Output:
	// 8 <nil>
	// [[1 2 3] [200 100 50]] <nil>
	// [[200 100 50]] <nil>
}

// Protect bytes with a systematic code, whose first k stored values are the data itself.
func Example_protectBytes() {
	const p, width, n, k = 1<<61 - 1, 7, 8, 4 // any 7 bytes are below p
	ctx, data := context.Background(), []byte("twenty-eight bytes to guard.")
	field, _ := fast.NewField(p)
	code, _ := fast.NewHasseCode(field, 1, k, []uint64{0, 1, 2, 3, 4, 5, 6, 7})

	stored := make([]uint64, n)
	for i := range k {
		var padded [8]byte
		copy(padded[:width], data[i*width:])
		stored[i] = binary.LittleEndian.Uint64(padded[:])
	}
	// With the parity erased, decoding finds the one message whose codeword starts with the data.
	message, err := code.AppendDecode(ctx, nil, stored, 0, 4, 5, 6, 7)
	if err != nil {
		log.Fatal(err)
	}
	if err := code.EncodeInto(ctx, stored, message); err != nil {
		log.Fatal(err)
	}

	stored[0] ^= 1       // still an element
	stored[2] |= 1 << 63 // no longer one
	stored[5] = 1<<64 - 1

	// The decoder refuses a value outside the field, unless its column is erased.
	var erased []int
	for i, value := range stored {
		if value >= p {
			erased = append(erased, i)
		}
	}
	message, err = code.AppendDecode(ctx, nil, stored, (n-k-len(erased))/2, erased...)
	if err != nil || len(message) == 0 {
		log.Fatal("too much damage: ", err)
	}
	if err := code.EncodeInto(ctx, stored, message); err != nil {
		log.Fatal(err)
	}
	var repaired []byte
	for _, value := range stored[:k] {
		repaired = append(repaired, binary.LittleEndian.AppendUint64(nil, value)[:width]...)
	}
	fmt.Printf("erased %v: %s\n", erased, repaired)
	// Output: erased [2 5]: twenty-eight bytes to guard.
}

func ExampleCode_Params() {
	code := exampleCode()
	for s := 1; s <= 2; s++ {
		params, _ := code.Params(s)
		fmt.Printf("s=%d: %+v\n", s, params)
	}
	_, err := code.Params(5)
	fmt.Println(errors.Is(err, spec.BadParameter), err)
	// Output:
	// s=1: {D:10 Radius:2 Theorem6Radius:2 Distance:6}
	// s=2: {D:5 Radius:3 Theorem6Radius:3 Distance:6}
	// true bad_parameter: s = 5; it must be from 1 to m = 4
}

func ExampleCode_ListDecode() {
	code := exampleCode()
	word := splicedWord(code)
	fmt.Println(code.ListDecode(context.Background(), 2, word))
	fmt.Println(code.ListDecode(context.Background(), 2, word, fast.MaxErrors(2)))
	// Output:
	// [[1 2 3 4] [9 8 7 6]] <nil>
	// [] <nil>
}

func ExampleCode_SideDecode() {
	code := exampleCode()
	// Knowing that f(0) = 9 picks one of the two messages.
	fmt.Println(code.SideDecode(context.Background(), 2, splicedWord(code), 0, []uint64{9}))
	// Output: [[9 8 7 6]] <nil>
}

func ExampleCode_ErasureDecode() {
	code := exampleCode()
	word := [][]uint64{nil, {10, 20, 30, 24}, nil, nil, nil, nil}
	fmt.Println(code.ErasureDecode(context.Background(), 1, []int{0, 2, 3, 4, 5}, word))
	// Output: [[1 2 3 4]] <nil>
}

func ExampleCode_ListRecover() {
	ctx, code := context.Background(), exampleCode()
	first, _ := code.Encode(ctx, []uint64{1, 2, 3, 4})
	second, _ := code.Encode(ctx, []uint64{9, 8, 7, 6})
	candidates := make([][][]uint64, code.N())
	for i := range candidates {
		candidates[i] = [][]uint64{second[i], first[i]}
	}
	fmt.Println(code.ListRecover(ctx, 2, candidates))
	// Output: [[1 2 3 4] [9 8 7 6]] <nil>
}

func ExampleNewFoldedCode() {
	// The field of 16 elements, in which T, written 2, has order 15.
	field, err := fast.NewExtensionField(2, []uint64{1, 1, 0, 0, 1})
	if err != nil {
		log.Fatal(err)
	}
	code, err := fast.NewFoldedCode(field, 3, 2, []uint64{1, 8, 12, 10, 15}, 2)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(code.Encode(context.Background(), []uint64{0, 1})) // f = X
	// Output: [[1 2 4] [8 3 6] [12 11 5] [10 7 14] [15 13 9]] <nil>
}

func ExampleField_Solve() {
	field, err := fast.NewField(97)
	if err != nil {
		log.Fatal(err)
	}
	// f - X f' = 5 holds for f = 5 + cX.
	space, err := field.Solve(context.Background(), 3, [][]uint64{{97 - 5}, {1}, {0, 97 - 1}})
	fmt.Println(space.Offset, space.Basis, err)
	// Output: [5 0 0] [[0 1 0]] <nil>
}
