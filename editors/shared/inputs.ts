import { element } from "./dom";
import type { Example, Target } from "./protocol";
import { brief } from "./text";

/** The list from which the user picks one of a program's examples, or the input that they gave. */
export class InputList {
  readonly element = element("select", { class: "inputs", "aria-label": "Input" });
  private choices: Target[] = [];

  /** `none` is the label of the choice of no input, if that is one. */
  constructor(
    onChoose: (target: Target) => void,
    private readonly none?: string,
  ) {
    this.element.addEventListener("change", () => {
      const choice = this.choices[this.element.selectedIndex];
      if (choice) {
        onChoose(choice);
      }
    });
  }

  /** Fills the list and selects the target. Returns the selected choice, which is the first if the target is gone. */
  fill({ uri, index, input }: Target, examples: Example[]): Target | undefined {
    const entries = examples.map((example, index): [string, Target] => [brief(example.input), { uri, index }]);
    if (this.none !== undefined) {
      entries.unshift([this.none, { uri }]);
    }
    if (input !== undefined) {
      entries.push([brief(input), { uri, input }]);
    }
    this.choices = entries.map(([, choice]) => choice);
    const found = this.choices.findIndex((choice) => choice.index === index && choice.input === input);
    this.element.replaceChildren(...entries.map(([label]) => new Option(label)));
    this.element.selectedIndex = Math.max(0, found);
    return this.choices[this.element.selectedIndex];
  }
}
