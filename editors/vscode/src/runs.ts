import * as vscode from "vscode";
import { brief } from "../../shared/text";
import { succeeded } from "./describe";
import { nameOf } from "./documents";
import type { Argument, Outcome, Target } from "./protocol";
import type { Server } from "./server";
import type { Panel } from "./views/panel";

const summaryTime = 10_000;

/** The runs that the user asks for outside the Test Explorer. The Run view shows the latest. */
export class Runs implements vscode.Disposable {
  private expansions?: vscode.OutputChannel;
  private readonly lastInputs = new Map<string, string>();

  constructor(
    private readonly server: Server,
    private readonly view: Panel,
    /** Called at the start of each run. */
    private readonly onRun: (target: Target) => void,
  ) {
    view.onChoose = onRun;
  }

  dispose(): void {
    this.expansions?.dispose();
  }

  show(target: Target, part?: "why"): void {
    this.onRun(target);
    this.view.follow(target, part);
    this.view.open();
  }

  /** Runs a file's examples, and shows the first that fails, or else the first. */
  async runAll({ uri }: Target): Promise<Outcome[]> {
    const outcomes = await this.server.ask("symls.runExamples", { uri });
    const passed = outcomes.filter(succeeded).length;
    const firstFailure = outcomes.findIndex((outcome) => !succeeded(outcome));
    vscode.window.setStatusBarMessage(`${passed} passed, ${outcomes.length - passed} failed`, summaryTime);
    this.show({ uri, index: Math.max(0, firstFailure) });
    return outcomes;
  }

  /** Explains the example at or above the cursor, or else the first. A program without one needs an input. */
  async explainAtCursor(document: vscode.TextDocument): Promise<void> {
    const uri = document.uri.toString();
    const examples = await this.server.examples(uri);
    if (examples.length > 0) {
      const line = vscode.window.activeTextEditor?.selection.active.line ?? 0;
      const above = examples.findLastIndex(({ range }) => range.start.line <= line);
      this.show({ uri, index: Math.max(0, above) }, "why");
      return;
    }
    const input = await this.askForInput(document, "Explain a run");
    if (input !== undefined) {
      this.show({ uri, input }, "why");
    }
  }

  async expandMacro(argument: Argument): Promise<string> {
    const code = await this.server.ask("symls.expandMacro", argument);
    this.expansions ??= vscode.window.createOutputChannel("symls expansions", "plaintext");
    this.expansions.replace(code);
    this.expansions.show(true);
    return code;
  }

  async inputOf({ uri, index, input }: Target): Promise<string> {
    if (index === undefined) {
      return input ?? "";
    }
    const example = (await this.server.examples(uri))[index];
    if (!example) {
      throw new Error("That example is no longer in the file.");
    }
    return example.input;
  }

  /** Asks for an input, starting from the last one or from an example's. The user may decline. */
  async askForInput(document: vscode.TextDocument, title: string): Promise<string | undefined> {
    const uri = document.uri.toString();
    const example = (await this.server.examples(uri))[0]?.input;
    const input = await vscode.window.showInputBox({
      title,
      prompt: `The input of ${nameOf(document.uri)}.`,
      // An input of several lines may not mean the same on one.
      value: this.lastInputs.get(uri) ?? (example?.trim().includes("\n") ? "" : example?.trim()),
      placeHolder: example === undefined ? undefined : brief(example),
      ignoreFocusOut: true,
    });
    if (input !== undefined) {
      this.lastInputs.set(uri, input);
    }
    return input;
  }
}
