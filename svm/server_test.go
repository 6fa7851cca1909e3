package svm

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	bolt "go.etcd.io/bbolt"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symlah/store"
	"github.com/symls/symls/internal/source"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

type testServer struct {
	*Server
	t    testing.TB
	stop func()
}

func serve(t testing.TB, adjust func(*Config)) *testServer {
	config := DefaultConfig()
	config.Programs, config.Data, config.Address = t.TempDir(), t.TempDir(), "127.0.0.1:0"
	if adjust != nil {
		adjust(&config)
	}
	server, err := Listen(config)
	must(t, err)
	ctx, cancel := context.WithCancel(context.Background())
	stopped := make(chan error)
	go func() { stopped <- server.Serve(ctx) }()
	s := &testServer{server, t, sync.OnceFunc(func() { cancel(); must(t, <-stopped) })}
	t.Cleanup(s.stop)
	s.write("note.symlah", "<assign notes text>\nn<count notes>\ncheck<divide '1' text>\n<output n>")
	return s
}

func (s *testServer) write(name, text string) {
	path := filepath.Join(s.config.Programs, name)
	must(s.t, os.MkdirAll(filepath.Dir(path), 0o777))
	must(s.t, os.WriteFile(path, []byte(text), 0o666))
}

type client struct {
	net.Conn
	t        testing.TB
	reader   *bufio.Reader
	greeting string
}

func (s *testServer) connect() *client {
	connection, err := net.Dial("tcp", s.Address().String())
	must(s.t, err)
	s.t.Cleanup(func() { connection.Close() })
	c := &client{Conn: connection, t: s.t, reader: bufio.NewReader(connection)}
	c.greeting, _ = c.reader.ReadString('\n')
	return c
}

// ask sends a line, and returns the prompt that came before it with the answer.
func (c *client) ask(line string) string {
	fmt.Fprintln(c, line)
	answer, _ := c.reader.ReadString('\n')
	return answer
}

func (c *client) expect(line, want string) {
	c.t.Helper()
	if got := c.ask(line); !strings.HasPrefix(got, want) {
		c.t.Errorf("%.40q is answered with %q, want %q", line, got, want)
	}
}

func (c *client) expectLast(want string) {
	c.t.Helper()
	if rest, _ := io.ReadAll(c.reader); !strings.Contains(string(rest), want) {
		c.t.Errorf("the connection ends with %q, want %q", rest, want)
	}
}

func TestConversation(t *testing.T) {
	s := serve(t, nil)
	s.write("shop/echo", "<output text>")
	c := s.connect()
	if !strings.HasPrefix(c.greeting, "SVM: ready") {
		t.Errorf("the greeting is %q", c.greeting)
	}
	c.expect("run note text=1\r", ">n=1\n")
	c.expect("run note text=0", ">SVM: error: note.symlah:3:1: 1 cannot be divided by zero\n")
	c.expect("RUN  /note text=2", ">n=2\n")
	c.expect(`run /shop/echo text=two\nlines `, `>text=two\nlines `+"\n")
	c.expect("run shop/echo text=!", ">\n")
	c.expect("run shop/echo text", ">SVM: error: <input>:1:1: expected name=value")
	c.expect("\nrun", ">>SVM: error: run needs a program")
	c.expect("run noet", ">SVM: error: there is no program 'noet'; did you mean 'note'?")
	c.expect("help\x1b", `>SVM: error: "help\x1b" is not a command`)
	longest := "run shop/echo text=" + strings.Repeat("x", maxLine-len("run shop/echo text="))
	c.expect(longest+"\r", ">text=xxx")
	c.expect(longest+"x", ">SVM: error: the line is past the limit")
	c.expect(longest+longest+longest, ">SVM: error: the line is past the limit")
	s.write("note.symlah", "<output notes")
	c.expect("run note", ">SVM: error: note.symlah:1:1: this statement is never closed")
	s.write("note.symlah", "<output notes>")
	c.expect("run note", ">notes=1|notes=2\n")
	if got := c.ask("quit"); got != ">" {
		t.Errorf("quit is answered with %q", got)
	}
}

