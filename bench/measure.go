package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"
)

// An outcome is what one run of one side gave, and what it cost.
type outcome struct {
	result  string
	figures []float64
}

// A side does the work once, as symls or as the peer.
type side func() (outcome, error)

// compare runs two sides in turn, so that a change in the machine's load meets both, and returns the median of each of
// their figures. It fails if their results ever differ.
func compare(runs int, ours, theirs side) (ourFigures, theirFigures []float64, err error) {
	var outcomes [2][]outcome
	for run := range runs {
		for i, work := range []side{ours, theirs} {
			next, err := work()
			if err != nil {
				return nil, nil, err
			}
			outcomes[i] = append(outcomes[i], next)
		}
		if a, b := outcomes[0][run].result, outcomes[1][run].result; a != b {
			return nil, nil, fmt.Errorf("the results differ: symls gave %q, and its peer %q", a, b)
		}
	}
	return medians(outcomes[0]), medians(outcomes[1]), nil
}

func medians(outcomes []outcome) []float64 {
	figures := make([]float64, len(outcomes[0].figures))
	for i := range figures {
		var column []float64
		for _, o := range outcomes {
			column = append(column, o.figures[i])
		}
		figures[i] = median(column)
	}
	return figures
}

func median(numbers []float64) float64 {
	sorted := slices.Sorted(slices.Values(numbers))
	return (sorted[len(sorted)/2] + sorted[(len(sorted)-1)/2]) / 2
}

func millisecondsSince(start time.Time) float64 { return time.Since(start).Seconds() * 1000 }

// execute returns what a command prints, and the milliseconds from its start to its end.
func execute(name string, args ...string) (output string, milliseconds float64, err error) {
	var stdout, stderr bytes.Buffer
	command := exec.Command(name, args...)
	command.Stdout, command.Stderr = &stdout, &stderr
	start := time.Now()
	if err := command.Run(); err != nil {
		return "", 0, fmt.Errorf("%s: %w: %.500s", command, err, stderr.String()+stdout.String())
	}
	return strings.TrimSpace(stdout.String()), millisecondsSince(start), nil
}

// peakMegabytes returns the most memory that a running process has had resident. The figure that wait(2) gives would
// not do, for it starts from that of the parent.
func peakMegabytes(pid int) (float64, error) {
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", pid))
	if err != nil {
		return 0, fmt.Errorf("measuring memory needs Linux: %w", err)
	}
	var kibibytes float64
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	_, err = fmt.Sscan(rest, &kibibytes)
	return kibibytes * 1024 / 1e6, err
}

// peakOf runs a command, and reads its peak memory again and again until it ends.
func peakOf(command *exec.Cmd) (megabytes float64, err error) {
	if err := command.Start(); err != nil {
		return 0, err
	}
	peak, err := peakMegabytes(command.Process.Pid)
	for ; err == nil; peak, err = peakMegabytes(command.Process.Pid) {
		megabytes = peak
		time.Sleep(100 * time.Microsecond)
	}
	if exit := command.Wait(); exit != nil || megabytes > 0 {
		return megabytes, exit
	}
	return 0, err
}
