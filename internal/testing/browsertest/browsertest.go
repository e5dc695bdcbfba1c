// Package browsertest opens a report in headless Chromium, and works its controls.
package browsertest

import (
	_ "embed" // the script that works the controls
	"encoding/json"
	"net/url"
	"path/filepath"
	"slices"
)

//go:embed walk.js
var walk string

// Check fails the test if the page logs an error, loads anything, or has a
// step control that does not work. It clicks through every step of every
// control, and returns how many controls there are.
func (tab *Tab) Check(htmlPath string) (controls int) {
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

func (tab *Tab) inspect(htmlPath string) findings {
	tab.t.Helper()
	path, err := filepath.Abs(htmlPath)
	tab.must(err)
	tab.events = nil // those of the page before
	var opened struct{ ErrorText string }
	if tab.call("Page.navigate", fields{"url": (&url.URL{Scheme: "file", Path: path}).String()}, &opened); opened.ErrorText != "" {
		tab.t.Fatalf("opening %s: %s", htmlPath, opened.ErrorText)
	}
	for !slices.ContainsFunc(tab.events, func(m message) bool { return m.Method == "Page.loadEventFired" }) {
		tab.receive()
	}
	var walked struct {
		Result           struct{ Value *findings }
		ExceptionDetails json.RawMessage
	}
	tab.call("Runtime.evaluate", fields{"expression": walk, "returnByValue": true}, &walked)
	found := walked.Result.Value
	if found == nil || walked.ExceptionDetails != nil {
		found = &findings{Problems: []string{"the controls could not be worked: " + string(walked.ExceptionDetails)}}
	}
	for _, event := range tab.events {
		if problem := complaint(event); problem != "" {
			found.Problems = append(found.Problems, problem)
		}
	}
	return *found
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
