// Questions about the arguments of a template's instance, which only its name needs answered.
import type { ClassDecl, FunctionDecl, Variable } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import type { Expr } from '../../program/tree.js';
import { argumentKey, type Argument } from '../../program/types.js';
import { completeArguments } from '../templates/arguments.js';

export function argumentsOfInstance(decl: FunctionDecl): Argument[] {
  const instances = [...(decl.instanceOf?.instances.values() ?? [])];
  return instances.find((instance) => instance.decl === decl)?.arguments ?? [];
}

/** The arguments without those at the end that are their parameters' defaults. */
export function shortestArguments({ template, arguments: list }: NonNullable<ClassDecl['instance']>): Argument[] {
  const keyOf = (some: Argument[] | undefined): string | undefined => some?.map(argumentKey).join();
  const complete = (count: number): Argument[] | undefined =>
    tentatively(() => completeArguments(template.name, template.heads, list.slice(0, count), template.at));
  let count = list.length;
  while (count > 0 && keyOf(complete(count - 1)) === keyOf(list)) count--;
  return list.slice(0, count);
}

/** The function or variable that an argument points or refers to. */
export function symbolOf(value: Expr): FunctionDecl | Variable | undefined {
  if (value.kind === 'address' || value.kind === 'convert') return symbolOf(value.operand);
  return value.kind === 'function' ? value.decl : value.kind === 'variable' ? value.variable : undefined;
}
