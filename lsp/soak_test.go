package lsp

import (
	"flag"
	"runtime"
	"testing"
	"time"
)

var full = flag.Bool("full", false, "run the soak and the property tests at full size")

// TestSoak is not parallel, since it counts the goroutines and the memory of the whole process.
func TestSoak(t *testing.T) {
	const parts, mostGrowth = 5, 1 << 20
	steps := 1500
	if *full {
		steps = 50_000
	}
	goroutines := runtime.NumGoroutine()
	y := newTypist(t, *seed, watches, "window.workDoneProgress", "workspace.configuration",
		"workspace.codeLens.refreshSupport", "workspace.inlayHint.refreshSupport",
		"workspace.semanticTokens.refreshSupport")
	var heaps []int
	for range parts {
		y.work(steps / parts)
		heaps = append(heaps, y.heapAtRest())
	}
	t.Log("bytes in use after each part:", heaps)
	// A leak shows in both of the last parts. An engine's cached machine comes and goes with the text.
	if min(heaps[parts-2], heaps[parts-1]) > heaps[0]+mostGrowth {
		t.Errorf("the heap grows: %v", heaps)
	}
	if left := len(y.server.cancels); left > 0 {
		t.Errorf("%d requests can still be cancelled", left)
	}
	y.input.Close()
	y.wantEnd(nil)
	for deadline := time.Now().Add(patience); runtime.NumGoroutine() > goroutines; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			stacks := make([]byte, 1<<20)
			stacks = stacks[:runtime.Stack(stacks, true)]
			t.Fatalf("%d goroutines are left of %d:\n%s", runtime.NumGoroutine(), goroutines, stacks)
		}
	}
}

// work makes changes, requests and cancellations, with several requests under way at a time.
func (y *typist) work(steps int) {
	type request struct {
		id     int
		method string
		wait   func() message
	}
	var pending []request
	finish := func(keep int) {
		for ; len(pending) > keep; pending = pending[1:] {
			failure := pending[0].wait().Error
			if failure == nil || failure.Code == -32800 || failure.Code == -32803 {
				continue // a request may be cancelled or refused
			}
			if fileIsGone := failure.Code == -32602 && pending[0].method == "workspace/executeCommand"; !fileIsGone {
				y.t.Fatalf("%s: %+v", pending[0].method, *failure)
			}
		}
	}
	methods := allMethods()
	for range steps {
		switch choice := y.IntN(200); {
		case choice == 0:
			y.settle() // or the background work would hardly ever reach its end
		case choice < 80:
			y.change()
		case choice < 110 && len(pending) > 0:
			y.notify("$/cancelRequest", object{"id": pending[len(pending)-1].id})
		default:
			name, method := y.anyName(), methods[y.IntN(len(methods))]
			id, wait := y.begin(method, y.anyParams(name, y.anyRange(y.buffers[name])))
			pending = append(pending, request{id, method, wait})
			finish(8)
		}
	}
	finish(0)
}

// heapAtRest forgets the messages that the client has kept, which are not the server's memory.
func (y *typist) heapAtRest() int {
	y.settle()
	y.wantNoBug()
	y.mu.Lock()
	y.heard = nil
	y.mu.Unlock()
	var memory runtime.MemStats
	runtime.GC()
	runtime.GC() // the second empties the pools
	runtime.ReadMemStats(&memory)
	return int(memory.HeapAlloc)
}
