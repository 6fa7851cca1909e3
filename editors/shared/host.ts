import type { Location, Query, ViewAnswers, WorkspaceEdit } from "./protocol";

/** What a view needs of the editor that it is in. The view shows the message of any rejection. */
export interface Host {
  /** Sends `workspace/executeCommand` with one argument, after any pending edits. The signal cancels it. */
  ask<Command extends keyof ViewAnswers>(
    command: Command,
    query: Query,
    signal: AbortSignal,
  ): Promise<ViewAnswers[Command]>;

  /** Opens a place in the editor, and moves the cursor and the focus there. */
  reveal(location: Location): void;
}

export interface RunHost extends Host {
  /** Marks a step's place in the editor and scrolls to it, but leaves the focus. Without a place, removes the mark. */
  highlight(location?: Location): void;

  /** Makes a suggested edit. As after any edit, the host then calls the view's `refresh`. */
  applyEdit(edit: WorkspaceEdit): Promise<void>;
}

export interface GraphHost extends Host {
  /** Turns DOT into SVG. That can take minutes, so it belongs in a worker that the signal ends. */
  layOut(dot: string, signal: AbortSignal): Promise<string>;
}

/** The options for `renderString` of @viz-js/viz. */
export const graphvizOptions = {
  format: "svg_inline",
  graphAttributes: { nodesep: 0.4 },
  edgeAttributes: { arrowsize: 0.7 },
};
