// Lookahead may run a slice twice, but a call of the host can't be undone. So each call waits until it is certain to
// belong to the run, and its result is kept for the second time.
import type { HostImports } from '../../../contract/imports.js';
import type { Memory } from '../design/memory.js';

/** The same functions, each of which is now called through `wrap`. */
export function wrapEach<Imports extends object>(imports: Imports, wrap: (call: () => unknown) => unknown): Imports {
  const wrapped = Object.entries(imports).map(([name, inner]: [string, CallableFunction]) => [
    name,
    (...values: unknown[]): unknown => wrap(() => inner(...values)),
  ]);
  return Object.fromEntries(wrapped) as Imports;
}

export class Journal {
  /** Set during a slice without barriers. It returns once the call may be made, or throws. */
  admit: (() => void) | undefined;
  /** Each gives a call's result again, or throws its error. */
  private outcomes: (() => unknown)[] = [];
  private next = 0;

  /** Two of the host's functions also store bytes in the memory, which are kept with their results. */
  aroundHost<Imports extends Pick<HostImports, 'fileRead' | 'ask'>>(host: Imports, memory: Memory): Imports {
    const fileRead: HostImports['fileRead'] = (file, address, count) =>
      this.callThatFills(memory, address, count, () => host.fileRead(file, address, count));
    const ask: HostImports['ask'] = (question, path, file, address, room) =>
      this.callThatFills(memory, address, room, () => host.ask(question, path, file, address, room));
    return { ...this.around(host), fileRead, ask };
  }

  around<Imports extends object>(imports: Imports): Imports {
    return wrapEach(imports, (call) => this.call(call));
  }

  /** Forgets the calls so far, which won't be made again. */
  commit(): void {
    this.outcomes = this.outcomes.slice(this.next);
    this.next = 0;
  }

  /** The calls since `commit` are about to be made again. */
  rewind(): void {
    this.next = 0;
  }

  /** For a call that stores as many bytes at `address` as its result says, if there is room for them. */
  private callThatFills(memory: Memory, address: number, room: number, make: () => number): number {
    const outcome = this.call(() => {
      const count = make();
      return count > 0 && count <= room >>> 0 && this.admit ? memory.bytes(address, count).slice() : count;
    });
    if (typeof outcome === 'number') return outcome;
    memory.bytes(address, outcome.length).set(outcome);
    return outcome.length;
  }

  private call<Result>(make: () => Result): Result {
    this.admit?.();
    if (this.next === this.outcomes.length) {
      if (!this.admit) return make();
      this.outcomes.push(outcomeOf(make));
    }
    return this.outcomes[this.next++]() as Result;
  }
}

function outcomeOf(make: () => unknown): () => unknown {
  try {
    const result = make();
    return () => result;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}
