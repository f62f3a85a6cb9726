package gen

import (
	"math/big"
	"slices"

	"github.com/derivcodes/derivcodes/ref"
)

// Size says how large a generated case may be.
type Size int

// The sizes.
const (
	Small Size = iota // ref answers in about a millisecond
	Tiny              // every message can be tried
	Large             // ref is too slow to be asked as a rule
)

// layout is a code, with the crowd that its word is to hold.
type layout struct {
	Code
	crowd
	spare int // positions beyond those that the crowd needs
}

// layout returns a code that fits a crowd, or any code with a crowd that may
// not fit it: those left out of reach are still in the way of the decoder.
func (s Source) layout(size Size, spare int) layout {
	var c crowd
	var z Shape
	switch crowded := s.OneIn(4) && !s.plain; {
	case size == Tiny && crowded:
		s, c, z = s.Within(31), crowd{members: 2}, Shape{N: 6, M: 3, K: 3, S: 2}
	case size == Large && crowded:
		c = OneOf(s, largeCrowds...)
		z = s.crowdedShape(c)
	case size == Large:
		c, z = crowd{members: 1}, s.largeShape()
	case crowded:
		c = OneOf(s, crowds...)
		z = s.crowdedShape(c)
	default:
		code := s.AnyCode(size)
		return layout{Code: code, crowd: crowd{OneOf(s, 1, 1, 2, 3), s.Range(0, code.Overlap()), s.OneIn(2)}}
	}
	z.N += spare
	return layout{s.CodeOf(z), c, spare}
}

// AnyCode returns a code of this size.
func (s Source) AnyCode(size Size) Code {
	switch size {
	case Tiny:
		limits := OneOf(s, [2]int{7, 5}, [2]int{13, 4}, [2]int{31, 3}) // q and k, with q^k below 30,000
		return s.Within(limits[0]).Code(16, limits[1])
	case Large:
		return s.CodeOf(s.largeShape())
	}
	length := OneOf(s, 6, 8, 9, 9, 13, 13, 18)
	return s.Code(length, length)
}

// Word returns a received word near the edge of what can be decoded.
func (s Source) Word(size Size) Problem {
	l := s.layout(size, 0)
	return s.splice(l, s.Order(l.N), s.slack)
}

// SideBySide returns a word made of s codewords that are all in reach, for an s of 2 or 3.
func (s Source) SideBySide(members int) Problem {
	code := s.CodeOf(map[int]Shape{2: {N: 6, M: 3, K: 3, S: 2}, 3: {N: 15, M: 5, K: 5, S: 3}}[members])
	return s.splice(layout{Code: code, crowd: crowd{members: members}}, s.Order(code.N), nil)
}

// AtRadius returns a word exactly the radius away from the codeword of its one planted message.
func (s Source) AtRadius(c Code) Problem {
	return s.splice(layout{Code: c, crowd: crowd{members: 1}}, s.Order(c.N), nil)
}

// Erasures returns a word with erased positions, often as many as the code allows.
func (s Source) Erasures(size Size) Problem {
	l := s.layout(size, s.Range(0, 2))
	present := l.N - l.spare
	if l.spare == 0 {
		present = OneOf(s, s.Range(l.FewestColumns(), l.N), l.FewestColumns())
	}
	return s.splice(l, s.Order(l.N)[:present], s.slack)
}

// FewestColumns is the least number of columns from which a message comes back.
func (z Shape) FewestColumns() int { return (z.K + z.W() - 1) / z.W() }

// slack is how many more columns a member gets than it needs, given that so many are to be had.
func (s Source) slack(errors int) int {
	return OneOf(s, 0, 0, 0, 0, 0, 0, -1, -1, s.Range(0, errors), errors, -s.Range(0, 3))
}

// splice deals the positions in order to the crowd's members, and fills the rest
// with noise. Without slack, every member sits exactly at the radius.
func (s Source) splice(l layout, order []int, slack func(errors int) int) Problem {
	p := Problem{Code: l.Code, Offers: make([][]ref.Column, l.N), stated: s.OneIn(3)}
	p.Errors = len(order) - l.Agreement(len(order))
	if slack != nil && s.OneIn(4) {
		p.Errors = OneOf(s, max(p.Errors-1, 0), 0, s.Range(0, p.Errors))
	}
	rest := order
	for j := range l.members {
		f, shared := s.member(l, p.Planted, order)
		count := len(order) - p.Errors - shared
		if slack != nil && (j == 0 || s.OneIn(2)) && (l.members == 1 || s.OneIn(2)) {
			count += slack(p.Errors)
		}
		count = min(max(count, 0), len(rest))
		for _, i := range rest[:count] {
			p.Offers[i] = []ref.Column{p.Column(f, i)}
		}
		p.Planted, rest = append(p.Planted, f), rest[count:]
	}
	corrupt := s.noise(l.F)
	for _, i := range rest {
		p.Offers[i] = []ref.Column{corrupt(p.Column(p.Planted[0], i))}
	}
	return p
}

