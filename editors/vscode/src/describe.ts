import { brief } from "../../shared/text";
import type { Outcome } from "./protocol";

export function succeeded({ status }: Outcome): boolean {
  return status === "passed" || status === "ran";
}

/** Returns the lines that tell how a run went, with its whole output. */
export function describeRun(fileName: string, input: string, outcome: Outcome): string {
  const steps = `${outcome.steps.toLocaleString("en")} ${outcome.steps === 1 ? "step" : "steps"}`;
  const verdict = {
    passed: "✓ passed",
    ran: "→ ran",
    failed: "✗ failed",
    error: "✗ error",
    limit: "✗ stopped at a limit",
  }[outcome.status];
  const field = (name: string, text: string) =>
    text === "" ? [] : [`  ${name.padEnd(9)} ${text.trimEnd().replaceAll("\n", `\n${" ".repeat(12)}`)}`];
  return [
    `${verdict} in ${steps}: ${fileName}`,
    ...field("input", brief(input)),
    ...field("output", outcome.output),
    ...field("expected", succeeded(outcome) ? "" : outcome.expected),
    ...field(outcome.status === "passed" ? "error" : "problem", outcome.message),
    "",
  ].join("\n");
}
