// What a panel and its page say to each other. The page's host calls are numbered, so that answers can find them.

import type { Location, Query, Target, ViewAnswers, WorkspaceEdit } from "../../../shared";
import type { Place } from "../../../shared/graph/places";

export type ViewName = "run" | "graph";

export type ToPage =
  | { kind: "show"; target: Target; part?: "why" }
  | { kind: "refresh" }
  /** What the page shows is out of date, or out of sight. */
  | { kind: "stop" }
  | { kind: "debugger"; place?: Place }
  | { kind: "answer"; id: number; value?: unknown; error?: string };

/** A call of the host that has an answer. */
export type Call =
  | { method: "ask"; command: keyof ViewAnswers; query: Query }
  | { method: "layOut"; dot: string }
  | { method: "applyEdit"; edit: WorkspaceEdit };

export type FromPage =
  | { kind: "ready" }
  | { kind: "call"; id: number; call: Call }
  | { kind: "cancel"; id: number }
  | { kind: "chosen"; target: Target }
  | { kind: "reveal"; location: Location }
  | { kind: "highlight"; location?: Location };