// member returns the crowd's next message, and how many columns it shares with the first.
func (s Source) member(l layout, earlier []ref.Poly, order []int) (f ref.Poly, shared int) {
	if len(earlier) == 0 {
		return s.Message(l.F, l.K), 0
	}
	from := 0
	if l.star {
		from = min((len(earlier)-1)*l.shared, len(order))
	}
	columns := order[from:min(from+l.shared, len(order))]
	// Different degrees make the differences independent.
	degree := max(l.K-len(columns)*l.M-len(earlier), 0)
	if s.OneIn(4) && len(earlier) == l.members-1 {
		degree = 0
	}
	difference := l.F.MulPoly(l.ZeroOn(columns), s.NonzeroPoly(l.F, degree))
	return l.F.AddPoly(earlier[0], difference).Resize(l.K), len(columns)
}

// noise returns one way to spoil a column. Slight damage is the hard kind: the
// message may still solve Q, so that only an exact count of columns excludes it.
func (s Source) noise(F Field) func(ref.Column) ref.Column {
	style, rng, draw := s.Pick(9), s.Rand(), s.elements(F)
	return func(clean ref.Column) ref.Column {
		column, last := slices.Clone(clean), len(clean)-1
		j := rng.IntN(last + 1)
		switch style {
		case 0, 1:
			column[last] = F.step(column[last], 1)
		case 2:
			column[0] = F.step(column[0], -1)
		case 3: // the sum of the entries stays the same
			column[0] = F.step(column[0], 1)
			column[j] = F.step(column[j], -1)
		case 4: // the low half of a word, or its value as a float, stays the same
			column[j] = F.reduce(new(big.Int).Xor(column[j], powerOfTwo(32*rng.IntN(2))))
		case 5:
			column = ref.Poly{}.Resize(last + 1)
		case 6:
			column[j] = draw()
		default:
			column = fill(last+1, draw)
		}
		if Equal(column, clean) {
			column[j] = F.step(column[j], 1)
		}
		return column
	}
}

// Recovery returns a problem whose positions offer up to three columns each.
func (s Source) Recovery(size Size) Problem {
	if size == Small && !s.OneIn(4) { // several candidates make long lists without a long code
		s = s.Plain()
	}
	p := s.Erasures(size)
	if s.OneIn(4) {
		return p
	}
	p = Problem{Code: p.Code, Offers: make([][]ref.Column, p.N), Planted: p.Planted, stated: p.stated}
	room := s.room(p.Shape)
	open := keep(s.Order(p.N), func(i int) bool { return room[i] > 0 })
	agreement := p.Agreement(sum(room))
	p.Planted = append(p.Planted, s.Message(p.F, p.K))
	for _, f := range p.Planted {
		slices.SortStableFunc(open, func(i, j int) int { return (room[j] - len(p.Offers[j])) - (room[i] - len(p.Offers[i])) })
		for _, i := range open[:min(max(agreement+s.slack(1), 0), len(open))] {
			p.offer(i, room[i], p.Column(f, i))
		}
	}
	corrupt, rng := s.noise(p.F), s.Rand()
	for _, i := range open {
		for range room[i] {
			p.offer(i, room[i], corrupt(p.Column(p.Planted[0], i)))
		}
		rng.Shuffle(len(p.Offers[i]), func(a, b int) { p.Offers[i][a], p.Offers[i][b] = p.Offers[i][b], p.Offers[i][a] })
	}
	// Repeats were dropped, which can leave too few columns for any radius.
	if radius := p.Radius(); radius >= 0 {
		p.Errors = OneOf(s, radius, radius, radius, s.Range(0, radius))
	}
	return p
}

func (p Problem) offer(i, room int, column ref.Column) {
	if len(p.Offers[i]) < room && !p.Offered(i, column) {
		p.Offers[i] = append(p.Offers[i], column)
	}
}

// room returns how many columns each position offers, within what can be decoded.
func (s Source) room(z Shape) []int {
	present := max(z.N-s.Range(0, 1), z.FewestColumns())
	order, room := s.Order(z.N)[:present], make([]int, z.N)
	for _, i := range order {
		room[i] = 1
	}
	each := s.Range(1, 2)
	for _, i := range order[:OneOf(s, s.Range(1, present), min(present, 6))] {
		if z.decodable(present, sum(room)+each) && sum(room) < z.N+8 {
			room[i] += each
		}
	}
	return room
}

func sum(counts []int) (total int) {
	for _, count := range counts {
		total += count
	}
	return total
}
