import {
  isComponent,
  isInstance,
  isWiring,
  type Component,
  type Connection,
  type Definition,
  type Path,
  type Wiring,
} from '../../sitar/ast.js';
import { compileConstant, type Variables } from '../../sitar/constant.js';
import { resolvePath, type Definitions } from '../../sitar/paths.js';

/** What a byte of `Census.marks` says about a port or net. */
export const Mark = { connected: 1, read: 2, written: 4 } as const;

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

/** The structure depends on C++, or is too large to go through. */
export class Unknowable extends Error {}

export class CensusTaker {
  /** Connections that replace an earlier one. */
  readonly repeated = new Map<Connection, string>();
  private readonly known = new Map<string, Census>();
  private work = 0;

  constructor(private readonly definitions: Definitions) {}

  take(definition: Definition, given: number[] = []): Census {
    const names = definition.parameters.map(({ name }) => name.text);
    const values = definition.parameters.map(
      (parameter, index) => given.at(index) ?? compileConstant(parameter.default, { names: [], values: [] })(),
    );
    const key = `${definition.name.text}<${values.join()}>`;
    let census = this.known.get(key);
    if (census) return census;
    census = this.layOut(definition, { names, values });
    for (const wiring of definition.members.filter(isWiring))
      this.compile(wiring, census, { names, values: [...values] })();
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

  private compile(wiring: Wiring, census: Census, variables: Variables): () => void {
    if (wiring.kind === 'connection') return this.compileConnection(wiring, census, variables);
    const { values } = variables;
    const slot = variables.names.length;
    const inner = { names: [...variables.names, wiring.variable.text], values };
    const [from, to] = [wiring.from, wiring.to].map((bound) => compileConstant(bound, variables));
    const body = wiring.body.map((item) => this.compile(item, census, inner));
    return () => {
      const [first, last] = [from(), to()];
      this.spend(Math.max(0, last - first + 1));
      for (values[slot] = first; values[slot] <= last; values[slot]++) for (const run of body) run();
    };
  }

  private compileConnection(connection: Connection, census: Census, variables: Variables): () => void {
    const [port, net] = (['port', 'net'] as const).map((end) =>
      this.compileEnd(connection[end], end, census, variables),
    );
    const { marks } = census;
    const use = port.kind === 'inport' ? Mark.read : Mark.written;
    return () => {
      const position = port.position();
      if (marks[position] && !this.repeated.has(connection)) this.repeated.set(connection, nameAt(census, position));
      marks[position] = Mark.connected;
      marks[net.position()] |= use;
    };
  }

  private compileEnd(
    path: Path,
    end: 'port' | 'net',
    census: Census,
    variables: Variables,
  ): { kind: string; position(): number } {
    const components = resolvePath(path, end, census.definition, this.definitions);
    if (!components) throw new Unknowable();
    let [first, scope] = [0, census];
    const terms = components.flatMap((component, step) => {
      const part = scope.parts.find((candidate) => candidate.component === component) as Part;
      first += part.first;
      scope = part.inner ?? scope;
      return path[step].indices.map((index, dimension) => ({
        evaluate: compileConstant(index, variables),
        scale: part.stride * (part.dimensions.at(dimension + 1) ?? 1),
      }));
    });
    const position = (): number => {
      let sum = first;
      for (const { evaluate, scale } of terms) sum += evaluate() * scale;
      if (Number.isNaN(sum)) throw new Unknowable();
      return sum;
    };
    return { kind: components[components.length - 1].kind, position };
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
