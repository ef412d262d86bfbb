// Prints one routine as an AssemblyScript function: its locals, its frame on the stack, and its single `return`.
import {
  FRAME_ALIGNMENT,
  type Local,
  type Routine,
  type Slot,
  type Statement,
  type StatementOf,
  type Value,
} from '../ir/ir.js';
import { leave, newLocal, set } from '../ir/statements.js';
import { get } from '../ir/values.js';
import { eachValue, rewrite, someStatement } from '../ir/walk.js';
import type { CallGraph } from './call-graph.js';
import { StatementPrinter } from './control.js';
import type { Origins } from './origins.js';
import { shareLocals } from './shared-locals.js';
import { type Symbols, ValuePrinter } from './values.js';

export interface Surroundings extends Omit<Symbols, 'slotOffset'> {
  calls: CallGraph;
  /** How this routine's file names a function. */
  callee(routine: Routine): string;
  /** The site to blame if the stack overflows. */
  site(): number;
  origins: Origins;
  annotates?: boolean;
}

const DECLARATIONS_PER_LINE = 5;

/** A recursive routine always has a frame, so that it overflows at the same depth on any worker and in any engine. */
const SMALLEST_RECURSIVE_FRAME = 32;

/** The text starts after the function's name. */
export function printFunction(routine: Routine, around: Surroundings): string {
  const parameters = routine.parameters.map((local) => `${around.local(local)}: ${local.type}`).join(', ');
  const locals = new Set<Local>();
  const { body, result } = withOneExit(routine);
  const hosts = shareLocals([...body, { kind: 'return', value: result }], routine.parameters);
  const nameOf = (local: Local): string => {
    const host = hosts.get(local) ?? local;
    locals.add(host);
    return around.local(host);
  };
  const { offsets, size } = layOutFrame(routine, around.calls.recursive.has(routine));
  const values = new ValuePrinter({ ...around, local: nameOf, slotOffset: (slot) => offsets.get(slot) as number });
  const call = ({ callee, arguments: list, result, site }: StatementOf<'call'>): string[] => {
    const name = callee.origin === 'kernel' ? `kernel.${callee.name}` : around.callee(callee);
    const text = `${result ? `${nameOf(result)} = ` : ''}${name}(${values.list(list)});`;
    return site && around.calls.readsSite(callee) ? [`kernel.setSite(${around.number(site)});`, text] : [text];
  };

  const printer = new StatementPrinter({ values, nameOf, call, annotates: around.annotates === true });
  printer.printAll(body);
  const ending = [
    ...(size ? [`  kernel.leaveFrame(${size});`] : []),
    ...(result ? [`  return ${values.plain(result)};`] : []),
  ];
  const declarations = [...locals]
    .filter((local) => !routine.parameters.includes(local))
    .map((local) => `${around.local(local)}: ${local.type} = ${local.type === 'v128' ? 'i32x4(0, 0, 0, 0)' : 0}`);
  const declaring: string[] = [];
  while (declarations.length > 0) declaring.push(`  let ${declarations.splice(0, DECLARATIONS_PER_LINE).join(', ')};`);
  const opening = [
    `(${parameters}): ${routine.result ?? 'void'} {`,
    ...declaring,
    ...(size ? [`  const frame = kernel.enterFrame(${size}, ${around.number(around.site())});`] : []),
  ];
  around.origins.noteText(routine, opening.length, printer.origins);
  return [...opening, ...printer.lines, ...ending, '}'].join('\n');
}

function layOutFrame({ body }: Routine, isRecursive: boolean): { offsets: Map<Slot, number>; size: number } {
  const roundUp = (size: number, unit: number): number => Math.ceil(size / unit) * unit;
  const offsets = new Map<Slot, number>();
  let end = 0;
  eachValue(body, (value) => {
    if (value.kind !== 'slot' || offsets.has(value.slot)) return;
    const { redZone } = value.slot;
    end = redZone
      ? roundUp(end, FRAME_ALIGNMENT) + redZone
      : roundUp(end, Math.min(value.slot.alignment, FRAME_ALIGNMENT));
    offsets.set(value.slot, end);
    // A slot that needs more alignment than the frame has is given room to move up to it.
    end += Math.max(1, value.slot.size) + Math.max(0, value.slot.alignment - FRAME_ALIGNMENT);
    if (redZone) end = roundUp(end, FRAME_ALIGNMENT) + redZone;
  });
  const least = isRecursive ? SMALLEST_RECURSIVE_FRAME : 0;
  return { offsets, size: Math.min(Math.max(least, roundUp(end, FRAME_ALIGNMENT)), 2 ** 31 - FRAME_ALIGNMENT) };
}

/** `asc` can't see the jumps that pass a `return`, and would drop what follows it. So each becomes a jump to the end. */
function withOneExit(routine: Routine): { body: Statement[]; result: Value | undefined } {
  const last = routine.body.at(-1);
  const [before, final] = last?.kind === 'return' ? [routine.body.slice(0, -1), last.value] : [routine.body, undefined];
  const returnsEarly = someStatement(before, ({ kind }) => kind === 'return');
  if (!returnsEarly && (final || !routine.result)) return { body: before, result: final };
  const [label, result] = [{ name: 'body' }, routine.result && newLocal('result', routine.result)];
  const body = rewrite(routine.body, (statement) => {
    if (statement.kind !== 'return') return statement;
    return result && statement.value ? [set(result, statement.value), leave(label)] : leave(label);
  });
  return { body: [{ kind: 'block', label, body }], result: result && get(result) };
}
