package sizes

// Size is every count in a request. Without a code, S is the number of
// variables in Q, M is 1 and N is K.
type Size struct {
	Shape
	Erasures int // columns that offer nothing
	Extra    int // candidates beyond one for each other column
	// Length is the count that a structure is to reach: the coefficients of each
	// A_j, the errors in a word, the candidates in one column, or the degree of a set.
	Length int
	// Multiplicity, if set, extends the reach to that of Guruswami and Sudan's decoder with it.
	Multiplicity int
	// Agreed, if set, is the agreement that an implementation's declared reach leaves.
	Agreed int
}

// Present is the number of columns that offer something.
func (z Size) Present() int { return z.N - z.Erasures }

// Needed is the agreement that lists a message.
func (z Size) Needed() int {
	if z.Agreed > 0 {
		return z.Agreed
	}
	return z.johnsonAgreement(z.Agreement(z.Present() + z.Extra))
}

// Reach is the most errors that a request may allow.
func (z Size) Reach() int { return z.Present() - z.Needed() }

// Decodable reports whether s is usable, with enough columns left.
func (z Size) Decodable() bool {
	return z.Usable() && z.Present() > 0 && z.K <= (z.Present()+z.Extra)*z.W() && z.Reach() >= 0
}

// HasRoomFor reports whether a word has room for so many members, when each shares so many columns with the first.
func (z Size) HasRoomFor(members, shared int) bool {
	return members > 1 && shared <= z.Needed() && members*z.Needed()-(members-1)*shared <= z.Present()
}

// Work estimates the cost of a request to a quasi-linear program, in elements handled.
func (z Size) Work() int {
	const overhead = 60 // of the least request
	return overhead + ((z.N+z.Extra)*z.M+z.Length)*(z.S+1)/2*(1+min(z.S, z.K)/16) + z.JohnsonWork()
}
