package cases

import (
	"slices"

	"github.com/derivcodes/derivcodes/internal/alg"
	"github.com/derivcodes/derivcodes/internal/seq"
	"github.com/derivcodes/derivcodes/internal/sizes"
	"github.com/derivcodes/derivcodes/ref"
)

// The structures here plant as many members as the sizes allow.

const (
	mostMembers  = 64
	mostUnknowns = 400 // of the linear system that meeting solves, in cubic time
)

// LongestList plants the members that fit around one run of common columns, or more if the generalised Singleton
// bound leaves room: L members have (L - 1)k coefficients to spare, and each use of a column after its first takes m.
var LongestList = Define("longest-list", "list", "as many codewords as fit when they share columns",
	func(in *Instance) {
		count := 1
		for count < mostMembers && in.HasRoomFor(count+1, in.Overlap()) {
			count++
		}
		for most := singletonBound(in.Size); most > count && in.Overlap() > 0; most-- {
			if in.plantMeeting(most) {
				return
			}
		}
		order, t, shared := in.AnyOrder(), in.Needed(), in.Overlap()
		in.Plant(in.Message, order[:t])
		for i := range count - 1 {
			g := in.Message
			for try := 0; try < 20 && alg.Has(in.Planted, g); try++ { // a tiny field has few to choose from
				g = in.shifted(in.Message, in.VanishingOn(order[:shared]))
			}
			in.Plant(g, order[t+i*(t-shared):][:t-shared])
		}
	}).Where(func(z sizes.Size) bool { return z.K <= mostNodes && z.HasRoomFor(2, z.Overlap()) })

// singletonBound returns the most members whose conditions are fewer than their coefficients.
func singletonBound(z sizes.Size) (members int) {
	for members = 1; members < mostMembers && members*z.K <= mostUnknowns; members++ {
		if ((members+1)*z.Needed()-z.Present())*z.M >= members*z.K {
			break
		}
	}
	return members
}

// plantMeeting plants so many members that share columns evenly, and reports whether it found distinct ones.
func (in *Instance) plantMeeting(count int) bool {
	const mostDraws, mostSolved = 50, 6
	for draws, solved := 0, 0; draws < mostDraws && solved < mostSolved; draws++ {
		owners, mostMet := in.shareOut(count)
		if mostMet > in.Overlap() { // those two would be equal
			continue
		}
		order := in.AnyOrder()
		members := in.meeting(count, order, owners)
		if solved++; len(alg.Sorted(members)) < count {
			continue
		}
		for i, f := range members {
			var columns []int
			for j, column := range order {
				if slices.Contains(owners[j], i) {
					columns = append(columns, column)
				}
			}
			in.Plant(f, columns)
		}
		return true
	}
	return false
}

// shareOut returns the members that agree with each open column, and the most columns that two share. Each
// gets the agreement that lists it, and a column goes to those that have met least.
func (in *Instance) shareOut(count int) (owners [][]int, mostMet int) {
	owners, met := make([][]int, in.Present()), map[[2]int]int{}
	uses := make([]int, count)
	for turn := range count * in.Needed() {
		j := turn * len(owners) / (count * in.Needed())
		burden := func(i int) int {
			total := uses[i] * count * len(owners) // which outweighs any meetings
			for _, other := range owners[j] {
				total += met[[2]int{i, other}]
			}
			return total
		}
		free := seq.Filter(Shuffled(in, seq.Indices(count)), func(i int) bool { return !slices.Contains(owners[j], i) })
		i := slices.MinFunc(free, func(a, b int) int { return burden(a) - burden(b) })
		for _, other := range owners[j] {
			met[[2]int{i, other}]++
			met[[2]int{other, i}]++
			mostMet = max(mostMet, met[[2]int{i, other}])
		}
		owners[j], uses[i] = append(owners[j], i), uses[i]+1
	}
	return owners, mostMet
}

// meeting returns the message and others, which may repeat, such that the owners of a column agree in it.
func (in *Instance) meeting(count int, order []int, owners [][]int) []ref.Poly {
	// A row is one coefficient of one member's difference from the message, and then what that adds to each
	// condition. Elimination works from the end, so the rows that become short meet every condition.
	unknowns := (count - 1) * in.K
	words := seq.Of(in.K, func(e int) ref.Word { return in.Encode(alg.Monomial(e)) })
	rows := seq.Of(unknowns, func(u int) ref.Poly {
		row, member := alg.Monomial(u).Resize(unknowns), 1+u/in.K
		for j, sharing := range owners {
			for i := 1; i < len(sharing); i++ {
				var entries ref.Poly
				if column := ref.Poly(words[u%in.K][order[j]]); member == sharing[i] {
					entries = column
				} else if member == sharing[0] {
					entries = in.SubPoly(nil, column)
				}
				row = append(row, entries.Resize(in.M)...)
			}
		}
		return row
	})
	var differences ref.Poly
	for _, row := range in.Span(rows...) {
		if len(row) <= unknowns {
			differences = in.AddMultiple(differences, in.Nonzero(), row)
		}
	}
	members := []ref.Poly{in.Message}
	for difference := range slices.Chunk(differences.Resize(unknowns), in.K) {
		members = append(members, in.shifted(in.Message, difference))
	}
	return members
}

// OfferedMembers returns how many unrelated codewords the candidates of this size can list.
func OfferedMembers(z sizes.Size) int { return min((z.Present()+z.Extra)/z.Needed(), mostMembers) }

// LongestOffer replaces the candidates. It can list several members where one word has room for only one.
var LongestOffer = Define("longest-offer", "recovery", "the candidates come from as many codewords as fit",
	func(in *Instance) {
		order, t := in.AnyOrder(), in.Needed()
		in.Planted = append([]ref.Poly{in.Message}, in.Messages(OfferedMembers(in.Size)-1)...)
		in.OfferWord()
		in.Extra = 0
		for turn := range len(in.Planted) * t {
			i := order[turn%len(order)]
			if y := slices.Clone(in.Codeword(in.Planted[turn/t])[i]); turn < len(order) {
				in.Candidates[i][0] = y
			} else if !alg.Has(in.Candidates[i], y) {
				in.Candidates[i], in.Extra = append(in.Candidates[i], y), in.Extra+1
			}
		}
	})
