// What the server offers beyond standard LSP.

import type { Location, Position, Range } from "vscode-languageclient";

/** A program, with the number of one of its examples, or an input, or neither. */
export interface Target {
  uri: string;
  index?: number;
  input?: string;
}

export interface Example {
  range: Range;
  input: string;
  /** That of its latest run, live or not, unless the program has changed since. */
  outcome?: Outcome;
}

/** The short text that is shown beside an example. */
export interface Result {
  position: Position;
  label: string;
  tooltip?: string;
}

export interface Outcome {
  status: "passed" | "failed" | "ran" | "error" | "limit";
  output: string;
  expected: string;
  message: string;
  steps: number;
}

export interface CoveredPlace extends Location {
  count: number;
}

/** The server's commands, with their answers. */
export interface Answers {
  "symls.run": Outcome;
  "symls.runExample": Outcome;
  "symls.runExamples": Outcome[];
  "symls.examples": { examples: Example[]; results: Result[] };
  "symls.cover": CoveredPlace[];
  "symls.why": string;
  "symls.expandMacro": string;
  "symls.graph": string;
  "symls.references": Location[];
}

export interface Argument extends Target {
  position?: Position;
}

/** A request for the URIs of the workspace's programs that have examples. */
export const programsMethod = "symls/programsWithExamples";

/** A notification that examples, or their results, may have changed. */
export const resultsChangedMethod = "symls/resultsChanged";
