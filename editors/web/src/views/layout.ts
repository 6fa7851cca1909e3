import { unlessAborted } from "../signal";

declare const LAYOUT_WORKER: string;

/** Turns DOT into SVG in a worker of its own, which is downloaded when the first graph is drawn. */
export class Layout {
  private idle?: Worker;

  /** The signal stops the work at once. */
  async render(dot: string, signal: AbortSignal): Promise<string> {
    signal.throwIfAborted();
    const worker = this.idle ?? new Worker(new URL(LAYOUT_WORKER, import.meta.url), { type: "module" });
    this.idle = undefined;
    const answer = new Promise<string>((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<string>) => resolve(data);
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error(`The graph cannot be drawn: ${event.message || "Graphviz could not be loaded"}.`));
      };
    });
    worker.postMessage(dot);
    try {
      const svg = await unlessAborted(answer, signal);
      this.keep(worker);
      return svg;
    } catch (error) {
      worker.terminate();
      throw error;
    }
  }

  private keep(worker: Worker): void {
    this.idle?.terminate();
    this.idle = worker;
  }
}
