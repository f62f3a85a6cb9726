// Package cases builds one instance: a request whose answer is known, with a given structure on a given code.
// Package plan chooses which to build.
//
// A [Recipe] has three parts that are independent: a field, a size, and some [Structure] values, such as
// "two codewords in halves" or "a zero block". Building it gives an [Instance].
//
// Read structure.go and instance.go first. Published vectors depend on what each structure draws, and in which
// order, and on the lists in released.go. To improve a structure, add another to its stage.
package cases
