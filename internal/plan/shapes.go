package plan

import (
	"math/bits"

	"github.com/derivcodes/derivcodes/internal/sizes"
)

// The functions here draw the sizes that follow the one that a ladder raises.

func shaped(n, m, k, s int) sizes.Size { return sizes.Size{Shape: sizes.NMKS(n, m, k, s)} }

func equation(k, s, length int) sizes.Size {
	return sizes.Size{Shape: sizes.NMKS(k, 1, k, s), Length: max(length, 1)}
}

// columns chooses m and s.
func columns(choose Chooser) sizes.Size {
	ms := OneOf(choose, [][2]int{{1, 1}, {1, 1}, {1, 1}, {2, 1}, {2, 2}, {2, 2}, {3, 1}, {3, 2}, {3, 3}, {4, 2}, {4, 3},
		{5, 3}, {8, 1}, {9, 3}, {12, 3}, {10, 4}}...)
	return shaped(0, ms[0], 0, ms[1])
}

// sixteenths chooses k as a share of the conditions. Lists need a low one.
func sixteenths(choose Chooser) int { return OneOf(choose, 1, 2, 3, 4, 4, 6, 8, 8, 12, 15, 16) }

// withK chooses k for a given n, at times the least or the most that the rules allow.
func withK(z sizes.Size, choose Chooser) sizes.Size {
	share := min(z.Present()*z.W(), z.N*z.M-1) * sixteenths(choose) / 16
	pastColumn := share - share%z.M + 1
	z.K = max(z.M, OneOf(choose, share, share, share, share+1, share-1, pastColumn, pastColumn, z.M+choose(3)))
	return z
}

func shortColumns(n int, choose Chooser) sizes.Size {
	return withK(shaped(n, OneOf(choose, 1, 1, 2), 0, 1), choose)
}

func bySizeN(n int, choose Chooser) sizes.Size {
	z := columns(choose)
	z.N = n
	return withK(z, choose)
}

func bySizeK(k int, choose Chooser) sizes.Size {
	z := columns(choose)
	z.K, z.N = k, (k*16/sixteenths(choose)+z.W()-1)/z.W()+choose(3)
	return z
}

func bySizeS(s int, choose Chooser) sizes.Size {
	z := shaped(0, s+OneOf(choose, 0, 1, s/2, s, 3*s), 0, s)
	z.N = (z.M+z.W()-1)/z.W()*OneOf(choose, 1, 2, 3, 4, s) + 1 + choose(4)
	return withK(z, choose)
}

func bySizeErrors(errors int, choose Chooser) sizes.Size {
	z := columns(choose)
	z.Length, z.K = errors, max(z.M, OneOf(choose, 1, 3, errors/8, errors/2, errors))
	for z.N = errors; z.Reach() < errors || !z.Usable(); {
		z.N += max(errors-z.Reach(), 1)
	}
	z.N += OneOf(choose, 0, 1, 2, 3, errors/4)
	return z
}

func fallingRows(k int, choose Chooser) int { return 64/max(bits.Len(uint(k))-1, 2) + 1 + choose(3)/2 }

func order(choose Chooser) int { return OneOf(choose, 1, 2, 2, 2, 3, 3, 4) }
