// Checks the sizes, capacities, widths and indices under Top, once for each definition and set of parameter values.
// What depends on C++, such as a size that is a macro, is left to checks in the generated code.
import { slotSize } from '../../../contract/layout.js';
import { CompileError, attempt, type Note, type Reporter } from '../../source/compile-error.js';
import type { Location } from '../../source/source-file.js';
import * as ast from '../ast.js';
import { compileConstant, type Variables } from '../constant.js';
import { compileLoop } from './loops.js';
import { className, describeValues, parameterValues, variablesOf } from '../parameters.js';
import { type Definitions, pathText, resolvePath } from '../paths.js';

const MEMORY_SIZE = 2 ** 32;
const MAX_TYPES = 10_000;
const MAX_INSTANCES = 20_000_000;
/** Loops beyond this many iterations in all are left to be checked when the model starts. */
const MAX_ITERATIONS = 50_000_000;

/** A definition with one set of parameter values. Any number in it may be NaN: see `Variables`. */
export interface Shape {
  definition: ast.Definition;
  values: number[];
  /** The path of its first instance. */
  path: string;
  /** The user's declaration of that instance, or of the imported part that holds it. */
  at: Location | undefined;
  parts: Map<ast.Component, Part>;
  /** A lower bound on its bytes. */
  size: number;
  /** The number of modules and procedures in it, with itself. */
  instances: number;
}

interface Part {
  dimensions: number[];
  width: number;
  shape: Shape | undefined;
}

/** Where a piece of wiring stands. */
interface Site {
  shape: Shape;
  variables: Variables;
  /** Inside an `if`, wiring has to be right only for the values with which it is reached. */
  isConditional: boolean;
}

export interface Elaboration {
  /** Top's shape, which holds all the others. */
  shape?: Shape;
  /** The members whose sizes, widths and indices are right in every use. The rest need checks in their C++. */
  proved: ReadonlySet<ast.Component | ast.Link>;
  /** By class, spelt as in C++ (`Cell<4, true>`): a note that names its first instance. */
  instances: ReadonlyMap<string, Note>;
}

export function elaborate(top: ast.Definition, definitions: Definitions, reporter: Reporter): Elaboration {
  const elaborator = new Elaborator(definitions, reporter);
  const shape = attempt(reporter, () => elaborator.shapeOf(top, parameterValues(top), 'TOP', []));
  const { visited, unproved, instances } = elaborator;
  return { shape, proved: new Set([...visited].filter((item) => !unproved.has(item))), instances };
}

class Elaborator {
  readonly visited = new Set<ast.Component | ast.Link>();
  readonly unproved = new Set<ast.Component | ast.Link>();
  readonly instances = new Map<string, Note>();
  private readonly shapes = new Map<string, Shape>();
  private readonly failed = new Set<ast.Component | ast.Wiring>();
  private iterations = 0;
  private hasTooManyTypes = false;

  constructor(
    private readonly definitions: Definitions,
    private readonly reporter: Reporter,
  ) {}

  /** `context` says which instance has these values. */
  shapeOf(definition: ast.Definition, values: number[], path: string, context: Note[]): Shape {
    const key = className(definition, values);
    const known = this.shapes.get(key);
    if (known) return known;
    const shape: Shape = { definition, values, path, at: context[0]?.at, parts: new Map(), size: 0, instances: 1 };
    if (context.length > 0) this.instances.set(key, context[0]);
    this.shapes.set(key, shape);
    const variables = variablesOf(definition, values);
    for (const component of definition.members.filter(ast.isComponent))
      this.guarded(component, context, () => this.addPart(shape, component, variables));
    for (const wiring of definition.members.filter(ast.isWiring)) {
      const site = { shape, variables, isConditional: false };
      this.guarded(wiring, context, () => this.compileWiring(wiring, site)());
    }
    return shape;
  }

  /** Reports a member's first mistake only, however many sets of values repeat it. */
  private guarded(member: ast.Component | ast.Wiring, context: Note[], check: () => void): void {
    if (this.failed.has(member)) return;
    try {
      check();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      this.failed.add(member);
      this.reporter.error(new CompileError(error.message, error.at, [...error.notes, ...context]));
    }
  }