func TestNothingLeadsOutOfTheServiceDirectory(t *testing.T) {
	s, outside := serve(t, nil), t.TempDir()
	must(t, os.WriteFile(filepath.Join(outside, "secret"), []byte("<output text>"), 0o666))
	links := map[string]string{
		"door":          outside,
		"window.symlah": filepath.Join(outside, "secret"),
		"alias":         "note.symlah",
	}
	for name, target := range links {
		if err := os.Symlink(target, filepath.Join(s.config.Programs, name)); err != nil {
			t.Skip("links cannot be made here:", err)
		}
	}
	s.write("byName", "<linkif '1' name>")
	s.write("byLiteral", "<linkif '1' 'door/secret'>")
	c := s.connect()
	c.expect("run alias text=1", ">n=1")
	for _, request := range []string{
		"door/secret", "door/absent", "window", "byName name=/door/secret", "byName name=window", "byLiteral",
	} {
		if got := c.ask("run " + request); !strings.Contains(got, "outside the service directory") {
			t.Errorf("%s is answered with %q", request, got)
		}
	}
	c.expect("run ../"+filepath.Base(outside)+"/secret", ">SVM: error: '../")
}

func TestConnectionsThatAreEnded(t *testing.T) {
	s := serve(t, nil)
	browser := s.connect()
	fmt.Fprint(browser, "POST / HTTP/1.1\r\n\r\nrun note text=1\r\n")
	browser.expectLast("not HTTP")
	cut := s.connect()
	fmt.Fprint(cut, "run note text=1")
	must(t, cut.Conn.(*net.TCPConn).CloseWrite())
	cut.expectLast("was not run")
	s.connect().expect("run note text=1", ">n=1")

	serve(t, func(c *Config) { c.Idle = 200 * time.Millisecond }).connect().expectLast("idle limit of 200ms")

	full := serve(t, func(c *Config) { c.MaxConnections = 1 })
	first := full.connect()
	got := full.connect().greeting
	if !strings.HasPrefix(got, "SVM: error: the server is at its limit of 1 connection") {
		t.Errorf("a second client gets %q", got)
	}
	first.ask("quit")
	full.connect().expect("run note text=1", ">n=1")
}

func TestAnEndlessRunIsStoppedAndStoresNothing(t *testing.T) {
	const endless = "<assign notes 'never'>\nspin<callif '1' spin>"
	s := serve(t, func(c *Config) { c.Limits.Steps = 1000 })
	s.write("spin", endless)
	s.connect().expect("run spin", ">SVM: error: spin:2:1: the run reached the limit")
	s.connect().expect("run note text=1", ">n=1")

	s = serve(t, func(c *Config) { c.Limits.Steps, c.Limits.Time = 0, 0 })
	s.write("spin", endless)
	busy, idle := s.connect(), s.connect()
	fmt.Fprintln(busy, "run spin")
	time.Sleep(50 * time.Millisecond)
	s.stop()
	busy.expectLast("the server is stopping")
	idle.expectLast("the server is stopping")
	serve(t, func(c *Config) { c.Data = s.config.Data }).connect().expect("run note text=1", ">n=1")
}

func TestARunPastALimitFailsAlone(t *testing.T) {
	s := serve(t, func(c *Config) { c.Limits.Memory, c.Limits.Output = 8<<20, 1<<10 })
	c := s.connect()
	for i, test := range []struct{ program, want string }{
		{"<linkif 'true' 'bad'>", "memory limit of 8MiB"},
		{"<assign v[9999999999] 'x'>", "9999999999 values, past the limit"},
		{"<assign v '" + strings.Repeat("x", 2<<10) + "'><output v>", "output limit of 1KiB"},
		{"found<match '" + strings.Repeat("a", 80) + `!' '/^(a|aa)+\1$/'>`, "for one match"},
	} {
		s.write("bad", "<assign notes 'never'>"+test.program)
		if got := c.ask("run bad"); !strings.Contains(got, test.want) {
			t.Errorf("got %q, want %q", got, test.want)
		}
		c.expect("run note text=1", fmt.Sprintf(">n=%d\n", i+1))
	}
}

