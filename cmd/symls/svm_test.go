package main

import (
	"bufio"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
)

// startSVM starts the real command, which TestMain has put on the path, and returns the address that it prints.
func startSVM(t *testing.T, folder string) (*exec.Cmd, string) {
	command := exec.CommandContext(t.Context(), "symls", "svm", "--config", filepath.Join(folder, "svm.conf"))
	command.Env = append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	stderr, err := command.StderrPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	line, _ := bufio.NewReader(stderr).ReadString('\n')
	port, listens := strings.CutPrefix(strings.TrimSpace(line), "listening on 127.0.0.1:")
	if !listens {
		t.Fatalf("the server says %q", line)
	}
	return command, "127.0.0.1:" + port
}

// dialSVM returns a function that sends a request and gives its answer, or false once the server is gone.
func dialSVM(t *testing.T, address string) func(request string) (string, bool) {
	connection, err := net.Dial("tcp", address)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { connection.Close() })
	reader := bufio.NewReader(connection)
	reader.ReadString('\n') //nolint:errcheck // the first request fails if the greeting did
	return func(request string) (string, bool) {
		fmt.Fprintln(connection, request)
		answer, err := reader.ReadString('\n')
		return strings.Trim(answer, ">\n"), err == nil
	}
}

func TestSVMKeepsEveryAnsweredRunAndNoPartOfOneWhenKilled(t *testing.T) {
	const clients, kills, answersBeforeKill = 8, 3, 150
	folder := t.TempDir()
	for name, text := range map[string]string{
		"svm.conf": "svm_dir .\nsvm_data data\nsvm_port 0\n",
		"transfer": "<assign sent id>\n<linkif '1' 'receive'>\n<output id>",
		"receive":  "<assign received id>\nn<count sent>\n<associate sent[n] received[n]>",
		"audit":    "<output sent received>",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var answered []string
	for round := range kills {
		server, address := startSVM(t, folder)
		var mu sync.Mutex
		var running sync.WaitGroup
		var asks []func(string) (string, bool)
		for range clients {
			asks = append(asks, dialSVM(t, address))
		}
		killAt := len(answered) + answersBeforeKill
		for client, ask := range asks {
			running.Go(func() {
				for i := 0; ; i++ {
					id := fmt.Sprint(round, "-", client, "-", i)
					answer, alive := ask("run transfer id=" + id)
					if !alive {
						return
					}
					if answer != "id="+id {
						t.Errorf("run %s is answered with %q", id, answer)
					}
					mu.Lock()
					answered = append(answered, id)
					if len(answered) == killAt {
						_ = server.Process.Kill()
					}
					mu.Unlock()
				}
			})
		}
		running.Wait()
		if err := server.Wait(); err == nil || len(answered) < killAt {
			t.Fatalf("the server ended with %v after %d answers", err, len(answered))
		}
	}

	server, address := startSVM(t, folder)
	audit, _ := dialSVM(t, address)("run audit")
	var stored []string
	for item := range strings.SplitSeq(audit, "|") {
		id, _, _ := strings.Cut(strings.TrimPrefix(item, "sent="), "(")
		stored = append(stored, id)
		if item != fmt.Sprintf("sent=%s(received=%[1]s)", id) {
			t.Errorf("a run is stored in part: %s", item)
		}
	}
	for _, id := range answered {
		if !slices.Contains(stored, id) {
			t.Errorf("run %s was answered, but is not stored", id)
		}
	}
	if len(stored) > len(answered)+kills*clients {
		t.Errorf("%d runs are stored, but only %d were answered", len(stored), len(answered))
	}
	if runtime.GOOS != "windows" {
		_ = server.Process.Signal(syscall.SIGTERM)
		if err := server.Wait(); err != nil {
			t.Errorf("on SIGTERM the server ends with %v", err)
		}
	}
}
