package editors

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"
)

const emacsScenarios = "emacs/test/symls-test.el"

// emacsArguments start Emacs with the system's packages, which may hold Eglot, and with symls.el on the load path.
func emacsArguments(t *testing.T, more ...string) []string {
	t.Helper()
	arguments := []string{"--batch", "--funcall", "package-initialize", "--directory", absolute(t, "emacs")}
	if exec.Command("emacs", append(arguments, "--eval", "(require 'eglot)")...).Run() != nil {
		missing(t, "emacs with Eglot")
	}
	return append(arguments, more...)
}

func (d desk) playInEmacs(t *testing.T, scenario string) {
	t.Helper()
	// ERT's own runner would succeed for a name that selects no test.
	play := fmt.Sprintf(
		`(progn (funcall (ert-test-body (ert-get-test 'symls-%s))) (eglot-shutdown-all) (message "The scenario `+
			`passed."))`,
		scenario,
	)
	d.play(t, "emacs", emacsArguments(t, "--load", absolute(t, emacsScenarios), "--eval", play)...)
}

func TestEmacs(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile(emacsScenarios)
	scenarios := regexp.MustCompile(`\(ert-deftest symls-(\S+)`).FindAllSubmatch(text, -1)
	if len(scenarios) == 0 {
		t.Fatal("no scenarios:", err)
	}
	for _, match := range scenarios {
		scenario := string(match[1])
		t.Run(scenario, func(t *testing.T) {
			if scenario == "languages" {
				deskWithFilesToTell(t).playInEmacs(t, scenario)
			} else {
				newDesk(t).playInEmacs(t, scenario)
			}
		})
	}
}

func TestEmacsCompilesWithoutWarnings(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	if err := os.CopyFS(filepath.Join(d.project, "emacs"), os.DirFS("emacs")); err != nil {
		t.Fatal(err)
	}
	d.run(t, "emacs", emacsArguments(t, "--eval", "(setq byte-compile-error-on-warn t)",
		"--funcall", "batch-byte-compile", "emacs/symls.el", emacsScenarios)...)
}
