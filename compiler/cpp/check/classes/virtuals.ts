// Virtual functions: gives each a slot, finds final overriders, and builds the virtual tables.
import { getOrCreate } from '../../../../common/get-or-create.js';
import { CLASS_ENTRY, VTABLE } from '../../../../contract/virtual-tables.js';
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import * as build from '../../program/build.js';
import { describeFunction, describeType } from '../../program/describe.js';
import {
  hasSameParameters,
  type ClassDecl,
  type FunctionDecl,
  type Variable,
  type Within,
} from '../../program/entities.js';
import { allBases, nonVirtualBases, primaryBase, type Subobject } from '../../program/layout.js';
import type { Expr, Stmt } from '../../program/tree.js';
import * as types from '../../program/types.js';
import { typeInfoOf } from '../queries/type-info.js';
import { hasPublicPath } from './access.js';
import { findBase, requireComplete } from './completion.js';
import { checkResult, sharesResult, withResultOf } from './covariance.js';

/** Added to the number of a private or protected base in a table's list of classes. */
const NOT_PUBLIC = 2 ** (8 * CLASS_ENTRY.isHidden);

export function overrides(method: FunctionDecl, virtual: FunctionDecl): boolean {
  if (method.role === 'destructor' || virtual.role === 'destructor') return method.role === virtual.role;
  return method.isMethod && method.name === virtual.name && hasSameParameters(method, virtual);
}

export function assignVirtualSlots(decl: ClassDecl): void {
  const inherited = allBases(decl).flatMap((base) => base.decl.virtuals);
  decl.virtuals = [...(primaryBase(decl)?.decl.virtuals ?? [])];
  for (const method of decl.methods) {
    const overridden = inherited.filter((virtual) => overrides(method, virtual));
    if (overridden.length === 0 && !method.isVirtual) continue;
    for (const virtual of overridden) checkResult(method, virtual);
    method.isVirtual = true;
    const slot = decl.virtuals.findLastIndex((virtual) => overrides(method, virtual) && sharesResult(method, virtual));
    decl.virtuals[slot < 0 ? decl.virtuals.length : slot] = method;
  }
}

/** The name of the dummy virtual function that gives a class with a virtual base its table. */
const FILLER = '__shares_base';

/** Whether the program itself has given the class a virtual function. */
export function isPolymorphic({ virtuals, bases }: ClassDecl): boolean {
  return virtuals.some(({ name }) => name !== FILLER) || bases.some(({ decl }) => isPolymorphic(decl));
}

/** Virtual bases are found through the table, so a class that has one needs a table, even with no function for it. */
export function requireVirtualTable(decl: ClassDecl): void {
  const nothing = build.writtenFunction(
    FILLER,
    types.functionType({ result: types.VOID, parameters: [] }),
    [],
    build.sequence([], undefined, decl.at),
  );
  decl.methods.push({ ...nothing, owner: decl, isMethod: true, isVirtual: true });
}

function contains(holder: Subobject, part: Subobject): boolean {
  if (holder.decl.virtualBases.some(({ decl }) => decl === part.virtualBase)) return true;
  return nonVirtualBases(holder).some((base) => base.decl === part.decl && base.offset === part.offset);
}

/** The function that a slot of this subobject's table calls, and the offset of the class that defines it. */
function finalOverrider(
  parts: Subobject[],
  part: Subobject,
  virtual: FunctionDecl,
): { method: FunctionDecl; offset: number } {
  // The slot may still hold a primary base's function, as an overrider whose result needs adjusting takes a new slot.
  const declarer = parts.find(({ decl, offset }) => decl === virtual.owner && offset === part.offset);
  // A virtual primary base may lie elsewhere, at the address of another class that also has it as primary base.
  const holder = declarer ?? parts.find((other) => other.decl === virtual.owner && contains(part, other));
  let best = { holder: holder ?? part, method: virtual };
  for (const holder of parts) {
    const method =
      contains(holder, best.holder) && holder.decl.methods.find((candidate) => overrides(candidate, virtual));
    if (method) best = { holder, method };
  }
  return { method: best.method, offset: best.holder.offset };
}

const withBases = (decl: ClassDecl, within?: Within): Subobject[] => [
  { decl, offset: 0, depth: 0 },
  ...allBases(decl, within),
];

/** The subobjects that have a table of their own. A primary base shares its derived class's. */
function polymorphicParts(all: Subobject[]): Subobject[] {
  const parts = all.filter((part) => part.decl.virtuals.length > 0);
  return parts.filter(
    (part) => !parts.some((other) => other.offset === part.offset && other !== part && contains(other, part)),
  );
}

