// Package has names what the requests of an operation hold, so that one defect, change or rule
// can be given to every operation that can have it. Package request has the table.
package has

// Keys is a condition on an operation: keys that its requests hold, at any depth, and keys that they lack.
// Join conditions with |.
type Keys uint64

// Any is the condition that every operation meets.
const Any Keys = 0

// The keys, under the protocol's names.
const (
	Field Keys = 1 << iota
	Code
	K
	S
	Message
	Q
	Received
	Errors
	Alpha
	Values
	Erased
	Candidates
	Rate
	P
	Degree
	R
	Seed
	Set
	Data

	Gamma    // the operation takes the folded family
	Hasse    // it takes the Hasse family
	AnyReach // no s bounds its errors
)

// lacking is the shift from a key that is held to the same key, lacked.
const lacking = 32

// CodeAlone is the condition that a request has a code, and nothing to decode.
const CodeAlone = Code | (Received|Candidates)<<lacking

// No returns the condition that each of these keys is lacking.
func No(keys Keys) Keys { return keys << lacking }

// Meet reports whether a request that holds exactly these keys meets the condition.
func (held Keys) Meet(condition Keys) bool { return (held|No(^held))&condition == condition }
