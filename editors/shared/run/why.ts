import { button, element, linkTo } from "../dom";
import type { RunHost } from "../host";
import type { Remark, Target } from "../protocol";
import { Task } from "../task";

/** The explanation of a run, with the edits that it suggests. */
export class WhySection {
  readonly element: HTMLElement;
  private readonly body = element("div");
  private readonly notice = element("p", { class: "notice", role: "status" });
  private readonly task = new Task(this.notice);

  constructor(private readonly host: RunHost) {
    this.element = element("section", { class: "why" }, element("h2", {}, "Why"), this.body, this.notice);
  }

  /** Removes the explanation. Its edits must not outlast the text that they are for. */
  clear(): void {
    this.task.cancel();
    this.body.replaceChildren();
  }

  /** Shows a button that asks for the explanation. */
  offer(onAsk: () => void): void {
    this.clear();
    this.body.append(button("Explain this run", onAsk));
  }

  show(target: Target): void {
    this.clear();
    this.task.start("Looking for the cause…", async (signal) => {
      const { headline, remarks } = await this.host.ask("symls.explanation", target, signal);
      signal.throwIfAborted();
      const points = remarks.map((remark) => this.point(remark));
      this.body.replaceChildren(element("p", { class: "headline" }, headline), ...points);
    });
  }

  private point({ depth, text, place, edit, title }: Remark): HTMLElement {
    const point = element("p", { class: "remark" });
    point.style.marginLeft = `${1.5 * depth}em`;
    if (place) {
      point.append(linkTo(place, this.host), " ");
    }
    point.append(text);
    if (edit) {
      const apply = () => {
        this.clear();
        this.task.start("Editing…", () => this.host.applyEdit(edit));
      };
      point.append(" ", button("Apply", apply, `Apply: ${title ?? text}`));
    }
    return point;
  }
}
