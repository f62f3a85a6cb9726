package poly

import (
	"slices"
	"testing"

	"github.com/derivcodes/derivcodes/fast/internal/arithtest"
)

func TestMatMul(t *testing.T) {
	onRing(t, 4, func(b bench) {
		for range 60 {
			inner, n := 1+b.IntN(3), 1+b.IntN(90)
			left, right := b.matrix(1+b.IntN(2), inner, b.IntN(70)), b.matrix(inner, 1+b.IntN(2), b.IntN(20))
			for at, got := range b.MatMul(left, right, n).Entries {
				var column [][]uint64
				for j := range inner {
					column = append(column, right.Row(j)[at%right.Cols])
				}
				arithtest.Equal(t, got, oracle.Cyclic(90, left.Row(at/right.Cols), column)[:n], inner, n)
			}
		}
	})
}

// A product of 1x1 matrices takes one step by schoolbook. Otherwise it takes one
// for the right factor, and two for each window of the left.
func TestMatMulTakesNoMoreWindowsThanItNeeds(t *testing.T) {
	onRing(t, 8, func(b bench) {
		for _, c := range []struct{ left, right, steps int }{{40, 4, 1}, {5, 5, 3}, {17, 16, 3}, {18, 16, 5}} {
			left, right := b.matrix(1, 1, c.left), b.matrix(1, 1, c.right)
			if got := b.steps.During(func() { b.MatMul(left, right, 100) }); got != c.steps {
				t.Errorf("lengths %d and %d took %d steps, want %d", c.left, c.right, got, c.steps)
			}
		}
	})
}

func TestLeading(t *testing.T) {
	onRing(t, 2, func(b bench) {
		for n := 1; n < 50; n++ {
			a, other, got := b.draw(n), b.draw(1+b.IntN(60)), make([]uint64, 1+b.IntN(n))
			b.Leading(got, b.NewFactor(a), other)
			arithtest.Equal(t, got, top(Trim(product(a, other)), len(got)), n, len(other))
		}
	})
}

func TestFactorsChangeMethodAtTheCrossovers(t *testing.T) {
	onRing(t, 4, func(b bench) {
		for n, want := range map[int]struct{ segments, length int }{4: {0, 0}, 5: {1, 8}, 32: {1, 32}, 33: {5, 8}, 64: {4, 16}} {
			if a := b.NewFactor(b.draw(n)); a.toeplitz.rows != want.segments || a.segment != want.length {
				t.Errorf("%d coefficients became %d segments of %d, want %+v", n, a.toeplitz.rows, a.segment, want)
			}
			if transformed := b.newCyclic(b.draw(n), n).plan != nil; transformed != (n > 4) {
				t.Errorf("for %d coefficients, transformed is %v", n, transformed)
			}
		}
	})
}

func TestRemainder(t *testing.T) {
	onRing(t, 2, func(b bench) {
		for degree := 1; degree < 40; degree++ {
			g, quotient, want := append(b.draw(degree), 1), b.draw(1+b.IntN(degree)), b.draw(degree)
			f, got := Trim(product(g, quotient)), make([]uint64, degree)
			b.AddTo(f, want)
			m := b.NewModulus(g, degree)
			b.Rem(got, f, m)
			arithtest.Equal(t, got, want, degree)
			if size := m.cyclic.size; m.cyclic.plan != nil && size >= 2*degree {
				t.Errorf("a modulus of degree %d has transforms of size %d", degree, size)
			}
		}
	})
}

func TestSeries(t *testing.T) {
	onRing(t, 2, func(b bench) {
		for n := 1; n < 40; n++ {
			a, got, power := b.draw(n), make([]uint64, n), []uint64{1}
			got[0] = b.F.Inv(a[0])
			b.InvertSeries(got, a)
			arithtest.Equal(t, Trim(product(a, got)[:n]), power, n)
			for range 1 + n%7 {
				power = product(power, a)[:n]
			}
			b.PowSeries(got, a, 1+n%7)
			arithtest.Equal(t, got, power, n)
		}
	})
}

func TestTransposeAroundTheTiles(t *testing.T) {
	for _, rows := range []int{1, 31, 32, 33, 65} {
		for _, cols := range []int{1, 32, 33, 64} {
			src, got, want := make([]uint64, rows*cols), make([]uint64, rows*cols), make([]uint64, rows*cols)
			for i := range src {
				src[i], want[i%cols*rows+i/cols] = uint64(i), uint64(i)
			}
			if Transpose(got, src, rows); !slices.Equal(got, want) {
				t.Errorf("wrong for %d rows of %d", rows, cols)
			}
		}
	}
}
