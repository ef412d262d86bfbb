// The pass `pointer-calls` makes a call through a pointer a switch among the functions of its wasm type whose addresses
// are taken. That needs no table, shows every call to the later stages, and lets a bad pointer fail at its line.
import type { Local, Routine, Statement, ValueType } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, newLocal } from '../ir/statements.js';
import { get } from '../ir/values.js';
import { rewrite, someStatement } from '../ir/walk.js';

const signatureOf = (parameters: { type: ValueType }[], result: ValueType | undefined): string =>
  [...parameters.map(({ type }) => type), 'to', result ?? 'void'].join('_');

export class PointerCalls {
  /** By signature. */
  readonly switches = new Map<string, Routine>();

  /** `numbers` must be complete before any call is resolved. */
  constructor(private readonly numbers: Map<Routine, number>) {}

  /** Undefined if `body` calls through no pointer. */
  resolve(body: Statement[]): Statement[] | undefined {
    if (!someStatement(body, ({ kind }) => kind === 'callPointer')) return undefined;
    return rewrite(body, (statement) => {
      if (statement.kind !== 'callPointer') return statement;
      const { pointer, arguments: list, result, site } = statement;
      const signature = signatureOf(list, result?.type);
      const parameters = list.map(({ type }) => newLocal('value', type));
      if (!this.switches.has(signature))
        this.switches.set(signature, switchAmong(this.numbers, parameters, result?.type));
      return call(this.switches.get(signature) as Routine, [pointer, ...list], result, site);
    });
  }
}

function switchAmong(numbers: Map<Routine, number>, parameters: Local[], type: ValueType | undefined): Routine {
  const signature = signatureOf(parameters, type);
  const [pointer, result] = [newLocal('pointer'), type && newLocal('result', type)];
  const arms = [...numbers]
    .filter(([routine]) => signatureOf(routine.parameters, routine.result) === signature)
    .map(([routine, number]) => ({
      values: [number],
      body: [
        call(routine, parameters.map(get), result),
        { kind: 'return', value: result && get(result) },
      ] satisfies Statement[],
    }));
  const body: Statement[] = [
    { kind: 'switch', label: { name: 'switch' }, value: get(pointer), arms },
    call(KERNEL.failCall, [{ kind: 'site', type: 'i32' }]),
  ];
  return { name: `call_${signature}`, parameters: [pointer, ...parameters], result: type, body };
}
