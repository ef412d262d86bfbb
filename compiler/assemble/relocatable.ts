// Takes functions out of one wasm module, and puts them into another in which functions and globals have other indices.
import {
  codeBodies,
  concatenate,
  Reader,
  section,
  SECTION_ID,
  signed,
  unsigned,
  withLength,
} from '../../common/wasm-format.js';
import { shifted, type LineMarks, type Shift } from './line-marks.js';

/** `asc`'s names for a module's functions and globals, by their indices. */
export interface Symbols {
  functions: string[];
  globals: string[];
}

/** A function's code, less the operands that name a function or a global. */
export interface Relocatable {
  code: Uint8Array;
  /** For each of those operands: where it belongs, which is just after its opcode, and its symbol. */
  offsets: number[];
  symbols: string[];
  marks: LineMarks;
}

export interface Body {
  code: Uint8Array;
  marks: LineMarks;
}

/** What a symbol stands for. Reading a global may give way to a constant. */
export type Resolution = { index: number } | { constant: number };

const OPCODE = { call: 0x10, tailCall: 0x12, getGlobal: 0x23, setGlobal: 0x24, i32Constant: 0x41 };

/** Each function that the module defines, by its symbol. */
export function bodiesIn(module: Uint8Array, marks: LineMarks[], { functions }: Symbols): Map<string, Body> {
  const defined = functions.slice(functions.length - marks.length);
  return new Map(
    codeBodies(module).map(({ start, end }, index) => [
      defined[index],
      { code: module.subarray(start, end), marks: marks[index] },
    ]),
  );
}

/** `bodies` are those of all the functions that the module defines, in their order. */
export function withBodies(module: Uint8Array, bodies: Uint8Array[]): Uint8Array {
  const { start, end } = codeSection(module);
  const code = concatenate([Uint8Array.from(unsigned(bodies.length)), ...bodies.map(withLength)]);
  return concatenate([module.subarray(0, start), section(SECTION_ID.code, code), module.subarray(end)]);
}

export function makeRelocatable({ code: body, marks }: Body, { functions, globals }: Symbols): Relocatable {
  const reader = new Reader(body, 0);
  const [parts, offsets, symbols]: [Uint8Array[], number[], string[]] = [[], [], []];
  const shifts: Shift[] = [];
  // Each run of locals has a count and a type.
  skipNumbers(reader, 2 * reader.number());
  let start = 0;
  while (reader.at < body.length) {
    const opcode = reader.byte();
    const isCall = opcode === OPCODE.call || opcode === OPCODE.tailCall;
    if (isCall || opcode === OPCODE.getGlobal || opcode === OPCODE.setGlobal) {
      parts.push(body.subarray(start, reader.at));
      offsets.push((offsets.at(-1) ?? 0) + reader.at - start);
      const operand = reader.at;
      symbols.push((isCall ? functions : globals)[reader.number()]);
      start = reader.at;
      shifts.push({ at: start, by: operand - start });
    } else {
      skipOperands(reader, opcode);
    }
  }
  const code = concatenate([...parts, body.subarray(start)]);
  return { code, offsets, symbols, marks: shifted({ offsets: marks.offsets, lines: marks.lines }, shifts) };
}

export function relocate(
  { code, offsets, symbols, marks }: Relocatable,
  resolve: (symbol: string) => Resolution,
): Body {
  const bytes: number[] = [];
  let at = 0;
  const shifts = offsets.map((offset, index): Shift => {
    while (at < offset) bytes.push(code[at++]);
    const [found, before] = [resolve(symbols[index]), bytes.length];
    if ('index' in found) bytes.push(...unsigned(found.index));
    else bytes.splice(-1, 1, OPCODE.i32Constant, ...signed(found.constant));
    return { at: offset, by: bytes.length - before };
  });
  return { code: concatenate([Uint8Array.from(bytes), code.subarray(at)]), marks: shifted(marks, shifts) };
}

function codeSection(module: Uint8Array): { start: number; end: number } {
  for (const { id, start, end } of new Reader(module).sections()) if (id === SECTION_ID.code) return { start, end };
  throw new Error('the module has no code');
}

/**
 * The operands of the instructions that our modules can have. For each range of opcodes: its last one, how many numbers
 * follow, and how many plain bytes follow those. A range without counts has instructions that can't be moved.
 */
type Operands = [last: number, numbers?: number, bytes?: number][];

// prettier-ignore
const PLAIN: Operands = [
  [0x01, 0], [0x04, 1], [0x05, 0], [0x0a], [0x0b, 0], [0x0d, 1], [0x0f, 0], [0x19], [0x1b, 0], [0x1f], [0x22, 1], [0x27],
  [0x3e, 2], [0x42, 1], [0x43, 0, 4], [0x44, 0, 8], [0xc4, 0],
];
// prettier-ignore
const PREFIXED: Record<number, Operands> = {
  // Conversions and bulk memory, vectors, and atomics.
  0xfc: [[7, 0], [9], [10, 2], [11, 1]],
  0xfd: [[11, 2], [13, 0, 16], [20, 0], [34, 0, 1], [83, 0], [91, 2, 1], [93, 2], [255, 0]],
  0xfe: [[2, 2], [3, 1], [0x4e, 2]],
};
const BRANCH_TABLE = 0x0e;

function skipOperands(reader: Reader, first: number): void {
  if (first === BRANCH_TABLE) return skipNumbers(reader, reader.number() + 1);
  const opcode = first in PREFIXED ? reader.number() : first;
  const [, numbers, bytes = 0] = (PREFIXED[first] ?? PLAIN).find(([last]) => opcode <= last) ?? [];
  if (numbers === undefined) throw new Error(`the instruction ${first}:${opcode} can't be moved to another module`);
  skipNumbers(reader, numbers);
  reader.at += bytes;
}

function skipNumbers(reader: Reader, count: number): void {
  for (let left = count; left > 0; left--) reader.number();
}
