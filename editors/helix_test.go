package editors

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// A helix is Helix in a terminal, on a new configuration that has had the documented steps.
type helix struct{ terminal }

func startHelix(t *testing.T, file string) helix {
	t.Helper()
	hx := installedTool(t, "helix-25.07.*/bin/hx", "Helix 25.07, from make -C editors/helix tools")
	d := newDesk(t)
	d.run(t, absolute(t, "helix/install.sh"))
	settings := codeBlocks(t, "../docs/helix.md", "toml")[0]
	if err := os.WriteFile(filepath.Join(d.home, ".config/helix/config.toml"), []byte(settings), 0o600); err != nil {
		t.Fatal(err)
	}
	h := helix{d.openTerminal(t, "env", "COLORTERM=truecolor", hx, file)}
	h.see("NOR .*" + file)
	return h
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// codeBlocks returns the blocks of one language in a Markdown file.
func codeBlocks(t *testing.T, path, language string) []string {
	t.Helper()
	block := regexp.MustCompile("(?s)```" + language + "[^\n]*\n(.*?)```")
	var blocks []string
	for _, match := range block.FindAllStringSubmatch(read(t, path), -1) {
		blocks = append(blocks, match[1])
	}
	if len(blocks) == 0 {
		t.Fatalf("%s has no block of %s", path, language)
	}
	return blocks
}

func (h helix) command(line string) {
	h.t.Helper()
	h.write(":" + line)
	h.press("Enter")
}

// escape waits for normal mode, since a key right after Escape would be read as Alt and that key.
func (h helix) escape() {
	h.t.Helper()
	h.see(" INS ")
	h.press("Escape")
	h.see(" NOR ")
}

var lineComment = regexp.MustCompile(`^(// |//$|; ?|# ?)`)

// typeProgram types a text in insert mode as a user does, who leaves the indentation to the editor.
func (h helix) typeProgram(text string) {
	h.t.Helper()
	inComment := false
	for i, line := range strings.Split(strings.TrimSuffix(text, "\n"), "\n") {
		line = strings.TrimLeft(line, " ")
		marker := lineComment.FindString(line)
		if i > 0 {
			h.press("Enter")
		}
		// Helix goes on with a line comment by itself.
		if inComment && marker != "" {
			line = line[len(marker):]
		} else if inComment {
			h.press("C-w")
		}
		h.write(line)
		inComment = marker != ""
	}
	h.escape()
}

// saves requires that the file is written with a text.
func (h helix) saves(file, want string) {
	h.t.Helper()
	h.command("write")
	h.see(regexp.QuoteMeta(file) + "' written")
	if got := read(h.t, filepath.Join(h.desk.project, file)); got != want {
		h.t.Fatalf("%s is\n%s\nwant\n%s", file, got, want)
	}
}

// find selects the next match of a regular expression.
func (h helix) find(pattern string) {
	h.t.Helper()
	h.write("/" + pattern)
	h.press("Enter")
}

// takeAction takes the code action in a row of the menu, counted from 1.
func (h helix) takeAction(row int, title string) {
	h.t.Helper()
	h.write(" a")
	h.see(regexp.QuoteMeta(title))
	for range row - 1 {
		h.press("Down")
	}
	h.press("Enter")
}

func (h helix) setBreakpoint(line int) {
	h.t.Helper()
	h.write(fmt.Sprintf("%dG Gb", line))
	h.see(fmt.Sprintf("(?s)◯ +%d .*Toggle breakpoint", line))
	h.press("Escape")
	h.waitFor("the debugger's menu to close", func() bool { return !strings.Contains(h.screen(), "Toggle breakpoint") })
}

// debug runs to a breakpoint, and leaves the debugger's menu open. Helix 25.07 selects no thread at the first stop.
func (h helix) debug(arguments string) {
	h.t.Helper()
	h.command("debug-start program " + arguments)
	h.see("stopped because of breakpoint")
	h.write(" Gst")
}

// seeNoFinding waits until neither the gutter nor the status line has the mark of a diagnostic.
func (h helix) seeNoFinding() {
	h.t.Helper()
	h.waitFor("no diagnostic", func() bool { return !strings.Contains(h.screen(), "●") })
}

// colourOf returns the colour of the first word that is coloured as a whole.
func (h helix) colourOf(word string) string {
	h.t.Helper()
	coloured := regexp.MustCompile(`\x1b\[38;([\d;]+)m(?:\x1b\[[\d;]+m)*` + regexp.QuoteMeta(word) + `\x1b`)
	match := coloured.FindStringSubmatch(h.screen("-e"))
	if match == nil {
		h.t.Fatalf("%s has no colour of its own:\n%q", word, h.screen("-e"))
	}
	return match[1]
}

func TestHelixTypesPrograms(t *testing.T) {
	t.Parallel()
	for _, test := range []struct{ path, keyword, other string }{
		{"symbolverse/weather.symbolverse", "RULE", "expect"},
		{"symbolprose/turnstile.symbolprose", "EDGE", "HEADL"},
		{"symp/guests.symp", "FUNCTION", "false"},
		{"symploke/change.symploke", "defconst", "388"},
		{"symlah/brackets.symlah", "unique", "'balanced'"},
	} {
		t.Run(filepath.Dir(test.path), func(t *testing.T) {
			file, program := filepath.Base(test.path), read(t, "../examples/"+test.path)
			h := startHelix(t, file)
			h.write("i")
			h.typeProgram(program)
			h.see("✓")
			h.saves(file, program)
			h.seeNoFinding()
			if h.colourOf(test.keyword) == h.colourOf(test.other) {
				t.Errorf("%s and %s have the same colour", test.keyword, test.other)
			}
		})
	}
}

func TestHelixTypesTheTutorial(t *testing.T) {
	t.Parallel()
	const file = "tea.symbolverse"
	drafts := codeBlocks(t, "../docs/tutorial.md", "symbolverse")
	examples, _, _ := strings.Cut(drafts[1], "(REWRITE")

	h := startHelix(t, file)
	h.write("i")
	h.typeProgram(drafts[0])
	h.saves(file, drafts[0])
	h.see("●")
	h.write("gg")
	h.find(`\(boil Kind\)`)
	h.takeAction(1, "Write (boil Kind)")
	h.seeNoFinding()

	h.write("ggO")
	h.typeProgram(examples)
	h.see(`(?s)✓ \(ready in 2 minutes\).*●.*✗ \(ready in 4 minutes\)`)
	h.see(`● +12 `) // the repair has been found, and is in the menu too
	h.write("gg")
	h.find("ready in 3")
	h.takeAction(3, "Expect the actual result")
	h.seeNoFinding()
	h.saves(file, strings.Replace(drafts[1], "ready in 3", "ready in 4", 1))
}

func TestHelixNavigatesAndDebugs(t *testing.T) {
	t.Parallel()
	h := startHelix(t, "main.symp")
	h.see("✓")
	h.find("second")
	h.write("gd")
	h.see("NOR .*lib/pairs.symp")

	h.setBreakpoint(3)
	h.debug(`main.symp "(CALL flip (a b))"`)
	h.see(`▶ +3 `)
	h.write("v")
	h.see(`pair = \(a b\)`)
	h.write("i")
	h.see(`the result is \(b a\)`)
}

// Helix sends an argument that is all digits as a number, which is no input.
func TestHelixDebugsWithDigitsAsInput(t *testing.T) {
	t.Parallel()
	h := startHelix(t, "same.symbolprose")
	h.setBreakpoint(3)
	h.debug("same.symbolprose 1234")
	h.see(`▶ +3 `)
	h.write("v")
	h.see(`<Params> = 1234`)
}

func TestHelixInstallKeepsOtherLanguages(t *testing.T) {
	t.Parallel()
	const own = "[[language]]\nname = \"rust\"\nauto-format = false"
	d := newDesk(t)
	path := filepath.Join(d.home, ".config/helix/languages.toml")
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(own), 0o600); err != nil {
		t.Fatal(err)
	}
	for range 2 {
		d.run(t, absolute(t, "helix/install.sh"))
		if got, want := read(t, path), own+"\n"+read(t, "helix/languages.toml"); got != want {
			t.Fatalf("languages.toml is\n%s\nwant\n%s", got, want)
		}
	}
}
