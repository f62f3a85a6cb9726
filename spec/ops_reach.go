package spec

import "context"

// OpReach asks a decoder how many errors it corrects. It goes only to one that declares [ReachAsk], and like
// [OpHello] it need not be listed, and is not among [Ops].
const OpReach Op = "reach"

// ReachRequest asks for the errors that a decoder corrects in a code, when so many of its columns are erased.
// The answer for a code that it does not take is [Unsupported].
type ReachRequest struct {
	Code     Code `json:"code"`
	Erasures int  `json:"erasures"`
}

// Op returns [OpReach].
func (ReachRequest) Op() Op { return OpReach }

// ReachResponse answers a [ReachRequest].
type ReachResponse struct {
	Errors int `json:"errors"`
}

func (ReachResponse) response() {}

// Reacher offers [OpReach].
type Reacher interface {
	Reach(context.Context, ReachRequest) (ReachResponse, error)
}

var reachOperation = define(Reacher.Reach)
