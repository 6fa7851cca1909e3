import * as vscode from "vscode";
import type { Target } from "../../../shared";
import { Debounced } from "../debounce";
import { isOurs, nameOf } from "../documents";
import { messageOf, reportingErrors } from "../errors";
import type { Server } from "../server";
import { Layout } from "./layout";
import type { Call, FromPage, ToPage, ViewName } from "./messages";
import { pageHtml } from "./page";
import { Places } from "./places";

const typingPause = 250;
const titles = { run: "Run", graph: "Graph" };

/** One of the shared views, in a panel beside the editor. It is that view's host. */
export class Panel implements vscode.Disposable {
  /** Called when the user picks another input in the view. */
  onChoose?: (target: Target) => void;

  private panel?: vscode.WebviewPanel;
  /** The latest messages that set the page's state, which a page that has just loaded needs too. */
  private readonly state: { show?: ToPage & { kind: "show" }; debugger?: ToPage } = {};
  private readonly calls = new Map<number, AbortController>();
  private readonly places = new Places(() => this.panel?.viewColumn);
  private readonly refresh = new Debounced(() => Promise.resolve(this.post({ kind: "refresh" })));
  private readonly layout: Layout;
  private readonly edits: vscode.Disposable;

  constructor(
    private readonly name: ViewName,
    private readonly extension: vscode.Uri,
    private readonly server: Server,
  ) {
    this.layout = new Layout(vscode.Uri.joinPath(extension, "out", "worker.js").fsPath);
    this.edits = vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (isOurs(document) && contentChanges.length > 0) {
        this.post({ kind: "stop" });
        this.refresh.request(typingPause);
      }
    });
  }

  dispose(): void {
    vscode.Disposable.from(this.edits, this.refresh, this.places).dispose();
    this.panel?.dispose();
  }

  get target(): Target | undefined {
    return this.state.show?.target;
  }

  /** Chooses what the view shows, without opening it. */
  follow(target: Target, part?: "why"): void {
    this.state.show = { kind: "show", target, part };
    this.post(this.state.show);
    if (this.panel) {
      this.panel.title = this.title();
    }
  }

  open(): void {
    if (this.panel) {
      this.panel.reveal(undefined, true);
    } else {
      this.panel = this.newPanel();
    }
  }

  markDebugger(message: ToPage & { kind: "debugger" }): void {
    this.state.debugger = message;
    this.post(message);
  }

  private title(): string {
    return `${titles[this.name]} of ${nameOf(vscode.Uri.parse(this.target?.uri ?? ""))}`;
  }

  private newPanel(): vscode.WebviewPanel {
    const out = vscode.Uri.joinPath(this.extension, "out");
    const column = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel(`symls.${this.name}`, this.title(), column, {
      enableScripts: true,
      localResourceRoots: [out],
    });
    const resource = (name: string) => panel.webview.asWebviewUri(vscode.Uri.joinPath(out, name));
    panel.webview.html = pageHtml(this.name, resource("page.js"), resource("page.css"));
    panel.webview.onDidReceiveMessage((message: FromPage) => reportingErrors(() => this.receive(message)));
    panel.onDidChangeViewState(() => (panel.visible ? undefined : this.forgetPage()));
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.forgetPage();
      this.layout.dispose();
    });
    return panel;
  }

  /** VS Code drops a page that is out of sight, and loads it again when it is shown. */
  private forgetPage(): void {
    this.calls.forEach((call) => call.abort());
    this.calls.clear();
    void this.places.highlight();
  }

  private post(message: ToPage): void {
    if (this.panel?.visible) {
      void this.panel.webview.postMessage(message);
    }
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.kind) {
      case "ready":
        return Object.values(this.state).forEach((latest) => this.post(latest));
      case "call":
        return this.answer(message.id, message.call);
      case "cancel":
        return this.calls.get(message.id)?.abort();
      case "chosen":
        this.state.show = { kind: "show", target: message.target };
        return this.onChoose?.(message.target);
      case "reveal":
        return this.places.reveal(message.location);
      case "highlight":
        return this.places.highlight(message.location);
    }
  }

  private async answer(id: number, call: Call): Promise<void> {
    const controller = new AbortController();
    this.calls.set(id, controller);
    const answer = await this.carryOut(call, controller.signal).then(
      (value) => ({ value }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
    // A new page numbers its calls from the start again.
    if (this.calls.get(id) === controller) {
      this.calls.delete(id);
      this.post({ kind: "answer", id, ...answer });
    }
  }

  private async carryOut(call: Call, signal: AbortSignal): Promise<unknown> {
    switch (call.method) {
      case "ask": {
        const request = new vscode.CancellationTokenSource();
        signal.addEventListener("abort", () => request.cancel());
        return this.server.ask(call.command, call.query, request.token);
      }
      case "layOut":
        return this.layout.render(call.dot, signal);
      case "applyEdit":
        return this.server.applyEdit(call.edit);
    }
  }
}
