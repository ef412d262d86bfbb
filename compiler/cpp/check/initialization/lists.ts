// Initialisation from a braced list ([dcl.init.list]), and a list's conversion as an argument ([over.ics.list]).
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import * as build from '../../program/build.js';
import { describeClass, describeFunction, describeType } from '../../program/describe.js';
import type { Callable, ClassTemplate } from '../../program/entities.js';
import { sizeOf } from '../../program/layout.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Braces, type Expr, type Operand } from '../../program/tree.js';
import * as types from '../../program/types.js';
import { withSoleFunctions } from '../calls/overload-sets.js';
import { chooseCandidate, type Candidate } from '../calls/overloads.js';
import { findBase, requireComplete, tryToComplete } from '../classes/completion.js';
import { bindTemporary, convertImplicitly, findConversion } from '../conversions/implicit.js';
import { checkNarrowing } from '../conversions/narrowing.js';
import { ConversionRank, type Conversion } from '../conversions/ranking.js';
import { convertScalar, toValue } from '../conversions/standard.js';
import { convertsImplicitly, isExplicit } from '../declarations/explicitness.js';
import { unitsFor } from '../expressions/code-units.js';
import { noteViolation, speculatively } from '../leniency/leniency.js';
import { libraryEntity } from '../lookup/internal-names.js';
import { functionPattern } from '../templates/function-templates.js';
import { instantiateClass } from '../templates/type-templates.js';
import { countElements, initializeAggregate, initializeFromString } from './aggregates.js';
import { buildConstruction, constructorCandidates, initializeObject, valueInitialize } from './initialization.js';

export function initializerListOf(scope: Scope, element: types.Type, at: Location): types.Type {
  return instantiateClass(libraryEntity(scope, 'std', 'initializer_list') as ClassTemplate, [element], at).type;
}

export function initializerListElement(type: types.Type | undefined): types.Type | undefined {
  const instance = type?.kind === 'class' ? type.decl.instance : type?.kind === 'instance' ? type : undefined;
  if (instance?.template.kind !== 'classTemplate' || instance.template.name !== 'initializer_list') return undefined;
  const [element] = instance.arguments;
  return types.isType(element) ? element : undefined;
}

/** The length of `T name[] = value`. */
export function arrayLengthFor(scope: Scope, element: types.Type, value: Operand): number {
  const only = value.kind === 'braces' && value.items.length === 1 ? value.items[0] : value;
  const units = unitsFor(element, only);
  if (units) return units.length;
  if (value.kind !== 'braces') throw new CompileError('an array must be initialised with a braced list', value.at);
  return countElements(scope, element, value);
}

function makeInitializerList(scope: Scope, type: types.ClassType, element: types.Type, list: Braces): Expr {
  const { at, items } = list;
  if (items.length === 0) return build.zeroed(type, at);
  requireComplete(element, at);
  for (const item of items) checkNarrowing(scope, item, element);
  const size = sizeOf(element);
  const values = items.map((item, index) => ({ offset: index * size, value: convertImplicitly(scope, item, element) }));
  const array = build.glvalue(
    build.prvalue({ kind: 'aggregate', elements: values }, types.arrayOf(element, items.length), at),
  );
  const parts = [
    build.convert(build.addressOf(array), types.pointerTo(types.withConst(element))),
    build.constant(items.length, types.SIZE, at),
  ];
  const elements = type.decl.fields.map((field, index) => ({ offset: field.offset, field, value: parts[index] }));
  return build.prvalue({ kind: 'aggregate', elements }, type, at);
}

/** The one item of a list, if it is an object of the class itself. */
function soleObject(type: types.Type, { items, at }: Braces): Expr | undefined {
  const [only] = items;
  return items.length === 1 && isExpr(only) && findBase(only.type, type, at) ? only : undefined;
}

/** Whether a reference binds the one item of a list itself. */
function isBoundDirectly({ target }: types.ReferenceType, list: Braces): boolean {
  const [only] = list.items;
  return (
    list.items.length === 1 &&
    isExpr(only) &&
    (types.plain(only.type) === types.plain(target) || soleObject(target, list) !== undefined)
  );
}

function listConstructors(
  scope: Scope,
  type: types.ClassType,
  list: Braces,
): { viable: Candidate[]; operands: Operand[] } {
  const { at } = list;
  const { decl } = type;
  const operands = withSoleFunctions(list.items);
  if (operands.length === 0) {
    const viable = constructorCandidates(scope, decl, [], { at });
    if (viable.length > 0) return { viable, operands };
  }
  const fromList = constructorCandidates(scope, decl, [list], { at }, takesInitializerList);
  if (fromList.length > 0) return { viable: fromList, operands: [list] };
  const viable = constructorCandidates(scope, decl, operands, { at });
  // `{{…}}` doesn't make an object of the class only to copy it.
  const isNestedCopy = ({ decl: made, conversions }: Candidate): boolean =>
    operands.length === 1 &&
    conversions[0].conversionRank === ConversionRank.UserDefined &&
    types.plain(types.withoutReference(made.type.parameters[0])) === decl.type;
  const direct = viable.filter((candidate) => !isNestedCopy(candidate));
  return { viable: direct.length > 0 || operands[0]?.kind === 'braces' ? direct : viable, operands };
}

function takesInitializerList(constructor: Callable): boolean {
  const first = (constructor.kind === 'function' ? constructor : functionPattern(constructor)).type.parameters.at(0);
  return first !== undefined && initializerListElement(types.withoutReference(first)) !== undefined;
}

