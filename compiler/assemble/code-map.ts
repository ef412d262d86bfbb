// Writes the map from a finished module's code to the user's source: see contract/code-map.ts.
import { codeBodies, concatenate, customSection, packTable, withLength } from '../../common/wasm-format.js';
import { CODE_MAP_SECTION, type MappedRange } from '../../contract/code-map.js';
import type { Emitted } from '../emit/index.js';
import type { GeneratedLine, Origins } from '../emit/origins.js';
import type { Finished } from './finish.js';

type Routine = GeneratedLine['routine'];

export function codeMapSection(
  { code, functions: symbols, marks }: Pick<Finished, 'code' | 'functions' | 'marks'>,
  { functions, origins }: Pick<Emitted, 'functions' | 'origins'>,
): Uint8Array {
  const ranges: MappedRange[] = [];
  const beginRange = (offset: number, frame: number): void => {
    if (frame !== ranges.at(-1)?.[1]) ranges.push([offset, frame]);
  };
  codeBodies(code).forEach(({ start }, index, { length }) => {
    const host = functions.get(symbols[symbols.length - length + index]);
    const { offsets, lines, symbols: owners } = marks[index];
    const inlining = new Inlining(origins, host);
    beginRange(start, host ? inlining.frameAt({ routine: host, line: 0 }) : 0);
    offsets.forEach((offset, mark) => {
      const routine = owners ? functions.get(owners[mark]) : host;
      if (routine) beginRange(start + offset, inlining.frameAt({ routine, line: lines[mark] }));
    });
  });
  const { frames, ...rest } = origins.tables;
  const parts = [new TextEncoder().encode(JSON.stringify(rest)), packTable(frames), packTable(ranges)];
  return customSection(CODE_MAP_SECTION, concatenate(parts.map(withLength)));
}

/**
 * Finds the calls at which binaryen has inlined generated functions, as it goes through the code of `host`. Nearly all
 * such functions have only one call. Of several, the next in the text is meant.
 */
class Inlining {
  private readonly lastLines = new Map<Routine, number>();

  constructor(
    private readonly origins: Origins,
    private readonly host: Routine | undefined,
  ) {}

  frameAt(place: GeneratedLine): number {
    this.lastLines.set(place.routine, place.line);
    return this.withCallers(place, new Set());
  }

  private withCallers(place: GeneratedLine, seen: Set<Routine>): number {
    const call = place.routine === this.host || seen.has(place.routine) ? undefined : this.callOf(place.routine);
    return this.origins.frameAt(place, call ? this.withCallers(call, seen.add(place.routine)) : 0);
  }

  private callOf(callee: Routine): GeneratedLine | undefined {
    const calls = this.origins.callsOf(callee);
    const near = calls.filter(({ routine }) => this.lastLines.has(routine));
    return (
      near.find(({ routine, line }) => line >= (this.lastLines.get(routine) as number)) ?? near.at(0) ?? calls.at(0)
    );
  }
}