export function pureVirtualOf(decl: ClassDecl): FunctionDecl | undefined {
  const parts = withBases(decl);
  if (!parts.some((part) => part.decl.virtuals.some(({ isPure }) => isPure))) return undefined;
  return polymorphicParts(parts)
    .flatMap((part) => part.decl.virtuals.map((virtual) => finalOverrider(parts, part, virtual).method))
    .find(({ isPure }) => isPure);
}

export function requireConcrete(type: types.Type, at: Location): void {
  const element = types.innermostElement(type);
  if (element.kind === 'class') requireComplete(element, at);
  const pure = element.kind === 'class' && element.decl.virtuals.length > 0 && pureVirtualOf(element.decl);
  if (pure)
    throw new CompileError(
      `there can be no object of '${describeType(element)}', as '${describeFunction(pure)}' is pure virtual`,
      at,
    );
}

/** The number by which `dynamic_cast` knows a class. */
export function classNumber(decl: ClassDecl): number {
  const { classNumbers } = decl.scope.program;
  return getOrCreate(classNumbers, decl, () => classNumbers.size + 1);
}

function constantTable(name: string, words: Expr[], at: Location): Variable {
  return build.constantGlobal(name, types.arrayOf(types.withConst(types.LONG), words.length), words, at);
}

const tablesByClass = new WeakMap<ClassDecl, { offset: number; table: Variable }[]>();

function virtualTables(decl: ClassDecl, within: Within | undefined): { offset: number; table: Variable }[] {
  const { at } = decl;
  const number = (value: number): Expr => build.constant(value, types.LONG, at);
  const parts = withBases(decl, within);
  const numberOf = (part: Subobject): number =>
    classNumber(part.decl) + (hasPublicPath(decl, part.decl) ? 0 : NOT_PUBLIC);
  const classList = [...parts.flatMap((part) => [number(numberOf(part)), number(part.offset)]), number(0)];
  const { program } = decl.scope;
  const makeList = (): Variable => {
    const info = typeInfoOf(program, decl.type, at);
    return constantTable(
      `classes of ${decl.name}`,
      [...classList, info ? build.addressOf(build.variableOf(info, at)) : number(0)],
      at,
    );
  };
  const classes = makeList();
  // A later unit may be the first to include <typeinfo>.
  if (!program.typeInfos.has(decl.type))
    program.afterDeclarations.push(() => (classes.initializer = makeList().initializer));
  return polymorphicParts(parts).map((part) => {
    const slots = part.decl.virtuals.flatMap((virtual) => {
      const { method, offset } = finalOverrider(parts, part, virtual);
      return [
        method.isPure ? number(0) : build.addressOf(build.functionOf(withResultOf(method, virtual), method.at)),
        number(offset - part.offset),
      ];
    });
    const words = [number(-part.offset), build.addressOf(build.variableOf(classes, at)), ...slots];
    const table = {
      ...constantTable(`virtual table of ${decl.name}`, words, at),
      virtualTableOf: decl,
      slotsOf: part.decl,
    };
    return { offset: part.offset, table };
  });
}

/** Points the object at `self` to this class's virtual tables, as its constructors and its destructor do. */
export function installVirtualTables(decl: ClassDecl, self: Expr, within: Within | undefined): Stmt[] {
  if (decl.virtuals.length === 0) return [];
  const make = (): ReturnType<typeof virtualTables> => virtualTables(decl, within);
  return (within ? make() : getOrCreate(tablesByClass, decl, make)).map(({ offset, table }) =>
    build.evaluate(
      build.assign(build.objectAt(self, offset, types.VOID_POINTER), build.addressOf(build.variableOf(table, self.at))),
    ),
  );
}

export function slotOf(method: FunctionDecl): number {
  return VTABLE.firstSlot + (method.owner?.virtuals.indexOf(method) ?? 0) * VTABLE.slotSize;
}

/** The method that first had this one's slot, in the topmost primary base that has the slot. */
export function firstInSlot(method: FunctionDecl): FunctionDecl {
  const { owner } = method;
  const inherited = owner && primaryBase(owner)?.decl.virtuals[owner.virtuals.indexOf(method)];
  return inherited ? firstInSlot(inherited) : method;
}

/** Whether a call on this object must go through its table. */
export function needsDispatch(method: FunctionDecl, object: Expr): boolean {
  if (!method.isVirtual) return false;
  // A using-declaration can name a function that a nearer base overrides.
  const parts = object.type.kind === 'class' && object.type.decl !== method.owner ? withBases(object.type.decl) : [];
  const part = parts.find(({ decl }) => decl === method.owner);
  if (part && finalOverrider(parts, part, method).method !== method) return true;
  return (
    !build.isWholeObject(object) &&
    !(method.owner && findBase(method.owner.type, object.type, object.at) && method.owner.isFinal)
  );
}
