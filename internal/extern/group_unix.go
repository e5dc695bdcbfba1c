//go:build unix

package extern

import (
	"os/exec"
	"syscall"
)

// isolate gives the program a process group, so that Ctrl-C does not look like
// its crash, and so that its children can be killed with it.
func isolate(cmd *exec.Cmd) { cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true} }

func kill(cmd *exec.Cmd) { _ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL) } // they may be gone already
