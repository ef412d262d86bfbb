// Remembers a value's bytes, and tells when the value has changed.
import { DebugError } from '../../api/debugging.js';
import type { Extent } from '../../design/memory.js';
import { evaluate, extentsOf, parseExpression, show, type TypedValue } from '../../values/index.js';
import type { StackFrame } from './stack.js';
import type { View } from './view.js';

export class Watchpoint {
  /** A container's elements may move, so these are found again after each change. */
  private parts: { extent: Extent; bytes: Uint8Array }[] = [];
  private text = '';
  private readonly value: TypedValue;
  /** For a local variable: the frame that holds it. */
  private readonly holder: (StackFrame & { module: number | undefined }) | undefined;

  constructor(expression: string, view: View, frame: number, stack: Extent) {
    const scope = view.scope(frame);
    this.value = evaluate(scope, parseExpression(expression));
    const [first] = extentsOf(scope, this.value) as (Extent | undefined)[];
    if (!first) throw new DebugError(`'${expression}' has no place in memory; watch the variables that it is made of`);
    const isLocal = first.start >= stack.start && first.start < stack.end && !view.design?.tree.contains(first.start);
    if (isLocal && frame in view.frames) this.holder = { ...view.frames[frame], module: view.module };
  }

  /** The addresses of the words that hold it. */
  get words(): number[] {
    return this.parts.flatMap(({ extent: { start, end } }) => {
      const first = start - (start % 4);
      return Array.from({ length: Math.ceil((end - first) / 4) }, (_, index) => first + 4 * index);
    });
  }

  get size(): number {
    return this.parts.reduce((total, { bytes }) => total + bytes.length, 0);
  }

  /** Takes the present value as the one to compare with. */
  remember(view: View): void {
    const scope = view.scope();
    this.parts = extentsOf(scope, this.value).map((extent) => ({ extent, bytes: view.memory.within(extent).slice() }));
    this.text = show(scope, this.value);
  }

  /** If it has changed since the last call, gives both values. */
  check(view: View): { before: string; after: string } | undefined {
    const isSame = this.parts.every(({ extent, bytes }) => view.memory.within(extent).every((b, i) => b === bytes[i]));
    if (isSame) return undefined;
    const before = this.text;
    this.remember(view);
    // A change of padding or of a neighbouring bit-field doesn't count. But a text that is cut short may hide a real one.
    const hasChanged = this.text !== before || before.includes('...');
    return hasChanged && this.isAlive(view) ? { before, after: this.text } : undefined;
  }

  /** Other functions use a local's memory once its own has returned. */
  private isAlive(view: View): boolean {
    const { holder } = this;
    const isHolder = ({ record, debugFunction }: StackFrame): boolean =>
      record === holder!.record && debugFunction === holder!.debugFunction;
    return !holder || (view.module === holder.module && view.frames.some(isHolder));
  }
}
