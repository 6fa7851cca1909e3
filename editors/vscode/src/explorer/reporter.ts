import * as vscode from "vscode";
import { describeRun, succeeded } from "../describe";
import { nameOf } from "../documents";
import type { Outcome } from "../protocol";
import type { Case } from "./tree";

/** Tells VS Code the outcomes of examples, so that its marks always agree with the results shown in the editor. */
export class Reporter {
  /** The outcome that each item's mark stands for. */
  private readonly reported = new WeakMap<vscode.TestItem, Outcome>();

  constructor(private readonly controller: vscode.TestController) {}

  report(run: vscode.TestRun, { item, uri, input }: Case, outcome: Outcome, duration?: number): void {
    this.reported.set(item, outcome);
    const description = describeRun(nameOf(vscode.Uri.parse(uri)), input, outcome);
    run.appendOutput(forTerminal(`${description}\n`), undefined, item);
    if (succeeded(outcome)) {
      run.passed(item, duration);
      return;
    }
    // VS Code prints a message that has a location over the result at the end of that line. It gives a message without
    // one the range of its item, so the item has none for the moment.
    const { range } = item;
    item.range = undefined;
    if (outcome.status === "failed") {
      run.failed(item, messageFor(outcome), duration);
    } else {
      run.errored(item, messageFor(outcome), duration);
    }
    item.range = range;
  }

  /** Reports the latest outcomes of open files' examples, if any has changed. An example without one loses its mark. */
  reportLatest(cases: Case[]): void {
    if (cases.every(({ item, outcome }) => isSame(this.reported.get(item), outcome))) {
      return;
    }
    // VS Code opens no panel for a run that is continuous and preserves the focus.
    const items = cases.map(({ item }) => item);
    const request = new vscode.TestRunRequest(items, undefined, undefined, true, true);
    const run = this.controller.createTestRun(request, "Live examples", false);
    for (const example of cases) {
      if (example.outcome) {
        this.report(run, example, example.outcome);
      } else {
        this.reported.delete(example.item);
        run.skipped(example.item);
      }
    }
    run.end();
  }
}

function isSame(a?: Outcome, b?: Outcome): boolean {
  return a?.status === b?.status && a?.output === b?.output && a?.expected === b?.expected;
}

function messageFor({ status, message, expected, output }: Outcome): vscode.TestMessage {
  return status === "failed" && output !== ""
    ? vscode.TestMessage.diff(message, expected, output)
    : new vscode.TestMessage(message);
}

/** Removes control characters, so that a program's output cannot send commands to the terminal that shows it. */
function forTerminal(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD").replaceAll("\n", "\r\n");
}
