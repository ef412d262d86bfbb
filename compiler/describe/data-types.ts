// Describes and numbers the types of the members that a host can read and set, and those of the debugger's variables.
import { getOrCreate } from '../../common/get-or-create.js';
import type { Contents, DataType, Member, ScalarName } from '../../contract/description.js';
import { extentOf } from '../analysis/type-facts.js';
import { hasEffect } from '../cpp/program/effects.js';
import { describeClass, describeType } from '../cpp/program/describe.js';
import type { ClassDecl, Field } from '../cpp/program/entities.js';
import { BOOL, CHAR, LONG_DOUBLE, integerOf, plain, type Type } from '../cpp/program/types.js';
import { containerOfStatistics, statisticKindOf, type Container } from './containers.js';

type Opaque = Extract<DataType, { kind: 'opaque' }>;

export class DataTypes {
  /** Whether each type is also described for the debugger, under the same number: see whole/. */
  readonly isWhole: boolean;
  private readonly list: DataType[] = [];
  /** Their contents are described last, since a struct may have a container of its own type. */
  private readonly containers: [Opaque, Container][] = [];
  private readonly numbers = new Map<Type, number>();

  constructor({ whole = false }: { whole?: boolean } = {}) {
    this.isWhole = whole;
  }

  /** Each type with its number. A loop over them also meets those that are numbered meanwhile. */
  get numbered(): ReadonlyMap<Type, number> {
    return this.numbers;
  }

  /** The members of an anonymous struct or union are listed as their holder's. */
  membersOf(fields: Field[], base = 0): Member[] {
    return fields.flatMap(({ name, type, offset, bits }): Member[] => {
      if (!name) return type.kind === 'class' ? this.membersOf(type.decl.fields, base + offset) : [];
      const member: Member = { name, offset: base + offset, type: this.numberOf(type) };
      if (type.isConst) member.constant = true;
      if (bits) member.bitField = { shift: bits.shift, width: bits.width };
      return [member];
    });
  }

  /** All that have been numbered. */
  finish(): DataType[] {
    for (const [opaque, container] of this.containers) opaque.contents = this.contentsOf(container);
    return this.list;
  }

  numberOf(qualified: Type): number {
    const type = plain(qualified);
    return getOrCreate(this.numbers, type, () => this.list.push(this.describe(type)) - 1);
  }

  private describe(type: Type): DataType {
    const scalar = scalarName(type);
    const named = type.kind === 'enum' ? (type.decl.enumerators ?? []) : [];
    if (scalar && named.length > 0)
      return { kind: 'scalar', scalar, enumerators: named.map(({ name, value }) => [name, String(value)]) };
    if (scalar) return { kind: 'scalar', scalar };
    if (type.kind === 'array') {
      const { element, length = 0 } = type;
      return { kind: 'array', element: this.numberOf(element), length, stride: extentOf(element) };
    }
    if (type.kind !== 'class') return { kind: 'opaque', name: describeType(type) };
    const { decl } = type;
    if (hasEffect(decl, 'string') && decl.instance?.arguments[0] === CHAR) return { kind: 'string' };
    if (hasEffect(decl, 'wraps_array') && decl.fields.length === 1) return this.describe(decl.fields[0].type);
    const isReadable = !decl.at.file.isLibrary || hasEffect(decl, 'record');
    const name = describeClass(decl);
    const statistic = statisticKindOf(decl);
    if (statistic) return { kind: 'struct', name: `sitar::${name}`, members: this.membersOf(decl.fields), statistic };
    if (isReadable) return { kind: 'struct', name, members: this.withInherited(decl, 0) };
    const opaque: Opaque = { kind: 'opaque', name };
    const container = containerOfStatistics(decl);
    if (container) this.containers.push([opaque, container]);
    return opaque;
  }

  contentsOf({ element, key, layout }: Container): Contents {
    return {
      element: this.numberOf(element),
      key: key && { type: this.numberOf(key.type), offset: key.offset },
      layout,
    };
  }

  private withInherited(decl: ClassDecl, offset: number): Member[] {
    const bases = decl.bases.filter((base) => !base.decl.at.file.isLibrary);
    const own = this.membersOf(decl.fields, offset);
    const inherited = bases.flatMap((base) => this.withInherited(base.decl, offset + base.offset));
    return [...inherited.filter(({ name }) => !own.some((member) => member.name === name)), ...own];
  }
}

export function scalarName(type: Type): ScalarName | undefined {
  if (type === BOOL) return 'bool';
  if (type.kind === 'float') return type === LONG_DOUBLE ? 'f80' : (`f${type.size * 8}` as ScalarName);
  const integer = integerOf(type);
  return integer && integer.size <= 8
    ? (`${integer.isSigned ? 'i' : 'u'}${integer.size * 8}` as ScalarName)
    : undefined;
}
