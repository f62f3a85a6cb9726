// Package spec is the contract between an implementation of derivative codes
// and the tools that test it: plain data types, one small interface per
// operation, the error codes, and their JSON. It does no field arithmetic.
// docs/protocol.md defines what each operation means.
//
// An implementation is a value with a Hello method and the methods of whichever
// operations it offers, such as [Encoder]. [Call] sends it any request.
//
// Structs here may gain optional fields, so write their literals with keys.
package spec
