import * as vscode from "vscode";
import { debugProgram, debugType } from "../debug";
import { describeRun, succeeded } from "../describe";
import { nameOf } from "../documents";
import { isCancellation, messageOf } from "../errors";
import type { CoveredPlace, Outcome } from "../protocol";
import type { Server } from "../server";
import { DetailedCoverage, totalCoverage } from "./coverage";
import { type Case, ExampleTree } from "./tree";

/** Puts the workspace's examples in the Test Explorer, to run, debug and measure for coverage. */
export function registerExplorer(server: Server): vscode.Disposable {
  const controller = vscode.tests.createTestController("symls", "symls examples");
  const tree = new ExampleTree(controller, server);

  const profile = (label: string, kind: vscode.TestRunProfileKind, work: (run: vscode.TestRun, cases: Case[]) => Promise<void>) => {
    const handler = async (request: vscode.TestRunRequest) => {
      const cases = await tree.casesOf(request);
      const run = controller.createTestRun(request);
      await work(run, cases).finally(() => run.end());
    };
    return controller.createRunProfile(label, kind, handler, true);
  };
  profile("Run", vscode.TestRunProfileKind.Run, (run, cases) => runCases(server, run, cases));
  profile("Debug", vscode.TestRunProfileKind.Debug, debugCases);
  const coverage = profile("Coverage", vscode.TestRunProfileKind.Coverage, async (run, cases) => {
    const places: CoveredPlace[][] = [];
    await runCases(server, run, cases, async ({ uri, index }) => {
      places.push(await server.ask("symls.cover", { uri, index }, run.token));
    });
    totalCoverage(places.flat()).forEach((file) => run.addCoverage(file));
  });
  coverage.loadDetailedCoverage = (_run, file) => Promise.resolve(file instanceof DetailedCoverage ? file.details : []);

  return vscode.Disposable.from(tree, controller);
}

async function runCases(server: Server, run: vscode.TestRun, cases: Case[], after?: (example: Case) => Promise<void>): Promise<void> {
  cases.forEach(({ item }) => run.enqueued(item));
  for (const example of cases) {
    const { item, uri, index } = example;
    if (run.token.isCancellationRequested) {
      return;
    }
    run.started(item);
    try {
      const start = performance.now();
      const outcome = await server.ask("symls.runExample", { uri, index }, run.token);
      record(run, example, outcome, performance.now() - start);
      await after?.(example);
    } catch (error) {
      if (isCancellation(error)) {
        run.skipped(item);
      } else {
        run.errored(item, new vscode.TestMessage(messageOf(error)));
      }
    }
  }
}

function record(run: vscode.TestRun, { item, uri, input }: Case, outcome: Outcome, duration: number): void {
  const program = vscode.Uri.parse(uri);
  run.appendOutput(forTerminal(`${describeRun(nameOf(program), input, outcome)}\n`), undefined, item);
  if (succeeded(outcome)) {
    run.passed(item, duration);
    return;
  }
  const differs = outcome.status === "failed" && outcome.output !== "";
  const message = differs ? vscode.TestMessage.diff(outcome.message, outcome.expected, outcome.output) : new vscode.TestMessage(outcome.message);
  message.location = item.range && new vscode.Location(program, item.range);
  run[outcome.status === "failed" ? "failed" : "errored"](item, message, duration);
}

/** A program's output must not steer the terminal that shows it. */
function forTerminal(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD").replaceAll("\n", "\r\n");
}

/** Debugs one example after another. */
async function debugCases(run: vscode.TestRun, cases: Case[]): Promise<void> {
  for (const { uri, input } of cases) {
    let subscription: vscode.Disposable | undefined;
    const ended = new Promise<void>((resolve) => {
      subscription = vscode.Disposable.from(
        vscode.debug.onDidTerminateDebugSession(({ type }) => type === debugType && resolve()),
        run.token.onCancellationRequested(() => resolve()),
      );
    });
    const started = await debugProgram(vscode.Uri.parse(uri), input, run);
    if (started) {
      await ended;
    }
    subscription?.dispose();
    if (!started || run.token.isCancellationRequested) {
      return;
    }
  }
}
