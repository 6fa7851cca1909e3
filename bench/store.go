package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"time"

	bolt "go.etcd.io/bbolt"
)

// appends is the number of values that each side stores. It is a multiple of each number of clients.
const appends = 960

func storeTrials() []trial {
	durably := func(work string, clients int, must bound) func(*bench) ([]row, error) {
		return func(b *bench) ([]row, error) {
			ours, theirs, err := compare(b.runs, b.serving(clients), b.committing)
			if err != nil {
				return nil, err
			}
			return []row{{work, "bbolt commits", "a second", ours[0], theirs[0], must, bound{}}}, nil
		}
	}
	return []trial{
		{"svm/1", durably("`svm`: durable runs, 1 client", 1, atLeast(0.5))},
		{"svm/32", durably("`svm`: durable runs, 32 clients", 32, atLeast(1))},
	}
}

// committing stores each value in a transaction of its own. Like serving, its result is how many are then stored.
func (b *bench) committing() (outcome, error) {
	folder, err := os.MkdirTemp(b.scratch, "")
	if err != nil {
		return outcome{}, err
	}
	db, err := bolt.Open(filepath.Join(folder, "bare.db"), 0o600, nil)
	if err != nil {
		return outcome{}, err
	}
	defer db.Close()
	name, start := []byte("journal"), time.Now()
	for i := range appends {
		err := db.Update(func(tx *bolt.Tx) error {
			bucket, err := tx.CreateBucketIfNotExists(name)
			if err != nil {
				return err
			}
			return bucket.Put(fmt.Appendf(nil, "%08d", i), []byte("hello"))
		})
		if err != nil {
			return outcome{}, err
		}
	}
	o := outcome{figures: []float64{appends / time.Since(start).Seconds()}}
	return o, db.View(func(tx *bolt.Tx) error {
		o.result = fmt.Sprint("length=", tx.Bucket(name).Stats().KeyN)
		return nil
	})
}

// serving has clients append through "symls svm". It then kills the server, and counts what is on the disk.
func (b *bench) serving(clients int) side {
	return func() (outcome, error) {
		data, err := os.MkdirTemp(b.scratch, "")
		if err != nil {
			return outcome{}, err
		}
		programs := filepath.Join(b.programs, "symlah")
		rate, err := serve(clients, b.symls, "svm", "--dir", programs, "--data", data, "--listen", "127.0.0.1:0")
		if err != nil {
			return outcome{}, err
		}
		length, _, err := execute(b.symls, "run", "--data", data, filepath.Join(programs, "append.symlah"), "entry=!")
		return outcome{length, []float64{rate}}, err
	}
}

func serve(clients int, name string, args ...string) (runsPerSecond float64, err error) {
	ctx, kill := context.WithTimeout(context.Background(), patience)
	defer kill()
	server := exec.CommandContext(ctx, name, args...)
	messages, err := server.StderrPipe()
	if err != nil {
		return 0, err
	}
	if err := server.Start(); err != nil {
		return 0, err
	}
	defer func() { kill(); _ = server.Wait() }()
	line, _ := bufio.NewReader(messages).ReadString('\n')
	address, listens := strings.CutPrefix(strings.TrimSpace(line), "listening on ")
	if !listens {
		return 0, fmt.Errorf("the server did not start: %s", line)
	}
	var running sync.WaitGroup
	failures, start := make([]error, clients), time.Now()
	for i := range clients {
		running.Go(func() { failures[i] = appendThrough(address, appends/clients) })
	}
	running.Wait()
	return appends / time.Since(start).Seconds(), errors.Join(failures...)
}

func appendThrough(address string, count int) error {
	conn, err := net.Dial("tcp", address)
	if err != nil {
		return err
	}
	defer conn.Close()
	lines := bufio.NewScanner(conn)
	lines.Scan() // the greeting
	for range count {
		if _, err := fmt.Fprintln(conn, "run append entry=hello"); err != nil {
			return err
		}
		if !lines.Scan() || !strings.HasPrefix(lines.Text(), ">length=") {
			return fmt.Errorf("the server answered %q", lines.Text())
		}
	}
	return nil
}
