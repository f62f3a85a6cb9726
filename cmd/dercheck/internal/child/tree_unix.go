//go:build unix

package child

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"strings"
	"sync/atomic"
	"syscall"
)

// A process that gets SIGKILL cannot clean up, so a copy of this executable
// stands between it and the program. This supervisor reads a lifeline, a pipe,
// and kills the program's tree when that ends. A byte on it asks for the
// terminal back. On a second pipe it writes lines: why the program could not
// start, or an empty one; an empty one for each prompt; and the exit status.
const (
	supervisorName = "derivcodes-supervisor"
	lifelineFD     = 3
	statusFD       = 4
)

// init, rather than a call from main, so that no importer can forget it and
// have the supervisor run the importer's own main.
func init() {
	if len(os.Args) > 2 && os.Args[0] == supervisorName {
		supervise(os.Args[1], os.Args[2:])
		syscall.Exit(0)
	}
}

func startTree(cmd *exec.Cmd) (tree, error) {
	self, selfErr := executable()
	lifeRead, lifeWrite, lifeErr := os.Pipe()
	statusRead, statusWrite, statusErr := os.Pipe()
	cmd.Path, cmd.Args = self, append([]string{supervisorName, cmd.Path}, cmd.Args...)
	cmd.ExtraFiles = []*os.File{lifeRead, statusWrite}
	// In a group of its own, the supervisor survives a signal sent to ours.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	err := errors.Join(selfErr, lifeErr, statusErr)
	if err == nil {
		err = cmd.Start()
	}
	closeAll(lifeRead, statusWrite)
	if err != nil {
		closeAll(lifeWrite, statusRead)
		return tree{}, err
	}
	status := bufio.NewReader(statusRead)
	t := tree{kill: func() { closeAll(lifeWrite) }, reclaim: func() { _, _ = lifeWrite.Write([]byte{0}) }}
	t.wait = func(prompting *atomic.Bool) string {
		text, _ := status.ReadString('\n')
		for ; text == "\n"; text, _ = status.ReadString('\n') {
			prompting.Store(true)
		}
		_ = cmd.Wait()
		closeAll(lifeWrite, statusRead)
		return cmp.Or(text, "killed with its supervisor")
	}
	if line, _ := status.ReadString('\n'); line != "\n" {
		ended := t.wait(new(atomic.Bool))
		return tree{}, errors.New(cmp.Or(strings.TrimSpace(line), ended))
	}
	return t, nil
}

func supervise(path string, args []string) {
	syscall.CloseOnExec(lifelineFD)
	syscall.CloseOnExec(statusFD)
	lifeline, status := os.NewFile(lifelineFD, "lifeline"), os.NewFile(statusFD, "status")
	stop := make(chan os.Signal, 1)
	signal.Notify(stop, syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP)

	cmd := &exec.Cmd{Path: path, Args: args, Stdin: os.Stdin, Stdout: os.Stdout, Stderr: os.Stderr,
		SysProcAttr: adoptDescendants()}
	if err := cmd.Start(); err != nil {
		_, _ = fmt.Fprintln(status, startAdvice(err))
		return
	}
	closeAll(os.Stdin, os.Stdout, os.Stderr)
	_, _ = fmt.Fprintln(status)

	pid := cmd.Process.Pid
	owner, _ := syscall.Getpgid(os.Getppid())
	tty := &terminal{owner: owner, program: pid}
	go func() {
		for request := make([]byte, 1); ; tty.reclaim() {
			if _, err := lifeline.Read(request); err != nil {
				stop <- syscall.SIGHUP
				return
			}
		}
	}()
	killGroup := func() { _ = syscall.Kill(-pid, syscall.SIGKILL) }
	go func() {
		<-stop
		killGroup()
		_ = cmd.Process.Kill() // in case it has joined another group
	}()
	ended := await(pid, func() error {
		_, _ = fmt.Fprintln(status)
		return tty.lend()
	})
	tty.reclaim()
	killGroup()
	killAdopted()
	_, _ = fmt.Fprint(status, ended)
}

// await returns the exit status of a process, and calls prompt when it stops for the terminal.
func await(pid int, prompt func() error) string {
	for {
		var status syscall.WaitStatus
		switch _, err := syscall.Wait4(pid, &status, syscall.WUNTRACED, nil); {
		case errors.Is(err, syscall.EINTR):
		case err != nil:
			return err.Error()
		case status.Exited():
			return fmt.Sprint("exit status ", status.ExitStatus())
		case status.Signaled():
			return fmt.Sprint("signal: ", status.Signal())
		case isFromTerminal(status.StopSignal()):
			if err := prompt(); err != nil {
				return fmt.Sprint("it tried to prompt on the terminal, but ", err)
			}
		}
	}
}

// isFromTerminal reports whether a stop is for a prompt, or for Ctrl-Z during one. It cannot
// just rule out SIGSTOP, for which StopSignal gives -1 on macOS and the BSDs.
func isFromTerminal(stop syscall.Signal) bool {
	return stop == syscall.SIGTTIN || stop == syscall.SIGTTOU || stop == syscall.SIGTSTP
}

// startAdvice explains the errors that a file gives although it exists and is executable.
func startAdvice(err error) string {
	switch {
	case errors.Is(err, syscall.ENOEXEC):
		return err.Error() + "; a script needs a #! line, or its interpreter before its name"
	case errors.Is(err, syscall.ENOENT):
		return err.Error() + "; its interpreter is missing, or its #! line ends in CRLF"
	}
	return err.Error()
}
