// The server's commands that the views use. docs/lsp.md describes them.

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Location {
  uri: string;
  range: Range;
}

/** A place in a program, with the text to show for it. */
export interface Link extends Location {
  label: string;
}

/** LSP's type of this name. A view only passes it on. */
export type WorkspaceEdit = object;

/** A program, with the number of one of its examples, or an input, or neither. */
export interface Target {
  uri: string;
  index?: number;
  input?: string;
}

export interface Outcome {
  status: "passed" | "failed" | "ran" | "error" | "limit";
  output: string;
  expected: string;
  message: string;
  steps: number;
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

/** Text in parts that are plain and marked by turns. */
export type Line = string[];

export interface RunResult extends Outcome {
  outputLines: Line[];
  expectedLines: Line[];
  failure?: Link;
}

export interface Step {
  number: number;
  description: string;
  depth: number;
  place?: Link;
  values: { scope: string; name: string; lines: Line[] }[];
}

export interface Remark {
  depth: number;
  text: string;
  place?: Link;
  edit?: WorkspaceEdit;
  title?: string;
}

export interface Explanation {
  headline: string;
  remarks: Remark[];
}

/** The one argument of a command. */
export interface Query extends Target {
  first?: number;
  count?: number;
  grouped?: boolean;
  open?: string[];
  onlyPath?: boolean;
}

/** The commands, with their answers. */
export interface ViewAnswers {
  "symls.examples": { examples: Example[]; results: Result[] };
  "symls.result": RunResult;
  "symls.steps": Step[];
  "symls.explanation": Explanation;
  "symls.graph": string;
}
