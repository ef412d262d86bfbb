// Says what each class of the library stands for, so that the debugger shows that and not its members.
import type { ClassShape, LibraryShape, Part } from '../../../contract/whole-types.js';
import { extentOf, hasRole, payloadTypeOf, typeArguments } from '../../analysis/type-facts.js';
import { hasEffect } from '../../cpp/program/effects.js';
import type { ClassDecl } from '../../cpp/program/entities.js';
import { alignmentOf, roundUp } from '../../cpp/program/layout.js';
import { arrayOf, BOOL, flattenPacks, isType, type Type } from '../../cpp/program/types.js';
import { blockLengthOf, containerOf, statisticKindOf } from '../containers.js';
import type { DataTypes } from '../data-types.js';
import { numberArgument, partOf } from '../parts.js';

type Shape = LibraryShape | ClassShape | { kind: 'reference'; target: number };

/** Undefined for a class that stands for nothing but itself. */
export function libraryShapeOf(decl: ClassDecl, dataTypes: DataTypes): Shape | undefined {
  const reader = new ClassReader(decl, dataTypes);
  return sitarShapeOf(reader) ?? containerShapeOf(reader) ?? holderShapeOf(reader) ?? pointerShapeOf(reader);
}

class ClassReader {
  constructor(
    readonly decl: ClassDecl,
    readonly dataTypes: DataTypes,
  ) {}

  offset(...path: string[]): number {
    return partOf(this.decl.type, ...path).offset;
  }

  part(...path: string[]): Part {
    const { type, offset } = partOf(this.decl.type, ...path);
    return { type: this.dataTypes.numberOf(type), offset };
  }

  /** The template's argument, which is a type. */
  argument(index: number): Type {
    return typeArguments(this.decl.type)[index]!;
  }

  numberOfArgument(index: number): number {
    return this.dataTypes.numberOf(this.argument(index));
  }

  /** The types in the template's pack. */
  get pack(): Type[] {
    return flattenPacks(this.decl.instance?.arguments ?? []).filter(isType);
  }
}

function sitarShapeOf(reader: ClassReader): Shape | undefined {
  const { decl } = reader;
  const statistic = statisticKindOf(decl);
  if (statistic) return { kind: 'statistic', statistic };
  const carried = payloadTypeOf(decl.type);
  const kind = hasRole(decl.type, 'port') ? 'port' : 'net';
  if (carried) return { kind, payload: reader.dataTypes.numberOf(carried) };
  if (kind === 'port') return { kind };
  if (decl.scope.enclosingNamespace.name !== 'sitar') return undefined;
  if (decl.name === 'time') return { kind: 'time' };
  if (decl.name === 'net' || decl.name === 'base_net') return { kind: 'net' };
  if (decl.name !== 'token' && decl.name !== 'base_token') return undefined;
  const [id, type, storedWidth] = ['ID', 'type', '__width'].map((name) => reader.offset(name));
  const payload = (decl.bases.at(0)?.decl ?? decl).size;
  return { kind: 'token', width: numberArgument(decl, 0), id, type, storedWidth, payload };
}

function containerShapeOf(reader: ClassReader): Shape | undefined {
  const { decl, dataTypes } = reader;
  const container = (role: 'sequence' | 'set' | 'map', ...count: string[]): Shape => {
    const found = containerOf(decl);
    const contents = found && extentOf(found.element) < Infinity ? dataTypes.contentsOf(found) : undefined;
    const order = contents?.layout.shape === 'tree' ? partOf(decl.type, 'order').type : undefined;
    const isAscending = order?.kind === 'class' && order.decl.at.file.isLibrary && order.decl.name === 'less';
    return {
      kind: 'container',
      role,
      contents,
      count: count.length > 0 ? reader.offset(...count) : undefined,
      ...(isAscending && { isAscending }),
    };
  };
  const [, isUnordered, role] = /^(unordered_)?(?:multi)?(map|set)$/.exec(decl.name) ?? [];
  if (role === 'map' || role === 'set') return container(role, isUnordered ? 'table' : 'nodes', 'count');
  switch (decl.name) {
    case 'basic_string':
    case 'basic_string_view': {
      const [data, length] = [reader.offset('chars'), reader.offset('count')];
      return { kind: 'string', character: reader.numberOfArgument(0), data, length };
    }
    case 'vector':
      if (reader.argument(0) !== BOOL) return container('sequence');
      return { kind: 'bits', data: reader.offset('words'), length: reader.offset('length') };
    case 'list':
      return container('sequence', 'length');
    case 'deque':
    case 'forward_list':
    case 'initializer_list':
    case 'valarray':
      return container('sequence');
    case 'queue':
      return { kind: 'adaptor', inner: reader.part('c') };
    case 'stack':
      return { kind: 'adaptor', inner: reader.part('c'), top: 'back' };
    case 'priority_queue':
      return { kind: 'adaptor', inner: reader.part('c'), top: 'front' };
    case 'bitset':
      return { kind: 'bitset', length: numberArgument(decl, 0)! };
    default:
      return undefined;
  }
}

