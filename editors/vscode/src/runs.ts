import * as vscode from "vscode";
import { brief, describeRun, succeeded } from "./describe";
import { nameOf } from "./documents";
import type { Argument, Outcome, Target } from "./protocol";
import type { Server } from "./server";

/** The runs that the user asks for outside the Test Explorer. The latest one's result is in an output channel. */
export class Runs implements vscode.Disposable {
  private channel?: vscode.OutputChannel;
  private readonly lastInputs = new Map<string, string>();

  constructor(
    private readonly server: Server,
    /** Called at the start of each run. */
    private readonly onRun: (target: Target) => void,
  ) {}

  dispose(): void {
    this.channel?.dispose();
  }

  async run(target: Target): Promise<Outcome> {
    const input = await this.inputOf(target);
    this.onRun(target);
    const outcome = await this.server.ask(target.index === undefined ? "symls.run" : "symls.runExample", target);
    this.show(describeRun(fileName(target), input, outcome));
    return outcome;
  }

  async runAll(target: Target): Promise<Outcome[]> {
    const [examples, outcomes] = await Promise.all([
      this.server.examples(target.uri),
      this.server.ask("symls.runExamples", target),
    ]);
    const passed = outcomes.filter(succeeded).length;
    const reports = outcomes.map((outcome, i) => describeRun(fileName(target), examples[i]?.input ?? "", outcome));
    const summary = `${passed} passed, ${outcomes.length - passed} failed\n`;
    this.show(outcomes.length > 0 ? [...reports, summary].join("\n") : `${fileName(target)} has no examples.\n`);
    return outcomes;
  }

  async explain(target: Target): Promise<string> {
    const explanation = await this.server.ask("symls.why", target);
    this.show(explanation);
    return explanation;
  }

  async expandMacro(argument: Argument): Promise<string> {
    const code = await this.server.ask("symls.expandMacro", argument);
    this.show(code);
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

  private show(text: string): void {
    this.channel ??= vscode.window.createOutputChannel("symls runs", "plaintext");
    this.channel.replace(text);
    this.channel.show(true);
  }
}

function fileName({ uri }: Target): string {
  return nameOf(vscode.Uri.parse(uri));
}
