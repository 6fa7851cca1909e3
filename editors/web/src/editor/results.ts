import { Decoration, WidgetType } from "@codemirror/view";
import type { Example, Result, ViewAnswers } from "../../../shared";
import { element } from "../ui/dom";
import { results } from "./decorations";
import type { Editor } from "./editors";
import { offsetOf } from "./positions";

/** A result's label starts with one of these marks. */
const classByMark = new Map([
  ["✓", "passed"],
  ["✗", "failed"],
  ["→", "ran"],
]);

class ResultWidget extends WidgetType {
  constructor(
    private readonly result: Result,
    /** The example that it is the result of, or -1 if it is the value of an expression. */
    private readonly index: number,
    private readonly run: (index: number) => void,
  ) {
    super();
  }

  override eq({ result, index }: ResultWidget): boolean {
    return result.label === this.result.label && result.tooltip === this.result.tooltip && index === this.index;
  }

  toDOM(): HTMLElement {
    const { label, tooltip } = this.result;
    const className = `result ${classByMark.get(label.charAt(0)) ?? ""}`;
    if (this.index < 0) {
      return element("span", { className, title: tooltip ?? "" }, label);
    }
    // The keyboard reaches the examples through the list in the Run view.
    const onclick = () => this.run(this.index);
    return element("button", { className, title: tooltip ?? "Show this run", tabIndex: -1, onclick }, label);
  }
}

/** Shows each result at the end of its line. A click on an example's result runs the example. */
export function showResults(
  { view }: Editor,
  answer: ViewAnswers["symls.examples"],
  run: (index: number) => void,
): void {
  const { doc } = view.state;
  const widgets = answer.results.map((result) => {
    const widget = new ResultWidget(result, exampleAt(answer.examples, result.position.line), run);
    return Decoration.widget({ widget, side: 1 }).range(doc.lineAt(offsetOf(doc, result.position)).to);
  });
  results.set(view, Decoration.set(widgets, true));
}

/** Several examples can share a line, and then the one that failed is the one to look at. */
function exampleAt(examples: Example[], line: number): number {
  const isHere = ({ range }: Example) => range.start.line <= line && line <= range.end.line;
  const failed = examples.findIndex((example) => isHere(example) && hasFailed(example));
  return failed >= 0 ? failed : examples.findIndex(isHere);
}

export function hasFailed({ outcome }: Example): boolean {
  return outcome?.status === "failed" || outcome?.status === "error";
}
