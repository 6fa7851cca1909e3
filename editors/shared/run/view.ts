import { button, element, linkTo } from "../dom";
import type { RunHost } from "../host";
import { InputList } from "../inputs";
import type { Line, Outcome, RunResult, Target } from "../protocol";
import { Task } from "../task";
import { count } from "../text";
import { StepsSection } from "./steps";
import { ValueBox } from "./value";
import { WhySection } from "./why";

const verdicts: Record<Outcome["status"], string> = {
  passed: "✓ Passed in",
  ran: "→ Ran in",
  failed: "✗ Failed after",
  error: "✗ Error after",
  limit: "✗ Stopped at a limit after",
};

/** One run of a program: its result, the explanation of that, and its steps. */
export class RunView {
  private readonly inputs = new InputList((target) => this.choose(target));
  private readonly notice = element("p", { class: "notice", role: "status" });
  private readonly result = element("section", { class: "result" });
  private readonly body: HTMLElement;
  private readonly task = new Task(this.notice);
  private readonly why: WhySection;
  private readonly steps: StepsSection;
  private target?: Target;
  /** A run that goes wrong is explained without being asked. */
  private askedWhy = false;

  /** `onChoose` is called when the user picks another input in the view. */
  constructor(
    parent: HTMLElement,
    private readonly host: RunHost,
    private readonly onChoose?: (target: Target) => void,
  ) {
    this.why = new WhySection(host);
    this.steps = new StepsSection(host);
    this.body = element("div", { hidden: "" }, this.result, this.why.element, this.steps.element);
    const header = element("div", { class: "bar" }, element("span", {}, "Input"), this.inputs.element);
    const root = element("div", { class: "symls-view symls-run", tabindex: "-1" }, header, this.notice, this.body);
    root.addEventListener("keydown", (event) => this.press(event));
    parent.replaceChildren(root);
  }

  /** Runs an example or an input and shows it. With "why", the run is explained even if it goes well. */
  show(target: Target, part?: "why"): void {
    this.target = target;
    this.askedWhy = part === "why";
    this.body.hidden = true;
    this.refresh();
  }

  /** Runs the same again, as is needed after an edit. */
  refresh(): void {
    const { target } = this;
    if (target) {
      this.stop();
      this.task.start("Running…", (signal) => this.run(target, signal));
    }
  }

  /** Cancels all work, and removes the highlight and the suggested edits. */
  stop(): void {
    this.task.cancel();
    this.why.clear();
    this.steps.stop();
    this.body.setAttribute("aria-busy", "true");
  }

  private choose(target: Target): void {
    this.show(target);
    this.onChoose?.(target);
  }

  private async run(wanted: Target, signal: AbortSignal): Promise<void> {
    const { examples } = await this.host.ask("symls.examples", { uri: wanted.uri }, signal);
    signal.throwIfAborted();
    const target = this.inputs.fill(wanted, examples);
    if (!target) {
      this.body.hidden = true;
      throw new Error("This program has no example. Add one, or run it with an input.");
    }
    const result = await this.host.ask("symls.result", target, signal);
    signal.throwIfAborted();
    this.body.hidden = false;
    this.body.setAttribute("aria-busy", "false");
    this.draw(result);
    this.steps.show(target, result.steps);
    if (this.askedWhy || (result.status !== "passed" && result.status !== "ran")) {
      this.why.show(target);
    } else {
      this.why.offer(() => {
        this.askedWhy = true;
        this.why.show(target);
      });
    }
  }

  private draw({ status, steps, message, failure, output, outputLines, expectedLines }: RunResult): void {
    const verdict = element("p", { class: `verdict ${status}` }, `${verdicts[status]} ${count(steps, "step")}`);
    this.result.replaceChildren(verdict);
    // The two boxes show a wrong result better than the message does, unless the difference cannot be seen.
    const areBothShown = outputLines.length > 0 && expectedLines.length > 0;
    if (message !== "" && (!areBothShown || message.includes("look alike"))) {
      const place = failure ? [linkTo(failure, this.host), " "] : [];
      this.result.append(element("p", { class: "message" }, ...place, message));
    }
    const columns = element("div", { class: "columns" });
    this.result.append(columns);
    const copy = button("Copy", () => void navigator.clipboard.writeText(output), "Copy the result");
    copy.className = "link";
    const boxes = [addColumn(columns, "Result", outputLines, copy), addColumn(columns, "Expected", expectedLines)];
    boxes.forEach((box) => box?.showFirstMark());
  }

  /** The left and right arrows move through the steps, unless a control has a use for them. */
  private press(event: KeyboardEvent): void {
    const distance = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const isInControl = (event.target as Element).closest("input, select, .value");
    if (distance && !isInControl && !event.altKey && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      // The focus may be on a link that the next step replaces.
      (event.currentTarget as HTMLElement).focus({ preventScroll: true });
      this.steps.move(distance);
    }
  }
}

function addColumn(columns: HTMLElement, title: string, lines: Line[], ...tools: Node[]): ValueBox | undefined {
  if (lines.length === 0) {
    return undefined;
  }
  const box = new ValueBox(title, lines);
  const heading = element("div", { class: "bar" }, element("h2", {}, title), ...tools);
  columns.append(element("div", { class: title.toLowerCase() + "-column" }, heading, box.element));
  return box;
}
