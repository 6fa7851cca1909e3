package editors

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

// A terminal is a tmux of its own, with one program in it.
type terminal struct {
	t      *testing.T
	desk   desk
	socket string
}

func (d desk) openTerminal(t *testing.T, command ...string) terminal {
	t.Helper()
	if _, err := exec.LookPath("tmux"); err != nil {
		missing(t, "tmux")
	}
	// The test's own folder can have too long a path for a socket.
	folder, err := os.MkdirTemp(shared, "tmux")
	if err != nil {
		t.Fatal(err)
	}
	term := terminal{t: t, desk: d, socket: filepath.Join(folder, "socket")}
	term.tmux(append([]string{"-f", os.DevNull, "new-session", "-d", "-x", "180", "-y", "50"}, command...)...)
	t.Cleanup(func() {
		_ = exec.Command("tmux", "-S", term.socket, "kill-server").Run() // it fails if the program has left already
	})
	return term
}

func (term terminal) tmux(arguments ...string) string {
	term.t.Helper()
	return term.desk.run(term.t, "tmux", append([]string{"-S", term.socket}, arguments...)...)
}

// press presses keys, which have tmux's names.
func (term terminal) press(keys ...string) {
	term.t.Helper()
	term.tmux(append([]string{"send-keys"}, keys...)...)
}

func (term terminal) write(text string) {
	term.t.Helper()
	if before, found := strings.CutSuffix(text, ";"); found {
		text = before + `\;` // a bare one would end tmux's command
	}
	term.tmux("send-keys", "-l", "--", text)
}

// screen returns the text on the screen. With the flag -e, it has escape sequences for the colours.
func (term terminal) screen(flags ...string) string {
	term.t.Helper()
	return term.tmux(append([]string{"capture-pane", "-p"}, flags...)...)
}

func (term terminal) waitFor(what string, isThere func() bool) {
	term.t.Helper()
	deadline := time.Now().Add(time.Minute)
	for !isThere() {
		if time.Now().After(deadline) {
			term.t.Fatalf("waited in vain for %s:\n%s", what, term.screen())
		}
		time.Sleep(50 * time.Millisecond)
	}
}

// see waits until the screen matches a regular expression.
func (term terminal) see(pattern string) {
	term.t.Helper()
	expression := regexp.MustCompile(pattern)
	term.waitFor(pattern, func() bool { return expression.MatchString(term.screen()) })
}
