//go:build js && wasm

// Server is the language server as the playground's worker runs it: in WebAssembly, on files in memory.
//
// The worker provides the global object "symls" with the function "send", which takes a message for the page. This
// program adds the functions that the worker calls, before it first waits.
package main

import (
	"context"
	"log"
	"runtime/debug"
	"syscall/js"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/vfs"
	"github.com/symls/symls/lsp"
)

// softMemoryLimit makes the collector work harder before the heap grows to what a browser might refuse.
const softMemoryLimit = 768 << 20

func main() {
	debug.SetMemoryLimit(softMemoryLimit)
	worker := js.Global().Get("symls")
	files := &vfs.Memory{}
	in := newInbox()
	out := &outbox{send: func(message string) { worker.Call("send", message) }}

	export := func(name string, function func(args []js.Value) any) {
		worker.Set(name, js.FuncOf(func(_ js.Value, args []js.Value) any { return function(args) }))
	}
	export("receive", func(args []js.Value) any {
		in.put(args[0].String())
		return nil
	})
	export("createFile", func(args []js.Value) any { return errorText(files.WriteFile(args[0].String(), nil)) })
	export("removeFile", func(args []js.Value) any { return errorText(files.Remove(args[0].String())) })
	export("nameFor", func(args []js.Value) any { return nameFor(args[0].String(), args[1].String()) })

	ctx := engines.WithYield(context.Background(), newScheduler().yield)
	log.Fatal("the server has ended: ", lsp.ServeFS(ctx, files, in, out))
}

func errorText(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}
