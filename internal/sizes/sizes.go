// Package sizes holds the paper's counts, which depend on the sizes of a code
// and on nothing else. ref and fast each have their own; the suite has these.
package sizes

// ShapeOf is the sizes of a code, and the s with which it is decoded. T is int64
// for codes that are only described, and may be too long to build.
type ShapeOf[T int | int64] struct{ N, M, K, S T }

// Shape is that of a code that can be built.
type Shape = ShapeOf[int]

// NMKS returns the shape with these sizes.
func NMKS(n, m, k, s int) Shape { return Shape{N: n, M: m, K: k, S: s} }

// W is m - s + 1, the number of conditions that a column sets.
func (z ShapeOf[T]) W() T { return z.M - z.S + 1 }

// Usable reports whether decoding with s is defined.
func (z ShapeOf[T]) Usable() bool { return 1 <= z.S && z.S <= z.M && z.K <= z.N*z.W() }

// D is equation 8, when so many columns are offered in all. A word offers n.
func (z ShapeOf[T]) D(offered T) T { return (offered*z.W() - z.K + 1) / (z.S + 1) }

// Agreement is the least that Lemma 3 covers, when so many columns are offered in all.
func (z ShapeOf[T]) Agreement(offered T) T { return (z.D(offered)+z.K-1)/z.W() + 1 }

// Radius is the most errors in a word that Lemma 3 covers.
func (z ShapeOf[T]) Radius() T { return z.N - z.Agreement(z.N) }

// Theorem6Radius is s(n - k/w)/(s+1), rounded down.
func (z ShapeOf[T]) Theorem6Radius() T {
	return T(int64(z.S) * int64(z.N*z.W()-z.K) / (int64(z.S+1) * int64(z.W())))
}

// Overlap is the most columns in which two codewords agree.
func (z ShapeOf[T]) Overlap() T { return (z.K - 1) / z.M }

// Distance is the fewest columns in which two codewords differ.
func (z ShapeOf[T]) Distance() T { return z.N - z.Overlap() }

// FewestColumns is the least number of columns from which decoding with s brings a message back.
func (z ShapeOf[T]) FewestColumns() T { return (z.K + z.W() - 1) / z.W() }

// Shapes returns every shape of a derivative code with a usable s, up to these sizes.
func Shapes(maxN, maxM int) (shapes []Shape) {
	for n := 2; n <= maxN; n++ {
		for m := 1; m <= maxM; m++ {
			for k := m; k < n*m; k++ {
				for s := 1; s <= m && k <= n*(m-s+1); s++ {
					shapes = append(shapes, NMKS(n, m, k, s))
				}
			}
		}
	}
	return shapes
}
