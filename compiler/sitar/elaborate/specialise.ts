// Writes overridden parameters into the definitions, as if the user had edited the arguments there.
import { getOrCreate } from '../../../common/get-or-create.js';
import { nearestName } from '../../../common/nearest-name.js';
import { CompileError, type Reporter } from '../../source/compile-error.js';
import * as ast from '../ast.js';
import { childrenFirst } from '../check/nesting.js';
import { moduleExpression, rewritten, spell } from '../expressions.js';
import { type Definitions, namedIn } from '../paths.js';
import type { Override } from './overrides.js';
import { type Arguments, argumentsOf, parameterNames, typeOf, withDefaults } from './written-instance.js';

const MOST_LISTED = 8;
const MOST_REACHED = 100_000;

/** One version of a definition: the instances inside it that the overrides change. */
interface Variant {
  /** An override that reaches into it, for error messages. */
  cause?: Override;
  changes: Map<ast.Instance, { use: ast.TypeUse; inner: Variant }>;
}

/**
 * A type whose instances come to differ inside becomes several: `Tile_1`, `Tile_2`. The root's arguments become its
 * defaults, since a model's own `main` makes a `Top<>`.
 */
export function specialise(
  all: Definitions,
  root: ast.TypeUse,
  overrides: Override[],
  reporter: Reporter,
): { definitions: Definitions; top: ast.Definition } {
  const written = all.get(root.type.text)!;
  if (overrides.length + root.args.length === 0) return { definitions: all, top: written };
  const finder = new VariantFinder(all);
  const rootArgs = finder.overridden(written, root.args, overrides, 0) ?? root.args;
  const given = argumentsOf(written, withDefaults(written, rootArgs), new Map());
  const rootVariant = finder.visit(written, given, overrides, 0);
  for (const override of overrides.filter((each) => !finder.used.has(each)))
    reporter.error(override.unmatched(suggestion(override.name, parameterNames(written, given, all, MOST_REACHED))));
  const defaults = written.parameters.map((parameter, index) => rootArgs.at(index) ?? parameter.default);
  defaults.forEach((argument) => finder.keepNamedIn(argument));

  const nameOf = (type: ast.Name, variant = finder.plain.get(type.text)): ast.Name => {
    const siblings = finder.variants.get(type.text) ?? [];
    if (siblings.length < 2) return type;
    let text = `${type.text}_${variant ? siblings.indexOf(variant) + 1 : 1}`;
    while (all.has(text)) text += '_';
    return { ...type, text };
  };
  // Any other use of the root's type keeps the defaults that were written.
  const complete = (part: ast.Expression): ast.Expression =>
    part.kind === 'module' && !part.isParameter && part.type.text === root.type.text
      ? { ...part, args: withDefaults(written, part.args) }
      : part;
  const rename = (part: ast.Expression): ast.Expression =>
    part.kind === 'module' && !part.isParameter ? { ...part, type: nameOf(part.type) } : part;
  const renamed = (argument: ast.Expression): ast.Expression => rewritten(rewritten(argument, complete), rename);

  const result = new Map<string, ast.Definition>();
  for (const definition of all.values()) {
    const own = finder.variants.get(definition.name.text);
    if (own && own.length > 1) checkDivisible(definition, own, all);
    for (const variant of own ?? [undefined]) {
      const parameters = definition.parameters.map((parameter, index) => ({
        ...parameter,
        default: renamed(variant === rootVariant ? defaults[index] : parameter.default),
      }));
      const members = definition.members.map((member) => {
        if (!ast.isInstance(member)) return { ...member };
        const { use = member, inner } = variant?.changes.get(member) ?? {};
        const { args, isParameter } = renamed(moduleExpression(use)) as ast.TypeUse;
        return { ...member, args, isParameter, type: isParameter ? use.type : nameOf(use.type, inner) };
      });
      const name = nameOf(definition.name, variant);
      result.set(name.text, { ...definition, name, parameters, members });
    }
  }
  return { definitions: childrenFirst(result), top: result.get(nameOf(written.name, rootVariant).text)! };
}

class VariantFinder {
  /** By the name of their definition. */
  readonly variants = new Map<string, Variant[]>();
  /** Those in which nothing is changed. */
  readonly plain = new Map<string, Variant>();
  readonly used = new Set<Override>();
  private readonly known = new Map<string, Variant>();
  private reached = 0;

  constructor(private readonly all: Definitions) {}

