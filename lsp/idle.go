package lsp

import (
	"runtime"
	"runtime/metrics"
)

// collectEarly brings forward a collection that is soon due, so that it falls between two keystrokes and not into one.
func collectEarly() {
	samples := []metrics.Sample{
		{Name: "/gc/heap/live:bytes"},
		{Name: "/memory/classes/heap/objects:bytes"},
		{Name: "/gc/heap/goal:bytes"},
	}
	metrics.Read(samples)
	live, now, goal := samples[0].Value.Uint64(), samples[1].Value.Uint64(), samples[2].Value.Uint64()
	if goal > live && now > live+(goal-live)/3 {
		runtime.GC()
	}
}
