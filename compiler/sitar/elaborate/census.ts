// Runs a model's wiring, and records for every port and net of every instance whether it is connected. The warnings in
// warn-wiring.ts are read from this record.
import { getOrCreate } from '../../../common/get-or-create.js';
import { CompileError } from '../../source/compile-error.js';
import * as ast from '../ast.js';
import { compileConstant, type Variables } from '../constant.js';
import { variablesOf } from '../parameters.js';
import { endsOf, resolveIn } from '../paths.js';
import type { Shape } from './shape.js';
import { compileLoop } from './loops.js';

/**
 * What a byte of `Census.marks` says about a port or net. A port is `optional` if its connection is in a branch that
 * isn't taken, and `mapped` if it is mapped to a submodule's.
 */
export const Mark = { connected: 1, read: 2, written: 4, optional: 8, mapped: 16 } as const;

/** Larger models are left unchecked. */
const MAX_WORK = 30_000_000;

export interface Part {
  component: ast.Component;
  dimensions: number[];
  /** The offset of its first mark, and the number of marks for each element. */
  first: number;
  stride: number;
  inner: Census | undefined;
}

/** A byte for each port and net in a definition with one set of parameters, those of its submodules included. */
export interface Census {
  shape: Shape;
  parts: Part[];
  marks: Uint8Array;
}

/** Runs some wiring. In a branch that isn't taken, it only marks its ports as optional. */
type Action = (isTaken: boolean) => void;

interface End {
  isInport: boolean;
  /** Whether it is a submodule's port that is mapped to ports further in. */
  isMapped: boolean;
  /** The offset of its mark, or -1 if an index is out of range. */
  offset(): number;
}

/** The structure depends on C++, or is too large to go through. */
export class Unknowable extends Error {}

export class CensusTaker {
  /** Connections that replace an earlier one, by their port's path. */
  readonly repeated = new Map<ast.Path, string>();
  private readonly known = new Map<Shape, Census>();
  private work = 0;

  take(shape: Shape): Census {
    return getOrCreate(this.known, shape, () => {
      const { definition, values } = shape;
      const census = this.layOut(shape);
      for (const wiring of definition.members.filter(ast.isWiring))
        this.compile(wiring, census, variablesOf(definition, values))(true);
      return census;
    });
  }

  private layOut(owner: Shape): Census {
    if (owner.isVague) throw new Unknowable();
    let size = 0;
    const parts = [...owner.parts].map(([component, { dimensions, shape }]): Part => {
      const inner = shape && this.take(shape);
      const part = { component, dimensions, first: size, stride: inner?.marks.length ?? 1, inner };
      size += lengthOf(part) * part.stride;
      return part;
    });
    this.spend(size);
    const marks = new Uint8Array(size);
    for (const part of parts)
      if (part.inner?.marks.some(Boolean))
        for (let index = 0; index < lengthOf(part); index++)
          marks.set(part.inner.marks, part.first + index * part.stride);
    return { shape: owner, parts, marks };
  }

  private compile(wiring: ast.Wiring, census: Census, variables: Variables): Action {
    if (wiring.kind === 'if') return this.compileChoice(wiring, census, variables);
    if (wiring.kind !== 'for') return this.compileLink(wiring, census, variables);
    return compileLoop(
      wiring,
      variables,
      (item, inner) => this.compile(item, census, inner),
      (count) => this.spend(count),
    );
  }

  private compileChoice(choice: ast.WiringChoice, census: Census, variables: Variables): Action {
    const test = compileConstant(choice.condition, variables);
    const [then, otherwise] = [choice.then, choice.otherwise].map((branch) =>
      branch.map((item) => this.compile(item, census, variables)),
    );
    return (isTaken) => {
      const outcome = isTaken ? test() : 0;
      if (Number.isNaN(outcome)) throw new Unknowable();
      for (const run of outcome ? then : otherwise) run(isTaken);
      for (const run of outcome ? otherwise : then) {
        try {
          run(false);
        } catch (error) {
          // The condition may be there to prevent a division by zero.
          if (!(error instanceof CompileError)) throw error;
        }
      }
    };
  }

  private compileLink(link: ast.Link, census: Census, variables: Variables): Action {
    const { marks } = census;
    const isMapping = link.kind === 'mapping';
    const path = isMapping ? endsOf(link).inner : link.port;
    const port = this.compileEnd(path, 'port', census, variables);
    const source = this.compileEnd(
      isMapping ? endsOf(link).outer : link.net,
      isMapping ? 'port' : 'net',
      census,
      variables,
    );
    const use = isMapping ? Mark.mapped : port.isInport ? Mark.read : Mark.written;
    return (isTaken) => {
      const offset = port.offset();
      if (!isTaken) {
        if (offset >= 0) marks[offset] |= Mark.optional;
        if (isMapping && source.offset() >= 0) marks[source.offset()] |= Mark.optional;
        return;
      }
      if (marks[offset] & Mark.connected && !this.repeated.has(path)) this.repeated.set(path, nameAt(census, offset));
      marks[offset] |= Mark.connected;
      if (isMapping || !port.isMapped || marks[offset] & Mark.mapped) marks[source.offset()] |= use;
    };
  }

  private compileEnd(path: ast.Path, end: 'port' | 'net', census: Census, variables: Variables): End {
    try {
      return this.compilePresentEnd(resolveIn(path, end, census.shape), path, census, variables);
    } catch (error) {
      // The elaborator has found no error, so this is in a branch that isn't taken.
      if (error instanceof CompileError) return { isInport: false, isMapped: false, offset: () => -1 };
      throw error;
    }
  }

  private compilePresentEnd(
    components: ast.Component[] | undefined,
    path: ast.Path,
    census: Census,
    variables: Variables,
  ): End {
    if (!components) throw new Unknowable();
    let [first, scope] = [0, census];
    const terms = components.flatMap((component, step) => {
      const part = scope.parts.find((candidate) => candidate.component === component) as Part;
      first += part.first;
      scope = part.inner ?? scope;
      return path[step].indices.map((index, dimension) => ({
        evaluate: compileConstant(index, variables),
        size: part.dimensions[dimension],
        scale: part.stride * (part.dimensions.at(dimension + 1) ?? 1),
      }));
    });
    const offset = (): number => {
      let sum = first;
      for (const { evaluate, size, scale } of terms) {
        const index = evaluate();
        if (index < 0 || index >= size) return -1;
        sum += index * scale;
      }
      if (Number.isNaN(sum)) throw new Unknowable();
      return sum;
    };
    const component = components[components.length - 1];
    return {
      isInport: component.kind === 'inport',
      isMapped: scope !== census && scope.shape.mapped.has(component.name.text),
      offset,
    };
  }

  private spend(work: number): true {
    if (!((this.work += work) <= MAX_WORK)) throw new Unknowable();
    return true;
  }
}

export function lengthOf({ dimensions }: Part): number {
  return dimensions.reduce((product, size) => product * size, 1);
}

/** The path of the port or net that a mark belongs to. */
export function nameAt({ parts }: Census, offset: number): string {
  const part = parts.findLast(
    (candidate) => candidate.first <= offset && lengthOf(candidate) * candidate.stride > 0,
  ) as Part;
  const { component, dimensions, first, stride, inner } = part;
  const index = Math.floor((offset - first) / stride);
  const indices =
    dimensions.length === 2 ? [Math.floor(index / dimensions[1]), index % dimensions[1]] : dimensions.map(() => index);
  const name = component.name.text + indices.map((value) => `[${value}]`).join('');
  return inner ? `${name}.${nameAt(inner, (offset - first) % stride)}` : name;
}