  /** `within` are the overrides whose names lead to this instance, which is `depth` levels below the root. */
  visit(definition: ast.Definition, given: Arguments, within: Override[], depth: number): Variant {
    if (++this.reached > MOST_REACHED) throw within[0].refusal(`it matches more than ${MOST_REACHED} submodules`);
    const changes: Variant['changes'] = new Map();
    const key: unknown[] = [definition.name.text];
    for (const instance of definition.members.filter(ast.isInstance)) {
      const through = within.filter((override) => override.leadsThrough(instance, depth));
      const change = through.length > 0 ? this.change(instance, given, through, depth + 1) : undefined;
      if (change) changes.set(instance, change);
      if (change) change.use.args.forEach((argument) => this.keepNamedIn(argument));
      else this.keepNamedIn(moduleExpression(instance));
      const number = change && this.variants.get(change.use.type.text)!.indexOf(change.inner);
      key.push(change && [number, spell(moduleExpression(change.use))]);
    }
    if (changes.size === 0) return this.plainVariant(definition);
    for (const parameter of definition.parameters) this.keepNamedIn(parameter.default);
    return getOrCreate(this.known, JSON.stringify(key), () => this.add(definition, { cause: within[0], changes }));
  }

  /** The arguments with the overrides' values, or undefined if none is for this definition's own parameters. */
  overridden(
    definition: ast.Definition,
    args: ast.Expression[],
    within: Override[],
    depth: number,
  ): ast.Expression[] | undefined {
    const values = definition.parameters.map((parameter) => {
      const setting = within.filter((override) => override.sets(parameter, depth));
      for (const override of setting) this.used.add(override);
      return setting.map((override) => override.valueFor(parameter, this.all)).at(-1);
    });
    if (!values.some(Boolean)) return undefined;
    const merged = values.map((value, index) => value ?? args.at(index));
    return withDefaults(definition, merged);
  }

  /** Notes that the modules in an argument are used as they were written. */
  keepNamedIn(argument: ast.Expression): void {
    for (const part of ast.subexpressions(argument))
      if (part.kind === 'module' && !part.isParameter) this.plainVariant(this.all.get(part.type.text)!);
  }

  private change(
    instance: ast.Instance,
    outer: Arguments,
    within: Override[],
    depth: number,
  ): { use: ast.TypeUse; inner: Variant } | undefined {
    const { type, args: written } = typeOf(instance, outer);
    const child = this.all.get(type.text)!;
    const args = this.overridden(child, written, within, depth) ?? written;
    const deeper = within.filter(({ steps }) => steps.length > depth);
    const given = argumentsOf(child, args, instance.isParameter ? new Map() : outer);
    const inner = deeper.length > 0 ? this.visit(child, given, deeper, depth) : this.plainVariant(child);
    return args === written && inner.changes.size === 0 ? undefined : { use: { type, args }, inner };
  }

  private plainVariant(definition: ast.Definition): Variant {
    const { text } = definition.name;
    if (!this.plain.has(text)) {
      this.plain.set(text, this.add(definition, { changes: new Map() }));
      for (const child of namedIn(definition, this.all)) this.plainVariant(child);
    }
    return this.plain.get(text)!;
  }

  private add({ name }: ast.Definition, variant: Variant): Variant {
    getOrCreate(this.variants, name.text, () => []).push(variant);
    return variant;
  }
}

/** Suggests the parameter with the nearest spelling and those with the same last name, or else lists them all. */
function suggestion(wrong: string, names: string[]): string {
  if (names.length === 0) return '; no module in it has a parameter';
  const ending = (name: string): string => name.slice(name.lastIndexOf('.') + 1).toLowerCase();
  const near = new Set(
    [nearestName(wrong, names) ?? [], names.filter((name) => ending(name) === ending(wrong))].flat(),
  );
  const shown = near.size > 0 ? [...near] : names;
  const list = shown.slice(0, MOST_LISTED).map((name) => `'${name}'`);
  if (near.size > 0) return `; did you mean ${list.join(' or ')}?`;
  return `; it has ${list.join(', ')}${shown.length > MOST_LISTED ? ' and more' : ''}`;
}

/** Refuses to split a type if C++ could notice. No copy keeps the name, so a use in a header is an error too. */
function checkDivisible(definition: ast.Definition, variants: Variant[], all: Definitions): void {
  const { text: type, at } = definition.name;
  const mentions = (owner: ast.Definition, word: string): boolean =>
    [...ast.blocksOf(owner), ...ast.allStatements(owner.behavior?.body).flatMap(ast.codeOperands)].some(({ tokens }) =>
      tokens.some(({ text }) => text === word),
    );
  const includes = definition.members.filter(ast.isSection).filter(({ kind }) => kind === 'include');
  const included = includes.flatMap(({ code }) => code.tokens.map(({ text }) => text)).join('');
  const obstacle = [
    [...all.values()].some((other) => mentions(other, type)) && 'C++ refers to it by name',
    mentions(definition, 'static') && "its C++ has something 'static'",
    !/^(#include<[^>]*>)*$/.test(included) && "it has an 'include' block of its own code",
  ].find(Boolean);
  if (!obstacle) return;
  const { name } = variants.find(({ cause }) => cause)!.cause!;
  throw new CompileError(
    `can't set '${name}' in only some instances of '${type}', since ${obstacle}; ` +
      `set it in all of them, with '*' in the name, or pass it down as a parameter of '${type}'`,
    at,
  );
}
