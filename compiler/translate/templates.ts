// Writes a definition's parameters as those of a C++ template, and a use of it as the name of a class.
import type { Token } from '../cpp/preprocess/token.js';
import type { Definition, Expression, Parameter, TypeUse } from '../sitar/ast.js';
import type { Definitions } from '../sitar/paths.js';
import { cppAt, joined, written } from './cpp-text.js';
import { longExpression, structuralExpression } from './expression.js';

export function classNamed({ type, args, isParameter }: TypeUse, definitions: Definitions): Token[] {
  if (isParameter) return written(type);
  const cpp = cppAt(type.at);
  const parameters = definitions.get(type.text)?.parameters ?? [];
  if (parameters.length === 0) return cpp`::sitar::${type}`;
  const list = args.map((argument, index) => argumentFor(parameters[index], argument, definitions));
  return cpp`::sitar::${type}<${joined(list, cpp`,`)}>`;
}

export function templateHead({ parameters, at }: Definition, definitions: Definitions): Token[] {
  const list = parameters.map(
    (item) => cppAt(item.name.at)`${keywordOf(item)} ${item.name} = ${argumentFor(item, item.default, definitions)}`,
  );
  return list.length > 0 ? cppAt(at)`template <${joined(list, cppAt(at)`,`)}>` : [];
}

export function forwardDeclaration({ name, parameters }: Definition): Token[] {
  const head = parameters.length > 0 ? `template <${parameters.map(keywordOf).join(', ')}>` : '';
  return cppAt(name.at)`${head} class ${name};`;
}

function keywordOf({ type }: Parameter): string {
  return type === 'type' || type === 'module' ? 'class' : type;
}

function argumentFor({ type }: Parameter, argument: Expression, definitions: Definitions): Token[] {
  if (argument.kind === 'module') return classNamed(argument, definitions);
  if (argument.kind === 'type') return argument.code.tokens;
  return cppAt(argument.at)`(${type === 'long' ? longExpression(argument) : structuralExpression(argument)})`;
}
