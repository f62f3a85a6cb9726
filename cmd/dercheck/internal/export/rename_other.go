//go:build !linux && !darwin && !windows

package export

import "errors"

func renameExclusive(string, string) error { return errors.ErrUnsupported }
