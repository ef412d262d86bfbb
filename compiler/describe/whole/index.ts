// Describes every numbered type, and all that those lead to, for the debugger. contract/whole-types.ts has the format.
import type { ClassShape, Part, WholeType, WholeTypes } from '../../../contract/whole-types.js';
import { extentOf, holdsPointers, isModuleClass } from '../../analysis/type-facts.js';
import { hasEffect } from '../../cpp/program/effects.js';
import type { Base, ClassDecl, Field } from '../../cpp/program/entities.js';
import * as types from '../../cpp/program/types.js';
import type { CheckedModel, ModuleClass } from '../../model/checked-model.js';
import type { Numbering } from '../../model/numbering.js';
import { scalarName, type DataTypes } from '../data-types.js';
import { isUsersMember } from '../users-members.js';
import { Declarations } from './declarations.js';
import { libraryShapeOf } from './library.js';
import { nameOfFunction, nameOfType } from './names.js';

const CHARACTERS: types.Type[] = [
  types.CHAR,
  types.SIGNED_CHAR,
  types.UNSIGNED_CHAR,
  types.WCHAR,
  types.CHAR16,
  types.CHAR32,
];

/** A plain class of the library that is larger than this, such as a random engine, says nothing to its user. */
const LARGEST_SHOWN = 64;

const isException = ({ name, bases }: ClassDecl): boolean =>
  name === 'exception' || bases.some((base) => isException(base.decl));

export function describeWholeTypes(model: CheckedModel, numbering: Numbering, dataTypes: DataTypes): WholeTypes {
  const modules = model.classes.map(({ decl }) => dataTypes.numberOf(decl.type));
  const virtualTables = [...model.globals].flatMap((table): WholeTypes['virtualTables'] => {
    const address = numbering.addressOf(table);
    return table.virtualTableOf && address ? [[address, dataTypes.numberOf(table.virtualTableOf.type)]] : [];
  });
  const declarations = new Declarations(model.program.globalScope, dataTypes);
  const describer = new Describer(model.classes, dataTypes);
  const list: WholeType[] = [];
  for (const [type, number] of dataTypes.numbered) {
    list[number] = describer.describe(type);
    if (type.kind === 'class' && !type.decl.at.file.isLibrary) declarations.addClass(type.decl);
  }
  const { aliases, constants } = declarations;
  const functions = numbering
    .functionPointers()
    .flatMap(([at, decl]): WholeTypes['functions'] => (decl.isMethod ? [] : [[at, nameOfFunction(decl)]]));
  return { types: list, modules, aliases, constants, virtualTables, functions };
}

class Describer {
  private readonly modules: Map<ClassDecl, ModuleClass>;

  constructor(
    modules: ModuleClass[],
    private readonly dataTypes: DataTypes,
  ) {
    this.modules = new Map(modules.map((module) => [module.decl, module]));
  }

  describe(type: types.Type): WholeType {
    const { dataTypes } = this;
    const extent = extentOf(type);
    const common = { name: nameOfType(type), size: extent === Infinity ? 0 : extent };
    switch (type.kind) {
      case 'integer': {
        const role = type === types.BOOL ? 'bool' : CHARACTERS.includes(type) ? 'character' : undefined;
        return { ...common, kind: 'integer', isSigned: type.isSigned, role };
      }
      case 'enum': {
        const { underlying, enumerators = [] } = type.decl;
        const named = enumerators.map(({ name, value }): [string, string] => [name, String(value)]);
        return { ...common, kind: 'integer', isSigned: underlying.isSigned, enumerators: named };
      }
      case 'float':
        return { ...common, kind: 'float', scalar: scalarName(type)! };
      case 'pointer':
      case 'reference':
        return { ...common, kind: type.kind, target: dataTypes.numberOf(type.target) };
      case 'nullptr':
        return { ...common, kind: 'pointer', target: dataTypes.numberOf(types.VOID) };
      case 'array':
        return { ...common, kind: 'array', element: dataTypes.numberOf(type.element), length: type.length ?? 0 };
      case 'class':
        return { ...common, ...(this.shapeOf(type.decl) ?? { kind: 'opaque' }) };
      default:
        return { ...common, kind: type.kind === 'void' || type.kind === 'function' ? type.kind : 'opaque' };
    }
  }

  private shapeOf(decl: ClassDecl): ReturnType<typeof libraryShapeOf> {
    if (decl.state !== 'complete') return undefined;
    if (!decl.at.file.isLibrary || isModuleClass(decl.type)) return this.classShapeOf(decl);
    const isPlain =
      hasEffect(decl, 'record') ||
      (decl.size <= LARGEST_SHOWN && (decl.traits.isAggregate || !holdsPointers(decl.type)));
    const isShown = isPlain || decl.name === 'reverse_iterator' || isException(decl);
    return libraryShapeOf(decl, this.dataTypes) ?? (isShown ? this.classShapeOf(decl) : undefined);
  }

  private classShapeOf(decl: ClassDecl): ClassShape {
    const partOf = (base: Base): Part => ({ type: this.dataTypes.numberOf(base.decl.type), offset: base.offset });
    const { classNumbers } = decl.scope.program;
    const isModule = isModuleClass(decl.type);
    const isShown = (base: Base): boolean => !base.decl.at.file.isLibrary || base.decl.dataSize > 0;
    return {
      kind: 'class',
      members: this.dataTypes.membersOf(isModule ? this.fieldsOfModule(decl) : decl.fields),
      bases: decl.bases.filter((base) => !base.isVirtual && isShown(base)).map(partOf),
      virtualBases: decl.virtualBases.map((base) => ({ ...partOf(base), classNumber: classNumbers.get(base.decl) })),
      hasTable: decl.virtuals.length > 0 || undefined,
      role: isModule ? 'module' : decl.isUnion ? 'union' : undefined,
    };
  }

  /** What the user declared, and `this_index` and its like. */
  private fieldsOfModule(decl: ClassDecl): Field[] {
    const module = this.modules.get(decl);
    return decl.fields.flatMap((field) => {
      const { name } = field;
      if (name.startsWith('__this_')) return { ...field, name: name.slice('__'.length) };
      if (!module) return name.startsWith('__') || (decl.at.file.isLibrary && name === 'log') ? [] : field;
      return isUsersMember(field, module) || module.summary.components.some((part) => part.name === name) ? field : [];
    });
  }
}
