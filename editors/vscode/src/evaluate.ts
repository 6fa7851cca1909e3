import * as vscode from "vscode";
import { toRange } from "./convert";
import { succeeded } from "./describe";
import { chosenProgram } from "./documents";
import { reportingErrors } from "./errors";
import type { Evaluation } from "./protocol";
import type { Server } from "./server";

const hoverLength = 10_000;

/** Registers the command that evaluates the code at the cursor. Its value stays on the line until the next edit. */
export function registerEvaluation(server: Server): vscode.Disposable {
  const codeStyle = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.wordHighlightStrongBackground"),
  });
  const valueStyle = vscode.window.createTextEditorDecorationType({ after: { margin: "0 0 0 2ch" } });
  let latest: { editor: vscode.TextEditor; request: vscode.CancellationTokenSource } | undefined;

  const clear = () => {
    latest?.request.cancel();
    latest?.editor.setDecorations(codeStyle, []);
    latest?.editor.setDecorations(valueStyle, []);
    latest = undefined;
  };
  const evaluate = async () => {
    const document = await chosenProgram();
    const editor = vscode.window.activeTextEditor;
    if (!editor) {
      return;
    }
    clear();
    latest = { editor, request: new vscode.CancellationTokenSource() };
    const { token } = latest.request;
    const { start, end } = editor.selection;
    const answer = server.ask("symls.evaluate", { uri: document.uri.toString(), range: { start, end } }, token);
    const progress = { location: vscode.ProgressLocation.Window, title: "Evaluating" };
    const evaluation = await vscode.window.withProgress(progress, () => answer);
    if (!token.isCancellationRequested) {
      editor.setDecorations(codeStyle, [toRange(evaluation.range)]);
      editor.setDecorations(valueStyle, [decoration(document, evaluation)]);
    }
  };
  return vscode.Disposable.from(
    codeStyle,
    valueStyle,
    vscode.commands.registerCommand("symls.evaluateAtCursor", () => reportingErrors(evaluate)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document === latest?.editor.document && contentChanges.length > 0) {
        clear();
      }
    }),
  );
}

function decoration(document: vscode.TextDocument, evaluation: Evaluation): vscode.DecorationOptions {
  const { range, label, output, message, example } = evaluation;
  const { end } = document.lineAt(range.end.line).range;
  const whole = message || output;
  const hoverMessage = new vscode.MarkdownString();
  hoverMessage.appendCodeblock(whole.length > hoverLength ? `${whole.slice(0, hoverLength)}…` : whole, "plaintext");
  if (example) {
    hoverMessage.appendText(`With the values from ${example}`);
  }
  const color = new vscode.ThemeColor(succeeded(evaluation) ? "textLink.foreground" : "errorForeground");
  return { range: new vscode.Range(end, end), hoverMessage, renderOptions: { after: { contentText: label, color } } };
}
