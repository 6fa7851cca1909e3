// What the graph view and its page say to each other.

import type { Place } from "./places";

export type ToPage =
  /** `inputs` are the labels of the paths that can be shown. The first is for none. */
  | { kind: "graph"; uri: string; svg: string; inputs: string[]; chosen: number }
  | { kind: "notice"; text: string }
  | { kind: "stop"; place?: Place };

export type FromPage = { kind: "ready" } | { kind: "choose"; chosen: number } | { kind: "reveal"; href: string };
