import { button, element, linkTo } from "../dom";
import type { RunHost } from "../host";
import type { Step, Target } from "../protocol";
import { Task } from "../task";
import { colour } from "./lines";

const pageSize = 100;
/** Older pages are dropped, since the server can replay them. */
const pagesKept = 10;

/** The steps of a run, one at a time. */
export class StepsSection {
  readonly element: HTMLElement;
  private readonly slider = element("input", { type: "range", min: "1", "aria-label": "Step" });
  private readonly field = element("input", { type: "number", min: "1", "aria-label": "Step number" });
  private readonly total = element("span");
  private readonly notice = element("p", { class: "notice", role: "status" });
  private readonly detail = element("div", { class: "step", "aria-live": "polite" });
  private readonly task = new Task(this.notice);
  /** The pages by their index, the oldest first. */
  private readonly pages = new Map<number, Step[]>();
  private loading?: number;
  private target?: Target;
  private last = 0;
  private current = 1;
  /** The editor is left alone until the user moves, so that a refresh does not scroll it while they type. */
  private highlights = false;

  constructor(private readonly host: RunHost) {
    const back = button("‹", () => this.move(-1), "Previous step");
    const forward = button("›", () => this.move(1), "Next step");
    const controls = element("div", { class: "bar" }, back, this.slider, forward, this.field, this.total);
    const heading = element("h2", {}, "Steps");
    this.element = element("section", { class: "steps" }, heading, controls, this.detail, this.notice);
    this.slider.addEventListener("input", () => this.goTo(this.slider.valueAsNumber));
    this.field.addEventListener("change", () => this.goTo(Math.round(this.field.valueAsNumber) || this.current));
  }

  /** Shows a run that has some number of steps. It stays at the same step if the target is the same. */
  show(target: Target, steps: number): void {
    const isSame = JSON.stringify(target) === JSON.stringify(this.target);
    this.stop();
    this.target = target;
    this.last = steps;
    this.element.hidden = steps === 0;
    this.slider.max = this.field.max = String(steps);
    this.total.textContent = `of ${steps.toLocaleString("en")}`;
    if (steps > 0) {
      this.select(isSame ? this.current : 1);
    }
  }

  /** Forgets the run, which is out of date. */
  stop(): void {
    this.task.cancel();
    this.pages.clear();
    this.loading = undefined;
    this.highlights = false;
    this.host.highlight();
  }

  move(distance: number): void {
    this.goTo(this.current + distance);
  }

  private goTo(number: number): void {
    if (this.last > 0) {
      this.highlights = true;
      this.select(number);
    }
  }

  private select(number: number): void {
    this.current = Math.max(1, Math.min(this.last, number));
    this.slider.value = this.field.value = String(this.current);
    const index = Math.floor((this.current - 1) / pageSize);
    const page = this.pages.get(index);
    this.detail.setAttribute("aria-busy", String(!page));
    if (page) {
      this.draw(page[(this.current - 1) % pageSize]);
    } else if (this.target && this.loading !== index) {
      this.load(this.target, index);
    }
  }

  private load(target: Target, index: number): void {
    this.loading = index;
    this.task.start("Replaying…", async (signal) => {
      const query = { ...target, first: index * pageSize + 1, count: pageSize };
      const page = await this.host.ask("symls.steps", query, signal);
      signal.throwIfAborted();
      this.pages.set(index, page);
      for (const old of [...this.pages.keys()].slice(0, -pagesKept)) {
        this.pages.delete(old);
      }
      this.loading = undefined;
      this.select(this.current);
    });
  }

  private draw(step?: Step): void {
    if (this.highlights) {
      this.host.highlight(step?.place);
    }
    if (!step) {
      this.detail.replaceChildren("The replay reached a limit before this step.");
      return;
    }
    const place = element("p", { class: "faint" }, step.place ? linkTo(step.place, this.host) : "in the input");
    if (step.depth > 0) {
      place.append(` at depth ${step.depth.toLocaleString("en")}`);
    }
    const values = element("div", { class: "variables" });
    step.values.forEach(({ scope, name, lines }, index) => {
      if (scope !== step.values[index - 1]?.scope) {
        values.append(element("h3", {}, scope));
      }
      const rows = lines.map((line) => element("div", {}, ...colour(line)));
      values.append(element("div", { class: "code name" }, name), element("div", { class: "code" }, ...rows));
    });
    const description = element("p", { class: "code description" }, step.description);
    description.hidden = repeatsTerm(step);
    this.detail.replaceChildren(place, description, values);
  }
}

/** Tells whether a step's description says no more than its first two values, the term before and after it. */
function repeatsTerm({ description, values }: Step): boolean {
  const sides = values.slice(0, 2).map(({ lines }) => lines.flat().join(""));
  return sides.join("→").replaceAll(" ", "") === description.replaceAll(" ", "");
}
