import { tokenSize } from '../../contract/layout.js';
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
  type Parameter,
  type Path,
  type Wiring,
  type WiringLoop,
} from './ast.js';
import { attempt } from './check.js';
import { compileConstant, type Variables } from './constant.js';
import { type Definitions, resolvePath } from './paths.js';

const MEMORY_SIZE = 2 ** 32;
const MAX_TYPES = 50_000;
/** Loops beyond this many turns in all are left to be checked when the model starts. */
const MAX_TURNS = 50_000_000;
const PARAMETER_RANGES = { int: [-(2 ** 31), 2 ** 31 - 1], char: [-128, 127], bool: [0, 1] };

/** A definition with one set of parameter values. Any number in it may be NaN: see `Variables`. */
interface Shape {
  parts: Map<Component, Part>;
  /** It takes at least this many bytes. */
  size: number;
}

interface Part {
  dimensions: number[];
  width: number;
  shape: Shape | undefined;
}

/**
 * Checks sizes, capacities, widths and indices under Top, once for each type and set of parameter values.
 * Returns the components and connections that are right in every use. The rest need checks in their C++.
 */
export function elaborate(top: Definition, definitions: Definitions, reporter: Reporter): Set<Component | Connection> {
  const elaborator = new Elaborator(definitions, reporter);
  attempt(reporter, () => elaborator.shapeOf(top, parameterValues(top, [], { names: [], values: [] }), []));
  return new Set([...elaborator.visited].filter((item) => !elaborator.doubtful.has(item)));
}

function parameterValues({ parameters }: Definition, args: Expression[], outer: Variables): number[] {
  return parameters.map((parameter, index) => parameterValue(parameter, args.at(index) ?? parameter.default, outer));
}

function parameterValue({ type, name }: Parameter, expression: Expression, variables: Variables): number {
  const value = compileConstant(expression, variables)();
  const [least, most] = PARAMETER_RANGES[type];
  if (!(value < least || value > most)) return value;
  throw new CompileError(`${value} doesn't fit the ${type} parameter '${name.text}'`, expression.at);
}

class Elaborator {
  readonly visited = new Set<Component | Connection>();
  readonly doubtful = new Set<Component | Connection>();
  private readonly shapes = new Map<string, Shape>();
  private readonly failed = new Set<Component | Wiring>();
  private turns = 0;

  constructor(
    private readonly definitions: Definitions,
    private readonly reporter: Reporter,
  ) {}

  /** `context` says which instance has these values. */
  shapeOf(definition: Definition, values: number[], context: Note[]): Shape {
    const key = `${definition.name.text}<${values.join()}>`;
    const known = this.shapes.get(key);
    if (known) return known;
    const shape: Shape = { parts: new Map(), size: 0 };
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
    const buffer = component.kind === 'net' ? atLeast(1, 'capacity', component.capacity) * tokenSize(width) : 0;
    const inner = isInstance(component) ? this.instantiate(component, variables) : undefined;
    const size = dimensions.reduce((product, count) => product * count, 4 + buffer + (inner?.size ?? 0)) || 0;
    if (shape.size + size >= MEMORY_SIZE) {
      throw new CompileError(`with '${text}', the model needs more than the 4 GiB that WebAssembly can address`, at);
    }
    shape.size += size;
    shape.parts.set(component, { dimensions, width, shape: inner });
  }

  private instantiate({ name, type, args }: Instance, variables: Variables): Shape | undefined {
    const definition = this.definitions.get(type.text);
    if (!definition) return undefined;
    if (this.shapes.size > MAX_TYPES) {
      throw new CompileError(`the model has more than ${MAX_TYPES} different sets of parameters`, type.at);
    }
    const values = parameterValues(definition, args, variables);
    const settings = describeValues({ names: definition.parameters.map((parameter) => parameter.name.text), values });
    return this.shapeOf(
      definition,
      values,
      settings ? [{ message: `in '${name.text}', where ${settings}`, at: name.at }] : [],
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

function describeValues({ names, values }: Variables, skip = 0): string {
  const known = names.flatMap((name, slot) =>
    slot < skip || Number.isNaN(values[slot]) ? [] : `${name} = ${values[slot]}`,
  );
  return known.join(', ');
}
