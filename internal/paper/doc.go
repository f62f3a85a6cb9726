// Package paper states the claims of Guruswami and Wang's paper as plain
// functions. Each takes a request and an implementation's answer, and returns
// an error unless the claim holds of them.
//
// None asks ref or fast for the answer, so they can catch either, and they work
// at any size and in any field. The headline properties, the campaign, the fuzz
// targets and the generator of the vectors all call these.
package paper
