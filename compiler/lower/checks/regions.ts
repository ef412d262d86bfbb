// Writes the tables from which the kernel finds the members of modules: `REGION` in contract/checked.ts.
import { getOrCreate } from '../../../common/get-or-create.js';
import { REGION, RegionKind } from '../../../contract/checked.js';
import { extentOf, isModuleClass } from '../../analysis/type-facts.js';
import type { ClassDecl, Field } from '../../cpp/program/entities.js';
import { innermostElement, plain, type Type } from '../../cpp/program/types.js';
import { isUsersMember } from '../../describe/users-members.js';
import type { Datum, Value } from '../../ir/ir.js';
import { datumAddress, i32 } from '../../ir/values.js';
import type { Unit } from '../unit.js';
import type { Uses } from './uses.js';

type Row = Partial<Record<Exclude<keyof typeof REGION, 'size'>, Value>>;

function table(name: string, rows: Row[]): Value {
  const words = rows.flatMap((row, index) =>
    Object.entries(row).map(([field, value]): Datum['words'][number] => ({
      offset: index * REGION.size + REGION[field as keyof Row],
      access: 'i32',
      value,
    })),
  );
  return datumAddress({ name, size: rows.length * REGION.size, alignment: 4, words });
}

export class Regions {
  private readonly roots = new Map<Type, Value>();
  private readonly members = new Map<ClassDecl, Row>();

  /** `uses` are those of the whole program. */
  constructor(
    private readonly unit: Unit,
    private readonly uses: Uses,
  ) {}

  /** The region of a module that is in no other. */
  rootOf(decl: ClassDecl): Value {
    const name = decl === this.unit.model.classes.at(0)?.decl ? 'TOP' : decl.name;
    return getOrCreate(this.roots, decl.type, () =>
      table(`${name}_region`, [{ ...this.ofModules(decl.type), name: this.unit.text(name) }]),
    );
  }

  /** Of a module, or an array of them. */
  private ofModules(type: Type): Row {
    const bytes = i32(extentOf(type));
    if (type.kind === 'array')
      return { bytes, kind: i32(RegionKind.Modules), inner: table('element_region', [this.ofModules(type.element)]) };
    const { decl } = plain(type) as Type & { kind: 'class' };
    return getOrCreate(this.members, decl, () => {
      const rows = decl.fields.filter((field) => !field.bits).map((field) => this.ofField(field));
      return {
        bytes,
        kind: i32(RegionKind.Module),
        inner: table(`${decl.name}_regions`, rows),
        count: i32(rows.length),
      };
    });
  }

  private ofField(field: Field): Row {
    const { name, type, offset } = field;
    const common = { offset: i32(offset), ...(name && !name.startsWith('__') && { name: this.unit.text(name) }) };
    if (isModuleClass(innermostElement(type))) return { ...this.ofModules(type), ...common };
    return {
      ...common,
      bytes: i32(type.kind === 'array' && !type.length ? 0 : extentOf(type)),
      kind: i32(this.kindOf(field)),
    };
  }

  private kindOf(field: Field): RegionKind {
    const module = this.unit.model.classes.find(({ decl }) => decl === field.owner);
    if (module && !isUsersMember(field, module)) return RegionKind.Library;
    // An object's constructor and methods are given its address.
    const isAddressed = innermostElement(field.type).kind === 'class' || this.uses.addressed.has(field);
    return isAddressed ? RegionKind.Addressed : RegionKind.Named;
  }
}

/** How many modules and procedures an object of this type holds, itself included. */
export function countModules(type: Type): number {
  if (type.kind === 'array') return (type.length ?? 0) * countModules(type.element);
  if (type.kind !== 'class' || !isModuleClass(type)) return 0;
  return type.decl.fields.reduce((sum, field) => sum + countModules(field.type), 1);
}
