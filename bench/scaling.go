package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"github.com/symls/symls/bench/corpus"
)

const tenthPeer = "a tenth of it"

// linearEnough is the bound on the cost of ten times the work.
var linearEnough = atMost(12)

// features are asked for just after a keystroke, so each pays for reading the file anew.
var features = []struct{ name, method string }{
	{"completion", "textDocument/completion"},
	{"hover", "textDocument/hover"},
	{"semantic tokens", "textDocument/semanticTokens/full"},
}

func scalingTrials() []trial {
	trials := []trial{{"scale/check", func(b *bench) ([]row, error) {
		many, few, err := compare(b.runs, b.checking(1000), b.checking(100))
		if err != nil {
			return nil, err
		}
		return []row{
			{"`check` on 1,000 files", tenthPeer, "ms", many[0], few[0], linearEnough, bound{}},
			{"`check` on 1,000 files: peak memory", tenthPeer, "MB", many[1], few[1], linearEnough, bound{}},
		}, nil
	}}}
	for _, language := range corpus.Languages {
		trials = append(trials, trial{"scale/" + language, func(b *bench) ([]row, error) {
			large, small, err := compare(
				b.runs,
				b.asking(corpus.Generate(language, corpus.Large, 1)),
				b.asking(corpus.Generate(language, corpus.Tenth, 1)),
			)
			if err != nil {
				return nil, err
			}
			var rows []row
			for i, feature := range features {
				rows = append(
					rows,
					row{
						title(language) + ": " + feature.name,
						tenthPeer,
						"ms",
						large[i],
						small[i],
						linearEnough,
						bound{},
					},
				)
			}
			last := len(features)
			return append(
				rows,
				row{
					title(language) + ": peak memory of the three",
					tenthPeer,
					"MB",
					large[last],
					small[last],
					linearEnough,
					bound{},
				},
			), nil
		}})
	}
	return trials
}

// checking is "symls check" on files of about 200 lines, in all the languages, fifty to a folder.
func (b *bench) checking(count int) side {
	root := filepath.Join(b.scratch, fmt.Sprint("check", count))
	written := writeFiles(root, count)
	return func() (outcome, error) {
		if written != nil {
			return outcome{}, written
		}
		args := []string{"check", "--fail-on", "hint", "--format", "json", root}
		output, milliseconds, err := execute(b.symls, args...)
		if err != nil {
			return outcome{}, err
		}
		peak, err := peakOf(exec.Command(b.symls, args...))
		return outcome{output, []float64{milliseconds, peak}}, err
	}
}

func writeFiles(root string, count int) error {
	for i := range count {
		file := corpus.Generate(corpus.Languages[i%len(corpus.Languages)], corpus.Size{Lines: 200}, uint64(i))
		folder := filepath.Join(root, fmt.Sprint("part", i/50))
		if err := os.MkdirAll(folder, 0o700); err != nil {
			return err
		}
		path := filepath.Join(folder, fmt.Sprintf("tool%d.%s", i, file.Language))
		if err := os.WriteFile(path, []byte(file.Text), 0o600); err != nil {
			return err
		}
	}
	return nil
}

// asking is a session whose figures are the median time of each feature, and then the peak memory.
func (b *bench) asking(file corpus.File) side {
	return func() (outcome, error) {
		e, err := b.edit(file, b.symls, "lsp")
		if err != nil {
			return outcome{}, err
		}
		o := outcome{result: e.verdict()}
		for _, feature := range features {
			var times []float64
			for _, at := range file.Middle()[:3] {
				time.Sleep(typingGap)
				pressed := time.Now()
				e.replace(at, 0, " ")
				answer := e.ask(feature.method, at-1)
				times = append(times, millisecondsSince(pressed))
				e.replace(at, 1, "")
				if e.err == nil && len(answer) < len(`{"contents":""}`) {
					e.err = fmt.Errorf("%s gave only %s", feature.name, answer)
				}
			}
			o.figures = append(o.figures, median(times))
		}
		peak, err := e.close()
		o.figures = append(o.figures, peak)
		return o, err
	}
}
