// A call through a pointer is a switch among the functions of its wasm type whose addresses are taken. That needs no
// table, shows every call to the later stages, and lets a bad pointer fail at its line.
import type { Local, Routine, Statement, ValueType } from '../ir/ir.js';
import { KERNEL } from '../ir/kernel.js';
import { call, newLocal } from '../ir/statements.js';
import { get } from '../ir/values.js';
import { rewrite } from '../ir/walk.js';

const signatureOf = (parameters: { type: ValueType }[], result: ValueType | undefined): string =>
  [...parameters.map(({ type }) => type), 'to', result ?? 'void'].join('_');

/** Returns the routines with the switches added. */
export function resolvePointerCalls(routines: Routine[], numbers: Map<Routine, number>): Routine[] {
  const switches = new Map<string, Routine>();
  for (const routine of routines) {
    routine.body = rewrite(routine.body, (statement) => {
      if (statement.kind !== 'callPointer') return statement;
      const { pointer, arguments: list, result, site } = statement;
      const signature = signatureOf(list, result?.type);
      const parameters = list.map(({ type }) => newLocal('value', type));
      if (!switches.has(signature)) switches.set(signature, switchAmong(numbers, parameters, result?.type));
      return call(switches.get(signature) as Routine, [pointer, ...list], result, site);
    });
  }
  return [...routines, ...switches.values()];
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
