import * as vscode from "vscode";
import { Debounced } from "../debounce";
import { brief } from "../describe";
import { isOurs, isProgram, nameOf } from "../documents";
import { messageOf, reportingErrors } from "../errors";
import type { Target } from "../protocol";
import type { Server } from "../server";
import { Layout } from "./layout";
import type { FromPage, ToPage } from "./messages";
import { pageHtml } from "./page";
import { type Place, parseHref } from "./places";
import { watchStops } from "./stops";

const typingPause = 250;
/** How long a drawing may take before the view says that it is under way. */
const noticeDelay = 1000;
const timeLimit = 60_000;

/** The graph beside the editor. It shows one program, with the path of one input. */
export class GraphView implements vscode.Disposable {
  private panel?: vscode.WebviewPanel;
  private target?: Target;
  /** What the entries of the page's list stand for. */
  private choices: Target[] = [];
  private stop?: Place;
  private drawing?: AbortController;
  private readonly layout: Layout;
  private readonly redraw = new Debounced(() => this.draw());
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly extension: vscode.Uri,
    private readonly server: Server,
  ) {
    this.layout = new Layout(vscode.Uri.joinPath(extension, "out", "worker.js").fsPath);
    this.subscriptions = vscode.Disposable.from(
      this.redraw,
      vscode.workspace.onDidChangeTextDocument(({ document }) => {
        if (isOurs(document)) {
          this.redraw.request(typingPause);
        }
      }),
      watchStops((place) => {
        this.stop = place;
        this.post({ kind: "stop", place });
      }),
    );
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.panel?.dispose();
  }

  /** Opens the view on a program, with the path of the input that it last ran on, or else of its first example. */
  show(program: vscode.Uri): void {
    if (this.target?.uri !== program.toString()) {
      this.follow({ uri: program.toString(), index: 0 });
    }
    if (this.panel) {
      this.panel.reveal(undefined, true);
    } else {
      this.panel = this.newPanel();
    }
  }

  /** Chooses the program and the path, without opening the view. */
  follow(target: Target): void {
    this.target = target;
    this.redraw.request(0);
  }

  private newPanel(): vscode.WebviewPanel {
    const out = vscode.Uri.joinPath(this.extension, "out");
    const column = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel("symls.graph", "Graph", column, {
      enableScripts: true,
      localResourceRoots: [out],
    });
    const resource = (name: string) => panel.webview.asWebviewUri(vscode.Uri.joinPath(out, name));
    panel.webview.html = pageHtml(resource("graph.js"), resource("graph.css"));
    panel.webview.onDidReceiveMessage((message: FromPage) => reportingErrors(() => this.receive(message)));
    panel.onDidDispose(() => {
      this.panel = undefined;
      this.drawing?.abort();
      this.layout.dispose();
    });
    return panel;
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.kind) {
      case "ready": // VS Code reloads the page each time it becomes visible
        this.post({ kind: "stop", place: this.stop });
        return this.draw();
      case "choose":
        this.target = this.choices[message.chosen];
        return this.draw();
      case "reveal":
        return reveal(parseHref(message.href), this.panel?.viewColumn);
    }
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }

  private async draw(): Promise<void> {
    if (!this.panel?.visible || !this.target) {
      return;
    }
    this.drawing?.abort();
    const drawing = new AbortController();
    this.drawing = drawing;
    const notice = (text: string) => {
      if (!drawing.signal.aborted) {
        this.post({ kind: "notice", text });
      }
    };
    const timers = [
      setTimeout(() => notice("Drawing…"), noticeDelay),
      setTimeout(() => {
        notice("This takes too long to draw. Show no path, or draw the output of “symls graph” with another tool.");
        drawing.abort();
      }, timeLimit),
    ];
    this.panel.title = `Graph of ${nameOf(vscode.Uri.parse(this.target.uri))}`;
    try {
      this.post(await this.graphMessage(this.target, drawing.signal));
    } catch (error) {
      notice(messageOf(error));
    } finally {
      timers.forEach(clearTimeout);
    }
  }

  private async graphMessage({ uri, index, input }: Target, signal: AbortSignal): Promise<ToPage> {
    const request = new vscode.CancellationTokenSource();
    signal.addEventListener("abort", () => request.cancel());
    const examples = await this.server.examples(uri);
    const choices: [string, Target][] = [
      ["nothing", { uri }],
      ...examples.map((example, index): [string, Target] => [brief(example.input), { uri, index }]),
    ];
    if (input !== undefined) {
      choices.push([brief(input), { uri, input }]);
    }
    const found = choices.findIndex(([, choice]) => choice.index === index && choice.input === input);
    const chosen = Math.max(0, found);
    const dot = await this.server.ask("symls.graph", choices[chosen]?.[1] ?? { uri }, request.token);
    const svg = await this.layout.render(dot, signal);
    this.choices = choices.map(([, choice]) => choice);
    return { kind: "graph", uri, svg, inputs: choices.map(([label]) => label), chosen };
  }
}

/** Puts the cursor at a place, in an editor that leaves the graph visible. */
async function reveal(place: Place | undefined, graphColumn?: vscode.ViewColumn): Promise<void> {
  if (!place) {
    return;
  }
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(place.uri));
  const editors = vscode.window.visibleTextEditors;
  const editor =
    editors.find((editor) => editor.document === document) ?? editors.find((editor) => isProgram(editor.document));
  const besideGraph = graphColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
  const viewColumn = editor?.viewColumn ?? besideGraph;
  const position = new vscode.Position(place.line - 1, place.column - 1);
  await vscode.window.showTextDocument(document, { viewColumn, selection: new vscode.Range(position, position) });
}
