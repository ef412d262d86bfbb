// Says where the library's containers keep their elements, so that the host can find the statistics in them, and the
// debugger can show them.
import type { ContentsLayout, StatisticKind } from '../../contract/description.js';
import { extentOf, subobjectsOf, typeArguments } from '../analysis/type-facts.js';
import { prvalue } from '../cpp/program/build.js';
import { hasEffect } from '../cpp/program/effects.js';
import type { ClassDecl } from '../cpp/program/entities.js';
import { innermostElement, type Type } from '../cpp/program/types.js';
import { memberClassOf, partOf, type Part } from './parts.js';

const STATISTICS: StatisticKind[] = ['counter', 'average', 'histogram', 'distribution', 'formula'];

/** The containers in which the host looks for statistics. */
const SEARCHED = new Set(['vector', 'deque', 'list', 'map', 'unordered_map', 'unique_ptr', 'optional']);

const CHAIN_HEADS: Partial<Record<string, string[]>> = {
  list: ['ring'],
  forward_list: ['head'],
  unordered: ['table', 'head'],
};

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
  return SEARCHED.has(decl.name) && holdsStatistic(decl.type, new Set()) ? containerOf(decl) : undefined;
}

function holdsStatistic(whole: Type, seen: Set<ClassDecl>): boolean {
  const type = innermostElement(whole);
  if (type.kind !== 'class' || seen.has(type.decl)) return false;
  const { decl } = type;
  seen.add(decl);
  const parts = decl.at.file.isLibrary ? typeArguments(type) : subobjectsOf(decl).map((part) => part.type);
  return statisticKindOf(decl) !== undefined || parts.some((part) => part && holdsStatistic(part, seen));
}

/** Undefined if it is no container, or if no code puts anything into it. */
export function containerOf(decl: ClassDecl): Container | undefined {
  const [element] = typeArguments(decl.type);
  if (!element || decl.state !== 'complete') return undefined;
  const at = (...path: string[]): number => partOf(decl.type, ...path).offset;
  const stride = extentOf(element);
  switch (decl.name) {
    case 'vector':
      return { element, layout: { shape: 'row', first: at('first'), last: at('last'), stride } };
    case 'initializer_list':
    case 'valarray': {
      const first = at(decl.name === 'valarray' ? 'items' : 'first');
      return { element, layout: { shape: 'counted', first, count: at('count'), stride } };
    }
    case 'deque': {
      const [blocks, first, last] = ['blocks', 'first', 'last'].map((name) => at('table', name));
      const storage = memberClassOf(decl, 'Storage');
      const blockLength = storage && blockLengthOf(storage);
      return blockLength
        ? { element, layout: { shape: 'blocks', blocks, first, last, stride, blockLength } }
        : undefined;
    }
    case 'unique_ptr':
      return element.kind === 'array' ? undefined : { element, layout: { shape: 'pointer', pointer: at('__pointer') } };
    case 'optional':
      return { element, layout: { shape: 'optional', present: at('held', 'present'), element: at('held') } };
    default:
      return containerOfNodes(decl, at);
  }
}

/** Asks a `__deque_storage` how many elements each of its blocks holds. */
export function blockLengthOf(storage: ClassDecl): number | undefined {
  const [element] = typeArguments(storage.type);
  const [callee] = storage.scope.own('blockLength');
  if (callee.kind !== 'function' || !element || extentOf(element) === Infinity) return undefined;
  const call = prvalue({ kind: 'call', callee, arguments: [] }, callee.type.result, storage.at);
  return Number(storage.scope.program.evaluator.evaluate(call));
}

function containerOfNodes(decl: ClassDecl, at: (...path: string[]) => number): Container | undefined {
  const node = memberClassOf(decl, 'Node');
  if (!node) return undefined;
  const { name } = decl;
  const inNode = (...path: string[]): Part => partOf(node.type, ...path);
  const key = name.endsWith('map') ? inNode('value', 'first') : undefined;
  const { type: element, offset: elementInNode } = key ? inNode('value', 'second') : inNode('value');
  const head = CHAIN_HEADS[name.replace(/^unordered_.*/, 'unordered')];
  const layout: ContentsLayout = head
    ? { shape: 'chain', head: at(...head), nextInNode: inNode('next').offset, elementInNode }
    : { shape: 'tree', root: at('nodes', 'end', 'child'), childrenInNode: inNode('child').offset, elementInNode };
  return { element, key, layout };
}
