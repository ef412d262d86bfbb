// Warnings about how ports and nets are connected.
import { allStatements, isSection, type Component, type Definition, type Expression } from '../../sitar/ast.js';
import type { Model } from '../../sitar/index.js';
import { CompileError, type Reporter } from '../../source/compile-error.js';
import { CensusTaker, lengthOf, Mark, nameAt, Unknowable, type Census } from './census.js';

interface Tally {
  owner: Definition;
  /** How many of its elements are wrong, and the first of them. */
  count: number;
  first: number;
}

/** Says nothing about a model whose connections depend on C++. */
export function warnAboutWiring({ definitions, top }: Model, reporter: Reporter): void {
  const words = new Map([...definitions.values()].map((definition) => [definition, wordsInCode(definition)]));
  const isNamedAnywhere = (word: string): boolean => [...words.values()].some((set) => set.has(word));
  const taker = new CensusTaker(definitions);
  let census: Census;
  try {
    census = taker.take(top);
  } catch (error) {
    if (error instanceof Unknowable || error instanceof CompileError) return;
    throw error;
  }
  for (const [{ port }, name] of taker.repeated)
    reporter.warn(
      'connected-twice',
      `port '${name}' is connected already; only its last connection counts`,
      port[0].name.at,
    );
  if (isNamedAnywhere('setNet')) return;

  const tallies = new Map<Component, Tally>();
  tally(census, 0, census.marks, tallies);
  for (const [{ kind, name }, { owner, count, first }] of tallies) {
    const subject = `'TOP.${nameAt(census, first)}'`;
    const others = count > 1 ? ` (nor ${count === 2 ? 'is 1 other' : `are ${count - 1} others`} like it)` : '';
    if (kind === 'net') {
      if (isNamedAnywhere(name.text)) continue;
      reporter.warn('unread-net', `net ${subject} is written, but isn't connected to an inport${others}`, name.at);
    } else if (!words.get(owner)?.has('getNet')) {
      reporter.warn(
        'unconnected-port',
        `${kind} ${subject} isn't connected to a net${others}; using it fails the run`,
        name.at,
      );
    }
  }
}

function tally({ definition, parts }: Census, base: number, marks: Uint8Array, tallies: Map<Component, Tally>): void {
  for (const part of parts) {
    const { component, first, stride, inner } = part;
    const end = base + first + lengthOf(part) * stride;
    // A grid's edges are often closed off with nets that lead nowhere.
    if (component.kind === 'net' && marks.subarray(base + first, end).some((mark) => mark & Mark.read)) continue;
    for (let position = base + first; position < end; position += stride) {
      if (inner) tally(inner, position, marks, tallies);
      if (inner || marks[position] !== (component.kind === 'net' ? Mark.written : 0)) continue;
      const known = tallies.get(component);
      if (known) known.count++;
      else tallies.set(component, { owner: definition, count: 1, first: position });
    }
  }
}

function wordsInCode({ members, behavior }: Definition): Set<string> {
  const wordsIn = (expression: Expression): string[] => {
    if (expression.kind === 'code') return expression.code.tokens.map(({ text }) => text);
    if (expression.kind === 'reference')
      return [...expression.parts.map(({ text }) => text), ...(expression.args ?? []).flatMap(wordsIn)];
    if (expression.kind === 'binary') return [...wordsIn(expression.left), ...wordsIn(expression.right)];
    return 'operand' in expression ? wordsIn(expression.operand) : [];
  };
  const statements = allStatements(behavior?.body);
  const blocks = [...members.filter(isSection), ...statements.filter((statement) => statement.kind === 'code')];
  return new Set([
    ...blocks.flatMap(({ code }) => code.tokens.map(({ text }) => text)),
    ...statements.flatMap((statement) => ('condition' in statement ? wordsIn(statement.condition) : [])),
  ]);
}
