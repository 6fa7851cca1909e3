import { Decoration } from "@codemirror/view";
import type { GraphHost, Location, Query, RunHost, ViewAnswers, WorkspaceEdit } from "../../../shared";
import { stepMark } from "../editor/decorations";
import type { Editor, Editors, Texts } from "../editor/editors";
import { spanOf } from "../editor/positions";
import type { Server } from "../server/server";
import { Signal } from "../signal";
import { Layout } from "./layout";

/** What the Run view and the graph view need of the playground. */
export class ViewHost implements RunHost, GraphHost {
  /** Whether any of the views' work is under way. */
  readonly onBusy = new Signal<boolean>();
  /** This is true while a view is showing a file, as opposed to the user. */
  isRevealing = false;

  private readonly layout = new Layout();
  private jobs = 0;
  private marked?: Editor;
  /** The texts that the latest explanation's edits are for. */
  private explained: Texts = new Map();

  constructor(
    private readonly editors: Editors,
    private readonly server: Server,
  ) {}

  ask<Command extends keyof ViewAnswers>(
    command: Command,
    query: Query,
    signal: AbortSignal,
  ): Promise<ViewAnswers[Command]> {
    if (command === "symls.explanation") {
      this.explained = this.editors.texts();
    }
    return this.track(this.server.command(command, query, signal));
  }

  layOut(dot: string, signal: AbortSignal): Promise<string> {
    return this.track(this.layout.render(dot, signal));
  }

  reveal({ uri, range }: Location): void {
    this.show(uri);
    this.editors.reveal(uri, range);
  }

  highlight(location?: Location): void {
    if (this.marked) {
      stepMark.set(this.marked.view, Decoration.none);
    }
    this.marked = location && this.show(location.uri);
    if (!this.marked || !location) {
      return;
    }
    const { view } = this.marked;
    const { from, to } = spanOf(view.state.doc, location.range);
    stepMark.set(view, Decoration.set(from < to ? Decoration.mark({ class: "step" }).range(from, to) : []));
    // CodeMirror's own scrolling would move the page too, and on a phone take the slider from under the finger.
    const { top } = view.lineBlockAt(from);
    const { scrollTop, clientHeight } = view.scrollDOM;
    if (top < scrollTop || top + 2 * view.defaultLineHeight > scrollTop + clientHeight) {
      view.scrollDOM.scrollTop = top - clientHeight / 3;
    }
  }

  applyEdit(edit: WorkspaceEdit): Promise<void> {
    return Promise.resolve().then(() => this.editors.apply(edit, this.explained));
  }

  private show(uri: string): Editor | undefined {
    const editor = this.editors.find(uri);
    if (editor && editor !== this.editors.active) {
      this.isRevealing = true;
      this.editors.show(editor);
      this.isRevealing = false;
    }
    return editor;
  }

  private async track<Result>(work: Promise<Result>): Promise<Result> {
    this.jobs++;
    this.onBusy.emit(true);
    try {
      return await work;
    } finally {
      this.jobs--;
      this.onBusy.emit(this.jobs > 0);
    }
  }
}
