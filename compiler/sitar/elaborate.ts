import { slotSize } from '../../contract/layout.js';
import { CompileError, type Note, type Reporter } from '../source/compile-error.js';
import {
  allConnections,
  type Component,
  type Connection,
  type Definition,
  type Expression,
  type Instance,
  isComponent,
  isInstance,
  isWiring,
  type Path,
  type Wiring,
  type WiringLoop,
} from './ast.js';
import { attempt } from './check.js';
import { compileConstant, type Variables } from './constant.js';
import { className, describeValues, parameterValues } from './parameters.js';
import { type Definitions, resolvePath } from './paths.js';

const MEMORY_SIZE = 2 ** 32;
const MAX_TYPES = 10_000;
const MAX_INSTANCES = 20_000_000;
/** Loops beyond this many turns in all are left to be checked when the model starts. */
const MAX_TURNS = 50_000_000;

/** A definition with one set of parameter values. Any number in it may be NaN: see `Variables`. */
interface Shape {
  /** Of its first instance. */
  path: string;
  parts: Map<Component, Part>;
  /** It takes at least this many bytes. */
  size: number;
  /** It and the modules and procedures in it. */
  instances: number;
}

interface Part {
  dimensions: number[];
  width: number;
  shape: Shape | undefined;
}

export interface Elaboration {
  /** Those whose sizes, widths and indices are right in every use. The rest need checks in their C++. */
  proved: ReadonlySet<Component | Connection>;
  /** By class, spelt as in C++ (`Cell<4, true>`): a note that names its first instance. */
  instances: ReadonlyMap<string, Note>;
}

/** Checks sizes, capacities, widths and indices under Top, once for each type and set of parameter values. */
export function elaborate(top: Definition, definitions: Definitions, reporter: Reporter): Elaboration {
  const elaborator = new Elaborator(definitions, reporter);
  attempt(reporter, () => elaborator.shapeOf(top, parameterValues(top, [], { names: [], values: [] }), 'TOP', []));
  const { visited, doubtful, instances } = elaborator;
  return { proved: new Set([...visited].filter((item) => !doubtful.has(item))), instances };
}

class Elaborator {
  readonly visited = new Set<Component | Connection>();
  readonly doubtful = new Set<Component | Connection>();
  readonly instances = new Map<string, Note>();
  private readonly shapes = new Map<string, Shape>();
  private readonly failed = new Set<Component | Wiring>();
  private turns = 0;
  private hasTooManyTypes = false;

  constructor(
    private readonly definitions: Definitions,
    private readonly reporter: Reporter,
  ) {}

  /** `context` says which instance has these values. */
  shapeOf(definition: Definition, values: number[], path: string, context: Note[]): Shape {
    const key = className(definition, values);
    const known = this.shapes.get(key);
    if (known) return known;
    const shape: Shape = { path, parts: new Map(), size: 0, instances: 1 };
    if (context.length > 0) this.instances.set(key, context[0]);
    this.shapes.set(key, shape);
    const variables = (): Variables => ({
      names: definition.parameters.map(({ name }) => name.text),
      values: [...values],
    });
    for (const component of definition.members.filter(isComponent)) {
      this.guarded(component, context, () => this.addPart(shape, component, variables()));
    }
    for (const wiring of definition.members.filter(isWiring)) {
      this.guarded(wiring, context, () => this.compileWiring(wiring, definition, shape, variables())());
    }
    return shape;
  }

  /** Reports a member's first mistake only, however many sets of values repeat it. */
  private guarded(member: Component | Wiring, context: Note[], check: () => void): void {
    if (this.failed.has(member)) return;
    try {
      check();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.failed.add(member);
      this.reporter.error(new CompileError(error.message, error.at, [...error.notes, ...context]));
    }
  }

  private addPart(shape: Shape, component: Component, variables: Variables): void {
    const { text, at } = component.name;
    this.visited.add(component);
    const atLeast = (least: number, what: string, expression: Expression): number => {
      const value = compileConstant(expression, variables)();
      if (Number.isNaN(value)) this.doubtful.add(component);
      if (!(value < least)) return value;
      throw new CompileError(`the ${what} of '${text}' is ${value}, but must be at least ${least}`, expression.at);
    };
    const dimensions = component.dimensions.map((dimension) => atLeast(0, 'size', dimension));
    const width = 'width' in component && component.width ? atLeast(0, 'width', component.width) : 0;
    const buffer = component.kind === 'net' ? atLeast(1, 'capacity', component.capacity) * slotSize(width) : 0;
    const inner = isInstance(component) ? this.instantiate(component, shape, variables) : undefined;
    const size = dimensions.reduce((product, count) => product * count, 4 + buffer + (inner?.size ?? 0)) || 0;
    if (shape.size + size >= MEMORY_SIZE) {
      throw new CompileError(`with '${text}', the model needs more than the 4 GiB that WebAssembly can address`, at);
    }
    shape.instances += dimensions.reduce((product, count) => product * count, inner?.instances ?? 0) || 0;
    if (shape.instances > MAX_INSTANCES) {
      shape.instances = 0;
      throw new CompileError(`with '${text}', the model has more than ${MAX_INSTANCES} modules and procedures`, at);
    }
    shape.size += size;
    shape.parts.set(component, { dimensions, width, shape: inner });
  }

