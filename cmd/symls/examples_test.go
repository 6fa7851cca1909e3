package main

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestExamplesPassAndAreCleanAndFormatted(t *testing.T) {
	for _, arguments := range []string{"test", "check --fail-on hint", "fmt --check -d"} {
		// TestMain has put this package's main on the path, as symls.
		args := append(strings.Fields(arguments), filepath.Join(moduleRoot, "examples"))
		output, err := exec.Command("symls", args...).CombinedOutput()
		if err != nil || strings.HasPrefix(string(output), "0 passed") {
			t.Errorf("symls %s examples: %v\n%s", arguments, err, output)
		}
	}
}
