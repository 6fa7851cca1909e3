// The script of both views' pages. It is a host that passes each call on to the extension.

import { type GraphHost, GraphView, type RunHost, RunView } from "../../shared";
import type { Call, FromPage, ToPage } from "../src/views/messages";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };

const extension = acquireVsCodeApi();
const waiting = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
let lastId = 0;

function send<Answer>(call: Call, signal?: AbortSignal): Promise<Answer> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const id = ++lastId;
    waiting.set(id, { resolve: (value) => resolve(value as Answer), reject });
    signal?.addEventListener("abort", () => extension.postMessage({ kind: "cancel", id }));
    extension.postMessage({ kind: "call", id, call });
  });
}

const host: RunHost & GraphHost = {
  ask: (command, query, signal) => send({ method: "ask", command, query }, signal),
  layOut: (dot, signal) => send({ method: "layOut", dot }, signal),
  applyEdit: (edit) => send({ method: "applyEdit", edit }),
  reveal: (location) => extension.postMessage({ kind: "reveal", location }),
  highlight: (location) => extension.postMessage({ kind: "highlight", location }),
};

const View = document.body.dataset.view === "graph" ? GraphView : RunView;
const view = new View(document.body, host, (target) => extension.postMessage({ kind: "chosen", target }));

window.addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  switch (data.kind) {
    case "show":
      return view.show(data.target, data.part);
    case "refresh":
      return view.refresh();
    case "stop":
      return view.stop();
    case "debugger":
      return view instanceof GraphView ? view.markDebugger(data.place) : undefined;
    case "answer":
      if (data.error === undefined) {
        waiting.get(data.id)?.resolve(data.value);
      } else {
        waiting.get(data.id)?.reject(new Error(data.error));
      }
      waiting.delete(data.id);
  }
});
// VS Code gives the focus to the page as a whole, but the view listens for keys on its own element.
window.addEventListener("focus", () => {
  if (document.activeElement === document.body) {
    document.querySelector<HTMLElement>(".symls-view")?.focus();
  }
});
extension.postMessage({ kind: "ready" });
