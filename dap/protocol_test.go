package dap

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/google/go-dap"
	"go.lsp.dev/uri"
)

const (
	counting = `
-- count.symploke --
(define (count n) (if (= n 0) '() (cons n (count (- n 1)))))
(define (spin) (spin))
(define (chatter) (display "a") (chatter))
-- symls.toml --
[limits]
max-steps = 0
`
	// The call starts after 11 units of UTF-16, 10 characters or 13 bytes.
	astral = "-- a b/é.symploke --\n\uFEFF(list \"😀\" (car '(1)))\r\n(cdr '(2))\r\n"
)

func TestLinesColumnsAndPathsAreTheClients(t *testing.T) {
	fromZero := object{"linesStartAt1": false, "columnsStartAt1": false, "pathFormat": "uri"}
	for first, arguments := range []object{fromZero, {}} {
		c := connect(t, astral)
		c.check(os.Symlink(c.path("a b"), c.path("link")))
		name := c.path("link/é.symploke")
		if arguments["pathFormat"] == "uri" {
			name = string(uri.File(name))
		}
		c.call("initialize", arguments, nil)
		c.call("launch", object{"program": name}, nil)
		call := fmt.Sprintf(`"line":%d,"column":%d,"endLine":%[1]d,"endColumn":%[3]d}`, first, 11+first, 21+first)
		file := object{"path": name}
		onLine := c.ask("breakpointLocations", object{"source": file, "line": first})
		c.want(string(onLine.Body), call+"]")
		atStart := c.ask("breakpointLocations", object{"source": file, "line": first, "endColumn": first})
		if strings.Contains(string(atStart.Body), call) {
			t.Errorf("up to the first column there are %s", atStart.Body)
		}
		requested := []object{{"line": first, "column": 11 + first}, {"line": first + 1}}
		c.want(string(c.ask("setBreakpoints", object{"source": file, "breakpoints": requested}).Body), call)

		stop := c.move("configurationDone")
		c.want(stop, fmt.Sprintf("breakpoint 1 in top level at é.symploke:%d:%d-", first, 11+first))
		c.want(c.move("continue"), fmt.Sprintf("breakpoint 2 in top level at é.symploke:%d:%d-", first+1, first))
		if got := c.frames(0, 1).StackFrames[0].Source.Path; got != name {
			t.Errorf("the frame is in %s, want %s", got, name)
		}
	}
}

func TestConfigurationMayComeBeforeTheLaunch(t *testing.T) {
	c := start(t, counting)
	if early := c.setBreakpoints("count.symploke", object{"line": 1}); early[0].Verified {
		t.Error("a breakpoint is verified with no program")
	}
	c.call("configurationDone", nil, nil)
	c.launch("count.symploke", object{"input": "(count 1)"})
	c.want(string(c.await("breakpoint")[0].Body), `{"id":1,"verified":true,"line":1,"column":23,`)
	c.want(c.outcome(), "breakpoint 1 in count")
}

func TestABufferThatIsNoFile(t *testing.T) {
	const name = "untitled:Untitled-1"
	c := start(t, "")
	c.call("launch",
		object{"program": name, "lang": "symploke", "text": "(define (f x)\n  (car x))", "input": "(f '(1))"}, nil)
	c.call("setBreakpoints", object{"source": object{"path": name}, "lines": []int{2}}, nil)
	c.want(c.move("configurationDone"), "breakpoint 1")
	frames := c.frames(0, 0).StackFrames
	c.want(frames[0].Source.Path, name)

	c = start(t, counting)
	c.launch("count.symploke", object{"input": "(count 1)", "stopOnEntry": true})
	c.move("configurationDone")
	input := c.frames(0, 0).StackFrames[0].Source
	c.want(string(c.ask("source", object{"source": input, "sourceReference": input.SourceReference}).Body),
		`"content":"(count 1)"`)
}

