// The types of a debug build by number, together with those that only an expression needs, such as that of `&x`.
import { getOrCreate } from '../../../../common/get-or-create.js';
import type { Description, Member } from '../../../../contract/description.js';
import { SLOT, slotSize } from '../../../../contract/layout.js';
import type { WholeType, WholeTypes } from '../../../../contract/whole-types.js';
import { DebugError } from '../../api/debugging.js';

/** A payload is an array of bytes that is shown in hexadecimal, and that a cast reads as any type. */
export type Type = WholeType & { isPayload?: boolean };
export type TypeOf<Kind extends Type['kind']> = Type & { kind: Kind };

export const POINTER_SIZE = 8;

const integer = (name: string, size: number, isSigned: boolean, role?: 'bool' | 'character'): Type => ({
  kind: 'integer',
  name,
  size,
  isSigned,
  role,
});

const BUILT_IN: Type[] = [
  integer('bool', 1, false, 'bool'),
  integer('char', 1, true, 'character'),
  integer('signed char', 1, true, 'character'),
  integer('unsigned char', 1, false, 'character'),
  integer('wchar_t', 4, true, 'character'),
  // A token's type is a number, and no character.
  integer('uint8_t', 1, false),
  ...Object.entries({ short: 2, int: 4, long: 8, 'long long': 8, __int128: 16 }).flatMap(([name, size]) => [
    integer(name, size, true),
    integer(`unsigned ${name}`, size, false),
  ]),
  { kind: 'float', name: 'float', size: 4, scalar: 'f32' },
  { kind: 'float', name: 'double', size: 8, scalar: 'f64' },
  { kind: 'float', name: 'long double', size: 16, scalar: 'f80' },
  { kind: 'void', name: 'void', size: 0 },
  { kind: 'function', name: 'function', size: 0 },
  { kind: 'time', name: 'sitar::time', size: 8 },
  { kind: 'opaque', name: '{…}', size: 0 },
];

const tables = new WeakMap<Description, TypeTable>();

export function typesOf(description: Description): TypeTable {
  if (!description.wholeTypes) throw new DebugError("this model wasn't built for the debugger");
  return getOrCreate(tables, description, () => new TypeTable(description.wholeTypes!));
}

export class TypeTable {
  readonly list: Type[];
  /** By address: the class of the objects that point to it. */
  readonly virtualTables: Map<number, number>;
  readonly functions: Map<number, string>;
  private readonly builtIns = new Map<string, number>();
  private readonly pointers = new Map<number, number>();
  private readonly derived = new Map<string, number>();
  private readonly members = new Map<Type, Map<string, Member>>();

  constructor(readonly described: WholeTypes) {
    this.list = [...described.types];
    this.virtualTables = new Map(described.virtualTables);
    this.functions = new Map(described.functions);
    for (const type of BUILT_IN) {
      const known = this.list.findIndex(({ name, kind }) => name === type.name && kind === type.kind);
      this.builtIns.set(type.name, known >= 0 ? known : this.add(type));
    }
  }

  builtIn(name: string): number {
    return this.builtIns.get(name)!;
  }

  memberOf(type: TypeOf<'class'>, name: string): Member | undefined {
    return getOrCreate(this.members, type, () => new Map(type.members.map((each) => [each.name, each]))).get(name);
  }

  pointerTo(target: number): number {
    return getOrCreate(this.pointers, target, () => {
      const { name, kind } = this.list[target];
      const spelt = kind === 'array' ? name.replace(/ ?(?=(\[\d*\])+$)/, ' (*)') : `${name}*`;
      return this.add({ kind: 'pointer', name: spelt, size: POINTER_SIZE, target });
    });
  }

  arrayOf(element: number, length: number): number {
    return this.derive(`${element}[${length}]`, () => {
      const { name, size } = this.list[element];
      const spelt = name.replace(/ ?((\[\d*\])*)$/, ` [${length}]$1`);
      return { kind: 'array', name: spelt, size: size * length, element, length };
    });
  }

  payloadOf(width: number): number {
    return this.derive(`payload ${width}`, () => ({
      ...this.list[this.arrayOf(this.builtIn('unsigned char'), width)],
      isPayload: true,
    }));
  }

  /** A token as it lies in a net. */
  slotOf(width: number, payloadType?: number): number {
    return this.derive(`slot ${width} ${payloadType}`, () => ({
      kind: 'token',
      name: `token<${width}>`,
      size: slotSize(width),
      width,
      payloadType,
      storedWidth: 0,
      ...SLOT,
    }));
  }

  private derive(key: string, make: () => Type): number {
    return getOrCreate(this.derived, key, () => this.add(make()));
  }

  private add(type: Type): number {
    return this.list.push(type) - 1;
  }
}
