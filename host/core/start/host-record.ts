// Keeps the host's answers to a model's calls, so that a second instance can repeat a part of the run without touching a
// file, a pipe or the clock. The calls are made in serial order, so they are the same on any number of workers.
import type { HostImports } from '../../../contract/imports.js';
import type { Memory } from '../design/memory.js';
import { wrapEach } from './journal.js';

const MOST_BYTES = 128 << 20;
const BYTES_PER_ANSWER = 16;

export class HostRecord {
  /** About how much memory the answers take. */
  size = 0;
  private goal = 0;
  private answers: unknown[] = [];
  /** The index of the next answer to give, once the run is being repeated. */
  private next: number | undefined;
  /** Whether the host is answering a call right now. */
  isAsking = false;

  /** With `goesOn`, a repetition that has used all the answers asks the host for more. */
  constructor(private readonly limits: { goesOn?: boolean; mostBytes: number } = { mostBytes: MOST_BYTES }) {}

  /** False once it has grown too large, until the next `restart`. */
  get isComplete(): boolean {
    return this.size <= this.limits.mostBytes;
  }

  get isPlaying(): boolean {
    return this.next !== undefined;
  }

  /** How many answers the run has had. */
  get position(): number {
    return this.next ?? this.answers.length;
  }

  /** A repetition would start from here. */
  restart(): void {
    this.answers = [];
    this.size = 0;
  }

  /** `goal` is the time, in phases, at which the caller wants to see the model. */
  play(goal: number): void {
    this.next = 0;
    this.goal = goal;
  }

  /** The run is repeated from where it had this `position`. */
  playFrom(position: number): void {
    this.next = position;
  }

  /** As an observer's. A model's own `main` can't be made to end a slice there in any other way. */
  nextStop(now: number): number {
    return now < this.goal ? this.goal : Infinity;
  }

  /** Two of the host's functions also store bytes in the memory. */
  around<Imports extends Pick<HostImports, 'fileRead' | 'ask'>>(host: Imports, memory: Memory): Imports {
    const filling = (address: number, room: number, make: () => number): number => {
      const count = this.answer(make);
      if (count <= 0 || count > room >>> 0) return count;
      const bytes = memory.bytes(address, count);
      if (this.isPlaying) bytes.set(this.answer(() => bytes));
      else if (this.isComplete) this.keep(bytes.slice(), count);
      return count;
    };
    const fileRead: HostImports['fileRead'] = (file, address, count) =>
      filling(address, count, () => host.fileRead(file, address, count));
    const ask: HostImports['ask'] = (question, path, file, address, room) =>
      filling(address, room, () => host.ask(question, path, file, address, room));
    return { ...wrapEach(host, (call) => this.answer(call)), fileRead, ask };
  }

  private answer<Result>(make: () => Result): Result {
    if (this.limits.goesOn && this.next === this.answers.length) this.next = undefined;
    if (this.next === undefined) return this.keep(this.ask(make), 0);
    if (this.next === this.answers.length) throw new Error('the repeated run has taken another course');
    return this.answers[this.next++] as Result;
  }

  private ask<Result>(make: () => Result): Result {
    this.isAsking = true;
    try {
      return make();
    } finally {
      this.isAsking = false;
    }
  }

  private keep<Answer>(answer: Answer, bytes: number): Answer {
    this.size += BYTES_PER_ANSWER + bytes;
    if (this.isComplete) this.answers.push(answer);
    else this.answers.length = 0;
    return answer;
  }
}
