// Says where the library's containers keep their elements, so that the host can find the statistics in them. It reads
// the offsets from the classes themselves, by the names of their members.
import type { ContentsLayout, StatisticKind } from '../../contract/description.js';
import { extentOf, subobjectsOf, typeArguments } from '../analysis/type-facts.js';
import { hasEffect } from '../cpp/program/effects.js';
import type { ClassDecl } from '../cpp/program/entities.js';
import { innermostElement, type Type } from '../cpp/program/types.js';

const STATISTICS: StatisticKind[] = ['counter', 'average', 'histogram', 'distribution', 'formula'];

/** A member, or a member of one. */
interface Part {
  type: Type;
  offset: number;
}

export interface Container {
  element: Type;
  key?: Part;
  layout: ContentsLayout;
}

export function statisticKindOf(decl: ClassDecl): StatisticKind | undefined {
  return STATISTICS.find((kind) => hasEffect(decl, kind));
}

/** Undefined unless it is a container whose elements can hold a statistic. */
export function containerOfStatistics(decl: ClassDecl): Container | undefined {
  return holdsStatistic(decl.type, new Set()) ? containerOf(decl) : undefined;
}

function holdsStatistic(whole: Type, seen: Set<ClassDecl>): boolean {
  const type = innermostElement(whole);
  if (type.kind !== 'class' || seen.has(type.decl)) return false;
  const { decl } = type;
  seen.add(decl);
  const parts = decl.at.file.isLibrary ? typeArguments(type) : subobjectsOf(decl).map((part) => part.type);
  return statisticKindOf(decl) !== undefined || parts.some((part) => part && holdsStatistic(part, seen));
}

function containerOf(decl: ClassDecl): Container | undefined {
  const [element] = typeArguments(decl.type);
  if (!element || decl.state !== 'complete') return undefined;
  const at = (...path: string[]): number => partOf(decl.type, path).offset;
  const stride = extentOf(element);
  switch (decl.name) {
    case 'vector':
      return { element, layout: { shape: 'row', first: at('first'), last: at('last'), stride } };
    case 'deque': {
      const [blocks, first, last] = ['blocks', 'first', 'last'].map((name) => at('table', name));
      // As in `__deque_storage`. No statistic takes 8 bytes or less, but a pointer to one does.
      const blockLength = stride <= 8 ? 64 : stride <= 64 ? 16 : stride <= 512 ? 4 : 1;
      return { element, layout: { shape: 'blocks', blocks, first, last, stride, blockLength } };
    }
    case 'unique_ptr':
      return element.kind === 'array' ? undefined : { element, layout: { shape: 'pointer', pointer: at('__pointer') } };
    case 'optional':
      return { element, layout: { shape: 'optional', present: at('held', 'present'), element: at('held') } };
    case 'list':
    case 'map':
    case 'unordered_map':
      return containerOfNodes(decl, at);
    default:
      return undefined;
  }
}

function containerOfNodes(decl: ClassDecl, at: (...path: string[]) => number): Container | undefined {
  const node = nodeOf(decl);
  // Then no code makes one.
  if (node?.state !== 'complete') return undefined;
  const inNode = (...path: string[]): Part => partOf(node.type, path);
  const isList = decl.name === 'list';
  const key = isList ? undefined : inNode('value', 'first');
  const { type: element, offset: elementInNode } = isList ? inNode('value') : inNode('value', 'second');
  const layout: ContentsLayout =
    decl.name === 'map'
      ? { shape: 'tree', root: at('nodes', 'end', 'child'), childrenInNode: inNode('child').offset, elementInNode }
      : {
          shape: 'chain',
          head: isList ? at('ring') : at('table', 'head'),
          nextInNode: inNode('next').offset,
          elementInNode,
        };
  return { element, key, layout };
}

function nodeOf(decl: ClassDecl): ClassDecl | undefined {
  const own = decl.scope.own('Node').at(0);
  if (own?.kind === 'type' && own.type.kind === 'class') return own.type.decl;
  return decl.bases.map((base) => nodeOf(base.decl)).find(Boolean);
}

function partOf(whole: Type, path: string[]): Part {
  let part = { type: whole, offset: 0 };
  for (const name of path) {
    const member = part.type.kind === 'class' ? memberOf(part.type.decl, name) : undefined;
    if (!member) throw new Error(`a container of the library has no member '${path.join('.')}'`);
    part = { type: member.type, offset: part.offset + member.offset };
  }
  return part;
}

function memberOf({ fields, bases }: ClassDecl, name: string): Part | undefined {
  const inherited = bases.map((base) => {
    const member = memberOf(base.decl, name);
    return member && { type: member.type, offset: base.offset + member.offset };
  });
  return fields.find((field) => field.name === name) ?? inherited.find(Boolean);
}
