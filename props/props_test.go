package props_test

import (
	"testing"

	"github.com/derivcodes/derivcodes/fast"
	"github.com/derivcodes/derivcodes/props"
	"github.com/derivcodes/derivcodes/ref"
)

// Every answer is compared strictly with ref's before a claim is checked on it,
// so this also holds ref to the claims.
func TestFast(t *testing.T) {
	props.Test(t, fast.Implementation{}, props.Options{Strict: true})
}

// This adds the fields that are too wide for fast. The large claims would take ref minutes.
func TestRef(t *testing.T) {
	checks := 60
	if testing.Short() {
		checks = 1
	}
	props.Test(t, ref.Implementation{}, props.Options{Strict: true, Seed: 1, Checks: checks,
		Claims: []string{"agree", "arithmetic", "paper", "exhaustive", "law", "state", "refuse"}})
}
