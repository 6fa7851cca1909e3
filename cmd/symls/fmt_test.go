package main

import (
	"os/exec"
	"testing"
)

func TestExamplesAreFormatted(t *testing.T) {
	// TestMain has put this package's main on the path, as symls.
	if output, err := exec.Command("symls", "fmt", "--check", "-d", "../../examples").CombinedOutput(); err != nil {
		t.Errorf("%v; run: go run ./cmd/symls fmt -w examples\n%s", err, output)
	}
}
