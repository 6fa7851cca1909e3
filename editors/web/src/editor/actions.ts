import type { CodeAction, Command, Range, TextEdit } from "vscode-languageserver-protocol";
import type { Server } from "../server/server";
import { Signal } from "../signal";
import type { Editor, Editors } from "./editors";
import { formattingOptions } from "./typing";

/** One of the server's code actions, ready to be taken. */
export interface Action extends Pick<CodeAction, "title" | "diagnostics"> {
  take: () => void;
}

/** The fixes, refactorings and formatting that the server offers. */
export class Actions {
  /** An action has a command for the server, whose answer is to be shown. */
  readonly onCommand = new Signal<Command>();

  constructor(
    private readonly editors: Editors,
    private readonly server: Server,
  ) {}

  async at({ uri }: Editor, range: Range, only?: string[]): Promise<Action[]> {
    const texts = this.editors.texts();
    const params = { textDocument: { uri }, range, context: { diagnostics: [], only, triggerKind: 1 } };
    const actions = await this.server.request<CodeAction[] | null>("textDocument/codeAction", params);
    return (actions ?? []).map(({ title, diagnostics, edit, command }) => ({
      title,
      diagnostics,
      take: () => {
        this.editors.apply(edit ?? {}, texts);
        this.editors.active?.view.focus();
        if (command?.command === "symls.select") {
          this.editors.reveal(uri, (command.arguments?.[0] as { range: Range }).range);
        } else if (command) {
          this.onCommand.emit(command);
        }
      },
    }));
  }

  /** Returns whether the file has changed. */
  async format({ uri }: Editor): Promise<boolean> {
    const texts = this.editors.texts();
    const params = { textDocument: { uri }, options: formattingOptions };
    const edits = (await this.server.request<TextEdit[] | null>("textDocument/formatting", params)) ?? [];
    this.editors.apply({ changes: { [uri]: edits } }, texts);
    return edits.length > 0;
  }
}