  private addPart(shape: Shape, component: ast.Component, variables: Variables): void {
    const { text, at } = component.name;
    this.visited.add(component);
    const atLeast = (least: number, what: string, expression: ast.Expression): number => {
      const value = compileConstant(expression, variables)();
      if (Number.isNaN(value)) this.unproved.add(component);
      if (!(value < least)) return value;
      throw new CompileError(`the ${what} of '${text}' is ${value}, but must be at least ${least}`, expression.at);
    };
    const dimensions = component.dimensions.map((dimension) => atLeast(0, 'size', dimension));
    const width = 'width' in component && component.width ? atLeast(0, 'width', component.width) : 0;
    const buffer = component.kind === 'net' ? atLeast(1, 'capacity', component.capacity) * slotSize(width) : 0;
    const inner = ast.isInstance(component) ? this.instantiate(component, shape, variables) : undefined;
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
    { name, type, args, dimensions }: ast.Instance,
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
    const settings = describeValues(variablesOf(definition, values));
    const path = `${owner.path}.${name.text}${'[0]'.repeat(dimensions.length)}`;
    const at = (name.at.file.isPart && owner.at) || name.at;
    return this.shapeOf(
      definition,
      values,
      path,
      settings ? [{ message: `in ${path}, where ${settings}`, at, isInstance: true }] : [],
    );
  }

  private compileWiring(wiring: ast.Wiring, site: Site): () => void {
    if (wiring.kind === 'if') return this.compileChoice(wiring, site);
    if (wiring.kind !== 'for') return this.compileLink(wiring, site);
    const links = ast.allLinks(wiring.body);
    const mayRun = (iterations: number): boolean => {
      const isAffordable = this.iterations + iterations <= MAX_ITERATIONS;
      if (isAffordable) this.iterations += iterations;
      else for (const link of links) this.unproved.add(link);
      return isAffordable;
    };
    return compileLoop(
      wiring,
      site.variables,
      (inner, variables) => this.compileWiring(inner, { ...site, variables }),
      mayRun,
    );
  }

  private compileLink(link: ast.Link, site: Site): () => void {
    this.visited.add(link);
    const paths = link.kind === 'mapping' ? [link.from, link.to] : [link.port, link.net];
    const roles = ['port', link.kind === 'mapping' ? 'port' : 'net'] as const;
    const ends = paths.map((path, end) =>
      partsAlong(resolvePath(path, roles[end], site.shape.definition, this.definitions), site.shape),
    );
    const widths = ends.map((parts) => parts.at(-1)?.width ?? NaN);
    if (Number.isNaN(widths[0] + widths[1])) {
      this.unproved.add(link);
    } else if (widths[0] !== widths[1]) {
      const [first, second] = paths.map((path, end) => `${roles[end]} '${pathText(path)}' has width ${widths[end]}`);
      const refuse = (): never => {
        throw new CompileError(`${first}, but ${second}`, paths[0][0].name.at);
      };
      return site.isConditional ? refuse : refuse();
    }
    return inOrder(paths.flatMap((path, end) => this.compileIndices(link, path, ends[end], site)));
  }

  private compileChoice(choice: ast.WiringChoice, site: Site): () => void {
    const test = compileConstant(choice.condition, site.variables);
    const [then, otherwise] = [choice.then, choice.otherwise].map((branch) =>
      inOrder(branch.map((wiring) => this.compileWiring(wiring, { ...site, isConditional: true }))),
    );
    const links = ast.allLinks([choice]);
    return () => {
      const outcome = test();
      if (Number.isNaN(outcome)) for (const link of links) this.unproved.add(link);
      else (outcome ? then : otherwise)();
    };
  }

  private compileIndices(link: ast.Link, path: ast.Path, parts: Part[], { shape, variables }: Site): (() => void)[] {
    return parts.flatMap(({ dimensions }, step) =>
      path[step].indices.map((expression, dimension) => {
        const evaluate = compileConstant(expression, variables);
        const size = dimensions[dimension];
        return () => {
          const index = evaluate();
          if (index >= 0 && index < size) return;
          if (Number.isNaN(index + size)) return void this.unproved.add(link);
          const array = path[step].name.text + dimensions.map((count) => `[${count}]`).join('');
          const when = describeValues(variables, shape.values.length);
          throw new CompileError(`index ${index} is outside '${array}'${when && `, when ${when}`}`, expression.at);
        };
      }),
    );
  }
}

/** The part that each step of a path names. Empty if any step is unknown. */
function partsAlong(components: ast.Component[] | undefined, start: Shape): Part[] {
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
