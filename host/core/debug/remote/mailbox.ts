// Carries a debugger's requests to the model's thread. That thread never returns to its event loop while the model is
// paused, so it waits for requests in shared memory. Its replies are ordinary messages.
import { DebugError } from '../../api/debugging.js';

export interface Request {
  method: string;
  values: unknown[];
}

export type Reply =
  | { kind: 'answer'; value: unknown }
  | { kind: 'refusal'; reason: string }
  | { kind: 'output'; channel: number; bytes: Uint8Array }
  | { kind: 'flag'; flag: Uint32Array };

const [REQUEST_SIZE, IS_INTERRUPTED, OUTPUT_UNDER_WAY, WORD_COUNT] = [0, 1, 2, 4];
const LARGEST_REQUEST = 1 << 16;
/** A model that prints faster than its output is shown waits once this many pieces are under way. */
const MOST_UNDER_WAY = 16;

class Mailbox {
  protected readonly words: Int32Array;
  protected readonly text: Uint8Array;

  constructor(readonly buffer: SharedArrayBuffer) {
    this.words = new Int32Array(buffer, 0, WORD_COUNT);
    this.text = new Uint8Array(buffer, this.words.byteLength);
  }
}

export class FrontEnd extends Mailbox {
  constructor() {
    super(new SharedArrayBuffer(4 * WORD_COUNT + LARGEST_REQUEST));
  }

  /** The last request must have had its reply. */
  send({ method, values }: Request): void {
    // In an array, JSON would turn an argument that is left out into null.
    const bytes = new TextEncoder().encode(JSON.stringify({ method, values: { ...values, length: values.length } }));
    if (bytes.length > LARGEST_REQUEST) throw new DebugError('the command is too long');
    this.text.set(bytes);
    Atomics.store(this.words, REQUEST_SIZE, bytes.length);
    Atomics.notify(this.words, REQUEST_SIZE);
  }

  setInterrupted(isInterrupted: boolean): void {
    Atomics.store(this.words, IS_INTERRUPTED, Number(isInterrupted));
  }

  acknowledgeOutput(): void {
    Atomics.sub(this.words, OUTPUT_UNDER_WAY, 1);
    Atomics.notify(this.words, OUTPUT_UNDER_WAY);
  }
}

export class EngineEnd extends Mailbox {
  private hasSharedFlag = false;

  constructor(
    buffer: SharedArrayBuffer,
    private readonly post: (reply: Reply) => void,
  ) {
    super(buffer);
  }

  get isInterrupted(): boolean {
    return Atomics.load(this.words, IS_INTERRUPTED) !== 0;
  }

  receive(): Request {
    while (Atomics.load(this.words, REQUEST_SIZE) === 0) Atomics.wait(this.words, REQUEST_SIZE, 0);
    const json = new TextDecoder().decode(this.text.slice(0, Atomics.exchange(this.words, REQUEST_SIZE, 0)));
    const { method, values } = JSON.parse(json) as { method: string; values: ArrayLike<unknown> };
    return { method, values: Array.from(values) };
  }

  answer(value: unknown): void {
    this.post({ kind: 'answer', value });
  }

  refuse(reason: string): void {
    this.post({ kind: 'refusal', reason });
  }

  sendOutput(channel: number, bytes: Uint8Array): void {
    const { words } = this;
    while (Atomics.load(words, OUTPUT_UNDER_WAY) >= MOST_UNDER_WAY)
      Atomics.wait(words, OUTPUT_UNDER_WAY, MOST_UNDER_WAY);
    Atomics.add(words, OUTPUT_UNDER_WAY, 1);
    this.post({ kind: 'output', channel, bytes: bytes.slice() });
  }

  /** Every repetition of a run uses the same memory, so the first flag serves for all. */
  shareFlag(flag: Uint32Array): void {
    if (!this.hasSharedFlag) this.post({ kind: 'flag', flag });
    this.hasSharedFlag = true;
  }
}
