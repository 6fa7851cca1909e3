import * as vscode from "vscode";
import { isProgram } from "./documents";

/** Matches the text before a cursor that is in an example's backticks, just after a letter. */
const letterInExample = /\b(?:input|output):\s*`[^`]*\p{L}$/iu;

/** How many lines above the cursor an example may start. */
const exampleLines = 20;

/**
 * Opens completion as a word of an example is typed. VS Code does that by itself only outside comments, and its setting
 * for comments would offer snippets in the middle of prose.
 */
export function suggestInExamples(): vscode.Disposable {
  return vscode.workspace.onDidChangeTextDocument(({ document, contentChanges: [change], reason }) => {
    const isTyped = change?.text.length === 1 && reason === undefined;
    if (isTyped && isProgram(document) && isInExampleWord(document, change.range.start.translate(0, 1))) {
      void suggest(document);
    }
  });
}

async function suggest(document: vscode.TextDocument): Promise<void> {
  // Later keys may have taken the cursor out of the example already. A round trip to the window brings in their changes.
  await vscode.commands.executeCommand("noop");
  const editor = vscode.window.activeTextEditor;
  const isStillThere = editor?.document === document && isInExampleWord(document, editor.selection.active);
  if (isStillThere && wantsQuickSuggestions(document)) {
    await vscode.commands.executeCommand("editor.action.triggerSuggest", { auto: true });
  }
}

function isInExampleWord(document: vscode.TextDocument, cursor: vscode.Position): boolean {
  const start = new vscode.Position(Math.max(0, cursor.line - exampleLines), 0);
  return letterInExample.test(document.getText(new vscode.Range(start, cursor)));
}

function wantsQuickSuggestions(document: vscode.TextDocument): boolean {
  const setting = vscode.workspace.getConfiguration("editor", document).get<unknown>("quickSuggestions");
  const inCode = typeof setting === "object" && setting !== null && "other" in setting ? setting.other : setting;
  return inCode !== false && inCode !== "off";
}
