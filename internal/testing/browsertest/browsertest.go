// Package browsertest opens a report in headless Chromium, and works its controls.
package browsertest

import (
	"context"
	_ "embed" // the script that works the controls
	"encoding/json"
	"errors"
	"net/url"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"
)

//go:embed walk.js
var walk string

// patience only keeps a browser that hangs from hanging the test.
const patience = 2 * time.Minute

// Check fails the test if the page logs an error, loads anything, or has a
// step control that does not work. It clicks through every step of every
// control, and returns how many controls there are. It skips the test where
// there is no Chromium on PATH.
func Check(t testing.TB, htmlPath string) (controls int) {
	t.Helper()
	return Start(t).Check(htmlPath)
}

// A Tab checks one page after another, which is cheaper than a browser for each.
type Tab struct {
	t testing.TB
	b *browser
}

// Start opens a tab until the test ends, or skips the test.
func Start(t testing.TB) Tab {
	t.Helper()
	program := findBrowser(t)
	ctx, cancel := context.WithTimeout(context.Background(), patience) // the test's own ends before its clean-up
	t.Cleanup(cancel)
	b, err := start(ctx, program, t.TempDir())
	if err != nil {
		t.Fatalf("starting %s: %v", program, err)
	}
	t.Cleanup(func() {
		if said := b.stop(); t.Failed() {
			t.Log(said)
		}
	})
	var reply struct{ TargetID, SessionID string }
	b.call("Target.createTarget", fields{"url": "about:blank"}, &reply)
	b.call("Target.attachToTarget", fields{"targetId": reply.TargetID, "flatten": true}, &reply)
	b.session = reply.SessionID
	for _, domain := range []string{"Page", "Runtime", "Log", "Network"} {
		b.call(domain+".enable", fields{}, &reply)
	}
	return Tab{t, b}
}

// Check is like the function [Check].
func (tab Tab) Check(htmlPath string) (controls int) {
	tab.t.Helper()
	found := tab.inspect(htmlPath)
	for _, problem := range found.Problems {
		tab.t.Errorf("%s: %s", htmlPath, problem)
	}
	return found.Controls
}

type findings struct {
	Controls int
	Problems []string
}

func (tab Tab) inspect(htmlPath string) findings {
	tab.t.Helper()
	path, err := filepath.Abs(htmlPath)
	if err != nil {
		tab.t.Fatal(err)
	}
	found, err := tab.b.visit((&url.URL{Scheme: "file", Path: path}).String())
	if err != nil {
		tab.t.Fatalf("opening %s: %v", htmlPath, err)
	}
	return found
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

func (b *browser) visit(address string) (found findings, err error) {
	var reply struct {
		ErrorText        string
		Result           struct{ Value json.RawMessage }
		ExceptionDetails json.RawMessage
	}
	b.events = nil // those of the page before
	if b.call("Page.navigate", fields{"url": address}, &reply); reply.ErrorText != "" {
		return found, errors.New(reply.ErrorText)
	}
	b.await("Page.loadEventFired")
	b.call("Runtime.evaluate", fields{"expression": walk, "returnByValue": true}, &reply)
	switch {
	case b.err != nil:
		return found, b.err
	case reply.ExceptionDetails != nil:
		found.Problems = []string{"the controls could not be worked: " + string(reply.ExceptionDetails)}
	default:
		err = json.Unmarshal(reply.Result.Value, &found)
	}
	for _, event := range b.events {
		if problem := complaint(event); problem != "" {
			found.Problems = append(found.Problems, problem)
		}
	}
	return found, err
}

// complaint says what is wrong with an event, if anything.
func complaint(event message) string {
	var p struct {
		Type    string
		Entry   struct{ Level, Text string }
		Request struct{ URL string }
	}
	if err := json.Unmarshal(event.Params, &p); err != nil {
		return "unreadable event " + event.Method
	}
	switch {
	case event.Method == "Runtime.exceptionThrown":
		return "uncaught exception: " + string(event.Params)
	case event.Method == "Runtime.consoleAPICalled" && (p.Type == "error" || p.Type == "assert"):
		return "console error: " + string(event.Params)
	case event.Method == "Log.entryAdded" && p.Entry.Level == "error":
		return "console error: " + p.Entry.Text
	case event.Method == "Network.requestWillBeSent" && p.Type != "Document":
		return "the page loads " + p.Request.URL
	}
	return ""
}