export function initializeFromList(scope: Scope, type: types.Type, list: Braces, isDirect: boolean): Expr {
  const { items, at } = list;
  if (type.kind === 'reference') {
    const [only] = items;
    return isBoundDirectly(type, list)
      ? convertImplicitly(scope, only, type)
      : build.glvalue(initializeFromList(scope, types.plain(type.target), list, isDirect));
  }
  if (type.kind === 'array') {
    const sized =
      type.length === undefined ? types.arrayOf(type.element, arrayLengthFor(scope, type.element, list)) : type;
    return (items.length === 1 && initializeFromString(sized, items[0])) || initializeAggregate(scope, sized, list);
  }
  const style = isDirect ? 'direct' : 'copy';
  if (type.kind !== 'class') {
    const [only] = items;
    if (items.length === 1) checkNarrowing(scope, only, (isDirect && types.integerOf(type)) || type);
    if (
      isDirect &&
      type.kind === 'enum' &&
      type.decl.isFixed &&
      items.length === 1 &&
      isExpr(only) &&
      only.type.kind === 'integer'
    )
      return convertScalar(toValue(scope, only), type);
    return initializeObject(scope, type, { style, values: items, at }) as Expr;
  }
  requireComplete(type, at);
  const { decl } = type;
  const element = initializerListElement(type);
  const same = soleObject(type, list);
  if (same && (decl.traits.isAggregate || element))
    return initializeObject(scope, type, { style, values: items, at }) as Expr;
  if (element) return makeInitializerList(scope, type, element, list);
  if (decl.traits.isAggregate) return initializeAggregate(scope, type, list);
  if (decl.traits.isAggregateInShape && items.length > 0 && listConstructors(scope, type, list).viable.length === 0) {
    noteViolation(scope, {
      warning: 'inaccessible',
      message: `not all members of '${describeType(type)}' are public, so a list can't set them`,
      at,
    });
    return initializeAggregate(scope, type, list);
  }
  if (list.designators.some(Boolean))
    throw new CompileError(`'${describeType(type)}' has a constructor, so its members can't be named in a list`, at);
  const { viable, operands } = listConstructors(scope, type, list);
  if (operands.length === 0 && viable.length > 0) return valueInitialize(scope, type, at);
  // As in `T(x)`, an explicit conversion may make the object that is then copied.
  if (isDirect && viable.length === 0 && items.length === 1)
    return initializeObject(scope, type, { style, values: items, at }) as Expr;
  if (same?.category === 'prvalue' && operands[0] !== list && types.plain(same.type) === types.plain(type)) return same;
  const chosen = chooseCandidate(describeClass(decl), decl.constructors, viable, operands, { at });
  if (!isDirect && !convertsImplicitly(scope, chosen.decl))
    noteViolation(scope, { message: `'${describeFunction(chosen.decl)}' is explicit`, at });
  chosen.decl.type.parameters
    .slice(0, operands.length)
    .forEach((parameter, index) => checkNarrowing(scope, operands[index], parameter));
  return buildConstruction(scope, type, chosen, at, true);
}

function worstOf(scope: Scope, items: Operand[], element: types.Type): Omit<Conversion, 'apply'> | undefined {
  let conversionRank = ConversionRank.Exact;
  for (const item of items) {
    const conversion = findConversion(scope, item, element);
    if (!conversion) return undefined;
    conversionRank = Math.max(conversionRank, conversion.conversionRank);
  }
  return { conversionRank, via: types.plain(element) };
}

export function findListConversion(
  scope: Scope,
  list: Braces,
  target: types.Type,
  allowsUser: boolean,
): Conversion | undefined {
  const { items, at } = list;
  if (target.kind === 'reference') {
    if (isBoundDirectly(target, list)) {
      const direct = findConversion(scope, items[0], target, allowsUser);
      if (direct ?? target.target.kind !== 'class') return direct;
    }
    return bindTemporary(findListConversion(scope, list, types.plain(target.target), allowsUser), target);
  }
  const apply = (): Expr => initializeFromList(scope, target, list, false);
  const element = target.kind === 'array' ? target.element : initializerListElement(target);
  if (element) {
    const fits = target.kind !== 'array' || items.length <= (target.length ?? Infinity);
    const worst = fits ? worstOf(scope, items, element) : undefined;
    return (
      worst && {
        ...worst,
        makesInitializerList: target.kind !== 'array',
        arrayLength: target.kind === 'array' ? target.length : undefined,
        apply,
      }
    );
  }
  if (target.kind !== 'class') {
    if (items.length === 0) return { conversionRank: ConversionRank.Exact, apply };
    return items.length === 1 && items[0].kind !== 'braces'
      ? findConversion(scope, items[0], target, allowsUser)
      : undefined;
  }
  if (!tryToComplete(target.decl, at)) return undefined;
  const via = types.plain(target);
  if (soleObject(target, list)) return { ...(findConversion(scope, items[0], target) as Conversion), apply };
  if (!allowsUser) return undefined;
  if (target.decl.traits.isAggregate) {
    const tried = speculatively(scope, apply);
    return tried && { conversionRank: ConversionRank.UserDefined, via, apply: tried };
  }
  const { viable } = listConstructors(scope, target, list);
  const converting = viable.filter(({ decl }) => convertsImplicitly(scope, decl));
  const isViolation = (): boolean => converting.every(({ decl }) => isExplicit(decl));
  return converting.length > 0 ? { conversionRank: ConversionRank.UserDefined, via, apply, isViolation } : undefined;
}
