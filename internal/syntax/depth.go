//go:build !wasm

package syntax

// MaxDepth is the deepest nesting that is read, so a walk over a tree may recurse.
const MaxDepth = 10_000
