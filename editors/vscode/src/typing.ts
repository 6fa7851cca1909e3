// VS Code drops an on-type formatting edit if another key arrives before the server's answer, so whether Enter indented
// would depend on the speed of the typist and of the machine. Here each request is kept until it has been applied.

import { setImmediate } from "node:timers/promises";
import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient";
import { messageOf } from "./errors";

/** A typed character whose edits are still to be made. */
interface Keystroke {
  document: vscode.TextDocument;
  /** Where the cursor was after it. This follows later changes. */
  offset: number;
  requestEdits(position: vscode.Position): vscode.ProviderResult<vscode.TextEdit[]>;
}

/** Applies the server's on-type formatting, in the order of the keystrokes. */
export class TypingFormatter implements vscode.Disposable {
  private pending: Keystroke[] = [];
  private working = false;
  private readonly lifetime = new vscode.CancellationTokenSource();
  private readonly subscription = vscode.workspace.onDidChangeTextDocument((event) => this.follow(event));

  readonly middleware: Middleware = {
    provideOnTypeFormattingEdits: (document, position, typed, options, _token, next) => {
      // The server moves a closer only if it starts its line, and a round trip for each of the others would hold up the rest.
      const startsLine = position.character <= document.lineAt(position).firstNonWhitespaceCharacterIndex + 1;
      if (typed === ")" && !startsLine) {
        return [];
      }
      if (typed === ")") {
        // The Enter before it would indent this line for an element, only for the closer to move it back.
        this.pending = this.pending.filter((keystroke) => !isOnLine(keystroke, document, position.line));
      }
      this.pending.push({
        document,
        offset: document.offsetAt(position),
        requestEdits: (now) => next(document, now, typed, options, this.lifetime.token),
      });
      void this.work();
      return [];
    },
  };

  constructor(private readonly log: vscode.LogOutputChannel) {}

  dispose(): void {
    this.subscription.dispose();
    this.lifetime.dispose();
  }

  private follow({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent): void {
    if (reason === vscode.TextDocumentChangeReason.Undo) {
      this.pending = this.pending.filter((keystroke) => keystroke.document !== document);
    }
    for (const keystroke of this.pending.filter((keystroke) => keystroke.document === document)) {
      keystroke.offset = contentChanges.reduce(offsetAfter, keystroke.offset);
    }
  }

  private async work(): Promise<void> {
    if (this.working) {
      return;
    }
    this.working = true;
    for (let keystroke = this.pending[0]; keystroke; keystroke = this.pending[0]) {
      const finished = await format(keystroke).catch((error: unknown) => {
        this.log.warn(messageOf(error));
        return true;
      });
      if (finished && this.pending[0] === keystroke) {
        this.pending.shift();
      }
    }
    this.working = false;
  }
}

function isOnLine(keystroke: Keystroke, document: vscode.TextDocument, line: number): boolean {
  return keystroke.document === document && document.positionAt(keystroke.offset).line === line;
}

/** Makes a keystroke's edits. Returns false if the document changed meanwhile, so that they must be requested again. */
async function format(keystroke: Keystroke): Promise<boolean> {
  // Keys can arrive in a batch, and the language client does not keep a request in order with that batch's changes.
  await setImmediate();
  const { document, offset } = keystroke;
  const { version } = document;
  const edits = await keystroke.requestEdits(document.positionAt(offset));
  if (document.version !== version) {
    return false;
  }
  const editor = vscode.window.visibleTextEditors.find((editor) => editor.document === document);
  if (!editor || !edits?.length) {
    return true;
  }
  const applied = await apply(editor, edits);
  // An edit that was refused although nothing changed would be refused again.
  return applied || document.version === version;
}

/** The edits are undone together with the typing. */
function apply(editor: vscode.TextEditor, edits: vscode.TextEdit[]): Thenable<boolean> {
  const build = (builder: vscode.TextEditorEdit) => {
    for (const { range, newText } of edits) {
      if (range.isEmpty) {
        builder.insert(range.start, newText); // replace would leave the text selected
      } else {
        builder.replace(range, newText);
      }
    }
  };
  return editor.edit(build, { undoStopBefore: false, undoStopAfter: false });
}

/** Returns where an offset is after a change. Text that is inserted at the offset comes after it. */
function offsetAfter(offset: number, change: vscode.TextDocumentContentChangeEvent): number {
  const { rangeOffset, rangeLength, text } = change;
  return offset <= rangeOffset ? offset : Math.max(rangeOffset, offset - rangeLength) + text.length;
}
