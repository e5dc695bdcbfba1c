package browsertest

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"runtime"
	"testing"
	"time"
)

// patience only keeps a browser that hangs from hanging the test.
const patience = 2 * time.Minute

// A Tab checks one page after another. It speaks Chromium's DevTools protocol
// over two pipes, so no port is opened. An error in that ends the test.
type Tab struct {
	t        testing.TB
	commands *os.File
	answers  *bufio.Reader

	session string
	calls   int
	events  []message
}

type fields = map[string]any

type message struct {
	ID                    int
	Method                string
	Params, Result, Error json.RawMessage
}

// Start opens a tab until the test ends. It skips the test where there is no Chromium on PATH.
func Start(t testing.TB) *Tab {
	t.Helper()
	program, tab := findBrowser(t), &Tab{t: t}
	flags := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--host-resolver-rules=MAP * ~NOTFOUND",
		"--remote-debugging-pipe", "--user-data-dir=" + t.TempDir(),
	}
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // Chromium refuses to run as root with it
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience) // the test's own ends before its clean-up
	t.Cleanup(cancel)
	theirCommands, commands := tab.pipe()
	answers, theirAnswers := tab.pipe()
	var stderr bytes.Buffer
	browser := exec.CommandContext(ctx, program, flags...)
	browser.ExtraFiles, browser.Stderr, browser.WaitDelay = []*os.File{theirCommands, theirAnswers}, &stderr, 5*time.Second
	tab.must(errors.Join(browser.Start(), theirCommands.Close(), theirAnswers.Close()))
	tab.commands, tab.answers = commands, bufio.NewReader(answers)
	t.Cleanup(func() { // how the browser ends says nothing about the page
		tab.session = ""
		_ = tab.send("Browser.close", fields{})
		_ = commands.Close()
		_ = browser.Wait()
		if t.Failed() {
			t.Log(stderr.String())
		}
	})
	var reply struct{ TargetID, SessionID string }
	tab.call("Target.createTarget", fields{"url": "about:blank"}, &reply)
	tab.call("Target.attachToTarget", fields{"targetId": reply.TargetID, "flatten": true}, &reply)
	tab.session = reply.SessionID
	for _, domain := range []string{"Page", "Runtime", "Log", "Network"} {
		tab.call(domain+".enable", fields{}, &reply)
	}
	return tab
}

func findBrowser(t testing.TB) string {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the page is not checked: Chromium is driven through inherited pipes, which Windows lacks")
	}
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	t.Skip("the page is not checked: there is no chromium on PATH")
	return ""
}

func (tab *Tab) must(err error) {
	tab.t.Helper()
	if err != nil {
		tab.t.Fatalf("driving Chromium: %v", err)
	}
}

// pipe returns one that is closed when the test ends, if not before.
func (tab *Tab) pipe() (reader, writer *os.File) {
	reader, writer, err := os.Pipe()
	tab.must(err)
	tab.t.Cleanup(func() { _, _ = reader.Close(), writer.Close() })
	return reader, writer
}

func (tab *Tab) send(method string, params fields) error {
	tab.calls++
	request := fields{"id": tab.calls, "method": method, "params": params}
	if tab.session != "" {
		request["sessionId"] = tab.session
	}
	data, _ := json.Marshal(request) // strings, numbers and booleans cannot fail
	_, err := tab.commands.Write(append(data, 0))
	return err
}

func (tab *Tab) call(method string, params fields, result any) {
	tab.must(tab.send(method, params))
	m := tab.receive()
	for m.ID != tab.calls {
		m = tab.receive()
	}
	if m.Error != nil {
		tab.t.Fatalf("%s: %s", method, m.Error)
	}
	tab.must(json.Unmarshal(m.Result, result))
}

func (tab *Tab) receive() (m message) {
	data, err := tab.answers.ReadBytes(0)
	tab.must(err)
	tab.must(json.Unmarshal(data[:len(data)-1], &m))
	if m.Method != "" {
		tab.events = append(tab.events, m)
	}
	return m
}
