package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/symls/symls/bench/corpus"
)

const (
	// typingGap is the time from an answer to the next key.
	typingGap = 100 * time.Millisecond
	// rest ends a session. symls runs the file's examples in it, which counts for its peak memory.
	rest = time.Second
	// placesPerSession is the number of places at which one server is typed at.
	placesPerSession = 5
)

// The figures of a session.
const (
	startTime = iota
	keystrokeTime
	peakMemory
)

func serverTrials() []trial {
	var trials []trial
	for _, language := range corpus.Languages {
		trials = append(trials, trial{"server/" + language, func(b *bench) ([]row, error) {
			peer, err := jsonServer()
			if err != nil {
				return nil, err
			}
			ours, theirs, err := compare(b.runs,
				b.typing(corpus.Generate(language, corpus.Large, 1), b.symls, "lsp"),
				b.typing(corpus.Generate(corpus.JSON, corpus.Large, 1), "node", peer, "--stdio"))
			if err != nil {
				return nil, err
			}
			const name = "JSON server"
			return []row{
				{
					title(language) + ": keystroke",
					name,
					"ms",
					ours[keystrokeTime],
					theirs[keystrokeTime],
					atMost(1.0 / 3),
					atMost(0.05),
				},
				{
					title(language) + ": peak memory",
					name,
					"MB",
					ours[peakMemory],
					theirs[peakMemory],
					atMost(1.0 / 3),
					atMost(0.1),
				},
				{title(language) + ": start", name, "ms", ours[startTime], theirs[startTime], atMost(0.1), bound{}},
			}, nil
		}})
	}
	return trials
}

// typing is a session that opens a file, and at each of some places in its middle misspells a name, fixes it, deletes a
// bracket and puts it back. Its result says after which of these the server found error.
func (b *bench) typing(file corpus.File, command ...string) side {
	places := file.Middle()
	return func() (outcome, error) {
		e, err := b.edit(file, command...)
		if err != nil {
			return outcome{}, err
		}
		verdicts := []string{e.verdict()}
		start, total := millisecondsSince(e.started), 0.0
		press := func(at, length int, text string) {
			time.Sleep(typingGap)
			pressed := time.Now()
			e.replace(at, length, text)
			verdicts = append(verdicts, e.verdict())
			total += millisecondsSince(pressed)
		}
		for range placesPerSession {
			at := places[0]
			places = append(places[1:], at)
			press(at, 0, "x")
			press(at, 1, "")
			press(at, 1, "")
			press(at, 0, file.Text[at:at+1])
		}
		time.Sleep(rest)
		peak, err := e.close()
		mean := total / float64(len(verdicts)-1)
		return outcome{
			strings.Join(verdicts, " "),
			[]float64{startTime: start, keystrokeTime: mean, peakMemory: peak},
		}, err
	}
}

// jsonServer returns the path of the script that the Makefile installs.
func jsonServer() (string, error) {
	cache := cmp.Or(os.Getenv("XDG_CACHE_HOME"), filepath.Join(os.Getenv("HOME"), ".cache"))
	path := filepath.Join(cache,
		"symls-tools/bench-node/node_modules/vscode-langservers-extracted/bin/vscode-json-language-server")
	if _, err := os.Stat(path); err != nil {
		return "", fmt.Errorf("the JSON server is missing; run make -C bench tools: %w", err)
	}
	return path, nil
}

func title(language string) string { return strings.ToUpper(language[:1]) + language[1:] }
