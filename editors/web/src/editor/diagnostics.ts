import { type Diagnostic as Mark, setDiagnostics } from "@codemirror/lint";
import { LSPPlugin } from "@codemirror/lsp-client";
import type { Diagnostic, PublishDiagnosticsParams } from "vscode-languageserver-protocol";
import type { Server } from "../server/server";
import { Signal } from "../signal";
import { attempt } from "../ui/notice";
import type { Action, Actions } from "./actions";
import type { Editor, Editors } from "./editors";
import { positionOf, spanOf } from "./positions";

export interface Problem {
  diagnostic: Diagnostic;
  severity: Mark["severity"];
  message: string;
  fixes: Action[];
}

const severities = ["error", "warning", "info", "hint"] as const;

/** The problems in each file, with their fixes. They are marked in the editors. */
export class Diagnostics {
  readonly onChange = new Signal();
  private readonly problems = new WeakMap<Editor, Problem[]>();
  private readonly latest = new WeakMap<Editor, PublishDiagnosticsParams>();

  constructor(
    private readonly editors: Editors,
    private readonly server: Server,
    private readonly actions: Actions,
  ) {
    server.onDiagnostics.listen((params) => {
      const editor = editors.find(params.uri);
      if (editor && params.version !== undefined) {
        this.latest.set(editor, params);
        void this.show(editor, params);
      }
    });
    // A fix may edit another file, which can change while this one's problems stay the same.
    server.onResults.listen(() => {
      for (const editor of editors.all) {
        const params = this.latest.get(editor);
        if (params && editors.all.length > 1) {
          void this.show(editor, params);
        }
      }
    });
  }

  /** Returns undefined for a file that has not been checked yet. */
  of(editor: Editor): Problem[] | undefined {
    return this.problems.get(editor);
  }

  private async show(editor: Editor, params: PublishDiagnosticsParams): Promise<void> {
    if (!this.isCurrent(editor, params)) {
      return;
    }
    const fixes = params.diagnostics.length > 0 ? await this.fixesIn(editor) : [];
    if (!this.isCurrent(editor, params)) {
      return;
    }
    const fixesByKey = new Map(params.diagnostics.map((diagnostic) => [keyOf(diagnostic), new Array<Action>()]));
    for (const fix of fixes) {
      fix.diagnostics?.forEach((diagnostic) => fixesByKey.get(keyOf(diagnostic))?.push(fix));
    }
    const problems = params.diagnostics.map((diagnostic) => ({
      diagnostic,
      severity: severities[(diagnostic.severity ?? 1) - 1] ?? "error",
      message: typeof diagnostic.message === "string" ? diagnostic.message : diagnostic.message.value,
      fixes: fixesByKey.get(keyOf(diagnostic)) ?? [],
    }));
    const { view } = editor;
    const marks = problems.map(({ diagnostic, severity, message, fixes }) => ({
      ...spanOf(view.state.doc, diagnostic.range),
      severity,
      message,
      actions: fixes.map(({ title, take }) => ({ name: title, apply: () => attempt(take) })),
    }));
    view.dispatch(setDiagnostics(view.state, marks));
    this.problems.set(editor, problems);
    this.onChange.emit();
  }

  /** Diagnostics of an older text are dropped, since the server publishes those of each new one. */
  private isCurrent(editor: Editor, params: PublishDiagnosticsParams): boolean {
    const isSynced = LSPPlugin.get(editor.view)?.unsyncedChanges.empty;
    const version = this.server.client.workspace.getFile(editor.uri)?.version;
    return isSynced === true && params.version === version && params === this.latest.get(editor);
  }

  private fixesIn(editor: Editor): Promise<Action[]> {
    const { doc } = editor.view.state;
    const everything = { start: positionOf(doc, 0), end: positionOf(doc, doc.length) };
    // If the server dies on this, the problems are still worth showing.
    return this.actions.at(editor, everything, ["quickfix"]).catch(() => []);
  }
}

function keyOf({ range, code, message }: Diagnostic): string {
  return JSON.stringify([range.start.line, range.start.character, code, message]);
}
