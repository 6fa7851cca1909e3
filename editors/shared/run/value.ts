import { element } from "../dom";
import type { Line } from "../protocol";
import { colour, foldEnds } from "./lines";

/** In pixels, as in run.css. */
const lineHeight = 19;
/** The box is at most this many lines high. */
const linesInSight = 14;
const spareLines = 10;

/** A box with a value that can be folded. Only the lines in sight are in the page, so the value may be huge. */
export class ValueBox {
  readonly element: HTMLElement;
  private readonly rows = element("div", { class: "rows" });
  private readonly ends: number[];
  private readonly folded = new Set<number>();
  /** The indexes of the lines that no fold hides. */
  private shown: number[] = [];
  /** The index in `shown` of the line that the keys act on. */
  private cursor = 0;

  constructor(
    label: string,
    private readonly lines: Line[],
  ) {
    this.ends = foldEnds(lines);
    this.element = element("div", { class: "value code", tabindex: "0", role: "tree", "aria-label": label }, this.rows);
    this.element.style.maxHeight = `${(linesInSight + 0.5) * lineHeight}px`;
    this.element.addEventListener("scroll", () => this.draw());
    this.element.addEventListener("keydown", (event) => this.press(event));
    this.update();
  }

  /** Scrolls to the first difference. The box must be in the page. */
  showFirstMark(): void {
    const first = this.lines.findIndex((line) => line.length > 1);
    this.cursor = Math.max(0, first);
    this.element.scrollTop = first < linesInSight ? 0 : (first - 3) * lineHeight;
    this.draw();
  }

  private press(event: KeyboardEvent): void {
    const all = this.shown.length;
    const moves: Record<string, number> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -linesInSight,
      PageDown: linesInSight,
      Home: -all,
      End: all,
    };
    const move = moves[event.key];
    const line = this.shown[this.cursor] ?? 0;
    const unfolds = event.key === "ArrowRight" && this.folded.has(line);
    const folds = event.key === "ArrowLeft" && !this.folded.has(line) && this.element.scrollLeft === 0;
    if (move !== undefined) {
      this.moveTo(Math.max(0, Math.min(all - 1, this.cursor + move)));
    } else if (folds || unfolds || event.key === "Enter") {
      this.toggle(this.cursor);
    } else {
      return;
    }
    event.preventDefault();
  }

  private moveTo(row: number): void {
    const box = this.element;
    this.cursor = row;
    box.scrollTop = Math.max(Math.min(box.scrollTop, row * lineHeight), (row + 1) * lineHeight - box.clientHeight);
    this.draw();
  }

  private canFold(line: number): boolean {
    return (this.ends[line] ?? 0) > line + 1;
  }

  private toggle(row: number): void {
    const line = this.shown[row] ?? 0;
    this.cursor = row;
    if (this.folded.has(line)) {
      this.folded.delete(line);
    } else if (this.canFold(line)) {
      this.folded.add(line);
    }
    this.update();
  }

  private update(): void {
    this.shown = [];
    for (let line = 0; line < this.lines.length; line = this.folded.has(line) ? (this.ends[line] ?? 0) : line + 1) {
      this.shown.push(line);
    }
    this.rows.style.height = `${this.shown.length * lineHeight}px`;
    this.draw();
  }

  private draw(): void {
    const first = Math.max(0, Math.floor(this.element.scrollTop / lineHeight) - spareLines);
    const inSight = this.shown.slice(first, first + linesInSight + 2 * spareLines);
    this.rows.style.paddingTop = `${first * lineHeight}px`;
    this.rows.replaceChildren(...inSight.map((line, offset) => this.row(line, first + offset)));
  }

  private row(line: number, row: number): HTMLElement {
    const handle = element("span", { class: "fold", "aria-hidden": "true" });
    const made = element("div", { class: "row", role: "treeitem", "aria-selected": String(row === this.cursor) });
    made.append(handle, ...colour(this.lines[line] ?? []));
    if (this.canFold(line)) {
      made.setAttribute("aria-expanded", String(!this.folded.has(line)));
      handle.addEventListener("click", () => this.toggle(row));
    }
    if (this.folded.has(line)) {
      const hidesMark = this.lines.slice(line + 1, this.ends[line]).some((hidden) => hidden.length > 1);
      made.append(" ", element(hidesMark ? "mark" : "span", { class: "parenthesis" }, "…"));
    }
    return made;
  }
}
