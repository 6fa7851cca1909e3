package lsp

import (
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestGraphFollowsTheBuffer(t *testing.T) {
	const name, edge = "a b.symbolprose", "(GRAPH /😀/ (EDGE (SOURCE begin) (MID (HOLD <Result> done)) (TARGET end))"
	s := start(t, "")
	want := func(argument object, part string, has bool) {
		t.Helper()
		var dot string
		argument["uri"] = s.uri(name)
		s.execute("symls.graph", argument, &dot)
		if strings.Contains(dot, part) != has {
			t.Errorf("for %v, want %q to be there: %v, in\n%s", argument, part, has, dot)
		}
	}
	s.openText(name, "symbolprose", edge+")\n/ input: `x` /")
	want(object{}, `class="range_1_13_1_74", href="`+s.uri(name)+`#L1,13"`, true)
	want(object{}, "taken", false)
	want(object{"input": "x"}, `class="taken range_1_13_1_74"`, true)
	want(object{"index": 0}, `label="input: x\noutput: done"`, true)

	s.edit(name, nil, edge+" (EDGE (SOURCE half")
	want(object{"input": "x"}, "n1 -> n2", true)
	want(object{"input": "x"}, "error: ", true)
}

func TestGraphGroupsRulesAndKeepsToThePath(t *testing.T) {
	program, err := os.ReadFile("../examples/symbolverse/derivative.symbolverse")
	if err != nil {
		t.Fatal(err)
	}
	const name = "derivative.symbolverse"
	s := start(t, "")
	s.openText(name, "symbolverse", string(program))
	node := regexp.MustCompile(`(?m)^ +n\d+ \[id=\w+, label="(.*?)\\n.*?class="([^"]*)"`)
	draw := func(argument object) (labels string, classes []string) {
		var dot string
		argument["uri"] = s.uri(name)
		s.execute("symls.graph", argument, &dot)
		for _, match := range node.FindAllStringSubmatch(dot, -1) {
			labels += match[1] + "; "
			classes = append(classes, match[2])
		}
		return labels, classes
	}
	const first = `(\\derivative \\F \\x); (answer F); `
	labels, classes := draw(object{"grouped": true})
	if want := first + "▸ slope; ▸ +; ▸ *; ▸ neg; "; labels != want {
		t.Fatalf("got %s, want %s", labels, want)
	}
	id := strings.TrimPrefix(strings.Fields(classes[5])[1], "group_")
	labels, _ = draw(object{"grouped": true, "open": []string{id}})
	if !strings.HasSuffix(labels, "▸ *; ▾ neg; (neg 0); (neg (neg F)); ") {
		t.Errorf("with neg open, got %s", labels)
	}
	labels, _ = draw(object{"grouped": true, "onlyPath": true, "index": 4})
	if want := first + "(slope c x); (slope (neg F) x); (neg 0); "; labels != want {
		t.Errorf("got the path %s, want %s", labels, want)
	}
}
