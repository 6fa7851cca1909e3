// What scripts/build.ts makes of the imports that are not TypeScript.

declare module "*.css" {
  const text: string;
  export default text;
}

/** The compressed server. */
declare module "go-server" {
  const url: string;
  export default url;
}

/** Go's wasm_exec.js, which defines the global class Go. */
declare module "go-runtime" {}

/** The WebAssembly of brotli-dec-wasm. */
declare module "brotli-decoder" {
  const url: string;
  export default url;
}
