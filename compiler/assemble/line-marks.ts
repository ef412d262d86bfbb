// Follows each line of the generated text to its place in the wasm. `asc` says which expression it has made of each
// statement, binaryen carries those lines through its passes as debug locations, and its source map then gives the
// offsets. The code is the same with and without all this.
import { decode } from '@jridgewell/sourcemap-codec';
import { codeBodies } from '../../common/wasm-format.js';
import { isGenerated } from '../emit/files.js';
import type { Accessors } from './branches.js';
import type { Binaryen, Toolchain } from './load-toolchain.js';

/** The line of each statement within its function, by the expression that the statement starts with. */
export type StatementLines = Map<number, number>;

/** The places in one function's body at which the code of another line starts, in their order. */
export interface LineMarks {
  offsets: number[];
  lines: number[];
  /** The function whose text has each line. It differs where binaryen has inlined. Absent if there it may not. */
  symbols?: string[];
}

/** The code from `at` on has moved by `by` bytes more than the code before it. */
export interface Shift {
  at: number;
  by: number;
}

/** Fills `lines` while `compile` runs. `asc`'s own source maps would note every expression, which is slow. */
export async function notingLines<Result>(
  tools: Toolchain,
  lines: StatementLines,
  compile: () => Promise<Result>,
): Promise<Result> {
  const binaryen = tools.binaryen as Binaryen & Accessors;
  const { prototype } = tools.Compiler;
  const { compileStatement } = prototype;
  let [current, firstLine]: [unknown, number | undefined] = [undefined, undefined];
  prototype.compileStatement = function (statement): number {
    const compiled = compileStatement.call(this, statement);
    const { isInline, targetFunction } = this.currentFlow;
    if (isInline) return compiled;
    const { source, start } = statement.range;
    if (targetFunction !== current) {
      current = targetFunction;
      const { range } = targetFunction.declaration.name;
      firstLine = isGenerated(targetFunction.internalName) ? source.lineAt(range.start) : undefined;
    }
    if (firstLine === undefined) return compiled;
    // `asc` goes on to replace a block that has no name by its statements.
    let first: number | undefined = compiled;
    while (first && binaryen.getExpressionId(first) === binaryen.BlockId && !binaryen.Block.getName(first))
      first = binaryen.Block.getChildren(first).at(0);
    if (first) lines.set(first, source.lineAt(start) - firstLine);
    return compiled;
  };
  try {
    return await compile();
  } finally {
    prototype.compileStatement = compileStatement;
  }
}

/**
 * The marks of each function that the module defines. A location's column is an index into `symbols`. Code without a
 * location, such as a kernel function that binaryen has inlined, goes with the code before it.
 */
export function readMarks(module: Uint8Array, sourceMap: string, symbols: string[]): LineMarks[] {
  const [segments = []] = decode((JSON.parse(sourceMap) as { mappings: string }).mappings);
  let next = 0;
  return codeBodies(module).map(({ start, end }) => {
    const marks: Required<LineMarks> = { offsets: [], lines: [], symbols: [] };
    for (; next < segments.length && segments[next][0] < end; next++) {
      const segment = segments[next];
      if (segment.length === 1) continue;
      // A source map counts lines from 0, and binaryen from 1.
      const [offset, line, symbol] = [segment[0] - start, segment[2], symbols[segment[3]]];
      if (line === marks.lines.at(-1) && symbol === marks.symbols.at(-1)) continue;
      marks.offsets.push(offset);
      marks.lines.push(line);
      marks.symbols.push(symbol);
    }
    return marks;
  });
}

/** `shifts` are in the order of the code. A mark in bytes that were removed goes to the byte after those. */
export function shifted(marks: LineMarks, shifts: Shift[]): LineMarks {
  let [next, total] = [0, 0];
  const offsets = marks.offsets.map((offset) => {
    while (next < shifts.length && shifts[next].at <= offset) total += shifts[next++].by;
    const following = shifts.at(next);
    return total + (following ? Math.min(offset, following.at + Math.min(following.by, 0)) : offset);
  });
  return { ...marks, offsets };
}
