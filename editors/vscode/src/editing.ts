import * as vscode from "vscode";
import { hasCStyleComments, toggleLineComment, toggleSlashComment } from "./comments";

const structuralEdits = ["slurp", "barf", "splice", "raise"];

/** Registers the commands that keys are bound to. */
export function registerEditing(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerTextEditorCommand("symls.toggleComment", toggleComment),
    ...structuralEdits.map((name) => vscode.commands.registerCommand(`symls.${name}`, () => editStructure(name))),
  );
}

/** This asks the server itself, since "editor.action.codeAction" drops its request whenever the light bulb makes one. */
async function editStructure(name: string): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) {
    return;
  }
  const { document, selection } = editor;
  const version = document.version;
  const [action] = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    "vscode.executeCodeActionProvider",
    document.uri,
    selection,
    `refactor.rewrite.${name}`,
  );
  if (!action?.edit) {
    vscode.window.setStatusBarMessage(`There is nothing to ${name} here`, 3000);
  } else if (document.version === version) {
    await vscode.workspace.applyEdit(action.edit);
  }
}

function toggleComment({ document, selections }: vscode.TextEditor, edit: vscode.TextEditorEdit): void {
  const isCStyle = document.languageId === "symbolprose" && hasCStyleComments(document.getText());
  const toggle = isCStyle ? toggleLineComment : toggleSlashComment;
  const lineEnd = document.eol === vscode.EndOfLine.CRLF ? "\r\n" : "\n";
  let nextLine = 0;
  for (const { start, end } of [...selections].sort((a, b) => a.start.compareTo(b.start))) {
    const first = Math.max(start.line, nextLine);
    const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
    if (first <= last) {
      const range = document.lineAt(first).range.union(document.lineAt(last).range);
      edit.replace(range, toggle(document.getText(range).split(lineEnd)).join(lineEnd));
      nextLine = last + 1;
    }
  }
}
