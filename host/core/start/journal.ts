// Calls of the host can't be undone. So each waits until it is certain to belong to the run, and its result is kept
// for when the slice runs again.
import type { HostImports } from '../../../contract/imports.js';
import { fileImports } from './host-imports.js';
import type { Memory } from '../design/memory.js';

type Call = (...values: never[]) => unknown;

export class Journal {
  /** Set during a slice without barriers. It returns once the call may be made, or throws. */
  admit: (() => void) | undefined;
  /** Each gives a call's result again, or throws its error. */
  private outcomes: (() => unknown)[] = [];
  private next = 0;

  aroundHost(host: HostImports, memory: Memory): HostImports {
    const fileRead: HostImports['fileRead'] = (file, address, count) =>
      this.callThatFills(memory, address, count, () => host.fileRead(file, address, count));
    const ask: HostImports['ask'] = (question, path, file, address, room) =>
      this.callThatFills(memory, address, room, () => host.ask(question, path, file, address, room));
    return { ...host, ...this.around({ ...fileImports(host), wallClock: host.wallClock }), fileRead, ask };
  }

  around(imports: WebAssembly.ModuleImports): WebAssembly.ModuleImports {
    const wrap =
      (implementation: Call): Call =>
      (...values) =>
        this.call(() => implementation(...values));
    return Object.fromEntries(Object.entries(imports).map(([name, value]) => [name, wrap(value as Call)]));
  }

  /** The calls so far won't be made again. */
  commit(): void {
    this.outcomes = this.outcomes.slice(this.next);
    this.next = 0;
  }

  /** The calls since `commit` will be. */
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