  private instantiate(
    { name, type, args, dimensions }: Instance,
    owner: Shape,
    variables: Variables,
  ): Shape | undefined {
    const definition = this.definitions.get(type.text);
    if (!definition) return undefined;
    if (this.shapes.size > MAX_TYPES) {
      if (this.hasTooManyTypes) return undefined;
      this.hasTooManyTypes = true;
      throw new CompileError(
        `the model has more than ${MAX_TYPES} kinds of module, counting each set of parameters`,
        type.at,
      );
    }
    const values = parameterValues(definition, args, variables);
    const settings = describeValues({ names: definition.parameters.map((parameter) => parameter.name.text), values });
    const path = `${owner.path}.${name.text}${'[0]'.repeat(dimensions.length)}`;
    return this.shapeOf(
      definition,
      values,
      path,
      settings ? [{ message: `in ${path}, where ${settings}`, at: name.at, isInstance: true }] : [],
    );
  }

  private compileWiring(wiring: Wiring, owner: Definition, shape: Shape, variables: Variables): () => void {
    if (wiring.kind === 'for') return this.compileLoop(wiring, owner, shape, variables);
    this.visited.add(wiring);
    const [port, net] = (['port', 'net'] as const).map((end) =>
      partsAlong(resolvePath(wiring[end], end, owner, this.definitions), shape),
    );
    const [portWidth, netWidth] = [port, net].map((parts) => parts.at(-1)?.width ?? NaN);
    if (Number.isNaN(portWidth + netWidth)) {
      this.doubtful.add(wiring);
    } else if (portWidth !== netWidth) {
      const [portName, netName] = [wiring.port, wiring.net].map((path) => path.map(({ name }) => name.text).join('.'));
      const message = `port '${portName}' has width ${portWidth}, but net '${netName}' has width ${netWidth}`;
      throw new CompileError(message, wiring.port[0].name.at);
    }
    return inOrder([
      ...this.compileIndices(wiring, wiring.port, port, owner, variables),
      ...this.compileIndices(wiring, wiring.net, net, owner, variables),
    ]);
  }

  private compileIndices(
    connection: Connection,
    path: Path,
    parts: Part[],
    owner: Definition,
    variables: Variables,
  ): (() => void)[] {
    return parts.flatMap(({ dimensions }, position) =>
      path[position].indices.map((expression, dimension) => {
        const evaluate = compileConstant(expression, variables);
        const size = dimensions[dimension];
        return () => {
          const index = evaluate();
          if (index >= 0 && index < size) return;
          if (Number.isNaN(index + size)) return void this.doubtful.add(connection);
          const array = path[position].name.text + dimensions.map((count) => `[${count}]`).join('');
          const when = describeValues(variables, owner.parameters.length);
          throw new CompileError(`index ${index} is outside '${array}'${when && `, when ${when}`}`, expression.at);
        };
      }),
    );
  }

  private compileLoop(loop: WiringLoop, owner: Definition, shape: Shape, outer: Variables): () => void {
    const { values } = outer;
    const slot = outer.names.length;
    const variables = { names: [...outer.names, loop.variable.text], values };
    const [from, to] = [loop.from, loop.to].map((bound) => compileConstant(bound, variables));
    const body = inOrder(loop.body.map((wiring) => this.compileWiring(wiring, owner, shape, variables)));
    const connections = allConnections(loop.body);
    return () => {
      values[slot] = NaN;
      const [first, last] = [from(), to()];
      const count = Math.max(0, last - first + 1);
      if (this.turns + count <= MAX_TURNS) {
        this.turns += count;
        for (let value = first; value <= last; value++) {
          values[slot] = value;
          body();
        }
      } else {
        for (const connection of connections) this.doubtful.add(connection);
      }
    };
  }
}

/** Empty if any step is unknown. */
function partsAlong(components: Component[] | undefined, start: Shape): Part[] {
  const parts: Part[] = [];
  for (const component of components ?? []) {
    const part = (parts.at(-1)?.shape ?? start).parts.get(component);
    if (!part) return [];
    parts.push(part);
  }
  return parts;
}

function inOrder(actions: (() => void)[]): () => void {
  return () => {
    for (let index = 0; index < actions.length; index++) actions[index]();
  };
}
