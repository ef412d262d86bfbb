// Keeps the end of what a model prints, so that however fast it prints, the page gets a bounded amount.
import type { Output } from '../protocol.js';

const MOST_CHARACTERS = 400_000;
const FLUSH_MILLISECONDS = 250;

export class OutputTail {
  private chunks: string[] = [];
  private length = 0;
  private skipped = false;
  private sentAt = performance.now();

  constructor(private readonly send: (output: Output) => void) {}

  add(text: string): void {
    this.chunks.push(text);
    this.length += text.length;
    while (this.length - this.chunks[0].length > MOST_CHARACTERS) {
      this.length -= this.chunks.shift()!.length;
      this.skipped = true;
    }
    // Output is also sent in mid-phase, because a phase may never end.
    if (performance.now() - this.sentAt > FLUSH_MILLISECONDS) this.flush();
  }

  flush(): void {
    if (this.length > 0) this.send({ text: this.chunks.join(''), skipped: this.skipped });
    [this.chunks, this.length, this.skipped, this.sentAt] = [[], 0, false, performance.now()];
  }
}
