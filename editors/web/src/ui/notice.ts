import { messageOf } from "../../../shared/text";
import { byId, element } from "./dom";

const readingTime = 8000;

/** Shows a message in place of the last one. An error stays until it is closed, or another comes. */
export function notify(text: string, kind: "info" | "error" = "info"): void {
  const close = element("button", { className: "quiet", ariaLabel: "Close", onclick: () => notice.remove() }, "×");
  const notice = element("div", { className: `notice ${kind}` }, element("span", {}, text), close);
  const kept = kind === "info" ? byId("notices").querySelectorAll(".error") : [];
  byId("notices").replaceChildren(...kept, notice);
  if (kind === "info") {
    setTimeout(() => notice.remove(), readingTime);
  }
}

/** Does what the user has asked for, and tells them if it fails. */
export function attempt(work: () => unknown): void {
  const run = async () => {
    await work();
  };
  run().catch((error: unknown) => notify(messageOf(error), "error"));
}
