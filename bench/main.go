// Bench runs symls and its peers side by side, checks that they give the same results, and prints a Markdown table.
//
//	go run ./bench [-runs N] [-symls FILE] [PATTERN]
//
// It measures the trials whose names match the regular expression, or all. "make -C bench tools" installs the JSON
// server.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// A trial gives one or more rows of the table.
type trial struct {
	name string
	run  func(*bench) ([]row, error)
}

// A bench is what the trials share.
type bench struct {
	symls string
	// programs is the folder of the engines' programs, and scratch one that is removed at the end.
	programs, scratch string
	runs              int
}

func main() {
	b := &bench{}
	flag.IntVar(&b.runs, "runs", 3, "how often to measure each side; the table has the median")
	flag.StringVar(&b.symls, "symls", "", "the `binary` to measure, instead of one built from this checkout")
	list := flag.Bool("list", false, "print the trials' names")
	flag.Parse()
	trials, err := choose(strings.Join(flag.Args(), "|"))
	switch {
	case err != nil:
	case *list:
		for _, t := range trials {
			fmt.Println(t.name)
		}
	default:
		err = b.run(trials, os.Stdout)
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func choose(pattern string) ([]trial, error) {
	wanted, err := regexp.Compile(pattern)
	if err != nil {
		return nil, err
	}
	trials := slices.Concat(engineTrials(), serverTrials(), scalingTrials(), growthTrials(), storeTrials())
	trials = slices.DeleteFunc(trials, func(t trial) bool { return !wanted.MatchString(t.name) })
	if len(trials) == 0 {
		return nil, fmt.Errorf("no trial matches %q; -list prints their names", pattern)
	}
	return trials, nil
}

func (b *bench) run(trials []trial, out io.Writer) (err error) {
	if b.runs < 1 {
		return errors.New("-runs must be at least 1")
	}
	b.scratch, err = os.MkdirTemp("", "symls-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	if err := b.prepare(); err != nil {
		return err
	}
	fmt.Fprint(out, tableHead)
	return b.report(trials, out)
}

// report goes on after a trial that fails, so that one missing peer does not cost the other rows.
func (b *bench) report(trials []trial, out io.Writer) error {
	var failures []error
	for _, t := range trials {
		rows, err := t.run(b)
		if err != nil {
			failures = append(failures, fmt.Errorf("%s: %w", t.name, err))
			continue
		}
		for _, r := range rows {
			fmt.Fprintln(out, r)
		}
	}
	return errors.Join(failures...)
}

// prepare finds the checkout, and builds symls from it unless a binary was named.
func (b *bench) prepare() error {
	root, _, err := execute("go", "list", "-m", "-f", "{{.Dir}}", "github.com/symls/symls")
	if err != nil {
		return fmt.Errorf("run this inside a checkout of symls: %w", err)
	}
	b.programs = filepath.Join(root, "bench", "programs")
	if b.symls != "" {
		b.symls, err = exec.LookPath(b.symls)
		return err
	}
	b.symls = filepath.Join(b.scratch, "symls")
	_, _, err = execute("go", "build", "-C", root, "-o", b.symls, "./cmd/symls")
	return err
}
