import { button, element } from "../dom";
import type { GraphHost } from "../host";
import { InputList } from "../inputs";
import type { Target } from "../protocol";
import { Task } from "../task";
import { type Part, type Place, parseHref, partAt } from "./places";

const zoomStep = 1.25;
/** Fitting stops short of making a small graph huge. */
const mostFit = 1.5;
/** A drawing that fits only at a smaller scale is also tried in the other direction. */
const goodFit = 0.85;
const groupPrefix = "group_";
const timeLimit = 60_000;

/** The graph of one program, with the path of one input. */
export class GraphView {
  private readonly inputs = new InputList((target) => this.choose(target), "nothing");
  private readonly notice = element("p", { class: "notice", role: "status" });
  private readonly drawing = element("div", { class: "drawing" });
  private readonly task = new Task(this.notice);
  private readonly onlyPath = element("input", { type: "checkbox" });
  /** The classes that name the open groups. */
  private readonly open = new Set<string>();
  /** The class of the group that had the focus before it was drawn anew. */
  private toggled?: string;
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
      element("label", { class: "bar", title: "Show only this run's path" }, this.onlyPath, "Only the path"),
      button("−", () => this.setZoom(this.scale() / zoomStep), "Zoom out"),
      button("Fit", () => this.setZoom(undefined), "Fit the graph to the view"),
      button("+", () => this.setZoom(this.scale() * zoomStep), "Zoom in"),
    );
    parent.replaceChildren(element("div", { class: "symls-view symls-graph" }, header, this.notice, this.drawing));
    this.onlyPath.addEventListener("change", () => this.refit());
    new ResizeObserver(() => this.resize()).observe(this.drawing, { box: "border-box" });
  }

  /** Draws a program, with the path of the target's example or input if it has one. */
  show(target: Target): void {
    if (target.uri !== this.target?.uri) {
      this.zoom = undefined;
      this.open.clear();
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
    this.onlyPath.disabled = target.index === undefined && target.input === undefined;
    const open = [...this.open].map((name) => name.slice(groupPrefix.length));
    const query = { ...target, grouped: true, open, onlyPath: this.onlyPath.checked };
    const dot = await this.host.ask("symls.graph", query, signal);
    const first = await this.layOut(dot, signal);
    const turned = this.fit(first) < goodFit ? await this.layOut(turn(dot), signal) : first;
    this.draw(this.fit(turned) > 1.1 * this.fit(first) ? turned : first);
  }

  private async layOut(dot: string, signal: AbortSignal): Promise<SVGSVGElement> {
    const deadline = AbortSignal.timeout(timeLimit);
    const svg = await this.host.layOut(dot, AbortSignal.any([signal, deadline])).catch((error: unknown) => {
      const advice = "This takes too long to draw. Show only the path, or give “symls graph” to another tool.";
      throw deadline.aborted ? new Error(advice) : error;
    });
    signal.throwIfAborted();
    const root = new DOMParser().parseFromString(svg, "text/html").querySelector("svg");
    if (!root) {
      throw new Error("Graphviz gave no drawing.");
    }
    return root;
  }

  private draw(root: SVGSVGElement): void {
    this.parts = Array.from(root.querySelectorAll(".node, .edge"), (group) => {
      const href = group.querySelector("a")?.getAttribute("xlink:href") ?? "";
      const classes = Array.from(group.classList);
      const name = classes.find((name) => name.startsWith(groupPrefix));
      onActivate(group, () => (name ? this.toggle(name) : this.reveal(href)));
      if (name) {
        group.setAttribute("aria-expanded", String(this.open.has(name)));
      }
      return { group, href, classes };
    });
    // A real link would go to the browser, and a title is only the part's id.
    root.querySelectorAll("a").forEach((link) => link.replaceWith(...link.childNodes));
    root.querySelectorAll("title").forEach((title) => title.remove());
    this.drawing.replaceChildren(root);
    this.resize();
    this.markDebugger(this.debuggerPlace);
    if (this.toggled) {
      root.querySelector<SVGElement>(`.${this.toggled}`)?.focus();
      this.toggled = undefined;
    }
  }

  private toggle(name: string): void {
    if (!this.open.delete(name)) {
      this.open.add(name);
    }
    this.toggled = name;
    this.refit();
  }

  private refit(): void {
    this.zoom = undefined;
    this.refresh();
  }

  private reveal(href: string): void {
    const place = parseHref(href);
    if (place) {
      const start = { line: place.line - 1, character: place.column - 1 };
      this.host.reveal({ uri: place.uri, range: { start, end: start } });
    }
  }

  /** Returns the scale at which a drawing fills the view. */
  private fit(svg: SVGSVGElement | null): number {
    const { width = 1, height = 1 } = svg?.viewBox.baseVal ?? {};
    const fit = Math.min((this.drawing.offsetWidth - 2) / width, (this.drawing.offsetHeight - 2) / height);
    return Math.max(0, Math.min(fit, mostFit));
  }

  private scale(): number {
    return this.zoom ?? this.fit(this.drawing.querySelector("svg"));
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

/** Returns a graph that runs from left to right if it ran downwards, and the other way round. */
function turn(dot: string): string {
  return dot.replace(/rankdir=(LR|TB)/, (setting) => (setting.endsWith("LR") ? "rankdir=TB" : "rankdir=LR"));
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
