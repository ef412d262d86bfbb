// Turns the chain of call records into the frames that the user knows. A behavior is several functions: its main
// sequence, its parallel branches and its code blocks. Those of one module or procedure make one frame.
import { CALL_RECORD, type DebugFunction, type DebugInfo } from '../../../../contract/debug.js';
import type { Memory } from '../../design/memory.js';

export interface StackFrame {
  /** The addresses of its innermost record and of its outermost, whose return ends it. */
  record: number;
  outermost: number;
  debugFunction: DebugFunction;
  /** The last that it has passed, or 0. */
  point: number;
  /** For code of a module or a procedure: its address. */
  instance: number | undefined;
  isBehavior: boolean;
}

export interface VisibleVariable {
  name: string;
  type: number;
  address: number;
  isParameter: boolean;
}

/** A wild pointer may have overwritten a record, and made a cycle of the chain. */
const MOST_RECORDS = 1_000_000;

/** The innermost comes first. */
export function readStack(memory: Memory, info: DebugInfo, innermost: number): StackFrame[] {
  const frames: StackFrame[] = [];
  let record = innermost;
  for (let count = 0; record && count < MOST_RECORDS; count++, record = callerOf(memory, record)) {
    const debugFunction = info.functions[memory.u32(record + CALL_RECORD.debugFunction)] as DebugFunction | undefined;
    if (!debugFunction) break;
    const point = memory.u32(record + CALL_RECORD.point);
    const instance = instanceOf(memory, record, debugFunction);
    const isBehavior = debugFunction.kind !== 'function';
    const inner = frames.at(-1);
    const frame = { record, outermost: record, debugFunction, point, instance, isBehavior };
    // A procedure that is a module's first member could share its address, so the types are compared too.
    const isSameBehavior =
      isBehavior &&
      inner?.isBehavior &&
      inner.instance === instance &&
      inner.debugFunction.moduleType === debugFunction.moduleType;
    if (!isSameBehavior) frames.push(frame);
    else frames[frames.length - 1] = { ...(inner.point ? inner : frame), outermost: record };
  }
  return frames;
}

export function callerOf(memory: Memory, record: number): number {
  return memory.u32(record + CALL_RECORD.caller);
}

/** The address of the module whose behavior is running. */
export function runningModule(frames: StackFrame[]): number | undefined {
  return frames.findLast(({ isBehavior }) => isBehavior)?.instance;
}

/** The one that was declared last comes first. */
export function variablesOf(memory: Memory, info: DebugInfo, frame: StackFrame): VisibleVariable[] {
  const { record, debugFunction, point } = frame;
  const { variables } = debugFunction;
  const isOwnPoint = point > 0 && info.functions[info.points[point]?.[1]] === debugFunction;
  const visible: VisibleVariable[] = [];
  let index = isOwnPoint ? info.points[point][2] : variables.findLastIndex(({ isParameter }) => isParameter);
  for (; index >= 0; index = variables[index].outer) {
    const { name, type, isParameter = false } = variables[index];
    visible.push({ name, type, address: addressOfVariable(memory, record, index), isParameter });
  }
  return visible;
}

function addressOfVariable(memory: Memory, record: number, index: number): number {
  return memory.u32(record + CALL_RECORD.variables + 4 * index);
}

function instanceOf(memory: Memory, record: number, { moduleType, variables }: DebugFunction): number | undefined {
  const self = moduleType === undefined ? -1 : variables.findIndex(({ name }) => name === 'this');
  return self < 0 ? undefined : memory.u32(addressOfVariable(memory, record, self));
}
