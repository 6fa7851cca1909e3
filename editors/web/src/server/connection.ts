import type { Transport } from "@codemirror/lsp-client";
import type { InitializeParams } from "vscode-languageserver-protocol";
import type { FromWorker, ToWorker } from "./messages";

declare const SERVER_WORKER: string;

/** How long a worker may leave its messages unread before it is taken for dead, in milliseconds. */
const patience = 20_000;

interface Message {
  id?: number;
  method?: string;
  params?: unknown;
}

export interface ConnectionEvents {
  progress(fraction: number): void;
  ready(module: WebAssembly.Module): void;
  died(reason: string): void;
}

/** One worker, from its start to its death. After that, each request gets null, which means "nothing here". */
export class Connection implements Transport {
  private readonly worker = new Worker(new URL(SERVER_WORKER, import.meta.url), { type: "module" });
  private readonly handlers = new Set<(message: string) => void>();
  private readonly unanswered = new Set<number>();
  private state: "loading" | "ready" | "dead" = "loading";
  private watchdog?: number;

  constructor(
    module: WebAssembly.Module | undefined,
    private readonly events: ConnectionEvents,
  ) {
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.die(event.message || "its script could not be loaded");
    };
    this.post({ kind: "start", module });
  }

  subscribe(handler: (message: string) => void): void {
    this.handlers.add(handler);
  }

  unsubscribe(handler: (message: string) => void): void {
    this.handlers.delete(handler);
  }

  send(text: string): void {
    const message = JSON.parse(text) as Message;
    if (message.method === "initialize") {
      // The client claims to pull diagnostics, but never does, so the server would send it none.
      delete (message.params as InitializeParams).capabilities.textDocument?.diagnostic;
    } else if (message.method && message.id !== undefined) {
      this.unanswered.add(message.id);
    }
    if (this.state === "dead") {
      this.dropRequests();
    } else {
      this.post({ kind: "lsp", message: JSON.stringify(message) });
    }
  }

  post(message: ToWorker, transfer: Transferable[] = []): void {
    this.worker.postMessage(message, transfer);
    if (this.state === "ready" && this.watchdog === undefined) {
      this.watchdog = window.setTimeout(() => this.die("it no longer answers"), patience);
      this.worker.postMessage({ kind: "ping" } satisfies ToWorker);
    }
  }

  private receive(data: FromWorker): void {
    switch (data.kind) {
      case "progress":
        this.events.progress(data.fraction);
        break;
      case "ready":
        this.state = "ready";
        this.events.ready(data.module);
        break;
      case "lsp":
        this.deliver(data.message);
        break;
      case "pong":
        clearTimeout(this.watchdog);
        this.watchdog = undefined;
        break;
      case "failed":
        this.die(data.reason);
    }
  }

  private deliver(text: string): void {
    const { id, method } = JSON.parse(text) as Message;
    if (id !== undefined && !method) {
      this.unanswered.delete(id);
    }
    this.handlers.forEach((handler) => handler(text));
  }

  private die(reason: string): void {
    if (this.state === "dead") {
      return;
    }
    this.state = "dead";
    clearTimeout(this.watchdog);
    this.worker.onmessage = null;
    this.worker.terminate();
    this.dropRequests();
    this.events.died(reason);
  }

  private dropRequests(): void {
    for (const id of this.unanswered) {
      this.deliver(JSON.stringify({ id, result: null }));
    }
  }
}
