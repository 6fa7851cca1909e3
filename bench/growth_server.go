package main

import (
	"fmt"
	"time"

	"github.com/symls/symls/bench/corpus"
)

// inLargeWorkspace compares a keystroke in a one-line file among many others with one among few.
func inLargeWorkspace(b *bench) ([]row, error) {
	many, few, err := compare(b.runs, b.typingAmong(10_000), b.typingAmong(10))
	if err != nil {
		return nil, err
	}
	return []row{{"a keystroke among 10,000 files", "among 10", "ms", many[0], few[0], atMost(1.5), bound{}}}, nil
}

// typingAmong is a session whose figure is the median time of a keystroke, once the workspace has been read.
func (b *bench) typingAmong(count int) side {
	const keystrokes = 31
	file := corpus.File{Language: "symp", Text: "(SYMP (FUNCTION twice (PARAMS x) (RESULT (x x))))\n"}
	files := map[string]string{}
	for i := range count {
		files[fmt.Sprintf("d%d/f%d.symp", i/100, i)] = file.Text
	}
	folder, written := b.folderWith(files)
	return func() (outcome, error) {
		if written != nil {
			return outcome{}, written
		}
		e, err := editIn(folder, file, b.symls, "lsp")
		if err != nil {
			return outcome{}, err
		}
		e.request("workspace/symbol", object{"query": "nothing"}) // which waits until every file is read
		time.Sleep(rest)
		var o outcome
		var times []float64
		for range keystrokes {
			time.Sleep(typingGap)
			pressed := time.Now()
			e.replace(len("(SYMP"), 0, " ")
			o.result = e.verdict()
			times = append(times, millisecondsSince(pressed))
		}
		o.figures = []float64{median(times)}
		_, err = e.close()
		return o, err
	}
}

func replacingAll(b *bench) ([]row, error) {
	large, small := corpus.Generate("symp", corpus.Large, 1), corpus.Generate("symp", corpus.Tenth, 1)
	many, few, err := compare(b.runs, b.indenting(large, 5000), b.indenting(small, 500))
	if err != nil {
		return nil, err
	}
	return []row{{"Replace All: 5,000 changes to 800 KB", tenthPeer, "ms", many[0], few[0], linearEnough, bound{}}}, nil
}

// indenting is a session that indents every other line in one notification. Its figure is the time to the diagnostics.
func (b *bench) indenting(file corpus.File, count int) side {
	var changes []object
	for line := 2 * count; line > 0; line -= 2 {
		at := object{"line": line, "character": 0}
		changes = append(changes, object{"text": " ", "range": object{"start": at, "end": at}})
	}
	return func() (outcome, error) {
		e, err := b.edit(file, b.symls, "lsp")
		if err != nil {
			return outcome{}, err
		}
		notification := encode(object{"method": "textDocument/didChange", "params": object{
			"textDocument": object{"uri": e.uri, "version": 1}, "contentChanges": changes,
		}})
		e.verdict()
		sent := time.Now()
		e.send(notification)
		verdict := e.verdict()
		milliseconds := millisecondsSince(sent)
		_, err = e.close()
		return outcome{verdict, []float64{milliseconds}}, err
	}
}
