package extern

import (
	"bufio"
	"bytes"
	"errors"
	"os"
	"os/exec"
	"strings"
	"time"

	"github.com/gauntlet/gauntlet/adversary"
	"github.com/gauntlet/gauntlet/corpus"
)

type process struct {
	cmd     *exec.Cmd
	in, out *os.File
	replies *bufio.Reader
	stderr  tail
	exited  chan struct{}
}

func start(words []string) (*process, error) {
	theirIn, in, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	out, theirOut, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, theirIn.Close(), in.Close())
	}
	p := &process{cmd: exec.Command(words[0], words[1:]...), in: in, out: out, replies: bufio.NewReaderSize(out, 1<<16), exited: make(chan struct{})}
	p.cmd.Stdin, p.cmd.Stdout, p.cmd.Stderr, p.cmd.WaitDelay = theirIn, theirOut, &p.stderr, 100*time.Millisecond
	isolate(p.cmd)
	if err := errors.Join(p.cmd.Start(), theirIn.Close(), theirOut.Close()); err != nil {
		return nil, errors.Join(err, in.Close(), out.Close())
	}
	go func() {
		_ = p.cmd.Wait() // ProcessState tells how it ended
		close(p.exited)
	}()
	return p, nil
}

// stop ends the input, waits for at most grace, and kills whatever is left.
func (p *process) stop(grace time.Duration) {
	_ = p.in.Close() // nothing is buffered
	select {
	case <-p.exited:
	case <-time.After(grace):
	}
	kill(p.cmd)
	<-p.exited
	_ = p.out.Close()
}

// ask sends a message and reads one line.
func (p *process) ask(message []byte, deadline time.Time) ([]byte, *adversary.Fault) {
	// Where pipes have no deadlines, a program that hangs is waited for.
	_, _ = p.in.SetWriteDeadline(deadline), p.out.SetReadDeadline(deadline)
	_, _ = p.in.Write(message) // if it is gone or stuck, reading says so
	line, err := p.replies.ReadSlice('\n')
	switch {
	case errors.Is(err, os.ErrDeadlineExceeded):
		return nil, &adversary.Fault{Kind: corpus.KindTimeout, Detail: "the program did not reply in time"}
	case errors.Is(err, bufio.ErrBufferFull):
		return nil, nonsense("reply", "the program floods its output: 64 KiB came without a line break")
	case err != nil:
		p.stop(time.Second)
		state := p.cmd.ProcessState.String()
		return nil, &adversary.Fault{Kind: corpus.KindCrash, Rule: state, Detail: "the program ended without a reply: " + state}
	case p.replies.Buffered() > 0:
		return nil, nonsense("reply", "the program wrote more than one line for one job; other output belongs on standard error")
	}
	return bytes.TrimSpace(line), nil
}

// tail keeps the end of what is written to it.
type tail []byte

func (t *tail) Write(p []byte) (int, error) {
	const kept = 1000
	*t = append(*t, p[max(len(p)-kept, 0):]...)
	*t = (*t)[max(len(*t)-kept, 0):]
	return len(p), nil
}

func (t *tail) String() string { return strings.TrimSpace(strings.ToValidUTF8(string(*t), "?")) }
