package faults

import (
	"testing"

	"github.com/derivcodes/derivcodes/vectors"
)

// A catch proves nothing unless the port is right with no mistake switched on.
func TestPortPassesTheVectors(t *testing.T) {
	vectors.Test(t, newPort(), vectors.Options{})
}
