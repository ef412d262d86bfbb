// Finds an element by its index, or by its key in a map or a set.
import { counted } from '../../../../common/counted.js';
import { DebugError } from '../../api/debugging.js';
import { childInTree } from '../../design/containers/walk.js';
import { addressOf, damaged, partOf, unwrapped, type Context, type TypedValue } from '../data/context.js';
import { elementAt, elementInNode, elementsOf, type Element } from '../data/elements.js';
import { isScalar, targetOf } from '../data/scalars.js';
import type { TypeOf } from '../data/types.js';
import type { Node } from '../syntax/tree.js';
import { compare } from './compare.js';
import { libraryPartOf } from './members.js';
import { converted, findScalar, integerOf } from './operands.js';
import { hasArithmetic } from './operators.js';

/** A value, with the text that gave it. */
export interface Operand {
  value: TypedValue;
  node: Node;
}

export function subscript(context: Context, object: Operand, index: Operand): TypedValue {
  const value = libraryPartOf(context, object.value);
  const [type, { text }] = [context.typeOf(value), object.node];
  if (type.kind === 'container' && type.role === 'map') {
    const [found] = withKey(context, value, type, index.value);
    if (!found) throw new DebugError(`'${text}' has no key ${index.node.text}`);
    return found.value;
  }
  const at = Number(integerOf(context, index.value, index.node.text));
  // C's programs index past the end of an array of one element or none, which ends a struct.
  const isOpenEnded = type.kind === 'array' && type.length <= 1 && !value.units && !isComponent(context, type);
  const first = isOpenEnded
    ? { type: type.element, address: addressOf(value) }
    : hasArithmetic(context, value) && targetOf(context, value);
  if (first) {
    const target = context.typeOf(first);
    if (target.size === 0) throw new DebugError(`'${text}' points to ${target.name}, which has no size; cast it first`);
    return { type: first.type, address: first.address + at * target.size };
  }
  const members = type.kind === 'class' && type.role === 'tuple' ? type.members : undefined;
  const elements = elementsOf(context, value);
  const length = (members ?? elements)?.length;
  if (length === undefined) throw new DebugError(`'${text}' takes no subscript: its type is ${type.name}`);
  const noun = type.kind === 'net' || type.kind === 'port' ? 'token' : 'element';
  if (at < 0 || at >= length)
    throw new DebugError(`${at} is out of range for '${text}', which has ${counted(length, noun)}`);
  if (members) return partOf(value, members[at]);
  const { row } = elements!;
  return row
    ? { type: row.type, address: row.address + at * context.typeOf(row).size }
    : elementAt(elements!, at).value;
}

function isComponent(context: Context, { element }: TypeOf<'array'>): boolean {
  const type = context.types.list[element];
  return type.kind === 'net' || type.kind === 'port' || (type.kind === 'class' && type.role === 'module');
}

/** The elements of a map or a set that have a key. It is first converted to the keys' type, as an argument would be. */
export function withKey(
  context: Context,
  container: TypedValue,
  type: TypeOf<'container'>,
  given: TypedValue,
): Element[] {
  const { contents } = type;
  if (!contents) return [];
  const keyNumber = contents.key?.type ?? contents.element;
  const keyType = context.types.list[keyNumber];
  const scalar = isScalar(keyType) && !given.units ? findScalar(context, given) : undefined;
  const wanted = scalar && isScalar(keyType) ? { type: keyNumber, number: converted(keyType, scalar.number) } : given;
  const orderOf = ({ key, value }: Element): number => compare(context, wanted, unwrapped(context, key ?? value));
  const elements = elementsOf(context, container)!;
  const { layout } = contents;
  const found: Element[] = [];
  // The order of any other key may be the user's own.
  if (layout.shape !== 'tree' || !type.isAscending || !(scalar || keyType.kind === 'string')) {
    for (const element of elements.from(0)) if (orderOf(element) === 0) found.push(element);
    return found;
  }
  const nodes = [context.u32(addressOf(container) + layout.root)];
  for (let visits = 0; nodes.length > 0;) {
    const node = nodes.pop()!;
    if (node === 0) continue;
    if (++visits > elements.length) throw damaged(type);
    const element = elementInNode(node, contents);
    const order = orderOf(element);
    if (order === 0) found.push(element);
    if (order <= 0) nodes.push(childInTree(context, layout, node, 0));
    if (order >= 0) nodes.push(childInTree(context, layout, node, 1));
  }
  return found;
}
