// Warnings about how ports and nets are connected.
import { CompileError, type Reporter } from '../../source/compile-error.js';
import type { Component } from '../ast.js';
import { CensusTaker, lengthOf, Mark, nameAt, Unknowable, type Census } from './census.js';
import type { Model } from '../index.js';
import type { Shape } from './shape.js';
import { wordsInCode } from '../words.js';

interface Tally {
  owner: Shape;
  /** How many of its elements are wrong, and the first of them. */
  count: number;
  first: number;
}

/** Says nothing about a model whose connections depend on C++. */
export function warnAboutWiring({ definitions, shape }: Model, reporter: Reporter): void {
  if (!shape) return;
  const words = [...definitions.values()].map(wordsInCode);
  const isNamedAnywhere = (word: string): boolean => words.some((set) => set.has(word));
  const taker = new CensusTaker();
  let census: Census;
  try {
    census = taker.take(shape);
  } catch (error) {
    if (error instanceof Unknowable || error instanceof CompileError) return;
    throw error;
  }
  for (const [port, name] of taker.repeated)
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
    } else if (!asksIfConnected(owner, name.text)) {
      reporter.warn(
        'unconnected-port',
        `${kind} ${subject} isn't connected to a net${others}; using it fails the run`,
        name.at,
      );
    }
  }
}

function tally({ shape, parts }: Census, base: number, marks: Uint8Array, tallies: Map<Component, Tally>): void {
  for (const part of parts) {
    const { component, first, stride, inner } = part;
    const end = base + first + lengthOf(part) * stride;
    // A grid's edges are often closed off with nets that lead nowhere.
    if (component.kind === 'net' && marks.subarray(base + first, end).some((mark) => mark & Mark.read)) continue;
    for (let offset = base + first; offset < end; offset += stride) {
      if (inner) tally(inner, offset, marks, tallies);
      if (inner || (marks[offset] & ~Mark.mapped) !== (component.kind === 'net' ? Mark.written : 0)) continue;
      const known = tallies.get(component);
      if (known) known.count++;
      else tallies.set(component, { owner: shape, count: 1, first: offset });
    }
  }
}

/** Whether the module that uses a port tests if it is connected, in which case it needn't be. */
function asksIfConnected(owner: Shape, port: string): boolean {
  const targets = owner.mapped.get(port);
  if (!targets) return ['getNet', 'connected'].some((word) => wordsInCode(owner.definition).has(word));
  return targets.every((target) => target.shape && asksIfConnected(target.shape, target.port));
}
