/** Does a piece of work a little after the last request for it. */
export class Debounced {
  private timer?: NodeJS.Timeout;

  constructor(private readonly work: () => Promise<void>) {}

  request(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.work(), delay);
  }

  dispose(): void {
    clearTimeout(this.timer);
  }
}
