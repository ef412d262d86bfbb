// The names and builtins that describe the current place in the source, such as `__func__` and `__builtin_LINE()`.
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { constant } from '../../program/build.js';
import type { FunctionDecl } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import type { Expr } from '../../program/tree.js';
import { INT } from '../../program/types.js';
import { toValue } from '../conversions/standard.js';
import { prettyFunction } from '../naming/pretty-function.js';
import { stringLiteral } from './literals.js';

/** `__func__`, `__FUNCTION__` and `__PRETTY_FUNCTION__`. Undefined for any other name. */
export function functionName(scope: Scope, { text, at }: ast.NamePart): Expr | undefined {
  if (!/^__(func|FUNCTION|PRETTY_FUNCTION)__$/.test(text)) return undefined;
  const decl = scope.body?.decl;
  if (!decl) return stringLiteral('', at);
  return stringLiteral(text === '__PRETTY_FUNCTION__' ? signatureOf(decl) : nameOf(decl), at);
}

const callers = new WeakMap<Scope, { scope: Scope; at: Location }>();

/** The scope in which a default argument is checked for one call. */
export function forDefaultArgument(declaredIn: Scope, scope: Scope, at: Location): Scope {
  const inner = declaredIn.child();
  callers.set(inner, callers.get(scope) ?? { scope, at });
  return inner;
}

/** `__builtin_LINE()`, `__builtin_FILE()` and `__builtin_FUNCTION()`. In a default argument, they describe the call. */
export function placeOfCall(written: Scope, what: string, writtenAt: Location): Expr {
  const { scope, at } = callers.get(written) ?? { scope: written, at: writtenAt };
  const { path, line } = at.file.presumed(at.offset);
  if (what === 'LINE') return constant(line, INT, at);
  const decl = scope.body?.decl;
  return toValue(scope, stringLiteral(what === 'FILE' ? path : decl ? nameOf(decl) : '', at));
}

// A module's code blocks report the names of the functions that the reference implementation puts them in.
const isInit = ({ owner, name }: FunctionDecl): boolean => owner !== undefined && name === '__init';
const isBehavior = ({ owner, name }: FunctionDecl): boolean => owner !== undefined && /^__[a-z]+_\d+$/.test(name);

function nameOf(decl: FunctionDecl): string {
  return isBehavior(decl) ? 'runBehavior' : isInit(decl) && decl.owner ? decl.owner.name : decl.name;
}

function signatureOf(decl: FunctionDecl): string {
  if (!decl.written) return decl.name;
  const text = prettyFunction(decl, decl.written, nameOf(decl), decl.role === 'function' && !isInit(decl));
  return isBehavior(decl) ? text.replace(/^\S+ (.*runBehavior)\(.*?\)/, 'virtual void $1(const sitar::time&)') : text;
}
