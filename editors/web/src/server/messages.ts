// What the page and the server's worker say to each other.

export type ToWorker =
  /** The first message. Without a module, the worker downloads and compiles one. */
  | { kind: "start"; module?: WebAssembly.Module }
  | { kind: "lsp"; message: string }
  | { kind: "createFile" | "removeFile"; path: string }
  | { kind: "nameFor"; name: string; text: string; reply: MessagePort }
  | { kind: "ping" };

export type FromWorker =
  | { kind: "progress"; fraction: number }
  | { kind: "ready"; module: WebAssembly.Module }
  | { kind: "lsp"; message: string }
  | { kind: "pong" }
  | { kind: "failed"; reason: string };
