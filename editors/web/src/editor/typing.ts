import type { Extension } from "@codemirror/state";
import { type EditorView, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import type { TextEdit } from "vscode-languageserver-protocol";
import type { Server } from "../server/server";
import { changesOf, positionOf } from "./positions";

export const formattingOptions = { tabSize: 4, insertSpaces: true };

/** A typed character whose edits are still to be made. */
interface Keystroke {
  character: string;
  /** Where the cursor was after it. This follows later changes. */
  offset: number;
}

/**
 * Applies the server's on-type formatting, in the order of the keystrokes. An answer that comes after a further key is
 * asked for again, so that the indentation does not depend on the speed of the typist.
 */
class TypingFormatter {
  private pending: Keystroke[] = [];
  private working = false;

  constructor(
    private readonly view: EditorView,
    private readonly server: Server,
    private readonly uri: string,
  ) {}

  update({ transactions }: ViewUpdate): void {
    for (const transaction of transactions.filter(({ docChanged }) => docChanged)) {
      if (transaction.isUserEvent("undo")) {
        this.pending = [];
      }
      for (const keystroke of this.pending) {
        keystroke.offset = transaction.changes.mapPos(keystroke.offset, -1);
      }
      const { head } = transaction.newSelection.main;
      const line = transaction.newDoc.lineAt(head);
      const typed = line.text.slice(0, head - line.from).trimStart();
      const startsLine = transaction.newDoc.lines > transaction.startState.doc.lines && typed === "";
      if (typed === ")") {
        // The Enter before it would indent this line for an element, only for the closer to move it back.
        this.pending = this.pending.filter(({ offset }) => offset < line.from || offset > line.to);
      }
      if (transaction.isUserEvent("input") && !transaction.isUserEvent("input.paste")) {
        this.add({ character: startsLine ? "\n" : typed.slice(-1), offset: head });
      }
    }
  }

  destroy(): void {
    this.pending = [];
  }

  private add(keystroke: Keystroke): void {
    const triggers = this.server.client.serverCapabilities?.documentOnTypeFormattingProvider;
    if (
      triggers &&
      [triggers.firstTriggerCharacter, triggers.moreTriggerCharacter].flat().includes(keystroke.character)
    ) {
      this.pending.push(keystroke);
      queueMicrotask(() => void this.work());
    }
  }

  private async work(): Promise<void> {
    if (this.working) {
      return;
    }
    this.working = true;
    for (let keystroke = this.pending[0]; keystroke; keystroke = this.pending[0]) {
      await this.format(keystroke);
    }
    this.working = false;
  }

  private async format(keystroke: Keystroke): Promise<void> {
    const { doc } = this.view.state;
    const params = {
      textDocument: { uri: this.uri },
      position: positionOf(doc, keystroke.offset),
      ch: keystroke.character,
      options: formattingOptions,
    };
    // If the server has died, the line keeps the indentation of the one before.
    const edits = await this.server.request<TextEdit[] | null>("textDocument/onTypeFormatting", params).catch(() => []);
    const { state } = this.view;
    if (this.pending[0] !== keystroke || (edits?.length && state.doc !== doc)) {
      return;
    }
    this.pending.shift();
    if (edits?.length) {
      const changes = state.changes(changesOf(doc, edits));
      this.view.dispatch({ changes, selection: state.selection.map(changes, 1) });
    }
  }
}

export function formatOnType(server: Server, uri: string): Extension {
  return ViewPlugin.define((view) => new TypingFormatter(view, server, uri));
}
