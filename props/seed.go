package props

import (
	"crypto/sha3"
	"fmt"

	"github.com/derivcodes/derivcodes/props/internal/claim"
)

// roundSeed is the seed of one round. After the first it holds, under a mark that no typed seed is
// likely to have, the round's place on the ladders, so that it alone replays a case of any size.
// It stays below 2^53, which JSON keeps exact.
type roundSeed uint64

const (
	mark     = 0x1add << 40
	drawBits = 31
	stride   = 0x4f1bbcdd // 2^31 over the golden ratio, so that rounds stay far from nearby seeds
)

// parts returns the place on the ladders, and the bits that the cases are drawn from.
func (s roundSeed) parts() (round int, draw uint64) {
	if s&^(1<<40-1) == mark {
		return int(s&(1<<40-1)>>drawBits) % claim.Rounds, uint64(s) % (1 << drawBits)
	}
	return 0, (uint64(s) + uint64(s>>drawBits)*0x2545f491) % (1 << drawBits)
}

func (s roundSeed) next() roundSeed {
	round, draw := s.parts()
	return roundSeed(mark | uint64((round+1)%claim.Rounds)<<drawBits | (draw+stride)%(1<<drawBits))
}

// choiceBytes is more than any case reads.
const choiceBytes = 48

// turn gives each claim its own choices. All the rounds of one climb get the same seed for the ladders.
func (s roundSeed) turn(cl claim.Claim) claim.Turn {
	round, draw := s.parts()
	return claim.Turn{Choices: sha3.SumSHAKE128(fmt.Appendln(nil, cl.Name, draw), choiceBytes), Round: round,
		LadderSeed: (draw - uint64(round)*stride) % (1 << drawBits)}
}
