import { once } from "node:events";
import { Worker } from "node:worker_threads";

/** Turns DOT into SVG in a thread of its own, since a tangled graph can keep Graphviz busy for minutes. */
export class Layout {
  private idle?: Worker;

  constructor(private readonly workerFile: string) {}

  /** The signal stops the work at once. */
  async render(dot: string, signal: AbortSignal): Promise<string> {
    signal.throwIfAborted();
    const worker = this.idle ?? new Worker(this.workerFile);
    this.idle = undefined;
    try {
      worker.postMessage(dot);
      const [svg] = (await once(worker, "message", { signal })) as [string];
      this.dispose();
      this.idle = worker;
      return svg;
    } catch (error) {
      void worker.terminate();
      throw error;
    }
  }

  dispose(): void {
    void this.idle?.terminate();
    this.idle = undefined;
  }
}
