// Writes overridden parameters into the definitions, as if the user had edited the arguments there.
import { CompileError } from '../../source/compile-error.js';
import * as ast from '../ast.js';
import type { Override } from './overrides.js';
import type { Definitions } from '../paths.js';

/** One version of a definition: the arguments that the overrides give to the instances inside it. */
interface Variant {
  number: number;
  /** An override that reaches into it, for error messages. */
  cause: Override | undefined;
  instances: Map<ast.Instance, { args: ast.Expression[]; inner: Variant }>;
}

/** A type whose instances come to differ inside becomes several: `Tile_1`, `Tile_2`. */
export function specialise(all: Definitions, overrides: Override[]): Definitions {
  const variants = findVariants(all, overrides);
  const nameOf = ({ name }: ast.Definition, variant: Variant | undefined): string => {
    if ((variants.get(name.text)?.length ?? 0) < 2) return name.text;
    let text = `${name.text}_${variant?.number ?? 1}`;
    while (all.has(text)) text += '_';
    return text;
  };
  const result = new Map<string, ast.Definition>();
  for (const definition of all.values()) {
    const own = variants.get(definition.name.text);
    if (own && own.length > 1) checkDivisible(definition, own, all);
    for (const variant of own ?? [undefined]) {
      const name = { ...definition.name, text: nameOf(definition, variant) };
      const parameters = definition.parameters.map((parameter) => {
        const override = overrides.findLast((each) => each.path.length === 0 && each.parameter === parameter);
        return override ? { ...parameter, default: override.value } : parameter;
      });
      const members = definition.members.map((member) => {
        if (!ast.isInstance(member)) return { ...member };
        const { args = member.args, inner } = variant?.instances.get(member) ?? {};
        return { ...member, args, type: { ...member.type, text: nameOf(all.get(member.type.text)!, inner) } };
      });
      result.set(name.text, { ...definition, name, parameters, members });
    }
  }
  return result;
}

function findVariants(all: Definitions, overrides: Override[]): Map<string, Variant[]> {
  const variants = new Map<string, Variant[]>();
  const known = new Map<string, Variant>();

  function visit(definition: ast.Definition, depth: number, within: Override[]): Variant {
    const { text: type } = definition.name;
    if (within.length === 0 && known.has(type)) return known.get(type)!;
    const instances: Variant['instances'] = new Map();
    const changes: unknown[] = [type];
    for (const instance of definition.members.filter(ast.isInstance)) {
      const child = all.get(instance.type.text)!;
      const through = within.filter(({ path }) => path[depth] === instance);
      const values = child.parameters.map(
        (parameter) =>
          through.findLast((each) => each.path.length === depth + 1 && each.parameter === parameter)?.value,
      );
      const args = values.some(Boolean)
        ? child.parameters.map((parameter, index) => values[index] ?? instance.args.at(index) ?? parameter.default)
        : instance.args;
      const deeper = through.filter(({ path }) => path.length > depth + 1);
      const inner = visit(child, depth + 1, deeper);
      instances.set(instance, { args, inner });
      changes.push(inner.number, ...values.map((value) => value?.text));
    }
    const key = JSON.stringify(changes);
    if (!known.has(key)) {
      const siblings = variants.get(type) ?? [];
      known.set(key, { number: siblings.length + 1, cause: within.at(0), instances });
      variants.set(type, [...siblings, known.get(key)!]);
    }
    if (within.length === 0) known.set(type, known.get(key)!);
    return known.get(key)!;
  }

  visit(all.get('Top')!, 0, overrides);
  return variants;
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
