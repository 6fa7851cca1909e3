// The script of the graph view's page.

import type { FromPage, ToPage } from "../src/graph/messages";
import { type Part, type Place, partAt } from "../src/graph/places";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const view = acquireVsCodeApi();
const element = (id: string) => document.getElementById(id) as HTMLElement;
const drawing = element("drawing");
const notice = element("notice");
const list = element("input") as HTMLSelectElement;

const zoomStep = 1.25;
/** Fitting stops short of making a small graph huge, or a large one unreadable. */
const [leastFit, mostFit] = [0.6, 1.5];

let parts: (Part & { group: Element })[] = [];
let program = "";
let stop: Place | undefined;
/** Pixels to a unit of the drawing, unless it is fitted to the view. */
let zoom: number | undefined;

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  switch (data.kind) {
    case "graph":
      zoom = data.uri === program ? zoom : undefined;
      program = data.uri;
      notice.textContent = "";
      list.replaceChildren(...data.inputs.map((input) => new Option(input)));
      list.selectedIndex = data.chosen;
      draw(data.svg);
      break;
    case "notice":
      notice.textContent = data.text;
      break;
    case "stop":
      stop = data.place;
      markStop();
  }
});
window.addEventListener("resize", resize);
list.addEventListener("change", () => view.postMessage({ kind: "choose", chosen: list.selectedIndex }));
element("smaller").addEventListener("click", () => setZoom(scale() / zoomStep));
element("larger").addEventListener("click", () => setZoom(scale() * zoomStep));
element("fit").addEventListener("click", () => setZoom(undefined));
view.postMessage({ kind: "ready" });

function draw(svg: string): void {
  const root = new DOMParser().parseFromString(svg, "text/html").querySelector("svg");
  if (!root) {
    return;
  }
  parts = Array.from(root.querySelectorAll(".node, .edge"), (group) => {
    const href = group.querySelector("a")?.getAttribute("xlink:href") ?? "";
    const reveal = () => view.postMessage({ kind: "reveal", href });
    group.addEventListener("click", reveal);
    group.addEventListener("keydown", (event) => {
      if ((event as KeyboardEvent).key === "Enter") {
        reveal();
      }
    });
    group.setAttribute("tabindex", "0");
    return { group, href, classes: Array.from(group.classList) };
  });
  // VS Code would hand a real link to the browser, and a title is only the part's id.
  root.querySelectorAll("a").forEach((link) => link.replaceWith(...link.childNodes));
  root.querySelectorAll("title").forEach((title) => title.remove());
  drawing.replaceChildren(root);
  resize();
  markStop();
}

function markStop(): void {
  for (const kind of ["edge", "node"]) {
    const candidates = parts.filter(({ classes }) => classes.includes(kind));
    const current = stop && partAt(candidates, stop);
    candidates.forEach((part) => part.group.classList.toggle("current", part === current));
    current?.group.scrollIntoView({ block: "nearest", inline: "nearest" });
  }
}

function scale(): number {
  const { width = 1, height = 1 } = drawing.querySelector("svg")?.viewBox.baseVal ?? {};
  const fit = Math.min((drawing.offsetWidth - 2) / width, (drawing.offsetHeight - 2) / height);
  return zoom ?? Math.max(leastFit, Math.min(fit, mostFit));
}

function setZoom(next: number | undefined): void {
  zoom = next;
  resize();
}

function resize(): void {
  const svg = drawing.querySelector("svg");
  const factor = scale();
  svg?.setAttribute("width", String(svg.viewBox.baseVal.width * factor));
  svg?.setAttribute("height", String(svg.viewBox.baseVal.height * factor));
}
