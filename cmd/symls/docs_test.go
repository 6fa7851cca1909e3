package main

// The docs are tested by their fenced blocks, from the top of a page down, in one folder that starts with a copy of
// examples/ if the page names that:
//
//	```LANGUAGE title="NAME"   is written to that file
//	```LANGUAGE                in one of our languages, must have no errors
//	```console                 has commands after "$ ", each with what it prints. "…" stands for any text

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls"
)

var fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)(?: title=\"([^\"]+)\")?\n(.*?)^```$")

func forEachPage(t *testing.T, test func(t *testing.T, path, text string)) {
	var paths []string
	for _, pattern := range []string{"*.md", "docs/*.md", "editors/*/*.md"} {
		matches, _ := filepath.Glob(filepath.Join(moduleRoot, pattern))
		paths = append(paths, matches...)
	}
	if len(paths) == 0 {
		t.Fatal("there are no pages")
	}
	for _, path := range paths {
		t.Run(strings.TrimPrefix(filepath.ToSlash(path), moduleRoot+"/"), func(t *testing.T) {
			t.Parallel()
			text, err := os.ReadFile(path)
			must(t, err)
			test(t, path, string(text))
		})
	}
}

func TestDocsDoWhatTheyShow(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the commands are for sh")
	}
	forEachPage(t, func(t *testing.T, _, text string) {
		folder := t.TempDir()
		if regexp.MustCompile(`(?m)^\$ .* examples\b`).MatchString(text) {
			must(t, os.CopyFS(filepath.Join(folder, "examples"), os.DirFS(filepath.Join(moduleRoot, "examples"))))
		}
		for _, block := range fencedBlock.FindAllStringSubmatch(text, -1) {
			kind, name, body := block[1], block[2], block[3]
			switch {
			case name != "":
				must(t, os.WriteFile(filepath.Join(folder, name), []byte(body), 0o666))
			case kind == "console":
				runTranscript(t, folder, body)
			case slices.Contains(languageIDs(), kind):
				wantNoError(t, symls.Program{Path: filepath.Join(folder, "block"), Text: []byte(body), Language: kind})
			}
		}
	})
}

func wantNoError(t *testing.T, program symls.Program) {
	diagnostics, err := symls.Check(t.Context(), program)
	must(t, err)
	for _, diagnostic := range diagnostics {
		if diagnostic.Severity == "error" {
			t.Errorf("%s\nin:\n%s", diagnostic.Message, program.Text)
		}
	}
}

func runTranscript(t *testing.T, folder, transcript string) {
	for _, exchange := range strings.Split("\n"+strings.TrimSuffix(transcript, "\n"), "\n$ ")[1:] {
		line, want, _ := strings.Cut(exchange, "\n")
		command := exec.CommandContext(t.Context(), "sh", "-c", line)
		command.Dir, command.Env = folder, append(os.Environ(), "GORACE=atexit_sleep_ms=0")
		got, err := command.CombinedOutput()
		if _, exited := errors.AsType[*exec.ExitError](err); !exited {
			must(t, err)
		}
		ellipses := strings.NewReplacer("\n…\n", "\n(.*\n)?", "…", ".*")
		pattern := `(?s)\A` + ellipses.Replace(regexp.QuoteMeta(want)) + `\n*\z`
		if !regexp.MustCompile(pattern).Match(got) {
			t.Errorf("$ %s\nprints:\n%s\nbut the page shows:\n%s", line, got, want)
		}
	}
}

func TestDocsNameOnlyCommandsAndFlagsThatExist(t *testing.T) {
	mention := regexp.MustCompile("(?m)(?:`|^\\$ |^    )symls ([a-z]+)([^`|&\n]*)")
	forEachPage(t, func(t *testing.T, _, text string) {
		root := (&app{}).rootCommand()
		root.InitDefaultCompletionCmd()
		for _, match := range mention.FindAllStringSubmatch(text, -1) {
			words, _, _ := strings.Cut(match[1]+match[2], " -")
			command, _, err := root.Find(strings.Fields(words))
			must(t, err)
			for _, flag := range regexp.MustCompile(` --([\w-]+)`).FindAllStringSubmatch(match[2], -1) {
				if flag[1] != "help" && command.Flags().Lookup(flag[1]) == nil {
					t.Errorf("symls %s has no flag --%s", match[1], flag[1])
				}
			}
		}
	})
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
