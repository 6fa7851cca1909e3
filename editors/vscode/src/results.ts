import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient";
import { Debounced } from "./debounce";
import { isProgram } from "./documents";
import { messageOf } from "./errors";
import type { Result } from "./protocol";
import type { Server } from "./server";

/** A result's label starts with one of these marks. */
const colourByMark = new Map([
  ["✓", "terminal.ansiGreen"],
  ["✗", "errorForeground"],
  ["→", "textLink.foreground"],
  ["…", "editorCodeLens.foreground"],
]);

/** The server also sends results as inlay hints, which all have one colour. */
export const withoutResultHints: Middleware = {
  async provideInlayHints(document, range, token, next) {
    const hints = await next(document, range, token);
    return hints?.filter((hint) => !isResult(hint));
  },
};

function isResult({ label, kind }: vscode.InlayHint): boolean {
  return kind === undefined && typeof label === "string" && colourByMark.has(label.charAt(0));
}

/** Shows the latest result of each example at the end of its line, in the colour of its verdict. */
export function showResults(server: Server): vscode.Disposable {
  const style = vscode.window.createTextEditorDecorationType({ after: { margin: "0 0 0 2ch" } });
  const decorate = async (editor: vscode.TextEditor) => {
    const { document } = editor;
    const { version } = document;
    const results = isProgram(document)
      ? (await server.ask("symls.examples", { uri: document.uri.toString() })).results
      : [];
    if (document.version === version) {
      const decorations = results.map((result) => decoration(document, result));
      editor.setDecorations(style, decorations);
    }
  };
  const refresh = new Debounced(async () => {
    await Promise.all(vscode.window.visibleTextEditors.map(decorate)).catch((error: unknown) =>
      server.log.warn(messageOf(error)),
    );
  });
  return vscode.Disposable.from(
    style,
    refresh,
    server.onDidChange(() => refresh.request(0)),
    vscode.window.onDidChangeVisibleTextEditors(() => refresh.request(0)),
    // New results usually come sooner, so that the old ones do not blink.
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (isProgram(document) && contentChanges.length > 0) {
        refresh.request(500);
      }
    }),
  );
}

function decoration(document: vscode.TextDocument, { position, label, tooltip }: Result): vscode.DecorationOptions {
  const { end } = document.lineAt(position.line).range;
  const color = new vscode.ThemeColor(colourByMark.get(label.charAt(0)) ?? "foreground");
  return {
    range: new vscode.Range(end, end),
    hoverMessage: tooltip ? new vscode.MarkdownString().appendCodeblock(tooltip, "plaintext") : undefined,
    renderOptions: { after: { contentText: label, color } },
  };
}
