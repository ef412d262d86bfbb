// Lists what opens below a value in a tree: its members, its elements, or those of what it points to.
import { wholeOf } from '../data/classes.js';
import { recovering, unwrapped, type Child, type Context, type TypedValue } from '../data/context.js';
import { elementsOf, type Elements } from '../data/elements.js';
import { namedPartsOf } from '../data/parts.js';
import { targetOf } from '../data/scalars.js';
import { isTextUnit } from '../data/text.js';
import { Printer } from './show.js';

const LONGEST_KEY = 80;

/** What can't be read has none. A string is shown whole, and has none either. */
export function findChildren(context: Context, given: TypedValue): Child[] | Elements {
  return recovering(
    () => {
      const value = wholeOf(context, unwrapped(context, given));
      const target = targetOf(context, value);
      if (!target) return ownChildren(context, value) ?? [];
      const type = context.typeOf(target);
      if (type.size === 0 || isTextUnit(type) || !context.isReadable(target.address, type.size)) return [];
      return ownChildren(context, wholeOf(context, unwrapped(context, target))) ?? [{ name: '*', value: target }];
    },
    () => [],
  );
}

function ownChildren(context: Context, value: TypedValue): Child[] | Elements | undefined {
  const type = context.typeOf(value);
  if (type.kind === 'string' || (type.kind === 'statistic' && type.statistic === 'counter')) return undefined;
  return namedPartsOf(context, value) ?? elementsOf(context, value);
}

/** Of a container that is damaged, it gives those before the damage. */
export function someChildren(context: Context, value: TypedValue, start: number, count: number): Child[] {
  const all = findChildren(context, value);
  if (Array.isArray(all)) return all.slice(start, start + count);
  const printer = new Printer(context, undefined);
  const children: Child[] = [];
  const collect = (): void => {
    for (const { key, value: element } of all.from(start)) {
      if (children.length >= count) return;
      children.push({ name: `[${key ? printer.text(key, LONGEST_KEY, 1) : start + children.length}]`, value: element });
    }
  };
  recovering(collect, () => {});
  return children;
}
