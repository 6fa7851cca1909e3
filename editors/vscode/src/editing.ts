import * as vscode from "vscode";
import { hasCStyleComments, toggleLineComment, toggleSlashComment } from "./comments";

const structuralEdits = ["slurp", "barf", "splice", "raise"];

/** Registers the commands that edit the text at the cursor. */
export function registerEditing(): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerTextEditorCommand("symls.toggleComment", toggleComment),
    registerAction("addExample", "refactor.example", "There is no program to add an example to"),
    ...structuralEdits.map((name) =>
      registerAction(name, `refactor.rewrite.${name}`, `There is nothing to ${name} here`),
    ),
  );
}

function registerAction(name: string, kind: string, messageIfNone: string): vscode.Disposable {
  return vscode.commands.registerCommand(`symls.${name}`, () => takeAction(kind, messageIfNone));
}

/** This asks the server itself, since "editor.action.codeAction" drops its request whenever the light bulb makes one. */
async function takeAction(kind: string, messageIfNone: string): Promise<void> {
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
    kind,
  );
  if (!action?.edit) {
    vscode.window.setStatusBarMessage(messageIfNone, 3000);
    return;
  }
  if (document.version !== version) {
    return;
  }
  const applied = await vscode.workspace.applyEdit(action.edit);
  if (applied && action.command) {
    await vscode.commands.executeCommand(action.command.command, ...((action.command.arguments ?? []) as unknown[]));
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
