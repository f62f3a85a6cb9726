// Package alg is the suite's own arithmetic, for any field: elements, polynomials, and the codewords of each family.
// It shares nothing with fast, and is quick enough for sizes at which ref is not. From ref it takes the types of
// polynomials and words, and the check that a described field is one.
package alg
