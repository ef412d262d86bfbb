// Works out how much time each of the user's functions took, from two kinds of sample.
//
// A tick comes at a random moment, but says only which wasm function ran, and many of the user's are inlined into one of
// those. A stack has the inlined functions and their lines, but can be taken only at the start of a loop or of a call.
// So the ticks give each wasm function its time, and its stacks divide that among the functions in it.
import { getOrCreate } from '../../../common/get-or-create.js';
import { codeBodies } from '../../../common/wasm-format.js';
import type { BacktraceFrame } from '../api/errors.js';
import { lastAtOrBelow } from '../../../common/search.js';
import type { SourceFinder } from './source-finder.js';
import { titleOf } from './text.js';

/** A wasm function that was made from the user's code, and not from the library's or the kernel's. */
export interface OwnCode {
  /** It gets the time if no stack says more. */
  frame: BacktraceFrame;
  /** Those of the library functions that it calls are included. */
  ticks: number;
  /** How many stacks had each frame as their innermost. */
  stacks: Map<BacktraceFrame, number>;
}

/** The frame has the function's hottest line. */
export interface FunctionTime {
  frame: BacktraceFrame;
  /** Of the time in all of the user's code. */
  share: number;
}

export class FunctionTimes {
  private readonly starts: number[];
  private readonly own: (OwnCode | undefined)[];

  constructor(
    private readonly finder: SourceFinder,
    wasm: Uint8Array,
  ) {
    const bodies = codeBodies(wasm);
    this.starts = bodies.map(({ start }) => start);
    this.own = bodies.map(({ start, end }) => {
      // The loop over a type's modules is no function of the user's, but holds their behavior.
      const outermost = finder.changesIn(start, end).map((offset) => finder.framesAt(offset).at(-1));
      const frame = finder.framesAt(start).at(0) ?? outermost.find((each) => each && each.kind !== 'function');
      return frame && { frame, ticks: 0, stacks: new Map() };
    });
  }

  ownCodeAt(offset: number): OwnCode | undefined {
    return this.own[this.bodyAt(offset)];
  }

  addStack(offsets: number[]): void {
    if (offsets.length === 0) return;
    // A stack from the start of a call stands for the time that the caller took to get there.
    const isAtStart =
      this.finder.framesAt(offsets[0])[0] === this.finder.framesAt(this.starts[this.bodyAt(offsets[0])])[0];
    const calls = isAtStart ? offsets.slice(1) : offsets;
    const holder = calls.find((offset) => this.ownCodeAt(offset));
    if (holder === undefined) return;
    const { stacks, frame } = this.ownCodeAt(holder)!;
    const innermost =
      calls.slice(0, calls.indexOf(holder) + 1).flatMap((offset) => this.finder.framesAt(offset))[0] ?? frame;
    stacks.set(innermost, (stacks.get(innermost) ?? 0) + 1);
  }

  /** The slowest first. */
  functions(): FunctionTime[] {
    const all = this.own.filter((code): code is OwnCode => code !== undefined && code.ticks > 0);
    const allTicks = sum(all.map(({ ticks }) => ticks));
    const byFunction = new Map<string, Map<number, FunctionTime>>();
    for (const code of all) {
      const stacks = code.stacks.size > 0 ? code.stacks : new Map([[code.frame, 1]]);
      const each = code.ticks / allTicks / sum([...stacks.values()]);
      for (const [frame, count] of stacks) {
        const lines = getOrCreate(byFunction, `${titleOf(frame)} ${frame.file}`, () => new Map<number, FunctionTime>());
        getOrCreate(lines, frame.line, () => ({ frame, share: 0 })).share += each * count;
      }
    }
    return [...byFunction.values()]
      .map((lines) => [...lines.values()].sort(slowestFirst))
      .map((lines) => ({ frame: lines[0].frame, share: sum(lines.map(({ share }) => share)) }))
      .sort(slowestFirst);
  }

  private bodyAt(offset: number): number {
    return lastAtOrBelow(this.starts, offset);
  }
}

const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);
const slowestFirst = (a: FunctionTime, b: FunctionTime): number => b.share - a.share;