func TestRunsAreRefusedOnceTheStoreIsTamperedWith(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("an open file cannot be removed or cut short here")
	}
	for want, tamper := range map[string]func(path string) error{
		"is empty":  func(path string) error { return os.Truncate(path, 0) },
		"cut short": func(path string) error { return os.Truncate(path, int64(2*os.Getpagesize())) },
		"removed":   func(path string) error { return os.RemoveAll(filepath.Dir(path)) },
	} {
		s := serve(t, nil)
		c := s.connect()
		c.expect("run note text=1", ">n=1")
		must(t, tamper(store.Path(s.config.Data)))
		for range 2 {
			got := c.ask("run note text=1")
			if !strings.HasPrefix(got, ">SVM: error:") ||
				!strings.Contains(got, want) {
				t.Errorf("got %q, want an error with %q", got, want)
			}
		}
		s.stop()
	}
}

func TestAQueuedRunIsDroppedOnlyIfItsClientHasGone(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a client's going is not noticed here")
	}
	s := serve(t, func(c *Config) { c.MaxConnections = 2 })
	// The store's turn is held by a run that waits for the test.
	blocker := &run{engine: blockingEngine(make(chan struct{})), done: make(chan struct{})}
	s.runs <- blocker
	patient, gone := s.connect(), s.connect()
	fmt.Fprintln(patient, "run note text=1")
	must(t, patient.Conn.(*net.TCPConn).CloseWrite())
	gone.reader.ReadByte() //nolint:errcheck // with nothing left unread, closing sends no reset
	fmt.Fprintln(gone, "run note text=2")
	must(t, gone.Close())
	// The server has room for another client once it has let that one go.
	next := s.connect()
	for tries := 0; strings.Contains(next.greeting, "error") && tries < 1000; tries++ {
		time.Sleep(hangUpPoll / 2)
		next = s.connect()
	}
	close(blocker.engine.(blockingEngine))
	if rest, _ := io.ReadAll(patient.reader); string(rest) != ">n=1\n>" {
		t.Errorf("a client that has only finished sending gets %q", rest)
	}
	next.expect("run note text=3", ">n=2")
}

type blockingEngine chan struct{}

func (e blockingEngine) Run(context.Context, *source.File, engines.Options) (engines.Result, error) {
	<-e
	return engines.Result{}, nil
}

// BenchmarkDurableRuns compares runs that each append a value with bare commits that each put one key.
func BenchmarkDurableRuns(b *testing.B) {
	b.Run("bbolt", func(b *testing.B) {
		db, err := bolt.Open(filepath.Join(b.TempDir(), "bare.db"), 0o600, nil)
		must(b, err)
		defer db.Close()
		for i := 0; b.Loop(); i++ {
			must(b, db.Update(func(tx *bolt.Tx) error {
				bucket, err := tx.CreateBucketIfNotExists([]byte("notes"))
				must(b, err)
				return bucket.Put(fmt.Appendf(nil, "%012d", i), []byte("1"))
			}))
		}
	})
	for _, clients := range []int{1, 32} {
		b.Run("clients="+strconv.Itoa(clients), func(b *testing.B) {
			s := serve(b, nil)
			var started atomic.Int64
			var running sync.WaitGroup
			b.ResetTimer()
			for range clients {
				c := s.connect()
				running.Go(func() {
					for started.Add(1) <= int64(b.N) {
						c.expect("run note text=1", ">n=")
					}
				})
			}
			running.Wait()
		})
	}
}
