// Package version names the release that a command was built from.
package version

import "runtime/debug"

// override is for a release build to set, with
// -ldflags "-X github.com/derivcodes/derivcodes/internal/version.override=v1.2.3".
var override string

// String returns the version that the linker set, or else the one that the go
// command recorded.
func String() string {
	if override != "" {
		return override
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
