// Package gen holds [rapid] generators of the inputs that break decoders, for properties of your own. They use the
// builders of a campaign, so a word may lie between several codewords, and an equation may have a space of solutions.
// In a small case rapid draws each element, so it can shrink them. Package check holds answers to the paper's claims.
//
//	rapid.Check(t, func(t *rapid.T) {
//		word := gen.Words(gen.Within{Code: &myCode, S: 3}).Draw(t, "word")
//		if err := check.List(word.ListDecode(), myDecode(word.Received), word.Planted...); err != nil {
//			t.Fatal(err)
//		}
//	})
//
// props/claims_test.go has five more examples. Structs here may gain fields, so write their literals with keys.
package gen