func TestFramesAndVariablesComeInPages(t *testing.T) {
	c := start(t, counting)
	c.launch("count.symploke", object{"input": "(begin (count 2500) 1)"})
	c.setBreakpoints("count.symploke", object{"line": 1, "condition": "(= n 0)"})
	c.move("configurationDone")
	for _, page := range []struct{ start, levels, want int }{
		{0, 20, 20}, {0, 0, pageSize}, {0, 2000, 2000}, {2500, 20, 2}, {9999, 1, 0}, {-1, -1, pageSize},
	} {
		if got := c.frames(page.start, page.levels); len(got.StackFrames) != page.want || got.TotalFrames != 2502 {
			t.Errorf("%+v gives %d frames of %d", page, len(got.StackFrames), got.TotalFrames)
		}
	}
	c.want(c.scopes(2000), "n = 2000")

	var list dap.EvaluateResponseBody
	c.call("evaluate", object{"expression": "(count 2500)"}, &list)
	if list.IndexedVariables != 2500 || len(list.Result) > 2*summaryLength {
		t.Fatalf("got %+v", list)
	}
	lastPage := object{"variablesReference": list.VariablesReference, "filter": "indexed", "start": 2498, "count": 100}
	if got := c.variables(lastPage); len(got) != 2 || got[1].Name != "2499" || got[1].Value != "1" {
		t.Errorf("the last page is %+v", got)
	}
	if got := c.variables(object{"variablesReference": list.VariablesReference, "filter": "named"}); len(got) != 0 {
		t.Errorf("a list has %d named parts", len(got))
	}
	seen := 0
	for reference := list.VariablesReference; reference != 0; {
		for _, v := range c.variables(object{"variablesReference": reference}) {
			reference = v.VariablesReference
			if reference == 0 && v.Value == fmt.Sprint(2500-seen) {
				seen++
			}
		}
	}
	if seen != 2500 {
		t.Errorf("without paging, %d elements can be reached", seen)
	}
	c.call("stepBack", nil, nil)
	c.await("stopped")
	c.refused("variables", object{"variablesReference": list.VariablesReference}, "no such variablesReference")
}

func TestTheClipboardGetsTheWholeValue(t *testing.T) {
	c := start(t, "-- a.symploke --\n(define (f xs)\n  (length xs))")
	sum := "(+" + strings.Repeat(" 1", 2000) + ")"
	c.launch("a.symploke", object{"input": "(f '" + sum + ")"})
	c.setBreakpoints("a.symploke", object{"line": 2})
	c.move("configurationDone")
	c.want(string(c.ask("evaluate", object{"expression": "xs", "context": "clipboard"}).Body), sum)
	c.refused("evaluate", object{"expression": "xs @2001"}, "has no part @2001")
}

func TestARelativeProgramIsInCwd(t *testing.T) {
	c := start(t, counting)
	c.call("launch", object{"program": "count.symploke", "cwd": c.folder, "input": "(count 1)"}, nil)
	c.setBreakpoints("count.symploke", object{"line": 1})
	c.want(c.move("configurationDone"), "breakpoint 1 in count")
}

func TestBreakpointsFollowEdits(t *testing.T) {
	const running = "(car '(1))\n(car '(2))\n(car '(3))\n"
	const edited = "; new\n; lines\n(car '(1))\n(cdr '(2))\n(car '(3))\n"
	for name, edit := range map[string]func(*client, object){
		"saved":   func(c *client, _ object) { c.write("a.symploke", edited) },
		"unsaved": func(_ *client, arguments object) { arguments["text"] = edited },
	} {
		t.Run(name, func(t *testing.T) {
			c := start(t, "-- a.symploke --\n"+running)
			c.launch("a.symploke", object{"stopOnEntry": true})
			c.move("configurationDone")
			arguments := object{"source": object{"path": c.path("a.symploke")}, "lines": []int{4, 5}}
			edit(c, arguments)
			answer := string(c.ask("setBreakpoints", arguments).Body)
			c.want(answer, `{"id":1,"verified":false,"message":"this line has changed`)
			c.want(answer, `{"id":2,"verified":true,"line":5,`)
			c.want(c.move("continue"), "breakpoint 2 in top level at a.symploke:5:1")
			c.want(c.scopes(0), "1 = (3)")
		})
	}

	t.Run("launched with unsaved text", func(t *testing.T) {
		c := start(t, "-- a.symploke --\n"+running)
		c.launch("a.symploke", object{"text": edited})
		c.setBreakpoints("a.symploke", object{"line": 4})
		c.want(c.move("configurationDone"), "breakpoint 1 in top level at a.symploke:4:1")
	})
}

func TestAnEndlessRunCanBePausedAndStopped(t *testing.T) {
	c := start(t, counting)
	c.launch("count.symploke", object{"input": "(chatter)"})
	c.call("configurationDone", nil, nil)
	c.await("output")
	c.refused("stackTrace", nil, "notStopped")
	c.refused("stepBack", nil, "notStopped")
	c.want(c.move("pause"), "pause in chatter")
	c.call("pause", nil, nil) // which must not hold for the next motion

	c.call("continue", nil, nil)
	c.setBreakpoints("count.symploke", object{"line": 3})
	c.want(c.outcome(), "breakpoint 1")
	c.setBreakpoints("count.symploke")
	c.call("continue", nil, nil)
	c.call("terminate", nil, nil)
	c.await("terminated")
	c.refused("continue", nil, "notStopped")
	c.call("disconnect", nil, nil)
	c.check(c.wantEnd())
}

