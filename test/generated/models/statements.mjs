// Sitar's statements and conditions, in the form that interpret.mjs runs and print.mjs writes out.
import { assign, binary, constant, inTurn, member, MEMBERS, modulo, test } from './code.mjs';

export const WAIT = { kind: 'wait' };
export const TRUE = { code: '1', run: () => true };
export const CYCLE = { code: 'this_cycle', run: (unit) => unit.now >> 1 };
export const PHASE = { code: 'this_phase', run: ({ world }) => world.now & 1 };

export const code = (...actions) => ({ kind: 'code', action: inTurn(actions) });
export const until = (condition, timeout) => ({ kind: 'until', condition, timeout });
export const wait = (cycles, phases) => ({ kind: 'wait', cycles, phases });
export const branch = (condition, yes, no) => ({ kind: 'if', condition, yes, no });
export const doLoop = (body, condition) => ({ kind: 'do', body, condition });
export const whileLoop = (body, condition) => ({ kind: 'while', body, condition });
export const parallel = (...branches) => ({ kind: 'parallel', branches });

export const pasted = ({ code: text, run }) => ({ code: `$${text}$`, run });
export const not = (a) => ({ code: `(not ${a.code})`, run: (unit) => !a.run(unit) });
export const and = (a, b) => ({ code: `(${a.code} and ${b.code})`, run: (unit) => a.run(unit) && b.run(unit) });
export const or = (a, b) => ({ code: `(${a.code} or ${b.code})`, run: (unit) => a.run(unit) || b.run(unit) });
export const equals = (a, number) => binary(a, '==', constant(number));
export const increment = (counter) => assign(counter, binary(counter, '+', constant(1)));

/** A member that no other statement uses. */
export function newMember(context) {
  const name = `k${context.serial()}`;
  context.definition.members.push(name);
  return member(name);
}

export function condition(context, depth = 1) {
  const { random } = context;
  const operand = () => condition(context, depth - 1);
  return random.choose([
    [3, () => equals(modulo(member(random.pick(MEMBERS)), random.between(2, 3)), random.below(2))],
    [3, () => pasted(test(context))],
    [2, () => equals(PHASE, random.below(2))],
    [1, () => equals(modulo(CYCLE, random.between(2, 9)), random.below(2))],
    [depth * 3, () => random.pick([and, or])(operand(), operand())],
    [depth, () => not(operand())],
  ]);
}
