// Gives a name in an expression its meaning: a local, a member of `this`, a global, a constant, or a part of Top.
import { didYouMean } from '../../../../common/nearest-name.js';
import { DebugError } from '../../api/debugging.js';
import { timeAfter } from '../../api/errors.js';
import { TOP_NAME } from '../../design/instance-tree.js';
import { withBases } from '../data/classes.js';
import { recovering, type Context, type TypedValue } from '../data/context.js';
import { topOf } from '../data/places.js';
import { targetOf } from '../data/scalars.js';
import type { TypeName } from '../syntax/tree.js';
import { findMember, memberNamesOf } from './members.js';
import { symbolsOf } from './qualified-names.js';

const MACRO = /^[A-Z][A-Z\d_]+$/;

const nullPointer = ({ types }: Context): TypedValue => ({ type: types.pointerTo(types.builtIn('void')), number: 0n });

const BUILT_IN = new Map<string, (context: Context) => TypedValue>([
  ['true', (context) => context.truth(true)],
  ['false', (context) => context.truth(false)],
  ['nullptr', nullPointer],
  ['NULL', nullPointer],
  ['this_cycle', (context) => context.computed('unsigned long', BigInt(timeAfter(context.scope.now).cycle))],
  ['this_phase', (context) => context.computed('int', BigInt(timeAfter(context.scope.now).phase))],
  ['current_time', (context) => context.computed('sitar::time', BigInt(context.scope.now))],
  [
    TOP_NAME,
    (context) => {
      const top = topOf(context);
      if (!top)
        throw new DebugError(`${TOP_NAME} isn't complete yet; until it is, start from 'this' or from a variable`);
      return top;
    },
  ],
]);

export function valueNamed(context: Context, name: string): TypedValue {
  const found = findValue(context, name);
  if (found) return found;
  if (name === 'this') throw new DebugError("there is no 'this' here");
  if (symbolsOf(context).types.has(name)) throw new DebugError(`'${name}' is a type, and not a value`);
  const [, qualifier, last] = /^(?:(.*)::)?(.*)$/.exec(name)!;
  const hint = didYouMean(last, qualifier ? symbolsOf(context).values.lastParts(qualifier) : visibleNames(context));
  throw new DebugError(
    `there is no '${name}' here${hint || (MACRO.test(name) ? '; if it is a macro, write its value instead' : '')}`,
  );
}

export function findValue(context: Context, name: string): TypedValue | undefined {
  for (const variable of context.scope.variables) if (variable.name === name) return variable;
  if (name.startsWith('$')) return fromHistory(context, name);
  const builtIn = BUILT_IN.get(name);
  if (builtIn) return builtIn(context);
  const self = thisObject(context);
  const member = self && findMember(context, self, name);
  if (member) return member;
  const top = topOf(context);
  return symbolsOf(context).values.find(name, () => surroundings(context)) ?? (top && findMember(context, top, name));
}

export function visibleNames(context: Context): string[] {
  const objects = [thisObject(context), topOf(context)].filter((object) => object !== undefined);
  return [
    ...context.scope.variables.map(({ name }) => name),
    ...objects.flatMap((object) =>
      recovering(
        () => memberNamesOf(context, object),
        () => [],
      ),
    ),
    ...BUILT_IN.keys(),
    ...symbolsOf(context).values.lastParts(),
  ];
}

export function thisObject(context: Context): TypedValue | undefined {
  const variable = context.scope.variables.find(({ name }) => name === 'this');
  return variable && targetOf(context, variable);
}

/** The names of the function and the classes from within which a name is looked up. */
function surroundings(context: Context): string[] {
  const self = thisObject(context);
  const classes = self ? withBases(context, self).map((part) => context.typeOf(part).name) : [];
  return context.scope.functionName ? [...classes, context.scope.functionName] : classes;
}

/** `$` is the last value, `$$` the one before it, `$$2` the one before that, and `$1` the first. */
function fromHistory({ scope: { history = [] } }: Context, name: string): TypedValue | undefined {
  const [, signs, digits] = /^(\$\$?)(\d*)$/.exec(name) ?? [];
  if (!signs) return undefined;
  const back = signs === '$$' ? Number(digits || 1) : 0;
  const value = history[signs === '$' && Number(digits) > 0 ? Number(digits) - 1 : history.length - 1 - back];
  if (!value) throw new DebugError(`no value '${name}' has been printed yet`);
  return value;
}

export function findType(context: Context, name: string): number | undefined {
  return symbolsOf(context).types.find(name, () => surroundings(context));
}

/** A reference is left out, since a value that is in memory acts as one. */
export function typeNamed(context: Context, { name, suffixes }: TypeName): number {
  const { types } = context;
  const named = findType(context, name);
  if (named === undefined)
    throw new DebugError(`the model has no type '${name}'${didYouMean(name, symbolsOf(context).types.lastParts())}`);
  return suffixes.reduce<number>(
    (type, suffix) => (suffix === '&' ? type : suffix === '*' ? types.pointerTo(type) : types.arrayOf(type, suffix)),
    named,
  );
}
