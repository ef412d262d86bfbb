// Finds an object's members and bases, and the whole object of which a base is part.
import { CLASS_ENTRY, VTABLE } from '../../../../contract/virtual-tables.js';
import { addressOf, partOf, type Child, type Context, type TypedValue } from './context.js';
import { isModule, moduleAt } from './places.js';
import type { TypeOf } from './types.js';

type ClassType = TypeOf<'class'>;

/** The address of an object's virtual table, or 0 if it has none yet. */
function tableOf(context: Context, address: number): number {
  const table = context.isReadable(address, 4) ? context.u32(address) : 0;
  return context.types.virtualTables.has(table) ? table : 0;
}

function wholeAddress(context: Context, address: number, table: number): number {
  return address + (context.u32(table + VTABLE.toWhole) | 0);
}

/** The most derived object that holds this one. */
export function wholeOf(context: Context, value: TypedValue): TypedValue {
  const type = context.typeOf(value);
  if (type.kind !== 'class' || value.isBase) return value;
  const address = addressOf(value);
  const table = type.hasTable ? tableOf(context, address) : 0;
  const isSomeModule = type.role === 'module' && type.bases.length === 0;
  const whole = table
    ? { type: context.types.virtualTables.get(table)!, address: wholeAddress(context, address, table) }
    : isSomeModule && moduleAt(context, address);
  // Memory that isn't constructed yet may hold the table of an earlier object.
  return whole && derivesFrom(context, whole.type, value.type) ? { type: whole.type, address: whole.address } : value;
}

export function derivesFrom(context: Context, derived: number, base: number): boolean {
  const type = context.types.list[derived];
  if (derived === base || type.kind !== 'class') return derived === base;
  return [...type.bases, ...type.virtualBases].some((part) => derivesFrom(context, part.type, base));
}

/** Its direct bases, and then all the virtual ones, unless it is a base itself. */
function basesOf(context: Context, value: TypedValue, type: ClassType): TypedValue[] {
  const address = addressOf(value);
  const bases = type.bases.map((base) => ({ type: base.type, address: address + base.offset, isBase: true }));
  if (value.isBase) return bases;
  for (const base of type.virtualBases) {
    const listed = listedBase(context, address, base.classNumber);
    bases.push({ type: base.type, address: listed ?? address + base.offset, isBase: true });
  }
  return bases;
}

/** Where the virtual table's list of classes puts a base. */
function listedBase(context: Context, address: number, classNumber: number | undefined): number | undefined {
  const table = tableOf(context, address);
  if (!table) return undefined;
  for (let entry = context.u32(table + VTABLE.classes); context.u32(entry) !== 0; entry += CLASS_ENTRY.size)
    if (context.u32(entry + CLASS_ENTRY.number) === classNumber)
      return wholeAddress(context, address, table) + (context.u32(entry + CLASS_ENTRY.offset) | 0);
  return undefined;
}

/** The object and all its bases, with each class before those that it derives from. */
export function withBases(context: Context, value: TypedValue): TypedValue[] {
  const type = context.typeOf(value);
  if (type.kind !== 'class') return [value];
  const direct = basesOf(context, value, type);
  const virtuals = direct.splice(type.bases.length).reverse();
  return [value, ...[...direct, ...virtuals].flatMap((base) => withBases(context, base))];
}

/** What is shown of an object: its bases, and then its members. A module's base is the library's business. */
export function partsOfClass(context: Context, value: TypedValue, type: ClassType): Child[] {
  const bases = basesOf(context, value, type).filter((base) => {
    const baseType = context.typeOf(base);
    return !(isModule(baseType) && baseType.name === 'module');
  });
  return [
    ...bases.map((base) => ({ name: `<${context.typeOf(base).name}>`, value: base })),
    ...type.members.map((member) => ({ name: member.name, value: partOf(value, member) })),
  ];
}
