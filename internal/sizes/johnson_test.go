package sizes

import "testing"

func TestAMultiplicityGivesItsReach(t *testing.T) {
	for shape, reaches := range map[Shape][]int{ // at the multiplicities 0, 1, 2 and 4
		NMKS(20, 2, 8, 1): {8, 9, 10, 11}, NMKS(64, 1, 16, 1): {24, 27, 29, 31},
		NMKS(4096, 1, 1024, 1): {1536, 1707, 1844, 1935}, NMKS(9, 1, 1, 1): {4, 8, 8, 8},
	} {
		for i, r := range []int{0, 1, 2, 4} {
			if got := (Size{Shape: shape, Multiplicity: r}).Reach(); got != reaches[i] {
				t.Errorf("%+v with r = %d: got %d errors, want %d", shape, r, got, reaches[i])
			}
		}
	}
}
