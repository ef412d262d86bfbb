// The test at the top of a switch: a `br_table` for each run of cases that lie close together, and a binary search among
// those runs.
import type { Module } from './load-toolchain.js';

type Expression = number;

export interface Case {
  /** Undefined for `default`. */
  value: number | undefined;
  /** The block whose end is the case. */
  target: string;
}

type Run = { value: number; target: string }[];

/** A table has at most this many entries for each of its cases. */
const SPARSEST = 8;
/** Up to this many comparisons are quicker than a table's indirect jump. */
const MOST_COMPARED = 3;

/** `tested` reads a local. Without a `default`, other values leave the block `end`. */
export function dispatch(module: Module, tested: Expression, cases: Case[], end: string): Expression {
  const { i32 } = module;
  const otherwise = cases.find(({ value }) => value === undefined)?.target ?? end;
  const read = (): Expression => module.copyExpression(tested);

  function search(runs: Run[]): Expression {
    const all = runs.flat();
    if (all.length <= MOST_COMPARED) {
      const tests = all.map(({ value, target }) => module.br_if(target, i32.eq(read(), i32.const(value))));
      return module.block(null, [...tests, module.br(otherwise)]);
    }
    if (runs.length === 1) return table(all);
    const middle = runs.length >> 1;
    const isLower = i32.lt_s(read(), i32.const(runs[middle][0].value));
    return module.if(isLower, search(runs.slice(0, middle)), search(runs.slice(middle)));
  }

  function table(run: Run): Expression {
    const lowest = run[0].value;
    const targets = new Array<string>(run[run.length - 1].value - lowest + 1).fill(otherwise);
    for (const { value, target } of run) targets[value - lowest] = target;
    return module.switch(targets, otherwise, lowest ? i32.sub(read(), i32.const(lowest)) : read());
  }

  return search(runsOf(cases.filter((item): item is Run[number] => item.value !== undefined)));
}

/** binaryen takes a table's names on a stack of its own, and V8 refuses a table of more than 65,520. */
const LONGEST_TABLE = 1024;

function runsOf(cases: Run): Run[] {
  const runs: Run[] = [];
  for (const item of cases.sort((a, b) => a.value - b.value)) {
    const run = runs.at(-1);
    const fits = run && item.value - run[0].value < Math.min(SPARSEST * (run.length + 1), LONGEST_TABLE);
    if (fits) run.push(item);
    else runs.push([item]);
  }
  return runs;
}
