// What the server offers beyond standard LSP.

import type { Location, Position, Range } from "vscode-languageclient";
import type { Example, Outcome, Query, Result, Target, ViewAnswers } from "../../shared";

export type { Example, Outcome, Result, Target };

export interface Evaluation extends Outcome {
  /** The code that was evaluated. */
  range: Range;
  label: string;
  /** The example that gave the variables their values. */
  example?: string;
}

export interface CoveredPlace extends Location {
  count: number;
}

/** The server's commands, with their answers. */
export interface Answers extends ViewAnswers {
  "symls.run": Outcome;
  "symls.runExample": Outcome;
  "symls.runExamples": Outcome[];
  "symls.cover": CoveredPlace[];
  "symls.why": string;
  "symls.evaluate": Evaluation;
  "symls.expandMacro": string;
  "symls.references": Location[];
}

export interface Argument extends Query {
  position?: Position;
  range?: Range;
}

/** A request for the URIs of the workspace's programs that have examples. */
export const programsMethod = "symls/programsWithExamples";

/** A notification that examples, or their results, may have changed. */
export const resultsChangedMethod = "symls/resultsChanged";
