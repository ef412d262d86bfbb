// Checks the sizes, capacities, widths and indices under Top, once for each definition and set of parameter values.
// What depends on C++, such as a size that is a macro, is left to checks in the generated code.
import { getOrCreate } from '../../../common/get-or-create.js';
import { slotSize } from '../../../contract/layout.js';
import { CompileError, attempt, type Note, type Reporter } from '../../source/compile-error.js';
import * as ast from '../ast.js';
import { MAX_NESTING } from '../check/nesting.js';
import { compileConstant, type TypeValue, type Variables } from '../constant.js';
import { definedTwice, isPresent } from '../guards.js';
import { checkClock, type Clocks, netReadFromOutside, possibleClocks } from './clock.js';
import { checkLatency, mentionsLatency } from './latency.js';
import { blameArgument, partsOfEnds } from './links.js';
import { compileLoop } from './loops.js';
import { describeValues, evaluateUse, variablesOf } from '../parameters.js';
import { type Definitions, endsOf, pathText } from '../paths.js';
import { type Part, Shape } from './shape.js';

const MEMORY_SIZE = 2 ** 32;
const MAX_TYPES = 10_000;
/** A recursion that doubles a type's name at each level would fill the memory long before it is too deep. */
const MAX_NAME_LENGTH = 1_000_000;
const SUSPECT_LEVELS = 8;
const MAX_INSTANCES = 20_000_000;
/** Loops beyond this many iterations in all are left to be checked when the model starts. */
const MAX_ITERATIONS = 50_000_000;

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
  /** All of them, by class. */
  shapes?: ReadonlyMap<string, Shape>;
  /** The members whose sizes, widths and indices are right in every use. The rest need checks in their C++. */
  proved: ReadonlySet<ast.Component | ast.Link>;
  /** By class, spelt as in C++ (`Cell<4, true>`): a note that names its first instance. */
  instances: ReadonlyMap<string, Note>;
  /** Whether some net under Top has a latency above 1, or one that only C++ knows. */
  hasLatency?: boolean;
  /** Absent unless some submodule may have a slower clock than its parent. */
  clocks?: Clocks;
}

export function elaborate(top: ast.Definition, definitions: Definitions, reporter: Reporter): Elaboration {
  const elaborator = new Elaborator(definitions, reporter);
  const shape = attempt(reporter, () =>
    elaborator.shapeOf(evaluateUse({ type: top.name, args: [] }, definitions), 'TOP', []),
  );
  const { visited, unproved, instances, shapes, isVague } = elaborator;
  const proved = new Set([...visited].filter((item) => !isVague && !unproved.has(item)));
  return {
    shape,
    shapes,
    proved,
    instances,
    hasLatency: elaborator.hasLatency || (isVague && mentionsLatency(definitions)),
    clocks: isVague ? possibleClocks(definitions) : elaborator.clocks,
  };
}

/** This ends the elaboration, since every level of the recursion would report it again. */
class EndlessRecursion extends CompileError {}

class Elaborator {
  readonly visited = new Set<ast.Component | ast.Link>();
  readonly unproved = new Set<ast.Component | ast.Link>();
  readonly instances = new Map<string, Note>();
  /** Whether some declarations are hidden under an `if` that only C++ can decide. Nothing is then proved. */
  isVague = false;
  hasLatency = false;
  clocks: Clocks | undefined;
  /** The classes that are being elaborated, outermost first. */
  private readonly open: string[] = [];
  readonly shapes = new Map<string, Shape>();
  private readonly failed = new Set<ast.Member>();
  private iterations = 0;
  private hasTooManyTypes = false;

  constructor(
    private readonly definitions: Definitions,
    private readonly reporter: Reporter,
  ) {}

  /** `context` says which instance has these values. */
  shapeOf({ text, module: { definition, values } }: Required<TypeValue>, path: string, context: Note[]): Shape {
    const known = this.shapes.get(text);
    if (known) return known;
    const shape = new Shape(definition, values, path, context[0]?.at);
    if (context.length > 0) this.instances.set(text, context[0]);
    this.shapes.set(text, shape);
    const variables = variablesOf(definition, values);
    const names = new Map<string, ast.Name>();
    this.open.push(text);
    for (const member of definition.members.filter((item) => 'name' in item))
      this.guarded(member, context, () => {
        const present = isPresent(member, variables);
        if (present === undefined) this.isVague = shape.isVague = true;
        if (!present) return;
        const first = names.get(member.name.text);
        if (first) throw definedTwice(member.name, first);
        names.set(member.name.text, member.name);
        if (ast.isComponent(member)) shape.components.set(member.name.text, member);
      });
    for (const component of shape.components.values())
      this.guarded(component, context, () => this.addPart(shape, component, variables));
    this.open.pop();
    for (const wiring of definition.members.filter(ast.isWiring)) {
      const site = { shape, variables, isConditional: false };
      this.guarded(wiring, context, () => this.compileWiring(wiring, site)());
    }
    return shape;
  }

