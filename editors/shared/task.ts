import { messageOf } from "./text";

/** How long work may take before the view says that it is under way. */
const noticeDelay = 400;

/** Work of which only the latest counts. An element says when it is slow, and why it has failed. */
export class Task {
  private latest?: AbortController;

  constructor(private readonly notice: HTMLElement) {}

  /** Cancels the work before. After each await, the work must stop if its signal is aborted. */
  start(label: string, work: (signal: AbortSignal) => Promise<void>): void {
    this.cancel();
    this.latest = new AbortController();
    const { signal } = this.latest;
    const say = (text: string) => {
      if (!signal.aborted) {
        this.notice.textContent = text;
      }
    };
    const timer = setTimeout(() => say(label), noticeDelay);
    void work(signal)
      .then(() => "", messageOf)
      .then((text) => {
        clearTimeout(timer);
        say(text);
      });
  }

  cancel(): void {
    this.latest?.abort();
    this.notice.textContent = "";
  }
}
