package language_test

// The editors tell a Symlah file that has no extension by its first keyword, before any server runs, and the TextMate
// grammar colours keywords by name. This test writes their lists from the vocabulary.

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/symls/symls/internal/model/symlah"
)

const generatedNotice = "Generated from Symlah's vocabulary by make update. DO NOT EDIT."

const keywordsInTypeScript = `// %s

export const symlahKeywords: readonly string[] = [
%s];
`

const keywordsInLua = `-- %s

---@type string[]
return {
%s}
`

const keywordsInEmacsLisp = `;;; symls-keywords.el --- Symlah's keywords  -*- lexical-binding: t -*-

;;; Commentary:

;; %s

;;; Code:

(defconst symls-symlah-keywords
  (list
%s   )
  "The keywords of Symlah, in lower case.")

(provide 'symls-keywords)

;;; symls-keywords.el ends here
`

const keywordsForTextMate = `// %s

module.exports = {
  control: %q,
  withPattern: %q,
  other: %q,
};
`

func TestKeywordListsAreCurrent(t *testing.T) {
	// keywordsIn fills a template with the notice and with one line for each keyword.
	keywordsIn := func(template, lineFormat string) string {
		var lines strings.Builder
		for name := range symlah.Vocabulary.Names() {
			fmt.Fprintf(&lines, lineFormat+"\n", name)
		}
		return fmt.Sprintf(template, generatedNotice, lines.String())
	}
	for path, want := range map[string]string{
		"editors/vscode/src/symlah-keywords.ts":      keywordsIn(keywordsInTypeScript, "  %q,"),
		"editors/nvim/lua/symls/symlah_keywords.lua": keywordsIn(keywordsInLua, "  '%s',"),
		"editors/emacs/symls-keywords.el":            keywordsIn(keywordsInEmacsLisp, "   %q"),
		"grammars/textmate/symlah-keywords.js":       keywordsByColour(),
	} {
		file := filepath.Join("..", "..", path)
		if *update {
			must(t, os.WriteFile(file, []byte(want), 0o666))
		}
		if got, _ := os.ReadFile(file); string(got) != want {
			t.Errorf("%s is stale; run make update", path)
		}
	}
}

func keywordsByColour() string {
	var control, withPattern, other []string
	for _, keyword := range symlah.Vocabulary.Keywords {
		switch {
		case symlah.IsControl(&keyword):
			control = append(control, keyword.Name)
		case symlah.UseOf(&keyword, 1).IsPattern():
			withPattern = append(withPattern, keyword.Name)
		default:
			other = append(other, keyword.Name)
		}
	}
	words := func(names []string) string { return strings.Join(names, " ") }
	return fmt.Sprintf(keywordsForTextMate, generatedNotice, words(control), words(withPattern), words(other))
}
