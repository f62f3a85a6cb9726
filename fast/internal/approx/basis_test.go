package approx

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
	"github.com/derivcodes/derivcodes/fast/internal/field"
	"github.com/derivcodes/derivcodes/fast/internal/poly"
)

const p = 1<<31 - 1

// solveCounting solves on one core, with leaves of about the given order. The
// solver takes a step for each call of itself and each coefficient that it clears.
func solveCounting(t *testing.T, problem Problem, leaf int) (basis Basis, count int) {
	ring, steps := poly.NewRing(field.NewPrime(p), 0), &arithtest.Steps{Context: t.Context()}
	ring.BasisLeaf, ring.Grain = leaf, math.MaxInt
	count, err := poly.Run(steps, ring, func(r *poly.Ring) int { return steps.During(func() { basis = Solve(r, problem) }) })
	if err != nil {
		t.Fatal(err)
	}
	return basis, count
}

func randomSeries(seed uint64, count, order int) [][]uint64 {
	random, series := rand.New(rand.NewPCG(seed, 1)), poly.Zeros(count, order)
	for _, a := range series {
		for i := range a {
			a[i] = 1 + random.Uint64N(p-1)
		}
	}
	return series
}

// A basis of approximants is minimal when each condition has cost one degree.
func TestBasisIsMinimal(t *testing.T) {
	for seed := range uint64(40) {
		cols, order, leaf := 2+int(seed%4), 1+int(seed*7), 1<<(seed%7)
		problem := Problem{Series: randomSeries(seed, cols, order), Shifts: []int{3, 0, 1, 0, 2}[:cols], Bound: order + 3}
		basis, _ := solveCounting(t, problem, leaf)
		gained := 0
		for i, degree := range basis.Degrees {
			gained += degree - problem.Shifts[i]
			sum := arithtest.Ring{P: p}.Cyclic(2*order+1, basis.Row(i), problem.Series)
			if len(poly.Trim(sum[:order])) > 0 {
				t.Fatalf("seed %d: row %d is no approximant", seed, i)
			}
			actual := 0
			for j, a := range basis.Row(i) {
				if len(a) > 0 {
					actual = max(actual, len(a)-1+problem.Shifts[j])
				}
			}
			if actual != degree {
				t.Fatalf("seed %d: row %d has degree %d, and claims %d", seed, i, actual, degree)
			}
		}
		if basis.Rows() != cols || gained != order {
			t.Fatalf("seed %d: %d rows gained %d degrees; want %d and %d", seed, basis.Rows(), gained, cols, order)
		}
	}
}

func TestTheFirstOfEqualRowsIsThePivot(t *testing.T) {
	basis, _ := solveCounting(t, Problem{Series: randomSeries(1, 3, 1), Shifts: []int{1, 0, 0}, Bound: 5}, 8)
	if want := []int{1, 1, 0}; !slices.Equal(basis.Degrees, want) {
		t.Errorf("got degrees %v, want %v", basis.Degrees, want)
	}
}

// This is what makes a word with few errors cheap.
func TestZeroSeriesTakeOneStep(t *testing.T) {
	basis, count := solveCounting(t, Problem{Series: poly.Zeros(3, 500), Shifts: []int{1, 0, 0}, Bound: 500}, 8)
	if count != 1 || poly.Longest(basis.Entries) != 1 {
		t.Errorf("took %d steps to a basis with entries of length %d", count, poly.Longest(basis.Entries))
	}
}

// With BasisLeaf = 32, each of four rows gains up to degree 7 in a leaf.
func TestALeafEndsJustUnderAPowerOfTwo(t *testing.T) {
	for order, oneLeaf := range map[int]bool{4 * 7: true, 4*7 + 1: false} {
		_, count := solveCounting(t, Problem{Series: randomSeries(2, 4, order), Shifts: make([]int, 4), Bound: order}, 32)
		if (count == order+1) != oneLeaf {
			t.Errorf("order %d took %d steps", order, count)
		}
	}
}

// A guess that is too short costs a second transform, and a long one a larger transform.
func TestExpectedLengthFitsGenericAndLopsidedBases(t *testing.T) {
	const cols, done = 4, 40
	for _, shifts := range [][]int{{0, 0, 0, 0}, {0, 0, 500, 500}, {0, 500, 500, 500}} {
		for _, rest := range []int{1, 7, 20, 40} {
			length := func(order int) int {
				basis, _ := solveCounting(t, Problem{Series: randomSeries(3, cols, order), Shifts: shifts, Bound: 600}, 8)
				return poly.Longest(basis.Entries)
			}
			guess, actual := expectedLength(length(done)-1, cols, done, rest), length(done+rest)
			if guess < actual || guess > actual+1 {
				t.Errorf("shifts %v, %d more: guessed %d coefficients for %d", shifts, rest, guess, actual)
			}
		}
	}
	if got := expectedLength(0, cols, done, done); got <= done/cols {
		t.Errorf("after a run of zeros, guessed %d coefficients: fewer than a generic basis gains", got)
	}
}

func TestRoundUp(t *testing.T) {
	for n := range 20 {
		if got := roundUp(n, 5); got%5 != 0 || got < n || got >= n+5 {
			t.Errorf("roundUp(%d, 5) = %d", n, got)
		}
	}
}
