//go:build unix

package child

import (
	"syscall"
	"testing"
)

func TestOnlyTheTerminalsSignalsArePrompts(t *testing.T) {
	for stop, want := range map[syscall.Signal]bool{
		syscall.SIGTTIN: true, syscall.SIGTTOU: true, syscall.SIGTSTP: true,
		syscall.SIGSTOP: false, syscall.SIGTRAP: false,
		-1: false, // SIGSTOP, as macOS and the BSDs report it
	} {
		if got := isFromTerminal(stop); got != want {
			t.Errorf("signal %d: got %v", stop, got)
		}
	}
}
