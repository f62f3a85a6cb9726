package spec_test

import (
	"context"
	"fmt"

	"github.com/derivcodes/derivcodes/ref"
	"github.com/derivcodes/derivcodes/spec"
)

// One line of the protocol, from request to response.
func Example() {
	req, err := spec.ParseRequest([]byte(`{"op": "encode", "message": [1, 2, 3],
		"code": {"field": {"p": 7}, "m": 2, "k": 3, "points": [0, 1]}}`))
	if err != nil {
		panic(err)
	}
	resp, err := spec.Call(context.Background(), ref.Implementation{}, req)
	if err != nil {
		panic(err)
	}
	fmt.Printf("%s\n", spec.MarshalResponse(resp))
	// Output: {"codeword":[["1","2"],["6","1"]]}
}
