// Prints a large program so that each function can be compiled by itself: see assemble/separate.ts. A function's text
// then has no name of the program's, and no address, site or function number, since an edit elsewhere would change those.
// It has placeholders, `_n0`, `_n1` … for numbers and `_f0_…`, `_f1_…` for callees, so instances of a template often
// have the same text too.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Local, Routine, ValueType } from '../ir/ir.js';
import type { LinkedProgram } from '../link/index.js';
import type { Unit } from '../lower/unit.js';
import { studyCalls } from './call-graph.js';
import { ENTRY_FILE, KERNEL_IMPORTS } from './files.js';
import { Names } from './names.js';
import { Origins } from './origins.js';
import { printFunction, type Surroundings } from './routine.js';
import type { StaticData } from './static-data.js';

export interface SeparateFunction {
  /** `asc`'s name for it. */
  symbol: string;
  parameters: ValueType[];
  result: ValueType | undefined;
  /** The name under which the host supplies it. It then has no text. */
  imported?: string;
  /** From its parameters on. */
  text: string;
  /** What its placeholders stand for. */
  numbers: number[];
  callees: { placeholder: string; symbol: string }[];
}

export interface SeparateProgram {
  functions: SeparateFunction[];
  /** The start of an entry file for some of the functions. */
  opening: string;
  /** The entry file for the kernel, which imports the functions from `SEPARATE_MODULE`. */
  startup: string;
}

export const SEPARATE_MODULE = 'separate';

/** `asc`'s name for something in the entry file. */
export const symbolOf = (name: string): string => `${ENTRY_FILE.replace('.ts', '')}/${name}`;

export const numberPlaceholder = (index: number): string => `_n${index}`;

/** Declares a placeholder as an import. A callee's has its types in its name: the result's, and then the parameters'. */
export function declarePlaceholder(name: string): string {
  const [result, ...parameters] = name.split('_').slice(2);
  return result ? declareFunction(name, parameters, result) : `${importOf(name)} declare const ${name}: i32;`;
}

export function emitSeparately(
  unit: Unit,
  { entries, routines, functionNumbers }: LinkedProgram,
  { addresses }: StaticData,
): { separate: SeparateProgram; functions: Map<string, Routine>; origins: Origins } {
  const names = new Names();
  for (const routine of [...entries, ...routines]) names.of(routine);
  const calls = studyCalls(routines);
  const origins = new Origins(unit);
  const print = (routine: Routine, number: Surroundings['number'], callee: Surroundings['callee']): string => {
    const locals = new Map<Local, string>();
    return printFunction(routine, {
      calls,
      origins,
      callee,
      number,
      comment: () => '',
      local: (local) => getOrCreate(locals, local, () => `_${locals.size}`),
      datum: (datum) => number((addresses.get(datum) as number) | 0),
      functionNumber: (target) => number(functionNumbers.get(target) as number),
      site: () => (routine.at ? unit.sites.of(routine.at) : 0),
    });
  };

  const functions: SeparateFunction[] = [];
  const inlined: string[] = [];
  const declared = new Set(entries.filter(({ isInline }) => !isInline));
  for (const routine of routines) {
    if (routine.isInline) {
      const text = print(
        routine,
        (number) => `<i32>${number}`,
        (callee) => (declared.add(callee), names.of(callee)),
      );
      inlined.push(`@inline @global function ${names.of(routine)}${text}`);
      continue;
    }
    const [numbers, placeholders] = [[] as number[], new Map<Routine, string>()];
    const placeholderOf = (callee: Routine): string =>
      getOrCreate(placeholders, callee, () =>
        ['_f' + placeholders.size, resultOf(callee), ...typesOf(callee)].join('_'),
      );
    const text = routine.origin ? '' : print(routine, (n) => numberPlaceholder(numbers.push(n) - 1), placeholderOf);
    functions.push({
      symbol: symbolOf(names.of(routine)),
      parameters: typesOf(routine),
      result: routine.result,
      imported: routine.origin && routine.name,
      text,
      numbers,
      callees: [...placeholders].map(([callee, placeholder]) => ({ placeholder, symbol: symbolOf(names.of(callee)) })),
    });
  }
  const declare = (routine: Routine): string =>
    `${entries.includes(routine) ? '@global ' : ''}${declareFunction(names.of(routine), typesOf(routine), resultOf(routine))}`;
  return {
    separate: {
      functions,
      opening: [...KERNEL_IMPORTS, ...entries.map(declare)].join('\n'),
      startup: [...KERNEL_IMPORTS, ...[...declared].map(declare), ...inlined].join('\n'),
    },
    functions: new Map(routines.map((routine) => [symbolOf(names.of(routine)), routine])),
    origins,
  };
}

const typesOf = ({ parameters }: Routine): ValueType[] => parameters.map(({ type }) => type);
const resultOf = ({ result }: Routine): string => result ?? 'void';
const importOf = (name: string): string => `@external("${SEPARATE_MODULE}", "${name}")`;

function declareFunction(name: string, parameters: string[], result: string): string {
  const list = parameters.map((type, index) => `_${index}: ${type}`).join(', ');
  return `${importOf(name)} declare function ${name}(${list}): ${result};`;
}
