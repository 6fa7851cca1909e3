package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"github.com/spf13/cobra"
)

const (
	// smallHeap is what the heap may grow to however little of it is in use. Go's own 4 MiB has it collect several
	// times while one large file is read.
	smallHeap = 34 << 20
	goMinimum = 4 << 20
)

// leastGrowth returns the percentage by which a large heap may grow between collections.
func leastGrowth(command *cobra.Command) int {
	switch command.Name() {
	case "lsp": // it stays in memory all day
		return 33
	case "check": // it keeps nearly all that it allocates
		return 300
	}
	return 100
}

// paceCollector says how far the heap may grow before the next collection, unless the user has.
func paceCollector(leastGrowth int) {
	if os.Getenv("GOGC") != "" {
		return
	}
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := max(1, sample[0].Value.Uint64())
	// Go scales its minimum by the percentage too.
	debug.SetGCPercent(max(leastGrowth, int(min(100*smallHeap/goMinimum, 100*smallHeap/live))-100))
	// The next collection finds this unreachable, and so has the pace set again.
	runtime.AddCleanup(new([32]byte), paceCollector, leastGrowth)
}
