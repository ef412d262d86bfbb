import type * as ast from '../../parse/ast.js';
import { describeClass, describeMethodQualifiers, describeType } from '../symbols/describe.js';
import type { FunctionDecl } from '../symbols/entities.js';
import type { Scope } from '../symbols/scope.js';
import type { Expr } from '../tree.js';
import { stringLiteral } from './literals.js';

/** `__func__`, `__FUNCTION__` and `__PRETTY_FUNCTION__`. Undefined for any other name. */
export function functionName(scope: Scope, { text, at }: ast.NamePart): Expr | undefined {
  if (!/^__(func|FUNCTION|PRETTY_FUNCTION)__$/.test(text)) return undefined;
  const decl = scope.body?.decl;
  if (!decl) return stringLiteral('', at);
  return stringLiteral(text === '__PRETTY_FUNCTION__' ? signatureOf(decl, scope) : nameOf(decl), at);
}

// A module's blocks are in the functions that the reference would put them in.
const isInit = ({ owner, name }: FunctionDecl): boolean => owner !== undefined && name === '__init';
const isBehavior = ({ owner, name }: FunctionDecl): boolean => owner !== undefined && /^__[a-z]+_\d+$/.test(name);

function nameOf(decl: FunctionDecl): string {
  return isBehavior(decl) ? 'runBehavior' : isInit(decl) && decl.owner ? decl.owner.name : decl.name;
}

function signatureOf(decl: FunctionDecl, scope: Scope): string {
  const name = qualifiersOf(scope) + nameOf(decl);
  if (isBehavior(decl)) return `virtual void ${name}(const sitar::time&)`;
  const { result, parameters } = decl.type;
  const kind = decl.isVirtual ? 'virtual ' : decl.owner && !decl.isMethod ? 'static ' : '';
  const before = decl.role === 'function' && !isInit(decl) ? `${describeType(result)} ` : '';
  return `${kind}${before}${name}(${parameters.map(describeType).join(', ')})${describeMethodQualifiers(decl.type)}`;
}

function qualifiersOf(scope: Scope | undefined): string {
  if (!scope) return '';
  if (scope.class) return `${qualifiersOf(scope.parent)}${describeClass(scope.class)}::`;
  if (!scope.namespace) return qualifiersOf(scope.parent);
  let path = '';
  for (let home = scope.namespace; home.parent; home = home.parent)
    path = `${home.name.startsWith('(') ? '{anonymous}' : home.name}::${path}`;
  return path;
}