func TestTheAdapterEndsWithItsClient(t *testing.T) {
	for name, leave := range map[string]func(*client){
		"running": func(c *client) { c.input.Close() },
		"in a message": func(c *client) {
			fmt.Fprint(c.input, "Content-Length: 9\r\n\r\n{")
			c.input.Close()
		},
		"no longer reading": func(c *client) {
			c.output.Close()
			c.sendRaw(`{"seq":9,"type":"request","command":"threads"}`)
		},
		"disconnecting": func(c *client) { c.call("disconnect", nil, nil) },
	} {
		for _, noDebug := range []bool{false, true} {
			c := start(t, counting)
			c.launch("count.symploke", object{"input": "(spin)", "noDebug": noDebug})
			c.call("configurationDone", nil, nil)
			leave(c)
			if err := c.wantEnd(); err != nil {
				t.Errorf("%s: %v", name, err)
			}
		}
	}
}

func TestABadMessageFailsAlone(t *testing.T) {
	c := connect(t, counting)
	c.refused("launch", nil, "initialize")
	c.call("initialize", nil, nil)
	c.refused("initialize", nil, "only once")
	for _, body := range []string{``, `{"seq":`, `[]`, `7`, `null`, `{}`, `{"type":7}`, `{"type":"event"}`} {
		c.sendRaw(body)
		events := c.await("output")
		c.want(string(events[len(events)-1].Body), "ignores a message")
	}
	c.sendRaw(`{"seq":77,"type":"request","command":"frobnicate"}`)
	c.receivedSeq++
	if m := <-c.messages; m.RequestSeq != 77 || m.Success ||
		!strings.Contains(m.Message, `does not support the request "frobnicate"`) {
		t.Errorf("got %+v", m)
	}
	c.refused("attach", nil, "launch")
	c.refused("launch", nil, `needs a "program"`)
	c.refused("launch", object{"program": 7}, `"program" must be of type string`)
	c.refused("launch", []int{1}, "expected an object")

	c.launch("count.symploke", object{"input": "(count 1)", "stopOnEntry": true})
	c.refused("launch", object{"program": c.path("count.symploke")}, "already")
	c.move("configurationDone")
	for _, n := range []int{-1 << 63, -1, 0, 1<<63 - 1} {
		arguments := object{
			"source": object{
				"path": c.path("count.symploke"),
			},
			"breakpoints": []object{{"line": n}, {"line": n, "column": n}},
			"expression":  "(",
		}
		const numbers = `line column endLine endColumn frameId startFrame levels
			variablesReference start count sourceReference`
		for _, name := range strings.Fields(numbers) {
			arguments[name] = n
		}
		for _, command := range strings.Fields("setBreakpoints breakpointLocations stackTrace") {
			c.call(command, arguments, nil)
		}
		for _, command := range strings.Fields("scopes variables evaluate source exceptionInfo") {
			c.refused(command, arguments, "")
		}
	}
	c.want(c.scopes(0), "stop = 1")
}

func TestBracesInAnErrorAreNotVariables(t *testing.T) {
	c := start(t, "")
	c.want(string(c.ask("{x}", nil).Body), `\"{brace}x}\"","variables":{"brace":"{"}`)
}

func TestFraming(t *testing.T) {
	c := start(t, "")
	fmt.Fprintf(c.input, "Content-Length: %d\r\n\r\n", maxMessage+1)
	_, err := io.CopyN(c.input, blanks{}, maxMessage+1)
	c.check(err)
	c.want(string(c.await("output")[0].Body), "limit of 64 MiB")

	body, _ := json.Marshal(
		object{"seq": 5, "type": "request", "command": "threads", "arguments": strings.Repeat("a", 5<<20)},
	)
	fmt.Fprintf(c.input, "content-length:%d\r\nContent-Type: application/json\r\n\r\n%s", len(body), body)
	c.want(string(c.receive().Body), "main")

	fmt.Fprint(c.input, "hello\n")
	c.want(fmt.Sprint(c.wantEnd()), "expected a Content-Length header")
}

type blanks struct{}

func (blanks) Read(data []byte) (int, error) { return len(data), nil }
