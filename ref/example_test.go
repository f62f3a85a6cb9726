package ref_test

import (
	"context"
	"fmt"
	"math/big"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// A word that is half one codeword and half another, decoded step by step.
func Example() {
	ctx := context.Background()
	integers := func(values ...uint64) ref.Poly { return ref.FromInts(spec.Ints(values...)) }
	F, _ := ref.NewField(big.NewInt(97))
	code, _ := ref.NewCode(F, 4, 4, integers(0, 1, 2, 3, 4, 5))
	first, _ := code.Encode(integers(1, 2, 3, 4))
	second, _ := code.Encode(integers(5, 6, 7, 8))
	received := append(first[:3], second[3:]...)

	const s = 2
	params, _ := code.Params(s)
	fmt.Printf("%+v\n", params)
	q, _ := code.Interpolate(ctx, s, received)
	space, _ := F.Solve(ctx, 4, q)
	fmt.Println("dimension", len(space.Basis))
	list, _ := code.ListDecode(ctx, s, received, params.Radius)
	fmt.Println(list)
	// Output:
	// {D:5 Radius:3 Theorem6Radius:3 Distance:6}
	// dimension 1
	// [[1 2 3 4] [5 6 7 8]]
}
