import { button, element } from "../dom";
import type { GraphHost } from "../host";
import { InputList } from "../inputs";
import type { Target } from "../protocol";
import { Task } from "../task";
import { type Part, type Place, parseHref, partAt } from "./places";

const zoomStep = 1.25;
/** Fitting stops short of making a small graph huge. */
const mostFit = 1.5;
const timeLimit = 60_000;

/** The graph of one program, with the path of one input. */
export class GraphView {
  private readonly inputs = new InputList((target) => this.choose(target), "nothing");
  private readonly notice = element("p", { class: "notice", role: "status" });
  private readonly drawing = element("div", { class: "drawing" });
  private readonly task = new Task(this.notice);
  private target?: Target;
  private parts: (Part & { group: Element })[] = [];
  private debuggerPlace?: Place;
  /** Pixels to a unit of the drawing, unless it is fitted to the view. */
  private zoom?: number;

  /** `onChoose` is called when the user picks another input in the view. */
  constructor(
    parent: HTMLElement,
    private readonly host: GraphHost,
    private readonly onChoose?: (target: Target) => void,
  ) {
    const header = element(
      "div",
      { class: "bar" },
      element("span", {}, "Path of"),
      this.inputs.element,
      button("−", () => this.setZoom(this.scale() / zoomStep), "Zoom out"),
      button("Fit", () => this.setZoom(undefined), "Fit the graph to the view"),
      button("+", () => this.setZoom(this.scale() * zoomStep), "Zoom in"),
    );
    parent.replaceChildren(element("div", { class: "symls-view symls-graph" }, header, this.notice, this.drawing));
    new ResizeObserver(() => this.resize()).observe(this.drawing, { box: "border-box" });
  }

  /** Draws a program, with the path of the target's example or input if it has one. */
  show(target: Target): void {
    if (target.uri !== this.target?.uri) {
      this.zoom = undefined;
    }
    this.target = target;
    this.refresh();
  }

  /** Draws the same again, as is needed after an edit. */
  refresh(): void {
    const { target } = this;
    if (target) {
      this.task.start("Drawing…", (signal) => this.load(target, signal));
    }
  }

  /** Cancels all work. */
  stop(): void {
    this.task.cancel();
  }

  /** Marks the node and the edge where a debugger has stopped, or none. */
  markDebugger(place?: Place): void {
    this.debuggerPlace = place;
    for (const kind of ["edge", "node"]) {
      const candidates = this.parts.filter(({ classes }) => classes.includes(kind));
      const current = place && partAt(candidates, place);
      candidates.forEach((part) => part.group.classList.toggle("current", part === current));
      current?.group.scrollIntoView({ block: "nearest", inline: "nearest" });
    }
  }

  private choose(target: Target): void {
    this.show(target);
    this.onChoose?.(target);
  }

  private async load(wanted: Target, signal: AbortSignal): Promise<void> {
    const { examples } = await this.host.ask("symls.examples", { uri: wanted.uri }, signal);
    signal.throwIfAborted();
    const target = this.inputs.fill(wanted, examples) ?? wanted;
    const dot = await this.host.ask("symls.graph", target, signal);
    const deadline = AbortSignal.timeout(timeLimit);
    const svg = await this.host.layOut(dot, AbortSignal.any([signal, deadline])).catch((error: unknown) => {
      const advice = "This takes too long to draw. Draw the output of “symls graph” with another tool.";
      throw deadline.aborted ? new Error(advice) : error;
    });
    signal.throwIfAborted();
    this.draw(svg);
  }

  private draw(svg: string): void {
    const root = new DOMParser().parseFromString(svg, "text/html").querySelector("svg");
    if (!root) {
      throw new Error("Graphviz gave no drawing.");
    }
    this.parts = Array.from(root.querySelectorAll(".node, .edge"), (group) => {
      const href = group.querySelector("a")?.getAttribute("xlink:href") ?? "";
      onActivate(group, () => this.reveal(href));
      return { group, href, classes: Array.from(group.classList) };
    });
    // A real link would go to the browser, and a title is only the part's id.
    root.querySelectorAll("a").forEach((link) => link.replaceWith(...link.childNodes));
    root.querySelectorAll("title").forEach((title) => title.remove());
    this.drawing.replaceChildren(root);
    this.resize();
    this.markDebugger(this.debuggerPlace);
  }

  private reveal(href: string): void {
    const place = parseHref(href);
    if (place) {
      const start = { line: place.line - 1, character: place.column - 1 };
      this.host.reveal({ uri: place.uri, range: { start, end: start } });
    }
  }

  private scale(): number {
    const { width = 1, height = 1 } = this.drawing.querySelector("svg")?.viewBox.baseVal ?? {};
    const fit = Math.min((this.drawing.offsetWidth - 2) / width, (this.drawing.offsetHeight - 2) / height);
    return this.zoom ?? Math.max(0, Math.min(fit, mostFit));
  }

  private setZoom(zoom: number | undefined): void {
    this.zoom = zoom;
    this.resize();
  }

  private resize(): void {
    const svg = this.drawing.querySelector("svg");
    const factor = this.scale();
    svg?.setAttribute("width", String(svg.viewBox.baseVal.width * factor));
    svg?.setAttribute("height", String(svg.viewBox.baseVal.height * factor));
  }
}

/** Makes a part of the drawing act as a button, for the mouse and for the keyboard. */
function onActivate(group: Element, action: () => void): void {
  group.setAttribute("tabindex", "0");
  group.setAttribute("role", "button");
  group.addEventListener("click", action);
  group.addEventListener("keydown", (event) => {
    if ((event as KeyboardEvent).key === "Enter") {
      action();
    }
  });
}
