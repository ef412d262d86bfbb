// What a call can mean, given that none of the model's code may run: a method of the library's, a cast, or one of a few
// functions.
import { counted } from '../../../../common/counted.js';
import { didYouMean } from '../../../../common/nearest-name.js';
import { DebugError } from '../../api/debugging.js';
import { partOf, type Context, type TypedValue } from '../data/context.js';
import { alternativeOf } from '../data/parts.js';
import { compareTexts } from '../data/text.js';
import { cast } from './casts.js';
import { followed, libraryPartOf } from './members.js';
import { methodsOf, requireText, type Methods } from './methods.js';
import { findType, thisObject } from './names.js';
import { integerOf } from './operands.js';
import type { Operand } from './subscripts.js';

const NO_CODE = "the debugger runs none of the model's code";

/** The methods of a value, and then those of what it points to or holds. */
export function* methodSetsOf(context: Context, { value, node }: Operand): Generator<Methods> {
  yield methodsOf(context, { value: libraryPartOf(context, value), node });
  const target = context.typeOf(value).kind === 'array' ? undefined : followed(context, value, node.text);
  if (target) yield methodsOf(context, { value: libraryPartOf(context, target), node });
}

export function callMethod(context: Context, object: Operand, name: string, operands: Operand[]): TypedValue {
  const names: string[] = [];
  for (const methods of methodSetsOf(context, object)) {
    if (Object.hasOwn(methods, name)) return call(methods, name, operands);
    names.push(...Object.keys(methods));
  }
  const type = context.typeOf(object.value);
  const advice =
    type.kind === 'class' || names.length === 0
      ? '; print the members instead'
      : `; there are ${names.map((each) => `${each}()`).join(', ')}`;
  throw new DebugError(
    `'${name}' can't be called on '${object.node.text}', since ${NO_CODE}${didYouMean(name, names) || advice}`,
  );
}

export function callFunction(
  context: Context,
  callee: Operand['node'] & { kind: 'name' },
  operands: Operand[],
): TypedValue {
  const name = callee.name.replace(/^(std|sitar)::/, '');
  const index = /^get\s*<\s*(\d+)\s*>$/.exec(name)?.[1];
  if (index) return call({ get: (holder) => get(context, holder, Number(index)) }, 'get', operands);
  const functions = functionsOf(context);
  if (Object.hasOwn(functions, name)) return call(functions, name, operands);
  const type = findType(context, callee.name);
  if (type !== undefined && operands.length === 1) return cast(context, { type }, operands[0]);
  const self = thisObject(context);
  const methods =
    self && methodsOf(context, { value: libraryPartOf(context, self), node: { ...callee, text: 'this' } });
  if (methods && Object.hasOwn(methods, name)) return call(methods, name, operands);
  throw new DebugError(`'${callee.name}' can't be called, since ${NO_CODE}`);
}

function call(methods: Methods, name: string, operands: Operand[]): TypedValue {
  const method = methods[name]!;
  if (operands.length !== method.length) throw new DebugError(`'${name}' takes ${counted(method.length, 'argument')}`);
  return method(...operands);
}

function functionsOf(context: Context): Methods {
  const order = (a: Operand, b: Operand): number => compareTexts(requireText(context, a), requireText(context, b));
  const integer = ({ value, node }: Operand): bigint => integerOf(context, value, node.text);
  return {
    strlen: (text) => context.computed('unsigned long', BigInt(requireText(context, text).units.length)),
    strcmp: (a, b) => context.computed('int', BigInt(Math.sign(order(a, b)))),
    $_streq: (a, b) => context.truth(order(a, b) === 0),
    time: (cycle, phase) => context.computed('sitar::time', 2n * integer(cycle) + (integer(phase) === 0n ? 0n : 1n)),
  };
}

function get(context: Context, { value, node }: Operand, index: number): TypedValue {
  const type = context.typeOf(value);
  if (type.kind === 'class' && index < type.members.length) return partOf(value, type.members[index]);
  if (type.kind === 'variant' && alternativeOf(context, value, type) === index)
    return followed(context, value, node.text)!;
  throw new DebugError(`'${node.text}' holds no element ${index}`);
}
