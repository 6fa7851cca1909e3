package dap

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-dap"
	"github.com/rogpeppe/go-internal/txtar"
)

var update = flag.Bool("update", false, "rewrite the answers in testdata")

// TestScripts plays testdata/*.txtar. An archive's comment has commands, each with its answer under it:
//
//	> launch FILE JSON        starts a new adapter
//	> break FILE PLACE; ...   where a PLACE is LINE[:COLUMN] [if CONDITION] [log MESSAGE]
//	> filters NAME...
//	> stack, > scopes FRAME, > evaluate FRAME EXPRESSION, > hover FRAME TEXT
//	> remember, > same        keep the stack and all its variables, and require them again
//
// Any other command is a request that sets the program going.
func TestScripts(t *testing.T) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no scripts", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			p := &player{files: string(txtar.Format(archive))}
			var got strings.Builder
			for line := range strings.Lines(string(archive.Comment)) {
				if command, ok := strings.CutPrefix(line, "> "); ok {
					answer := p.play(t, strings.TrimSpace(command))
					answer = strings.ReplaceAll(answer, p.folder, "$WORK")
					got.WriteString(line + strings.ReplaceAll(answer, "\n\n", "\n"))
				} else if line == "\n" || strings.HasPrefix(line, "# ") {
					got.WriteString(line)
				}
			}
			diff := cmp.Diff(string(archive.Comment), got.String())
			if *update {
				archive.Comment = []byte(got.String())
				p.check(os.WriteFile(path, txtar.Format(archive), 0o666))
			} else if diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

type player struct {
	*client
	files, remembered string
}

func (p *player) play(t *testing.T, line string) string {
	command, rest, _ := strings.Cut(line, " ")
	first, more, _ := strings.Cut(rest, " ")
	frame, _ := strconv.Atoi(first)
	switch command {
	case "launch":
		p.client = start(t, p.files)
		arguments := object{"program": p.path(first)}
		p.check(json.Unmarshal([]byte(more), &arguments))
		if m := p.ask("launch", arguments); !m.Success {
			return "refused: " + m.Message + "\n"
		}
	case "break":
		return p.playBreak(first, more)
	case "filters":
		p.call("setExceptionBreakpoints", object{"filters": strings.Fields(rest)}, nil)
	case "stack":
		return p.stack(false)
	case "scopes":
		return p.scopes(frame)
	case "evaluate", "hover":
		context := map[string]string{"evaluate": "watch", "hover": "hover"}[command]
		id := p.frames(frame, 1).StackFrames[0].Id
		m := p.ask("evaluate", object{"expression": more, "frameId": id, "context": context})
		if !m.Success {
			return "refused: " + m.Message + "\n"
		}
		var body dap.EvaluateResponseBody
		p.check(json.Unmarshal(m.Body, &body))
		return body.Result + "\n"
	case "remember":
		p.remembered = p.stack(true)
	case "same":
		if diff := cmp.Diff(p.remembered, p.stack(true)); diff != "" {
			t.Errorf("the state differs (-then +now):\n%s", diff)
		}
	default:
		return p.move(command)
	}
	return ""
}

func (p *player) playBreak(name, places string) (answer string) {
	requested := []object{}
	for place := range strings.FieldsFuncSeq(places, func(r rune) bool { return r == ';' }) {
		place, message, _ := strings.Cut(place, " log ")
		position, condition, _ := strings.Cut(strings.TrimSpace(place), " if ")
		line, column, hasColumn := strings.Cut(position, ":")
		request := object{"line": json.Number(line), "condition": condition, "logMessage": message}
		if hasColumn {
			request["column"] = json.Number(column)
		}
		requested = append(requested, request)
	}
	for _, b := range p.setBreakpoints(name, requested...) {
		if b.Verified {
			answer += fmt.Sprintf("%d at %d:%d\n", b.Id, b.Line, b.Column)
		} else {
			answer += fmt.Sprintf("%d not set: %s\n", b.Id, b.Message)
		}
	}
	return answer
}

func (p *player) stack(withScopes bool) (text string) {
	for i, frame := range p.frames(0, 0).StackFrames {
		text += describeFrame(frame) + "\n"
		if withScopes {
			text += p.scopes(i)
		}
	}
	return text
}
