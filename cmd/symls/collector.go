package main

// This file is all that steers Go's collector. It belongs to the command, so a program that embeds symls keeps its own
// settings.

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"github.com/spf13/cobra"
)

const (
	// smallHeap is the size that the heap may always grow to, however little of it is live. With goMinimum, which is
	// Go's own figure for that, one large file causes several collections while it is read.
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
	case "run": // marking long lists is most of what a large run of Symp or Symbolprose costs
		return 200
	}
	return 100
}

// paceCollector sets how far the heap may grow before the next collection, and runs again after each one. It does
// nothing if the user has set GOGC.
func paceCollector(leastGrowth int) {
	if os.Getenv("GOGC") != "" {
		return
	}
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := max(goMinimum, sample[0].Value.Uint64())
	// Go scales its own minimum by the percentage too, so a tiny heap counts as one of that size.
	growthToSmallHeap := int(100*smallHeap/live) - 100
	debug.SetGCPercent(max(leastGrowth, growthToSmallHeap))
	// The next collection finds this unreachable, which calls this function again.
	runtime.AddCleanup(new([32]byte), paceCollector, leastGrowth)
}
