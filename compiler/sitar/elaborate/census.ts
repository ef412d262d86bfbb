import { CompileError } from '../../source/compile-error.js';
import {
  isComponent,
  isInstance,
  isWiring,
  type Component,
  type Definition,
  type Link,
  type Path,
  type Wiring,
  type WiringChoice,
  type WiringLoop,
} from '../ast.js';
import { compileConstant, type Variables } from '../constant.js';
import { variablesOf, withVariable } from '../parameters.js';
import { endsOf, mappedPortsOf, resolvePath, type Definitions } from '../paths.js';

/**
 * What a byte of `Census.marks` says about a port or net. A port is `optional` if an `if` passed over its connection, and
 * `leadsOn` if it is mapped to a submodule's.
 */
export const Mark = { connected: 1, read: 2, written: 4, optional: 8, leadsOn: 16 } as const;

/** Larger models are left unchecked. */
const MAX_WORK = 30_000_000;

export interface Part {
  component: Component;
  dimensions: number[];
  /** Its first mark, and the marks of each element. */
  first: number;
  stride: number;
  inner: Census | undefined;
}

/** A byte for each port and net in a definition with one set of parameters, those of its submodules included. */
export interface Census {
  definition: Definition;
  parts: Part[];
  marks: Uint8Array;
}

/** With false, the wiring is in a branch that isn't taken. */
type Action = (isTaken: boolean) => void;

interface End {
  component: Component;
  /** It is a submodule's port, and stands for ports further in. */
  isMapped: boolean;
  /** -1 for an index that is out of range. */
  position(): number;
}

/** The structure depends on C++, or is too large to go through. */
export class Unknowable extends Error {}

export class CensusTaker {
  /** Connections that replace an earlier one, by their port's path. */
  readonly repeated = new Map<Path, string>();
  private readonly known = new Map<string, Census>();
  private work = 0;

  constructor(private readonly definitions: Definitions) {}

  take(definition: Definition, given: number[] = []): Census {
    const values = definition.parameters.map(
      (parameter, index) => given.at(index) ?? compileConstant(parameter.default, { names: [], values: [] })(),
    );
    const key = `${definition.name.text}<${values.join()}>`;
    let census = this.known.get(key);
    if (census) return census;
    census = this.layOut(definition, variablesOf(definition, values));
    for (const wiring of definition.members.filter(isWiring))
      this.compile(wiring, census, variablesOf(definition, values))(true);
    this.known.set(key, census);
    return census;
  }

  private layOut(definition: Definition, variables: Variables): Census {
    let size = 0;
    const parts = definition.members.filter(isComponent).map((component): Part => {
      const dimensions = component.dimensions.map((dimension) => compileConstant(dimension, variables)());
      const type = isInstance(component) ? this.definitions.get(component.type.text) : undefined;
      const args = isInstance(component)
        ? component.args.map((argument) => compileConstant(argument, variables)())
        : [];
      const inner = type && this.take(type, args);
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
    return { definition, parts, marks };
  }

  private compile(wiring: Wiring, census: Census, variables: Variables): Action {
    if (wiring.kind === 'for') return this.compileLoop(wiring, census, variables);
    return wiring.kind === 'if'
      ? this.compileChoice(wiring, census, variables)
      : this.compileLink(wiring, census, variables);
  }

  private compileLoop(loop: WiringLoop, census: Census, variables: Variables): Action {
    const { values } = variables;
    const slot = variables.names.length;
    const inner = withVariable(variables, loop.variable.text);
    const [from, to] = [loop.from, loop.to].map((bound) => compileConstant(bound, variables));
    const body = loop.body.map((item) => this.compile(item, census, inner));
    return (isTaken) => {
      const [first, last] = [from(), to()];
      this.spend(Math.max(0, last - first + 1));
      for (values[slot] = first; values[slot] <= last; values[slot]++) for (const run of body) run(isTaken);
    };
  }

  private compileChoice(choice: WiringChoice, census: Census, variables: Variables): Action {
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

  private compileLink(link: Link, census: Census, variables: Variables): Action {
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
    const use = isMapping ? Mark.leadsOn : port.component.kind === 'inport' ? Mark.read : Mark.written;
    return (isTaken) => {
      const position = port.position();
      if (!isTaken) {
        if (position >= 0) marks[position] |= Mark.optional;
        if (isMapping && source.position() >= 0) marks[source.position()] |= Mark.optional;
        return;
      }
      if (marks[position] & Mark.connected && !this.repeated.has(path))
        this.repeated.set(path, nameAt(census, position));
      marks[position] |= Mark.connected;
      if (isMapping || !port.isMapped || marks[position] & Mark.leadsOn) marks[source.position()] |= use;
    };
  }

  private compileEnd(path: Path, end: 'port' | 'net', census: Census, variables: Variables): End {
    const components = resolvePath(path, end, census.definition, this.definitions);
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
    const position = (): number => {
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
      component,
      isMapped: scope !== census && mappedPortsOf(scope.definition).has(component.name.text),
      position,
    };
  }

  private spend(work: number): void {
    if (!((this.work += work) <= MAX_WORK)) throw new Unknowable();
  }
}

export function lengthOf({ dimensions }: Part): number {
  return dimensions.reduce((product, size) => product * size, 1);
}

/** The path of the port or net that a mark belongs to. */
export function nameAt({ parts }: Census, position: number): string {
  const part = parts.findLast(
    (candidate) => candidate.first <= position && lengthOf(candidate) * candidate.stride > 0,
  ) as Part;
  const { component, dimensions, first, stride, inner } = part;
  const index = Math.floor((position - first) / stride);
  const indices =
    dimensions.length === 2 ? [Math.floor(index / dimensions[1]), index % dimensions[1]] : dimensions.map(() => index);
  const name = component.name.text + indices.map((value) => `[${value}]`).join('');
  return inner ? `${name}.${nameAt(inner, (position - first) % stride)}` : name;
}