function holderShapeOf(reader: ClassReader): Shape | undefined {
  const { decl, dataTypes } = reader;
  if (hasEffect(decl, 'wraps_array')) {
    const type = dataTypes.numberOf(arrayOf(reader.argument(0), numberArgument(decl, 1)));
    return { kind: 'wrapper', inner: { type, offset: 0 } };
  }
  switch (decl.name) {
    case 'atomic':
      return { kind: 'wrapper', inner: reader.part('value') };
    case 'optional': {
      const inner = { type: reader.numberOfArgument(0), offset: reader.offset('held') };
      return { kind: 'optional', inner, present: reader.offset('held', 'present') };
    }
    case 'variant': {
      const alternatives = reader.pack.map((type) => dataTypes.numberOf(type));
      return { kind: 'variant', alternatives, index: reader.part(decl.fields[0].name, 'current') };
    }
    case 'tuple':
      return { kind: 'class', role: 'tuple', members: cellsOf(reader), bases: [], virtualBases: [] };
    default:
      return undefined;
  }
}

/** A tuple's first element is the member `head` of its cells, and the others are in the base of that class. */
function cellsOf({ decl, dataTypes, pack }: ClassReader): ClassShape['members'] {
  let cells = partOf(decl.type, '__elements');
  return pack.map((_, index) => {
    const head = partOf(cells.type, 'head');
    const member = { name: `[${index}]`, type: dataTypes.numberOf(head.type), offset: cells.offset + head.offset };
    const rest = cells.type.kind === 'class' ? cells.type.decl.bases.at(0) : undefined;
    if (rest) cells = { type: rest.decl.type, offset: cells.offset + rest.offset };
    return member;
  });
}

function pointerShapeOf(reader: ClassReader): Shape | undefined {
  const { decl, dataTypes } = reader;
  switch (decl.name) {
    case 'unique_ptr':
    case 'shared_ptr':
    case 'weak_ptr': {
      const { type, offset: pointer } = partOf(decl.type, '__pointer');
      if (type.kind !== 'pointer') return undefined;
      const owners = decl.name === 'unique_ptr' ? undefined : ownersOf(decl);
      return { kind: 'smartPointer', target: dataTypes.numberOf(type.target), pointer, owners };
    }
    case 'reference_wrapper':
      return { kind: 'reference', target: reader.numberOfArgument(0) };
    case 'reverse_iterator': {
      const forward = reader.argument(0);
      const isMade = forward.kind === 'class' && forward.decl.state === 'complete';
      const shape = isMade ? libraryShapeOf(forward.decl, dataTypes) : undefined;
      if (shape?.kind !== 'iterator' || !shape.step) return undefined;
      return {
        kind: 'iterator',
        target: shape.target,
        pointer: reader.offset('current') + shape.pointer,
        shift: -shape.step,
      };
    }
    case '__pointer_iterator': {
      const step = extentOf(reader.argument(0));
      if (step === Infinity) return undefined;
      return { kind: 'iterator', target: reader.numberOfArgument(0), pointer: reader.offset('at'), shift: 0, step };
    }
    case '__node_iterator': {
      const [links, element] = [reader.argument(0), reader.argument(1)];
      if (links.kind !== 'class' || extentOf(element) === Infinity) return undefined;
      const shift = roundUp(links.decl.dataSize, alignmentOf(element));
      return { kind: 'iterator', target: dataTypes.numberOf(element), pointer: reader.offset('__links'), shift };
    }
    case '__indexed_iterator': {
      const storage = reader.argument(0);
      const isOfDeque = storage.kind === 'class' && storage.decl.name === '__deque_storage';
      const blockLength = isOfDeque ? blockLengthOf(storage.decl) : undefined;
      if (!blockLength) return undefined;
      const [blocks, index] = [reader.offset('__storage', 'blocks'), reader.offset('__index')];
      return { kind: 'position', target: reader.numberOfArgument(1), blocks, index, blockLength };
    }
    default:
      return undefined;
  }
}

function ownersOf(decl: ClassDecl): { pointer: number; count: number } | undefined {
  const { type, offset } = partOf(decl.type, '__shared');
  return type.kind === 'pointer' ? { pointer: offset, count: partOf(type.target, 'owners').offset } : undefined;
}
