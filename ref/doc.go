// Package ref is "Optimal rate list decoding via derivative codes" (Guruswami
// and Wang) written out as a program, to be read with the paper open. It uses
// math/big, schoolbook products and Gaussian elimination, takes a field of any
// size, and is never optimised.
//
// Constructors and the methods of [Code] and [EvasiveSet] check their input and
// refuse with a *spec.Error. The arithmetic on [Field] is for building and
// checking test cases, and trusts that its operands are elements.
//
// Nothing here modifies an argument. Results may share big.Int values with
// arguments, so treat both as immutable.
package ref
