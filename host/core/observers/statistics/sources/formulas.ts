// Evaluates formulas for a span of time. While it does, the totals of every statistic are those of that span.
import type { ObservedRun } from '../../../advance/observer.js';
import { showWindow } from './fields.js';
import type { Found } from './find.js';
import type { Window } from './windows.js';

/** A formula that fails, as by dividing two whole numbers, has no value. That is no reason to lose the run. */
export type Evaluation = { value: number } | { failureSite: number };

export function evaluateFormulas(
  { memory, kernel, description }: ObservedRun['engine'],
  formulas: Found[],
  span: { cycles: number; windows: [Found, Window][] },
): Evaluation[] {
  if (formulas.length === 0) return [];
  const view = memory.upTo(Infinity);
  const before: [number, bigint][] = [];
  function write(address: number, bits: bigint): void {
    before.push([address, view.getBigInt64(address, true)]);
    view.setBigInt64(address, bits, true);
  }
  for (const [found, window] of span.windows) showWindow(view, found, window, write);
  const evaluations = formulas.map(({ address }): Evaluation => {
    // What a formula throws must reach neither a handler of `main`'s, nor one that a failed formula has left behind.
    for (const state of description.exceptionState ?? [])
      for (let offset = 0; offset < state.size; offset += 8) write(state.address + offset, 0n);
    try {
      return { value: kernel.evaluateFormula(address, span.cycles) };
    } catch {
      return { failureSite: kernel.abandonFormula() };
    }
  });
  for (const [address, bits] of before.reverse()) view.setBigInt64(address, bits, true);
  return evaluations;
}
