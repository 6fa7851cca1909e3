import * as vscode from "vscode";
import { debugProgram, registerDebugger } from "./debug";
import { chosenProgram, claimByContent, isOurs } from "./documents";
import { registerEditing } from "./editing";
import { reportingErrors } from "./errors";
import { registerEvaluation } from "./evaluate";
import { registerExplorer } from "./explorer/explorer";
import { programGlob } from "./languages";
import { lensMiddleware } from "./lenses";
import type { Target } from "./protocol";
import { showResults, withoutResultHints } from "./results";
import { Runs } from "./runs";
import { Server } from "./server";
import { suggestInExamples } from "./suggest";
import { TypingFormatter } from "./typing";
import { Panel } from "./views/panel";
import { watchStops } from "./views/stops";

let activeServer: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const server = new Server(context);
  activeServer = server;
  const graph = new Panel("graph", context.extensionUri, server);
  const runView = new Panel("run", context.extensionUri, server);
  const runs = new Runs(server, runView, (target) => graph.follow(target));
  const typing = new TypingFormatter(server.log);
  Object.assign(server.middleware, lensMiddleware(server, runs), withoutResultHints, typing.middleware);

  const debug = async (target: Target) => {
    graph.follow(target);
    await debugProgram(vscode.Uri.parse(target.uri), await runs.inputOf(target));
  };
  const withInput = (title: string, action: (target: Target) => unknown) => async (uri?: vscode.Uri) => {
    const document = await chosenProgram(uri);
    const input = await runs.askForInput(document, title);
    return input === undefined ? undefined : action({ uri: document.uri.toString(), input });
  };
  const commands: Record<string, (argument: never) => unknown> = {
    "symls.runWithInput": withInput("Run with input", (target) => runs.show(target)),
    "symls.debugWithInput": withInput("Debug with input", debug),
    "symls.runFileExamples": async (uri?: vscode.Uri) => {
      const document = await chosenProgram(uri);
      return runs.runAll({ uri: document.uri.toString() });
    },
    "symls.debugExample": debug,
    "symls.showGraph": async (uri?: vscode.Uri) => showGraph(graph, await chosenProgram(uri)),
    "symls.explainExample": async (target?: Target) =>
      target ? runs.show(target, "why") : runs.explainAtCursor(await chosenProgram()),
    "symls.openExample": () => openExample(context.extensionUri),
    "symls.restart": () => server.restart(),
    "symls.showLog": () => server.log.show(),
  };
  for (const [name, command] of Object.entries(commands)) {
    const handler = (argument: never) => reportingErrors(() => command(argument));
    context.subscriptions.push(vscode.commands.registerCommand(name, handler));
  }
  context.subscriptions.push(
    graph,
    runs,
    runView,
    watchStops((place) => graph.markDebugger({ kind: "debugger", place })),
    typing,
    claimByContent(),
    registerEditing(),
    registerEvaluation(server),
    suggestInExamples(),
    registerDebugger(server, runs),
  );

  whenNeeded(context, () => {
    context.subscriptions.push(registerExplorer(server), showResults(server));
    void server.start();
  });
}

export async function deactivate(): Promise<void> {
  await activeServer?.stop();
}

/** Opens the graph with the path of the input that the program last ran on, or else of its first example. */
function showGraph(graph: Panel, program: vscode.TextDocument): void {
  const uri = program.uri.toString();
  if (graph.target?.uri !== uri) {
    graph.follow({ uri, index: 0 });
  }
  graph.open();
}

/** Calls start once there is a file of ours. Plain text and SystemVerilog also activate the extension, but must not start it. */
function whenNeeded(context: vscode.ExtensionContext, start: () => void): void {
  let started = false;
  const startIf = (needed: boolean) => {
    if (needed && !started) {
      started = true;
      start();
    }
  };
  context.subscriptions.push(vscode.workspace.onDidOpenTextDocument((document) => startIf(isOurs(document))));
  startIf(vscode.workspace.textDocuments.some(isOurs));
  void vscode.workspace.findFiles(programGlob, undefined, 1).then((files) => startIf(files.length > 0));
}

/** Opens a copy, which the user can change freely. */
async function openExample(extension: vscode.Uri): Promise<void> {
  const bytes = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(extension, "examples", "turnstile.symbolprose"));
  // It starts empty, because a document with unsaved text would get a second tab from VS Code.
  const document = await vscode.workspace.openTextDocument({ language: "symbolprose" });
  const editor = await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
  const start = new vscode.Selection(0, 0, 0, 0);
  await editor.edit((edit) => edit.insert(start.start, new TextDecoder().decode(bytes)));
  editor.selection = start;
  editor.revealRange(start);
}