  /** Reports a member's first mistake only, however many sets of values repeat it. */
  private guarded(member: ast.Member, context: Note[], check: () => void): void {
    if (this.failed.has(member)) return;
    try {
      check();
    } catch (error) {
      if (!(error instanceof CompileError) || error instanceof EndlessRecursion) throw error;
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
    const carried = ast.isInstance(component) ? undefined : (component.width ?? component.payload);
    const width = carried ? atLeast(0, 'width', carried) : 0;
    const buffer = component.kind === 'net' ? atLeast(1, 'capacity', component.capacity) * slotSize(width) : 0;
    if (component.kind === 'net' && checkLatency(component, atLeast) !== 1) this.hasLatency = true;
    const ratio = checkClock(component, variables);
    if (Number.isNaN(ratio)) this.unproved.add(component);
    if (ratio !== 1) this.clocks ??= { readFromOutside: new Set() };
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
    shape.parts.set(component, { component, dimensions, width, isSlower: ratio !== 1, shape: inner });
  }

  private instantiate(instance: ast.Instance, owner: Shape, variables: Variables): Shape | undefined {
    const { name, type, dimensions } = instance;
    if (this.shapes.size > MAX_TYPES) {
      if (this.hasTooManyTypes) return undefined;
      this.hasTooManyTypes = true;
      throw new CompileError(
        `the model has more than ${MAX_TYPES} kinds of module, counting each set of parameters`,
        type.at,
      );
    }
    const value = this.evaluate(instance, variables);
    const depth = this.open.length + (this.shapes.get(value.text)?.height ?? 1);
    if (this.open.includes(value.text) || depth > MAX_NESTING || value.text.length > MAX_NAME_LENGTH)
      throw this.endlessRecursion(value);
    const settings = describeValues(variablesOf(value.module.definition, value.module.values));
    const path = `${owner.path}.${name.text}${'[0]'.repeat(dimensions.length)}`;
    const at = (name.at.file.isPart && owner.at) || name.at;
    const context = settings ? [{ message: `in ${path}, where ${settings}`, at, isInstance: true }] : [];
    const shape = this.shapeOf(value, path, context);
    owner.height = Math.max(owner.height, 1 + shape.height);
    return shape;
  }

  /** A recursion that doubles a parameter at each level overflows it before it is too deep. */
  private evaluate(instance: ast.Instance, variables: Variables): Required<TypeValue> {
    try {
      return evaluateUse(instance, this.definitions, variables);
    } catch (error) {
      const { text } = instance.type;
      const levels = this.open.filter((item) => item.startsWith(`${text}<`)).length;
      if (!(error instanceof CompileError) || levels < SUSPECT_LEVELS) throw error;
      const message = `'${text}' seems to contain itself without end: after ${levels} levels of recursion, ${error.message}`;
      throw new EndlessRecursion(message, error.at);
    }
  }

  private endlessRecursion({ text, at, module }: Required<TypeValue>): EndlessRecursion {
    const chain = [...this.open, text];
    const { text: name } = module.definition.name;
    const isCycle = this.open.includes(text);
    const first = isCycle ? chain.indexOf(text) : chain.findIndex((item) => item.split('<')[0] === name);
    if (first === this.open.length) return new EndlessRecursion(`modules are nested more than ${MAX_NESTING} deep`, at);
    const shown = isCycle ? chain.slice(first) : [...chain.slice(first, first + 3), '…'];
    const extent = isCycle ? 'without end' : `without end, or more than ${MAX_NESTING} deep`;
    return new EndlessRecursion(`'${name}' contains itself ${extent} (${shown.join(' contains ')})`, at, [
      { message: "to end the recursion, declare it under an 'if' that its parameters come to make false" },
    ]);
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
    const [paths, roles] = [ast.pathsOf(link), ast.rolesOf(link)];
    const ends = partsOfEnds(link, site.shape, this.definitions, this.reporter);
    if (link.kind === 'mapping') {
      const { outer, inner } = endsOf(link);
      const target = { shape: ends[paths.indexOf(inner)].at(-2)?.shape, port: inner[inner.length - 1].name.text };
      getOrCreate(site.shape.mapped, outer[0].name.text, () => []).push(target);
    }
    const crossing = netReadFromOutside(link, ends);
    if (crossing) this.clocks!.readFromOutside.add(crossing);
    const widths = ends.map((parts) => parts.at(-1)?.width ?? NaN);
    if (Number.isNaN(widths[0] + widths[1])) {
      this.unproved.add(link);
    } else if (widths[0] !== widths[1]) {
      const [first, second] = paths.map((path, end) => `${roles[end]} '${pathText(path)}' has width ${widths[end]}`);
      const refuse = (): never => {
        throw blameArgument(new CompileError(`${first}, but ${second}`, paths[0][0].name.at), paths, site.shape);
      };
      return site.isConditional ? refuse : refuse();
    }
    return inOrder(paths.flatMap((path, end) => this.compileIndices(link, path, ends[end], site)));
  }

  private compileChoice(choice: ast.WiringChoice, site: Site): () => void {
    const test = compileConstant(choice.condition, site.variables);
    if (choice.isStatic) {
      const outcome = test();
      if (Number.isNaN(outcome)) this.isVague = site.shape.isVague = true;
      const taken = Number.isNaN(outcome) ? [] : outcome ? choice.then : choice.otherwise;
      return inOrder(taken.map((wiring) => this.compileWiring(wiring, site)));
    }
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
          const message = `index ${index} is outside '${array}'${when && `, when ${when}`}`;
          throw blameArgument(new CompileError(message, expression.at), [path.slice(0, step + 1)], shape);
        };
      }),
    );
  }
}

function inOrder(actions: (() => void)[]): () => void {
  return () => {
    for (let index = 0; index < actions.length; index++) actions[index]();
  };
}
