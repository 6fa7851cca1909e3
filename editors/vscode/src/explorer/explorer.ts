import * as vscode from "vscode";
import { debugProgram, debugType } from "../debug";
import { isCancellation, messageOf } from "../errors";
import type { CoveredPlace } from "../protocol";
import type { Server } from "../server";
import { DetailedCoverage, totalCoverage } from "./coverage";
import { Reporter } from "./reporter";
import { type Case, ExampleTree } from "./tree";

/** Puts the workspace's examples in the Test Explorer, to run, debug and measure for coverage. */
export function registerExplorer(server: Server): vscode.Disposable {
  const controller = vscode.tests.createTestController("symls", "symls examples");
  const reporter = new Reporter(controller);
  const tree = new ExampleTree(controller, server, (cases) => reporter.reportLatest(cases));

  const profile = (
    label: string,
    kind: vscode.TestRunProfileKind,
    work: (run: vscode.TestRun, cases: Case[]) => Promise<void>,
  ) => {
    const handler = async (request: vscode.TestRunRequest) => {
      const cases = await tree.casesOf(request);
      const run = controller.createTestRun(request);
      await tree.whileRunning(() => work(run, cases)).finally(() => run.end());
    };
    return controller.createRunProfile(label, kind, handler, true);
  };
  profile("Run", vscode.TestRunProfileKind.Run, (run, cases) => runCases(server, reporter, run, cases));
  profile("Debug", vscode.TestRunProfileKind.Debug, debugCases);
  const coverage = profile("Coverage", vscode.TestRunProfileKind.Coverage, async (run, cases) => {
    const places: CoveredPlace[][] = [];
    await runCases(server, reporter, run, cases, async ({ uri, index }) => {
      places.push(await server.ask("symls.cover", { uri, index }, run.token));
    });
    totalCoverage(places.flat()).forEach((file) => run.addCoverage(file));
    tree.keepCoverage();
  });
  coverage.loadDetailedCoverage = (_run, file) => Promise.resolve(file instanceof DetailedCoverage ? file.details : []);

  return vscode.Disposable.from(tree, controller);
}

async function runCases(
  server: Server,
  reporter: Reporter,
  run: vscode.TestRun,
  cases: Case[],
  after?: (example: Case) => Promise<void>,
): Promise<void> {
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
      reporter.report(run, example, outcome, performance.now() - start);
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

/** Debugs one example after another. */
async function debugCases(run: vscode.TestRun, cases: Case[]): Promise<void> {
  for (const { uri, input } of cases) {
    let subscription: vscode.Disposable | undefined;
    const ended = new Promise<void>((resolve) => {
      subscription = vscode.Disposable.from(
        vscode.debug.onDidTerminateDebugSession(({ type }) => {
          if (type === debugType) {
            resolve();
          }
        }),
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
