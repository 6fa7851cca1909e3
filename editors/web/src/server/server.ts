import { LSPClient, hoverTooltips, serverCompletion, signatureHelp } from "@codemirror/lsp-client";
import DOMPurify from "dompurify";
import type { PublishDiagnosticsParams } from "vscode-languageserver-protocol";
import { Signal, unlessAborted } from "../signal";
import { Connection } from "./connection";

/** Where the files are, in the server's memory. */
const root = "/playground";

/** A server that dies this often within a minute is not started again until the user asks. */
const mostDeaths = 3;

export type Status =
  { kind: "loading"; fraction: number } | { kind: "ready" } | { kind: "restarting" | "stopped"; reason: string };

export function uriOf(name: string): string {
  return `file://${root}/${name.split("/").map(encodeURIComponent).join("/")}`;
}

/** The language server, which is started again if it dies. The text is in the editors, so none is lost. */
export class Server {
  readonly onStatus = new Signal<Status>();
  readonly onDiagnostics = new Signal<PublishDiagnosticsParams>();
  /** Examples have run, or a file has changed through its imports. */
  readonly onResults = new Signal();
  readonly client = this.createClient();

  private connection?: Connection;
  private module?: WebAssembly.Module;
  private readonly paths = new Set<string>();
  private deaths: number[] = [];
  /** Rejects the requests that wait for the current worker. */
  private lifetime = new AbortController();

  start(): void {
    this.lifetime = new AbortController();
    this.connection = new Connection(this.module, {
      progress: (fraction) => this.onStatus.emit({ kind: "loading", fraction }),
      ready: (module) => {
        this.module = module;
        this.onStatus.emit({ kind: "ready" });
      },
      died: (reason) => this.recover(reason),
    });
    this.paths.forEach((path) => this.connection?.post({ kind: "createFile", path }));
    this.client.disconnect();
    this.client.connect(this.connection);
  }

  /** Makes a file's name known, so that its folder can be listed. Its text comes from its editor. */
  createFile(name: string): void {
    const path = `${root}/${name}`;
    this.paths.add(path);
    this.connection?.post({ kind: "createFile", path });
  }

  removeFile(name: string): void {
    const path = `${root}/${name}`;
    this.paths.delete(path);
    this.connection?.post({ kind: "removeFile", path });
  }

  /** Returns a file's name, with another extension if its text is in another language than the name says. */
  nameFor(name: string, text: string): Promise<string> {
    const { port1, port2 } = new MessageChannel();
    this.connection?.post({ kind: "nameFor", name, text, reply: port2 }, [port2]);
    const answer = new Promise<string>((resolve) => {
      port1.onmessage = ({ data }: MessageEvent<string>) => resolve(data);
    });
    return unlessAborted(answer, this.lifetime.signal).finally(() => port1.close());
  }

  /** Sends a request about the text as it now is. The signal rejects it at once, and cancels the server's work. */
  async request<Result>(method: string, params: object, signal?: AbortSignal): Promise<Result> {
    const ended = AbortSignal.any(signal ? [signal, this.lifetime.signal] : [this.lifetime.signal]);
    await unlessAborted(this.client.initializing, ended);
    this.client.sync();
    try {
      return await unlessAborted(this.client.request<object, Result>(method, params), ended);
    } finally {
      if (signal?.aborted) {
        this.client.cancelRequest(params);
      }
    }
  }

  command<Result>(command: string, argument: object, signal?: AbortSignal): Promise<Result> {
    return this.request("workspace/executeCommand", { command, arguments: [argument] }, signal);
  }

  private recover(reason: string): void {
    this.lifetime.abort(new Error(`The server has stopped: ${reason}.`));
    this.deaths = [...this.deaths.filter((time) => Date.now() - time < 60_000), Date.now()];
    const givesUp = !this.module || this.deaths.length >= mostDeaths;
    this.onStatus.emit({ kind: givesUp ? "stopped" : "restarting", reason });
    if (!givesUp) {
      this.start();
    }
  }

  private createClient(): LSPClient {
    const clientCapabilities = {
      textDocument: {
        publishDiagnostics: { versionSupport: true },
        codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
      },
      // With this, an action that adds an example also says what to select.
      window: { showDocument: { support: true } },
      experimental: { symlsResults: true },
    };
    return new LSPClient({
      rootUri: `file://${root}`,
      initializationOptions: { runMessages: false },
      // A download or a run may take any time. The connection notices a dead worker.
      timeout: 2 ** 31 - 1,
      sanitizeHTML,
      extensions: [{ clientCapabilities }, serverCompletion({ override: true }), hoverTooltips(), signatureHelp()],
      notificationHandlers: {
        "textDocument/publishDiagnostics": (_, params: PublishDiagnosticsParams) => {
          this.onDiagnostics.emit(params);
          return true;
        },
        "symls/resultsChanged": () => {
          this.onResults.emit();
          return true;
        },
      },
    });
  }
}

/** The server escapes a program's text in its Markdown. This holds even if it fails to, and drops all links. */
function sanitizeHTML(html: string): string {
  const tags = ["p", "br", "hr", "pre", "code", "em", "strong", "ul", "ol", "li"];
  return DOMPurify.sanitize(html, { ALLOWED_TAGS: tags, ALLOWED_ATTR: [] });
}
