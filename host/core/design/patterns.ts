// Finds modules and members by patterns such as `TOP.node[*].hits` and `**.hits`.
import { editDistance } from '../../../common/edit-distance.js';
import type { DataType, Description } from '../../../contract/description.js';
import { StudyError } from '../api/errors.js';
import { holds, instancesOf, isStatistic, leavesOf, membersOf, partsOf, topOf } from './hierarchy.js';
import type { Hierarchy, NamedData, NamedModule } from './hierarchy.js';
import { TOP_NAME } from './instance-tree.js';

type Node = NamedModule | NamedData;

const ANY_STEPS = '**';
const SUGGESTIONS = 3;

const isModule = (node: Node): node is NamedModule => typeof node.type !== 'number';
const isStruct = (type: DataType): boolean => type.kind === 'struct';
const isShown = (type: DataType): boolean => type.kind === 'scalar' || type.kind === 'string' || isStatistic(type);

export function matchModules(design: Hierarchy, pattern: string): NamedModule[] {
  const found = matchOrRefuse(design, pattern).filter(isModule);
  if (found.length === 0) throw new StudyError(`'${pattern}' names a member, not a module`);
  return found;
}

export function matchMembers(design: Hierarchy, pattern: string): NamedData[] {
  const found = matchOrRefuse(design, pattern).filter((node): node is NamedData => !isModule(node));
  if (found.length === 0) throw new StudyError(`'${pattern}' names a module, not a member such as '${pattern}.NAME'`);
  return found;
}

/** The numbers, strings and statistics within the members that any of the patterns match, each once. */
export function matchWatched(design: Hierarchy, patterns: string[]): NamedData[] {
  const leaves = patterns.flatMap((pattern) => {
    const found = matchMembers(design, pattern).flatMap((data) => [...leavesOf(design.description, data, isShown)]);
    if (found.length === 0) throw new StudyError(`'${pattern}' can't be watched: it holds no number, bool or string`);
    return found;
  });
  return [...new Map(leaves.map((leaf) => [leaf.name, leaf])).values()];
}

function matchOrRefuse(design: Hierarchy, pattern: string): Node[] {
  const steps = pattern.split('.');
  // Every name starts with TOP, so a first `*` can only mean "anywhere".
  if (steps[0] === '*') steps[0] = ANY_STEPS;
  const found = match(design, steps);
  if (found.length > 0) return found;
  throw new StudyError(`unknown name '${pattern}'${suggest(design, steps)}`);
}

function match(design: Hierarchy, steps: string[]): Node[] {
  const tests = steps.map((step) => new RegExp(`^${step.split(/\*+/).map(escape).join('.*')}$`));
  const found = new Map<string, Node>();

  function follow(node: Node | undefined, index: number): void {
    if (index === steps.length) return void (node && found.set(node.name, node));
    const skips = steps[index] === ANY_STEPS;
    if (skips) follow(node, index + 1);
    const skipped = node ? node.name.length + 1 : 0;
    for (const child of childrenOf(design, node, steps[index]))
      if (skips) follow(child, index);
      else if (tests[index].test(child.name.slice(skipped))) follow(child, index + 1);
  }

  follow(undefined, 0);
  return [...found.values()];
}

function escape(text: string): string {
  return text.replace(/[^\w]/g, '\\$&');
}

/** Those that `step` could name, so that large arrays are seldom spelt out. */
function* childrenOf(design: Hierarchy, node: Node | undefined, step: string): Generator<Node> {
  const { description } = design;
  if (!node) return yield topOf(design);
  const [start] = step.split(/[*[]/);
  if (isModule(node))
    for (const part of node.type.components)
      if (part.type !== undefined && part.name.startsWith(start)) yield* instancesOf(description, node, part);
  for (const member of fieldsOf(description, node))
    if (member.name.startsWith(start, node.name.length + 1)) yield* withElements(description, member, step);
}

function fieldsOf(description: Description, node: Node): NamedData[] {
  if (isModule(node)) return membersOf(node);
  const type = description.dataTypes[node.type];
  return isStruct(type) && !isStatistic(type) ? [...partsOf(description, node)] : [];
}

function* withElements(description: Description, data: NamedData, step: string): Generator<NamedData> {
  yield data;
  if (description.dataTypes[data.type].kind !== 'array') return;
  if (step.includes('[') || holds(description, data.type, isStruct))
    for (const element of partsOf(description, data)) yield* withElements(description, element, step);
}

/** The names that are nearest to the first step that matches nothing. */
function suggest(design: Hierarchy, steps: string[]): string {
  for (let known = steps.length - 1; known > 0; known--) {
    const parents = match(design, steps.slice(0, known));
    if (parents.length === 0) continue;
    const byType = new Map(parents.map((parent) => [parent.type, parent]));
    const names = new Set([...byType.values()].flatMap((parent) => stepsAfter(design.description, parent)));
    const bare = (step: string): string => step.replace(/\[.*/, '').toLowerCase();
    const distance = (name: string): number => editDistance(bare(name), bare(steps[known]));
    const nearest = [...names].sort((a, b) => distance(a) - distance(b)).slice(0, SUGGESTIONS);
    const prefix = steps.slice(0, known).join('.');
    if (nearest.length === 0) return `: '${prefix}' has no members`;
    return `; the nearest names are ${nearest.map((name) => `'${prefix}.${name}'`).join(', ')}`;
  }
  return `: a name starts with '${TOP_NAME}.', or with '**.' for any module`;
}

function stepsAfter(description: Description, node: Node): string[] {
  const parts = isModule(node) ? node.type.components.filter(({ type }) => type !== undefined) : [];
  return [
    ...parts.map(({ name, dimensions }) => name + '[*]'.repeat(dimensions.length)),
    ...fieldsOf(description, node).map(({ name }) => name.slice(node.name.length + 1)),
  ];
}
