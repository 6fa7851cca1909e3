package syntax

// MaxDepth is lower in WebAssembly, where recursion also uses the browser's stack, which is small and cannot grow.
const MaxDepth = 250
