// An instance with its arguments as expressions. Overrides work on these, since only C++ knows some of their values.
import * as ast from '../ast.js';
import { moduleExpression, substituted } from '../expressions.js';
import type { Definitions } from '../paths.js';

/** By parameter: its argument, in which the outer modules' parameters have been replaced by theirs. */
export type Arguments = ReadonlyMap<string, ast.Expression>;

/** What an instance is of. For a module parameter, that is its argument. */
export function typeOf(instance: ast.TypeUse, outer: Arguments): ast.TypeUse {
  const given = instance.isParameter ? outer.get(instance.type.text) : undefined;
  return given?.kind === 'module' ? given : moduleExpression(instance);
}

/** An argument for each parameter. A default is rewritten so that it needs none of the parameters before it. */
export function withDefaults({ parameters }: ast.Definition, args: (ast.Expression | undefined)[]): ast.Expression[] {
  const earlier = new Map<string, ast.Expression>();
  return parameters.map((parameter, index) => {
    const argument = args.at(index) ?? substituted(parameter.default, earlier);
    earlier.set(parameter.name.text, asOperand(argument, parameter));
    return argument;
  });
}

export function argumentsOf(definition: ast.Definition, args: ast.Expression[], outer: Arguments): Arguments {
  return new Map(
    withDefaults(definition, args).map((argument, index) => {
      const parameter = definition.parameters[index];
      return [parameter.name.text, asOperand(substituted(argument, outer), parameter)];
    }),
  );
}

/** The name of every parameter under an instance, for a suggestion. It stops where a module contains itself. */
export function parameterNames(top: ast.Definition, given: Arguments, all: Definitions, most: number): string[] {
  const queue = [{ path: 'TOP', definition: top, given, outer: [] as ast.Definition[] }];
  const names: string[] = [];
  for (const { path, definition, given: own, outer } of queue) {
    names.push(...definition.parameters.map(({ name }) => `${path}.${name.text}`));
    if (queue.length > most || outer.includes(definition)) continue;
    for (const instance of definition.members.filter(ast.isInstance)) {
      const { type, args } = typeOf(instance, own);
      const child = all.get(type.text)!;
      queue.push({
        path: `${path}.${instance.name.text}${'[*]'.repeat(instance.dimensions.length)}`,
        definition: child,
        given: argumentsOf(child, args, instance.isParameter ? new Map() : own),
        outer: [...outer, definition],
      });
    }
  }
  return [...new Set(names)];
}

/** A value in parentheses, which is a double if its parameter is. */
function asOperand(argument: ast.Expression, { type }: ast.Parameter): ast.Expression {
  if (type === 'type' || type === 'module') return argument;
  const { at } = argument;
  const left: ast.Expression = { kind: 'group', at, operand: argument };
  if (type !== 'double') return left;
  const right: ast.Expression = { kind: 'literal', text: '1.0', at };
  return { kind: 'group', at, operand: { kind: 'binary', at, operator: { text: '*', at }, left, right } };
}
