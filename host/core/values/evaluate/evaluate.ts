// Evaluates the tree of an expression. An object stays a place in memory until an operator needs its number.
import { COMPARISONS } from '../../../../common/arithmetic.js';
import { didYouMean } from '../../../../common/nearest-name.js';
import { DebugError } from '../../api/debugging.js';
import { wholeOf } from '../data/classes.js';
import { unwrapped, type Context, type TypedValue } from '../data/context.js';
import { parse } from '../syntax/parser.js';
import type { Node } from '../syntax/tree.js';
import { callFunction, callMethod } from './calls.js';
import { cast } from './casts.js';
import { compare } from './compare.js';
import { findMember, followed, memberNamesOf, objectOf } from './members.js';
import { literalOf, methodsOf } from './methods.js';
import { findValue, typeNamed, valueNamed } from './names.js';
import { integerOf, truthOf } from './operands.js';
import { applyBinary, applyUnary } from './operators.js';
import { symbolsOf } from './qualified-names.js';
import { subscript, type Operand } from './subscripts.js';

type NodeOf<Kind extends Node['kind']> = Node & { kind: Kind };

/** A name is a type's unless a variable or a member hides that. */
export function parseIn(context: Context, text: string): Node {
  return parse(text, (name) => symbolsOf(context).types.has(name) && !findValue(context, name));
}

/** A reference gives what it refers to, and a `std::array` or an atomic what it holds. */
export function valueOf(context: Context, node: Node): TypedValue {
  return unwrapped(context, declaredValueOf(context, node));
}

/** The value with the type that it was declared with. */
export function declaredValueOf(context: Context, node: Node): TypedValue {
  switch (node.kind) {
    case 'number':
      return context.computed(node.typeName, node.value);
    case 'string':
      return literalOf(context, node.units);
    case 'list':
      return { type: context.types.builtIn('{…}'), items: node.items.map((item) => valueOf(context, item)) };
    case 'name':
      return valueNamed(context, node.name);
    case 'member':
      return member(context, node);
    case 'subscript':
      return subscript(context, operandOf(context, node.object), operandOf(context, node.index));
    case 'unary':
      return unary(context, node);
    case 'binary':
      return binary(context, node);
    case 'conditional':
      return valueOf(context, holds(context, node.condition) ? node.ifTrue : node.ifFalse);
    case 'call':
      return call(context, node);
    case 'cast': {
      const { keyword, type } = node;
      const wanted = { type: typeNamed(context, type), keyword, toReference: type.suffixes.includes('&') };
      return cast(context, wanted, operandOf(context, node.operand));
    }
    case 'sizeof':
      return sizeOf(context, valueOf(context, node.operand).type);
    case 'sizeofType':
      return sizeOf(context, typeNamed(context, node.type));
  }
}

function operandOf(context: Context, node: Node): Operand {
  return { value: valueOf(context, node), node };
}

function holds(context: Context, node: Node): boolean {
  return truthOf(context, valueOf(context, node), node.text);
}

function sizeOf(context: Context, type: number): TypedValue {
  return context.computed('unsigned long', BigInt(context.types.list[type].size));
}

function member(context: Context, { object: node, name }: NodeOf<'member'>): TypedValue {
  const object = objectOf(context, valueOf(context, node), node.text);
  const found = findMember(context, object, name);
  if (found) return found;
  const type = context.typeOf(wholeOf(context, object));
  if (Object.hasOwn(methodsOf(context, { value: object, node }), name))
    throw new DebugError(`'${name}' is a method, so write ${name}()`);
  if (type.kind === 'array')
    throw new DebugError(`'${node.text}' is an array, so it needs a subscript before '${name}'`);
  const hint = didYouMean(name, memberNamesOf(context, object));
  throw new DebugError(`'${node.text}' has no member '${name}'${hint || `: its type is ${type.name}`}`);
}

function unary(context: Context, { operator, operand }: NodeOf<'unary'>): TypedValue {
  if (operator === '!') return context.truth(!holds(context, operand));
  const [value, { text }] = [valueOf(context, operand), operand];
  if (operator === '&') return { type: context.types.pointerTo(value.type), number: BigInt(placeOf(value, text)) };
  if (operator !== '*') return applyUnary(context, operator, value, text);
  const target = followed(context, value, text);
  if (!target) throw new DebugError(`'${text}' is not a pointer: its type is ${context.typeOf(value).name}`);
  return target;
}

function placeOf({ address, bitField }: TypedValue, text: string): number {
  if (address === undefined || bitField) throw new DebugError(`'${text}' has no address`);
  return address;
}

function binary(context: Context, node: NodeOf<'binary'>): TypedValue {
  const { operator } = node;
  if (operator === '&&') return context.truth(holds(context, node.left) && holds(context, node.right));
  if (operator === '||') return context.truth(holds(context, node.left) || holds(context, node.right));
  const left = valueOf(context, node.left);
  const right = valueOf(context, node.right);
  const comparison = COMPARISONS[operator];
  if (comparison) return context.truth(comparison(compare(context, left, right), 0));
  if (operator !== '@') return applyBinary(context, node, left, right);
  const length = Number(integerOf(context, right, node.right.text));
  if (length <= 0) throw new DebugError(`'@' takes a count above 0, not ${length}`);
  return { type: context.types.arrayOf(left.type, length), address: placeOf(left, node.left.text) };
}

function call(context: Context, { callee, operands }: NodeOf<'call'>): TypedValue {
  const given = operands.map((operand) => operandOf(context, operand));
  if (callee.kind === 'name') return callFunction(context, callee, given);
  if (callee.kind === 'member') return callMethod(context, operandOf(context, callee.object), callee.name, given);
  throw new DebugError(`'${callee.text}' can't be called`);
}
