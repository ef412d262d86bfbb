// Gives a function template's instance for a call, a function type or a conversion: deduces its arguments from its
// pattern, and substitutes them into its signature. The body waits until something needs it.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { functionLayer } from '../../parse/syntax.js';
import type { ClassDecl, FunctionDecl, FunctionTemplate, TemplateHead } from '../../program/entities.js';
import { FatalError, tentatively } from '../../program/program.js';
import { isExpr, type Operand, type Overloads } from '../../program/tree.js';
import * as types from '../../program/types.js';
import { newFunction, resolveFunctionType, setSource } from '../declarations/declare-function.js';
import { Deduction, patternKey } from '../deduction/deduce.js';
import { substituting } from '../leniency/leniency.js';
import {
  bindArguments,
  bindPlaceholders,
  completeArguments,
  explicitArguments,
  resolveArguments,
} from './arguments.js';

type Pattern = NonNullable<FunctionTemplate['pattern']>;

export function newFunctionTemplate(
  name: string,
  head: TemplateHead,
  specifiers: ast.Specifiers,
  declarator: ast.InitDeclarator,
): FunctionTemplate {
  const owner = specifiers.flags.has('friend') ? undefined : head.scope.declarationScope.class;
  const definition = declarator.body ? { head, declarator } : undefined;
  const { at } = declarator.declarator;
  return {
    kind: 'functionTemplate',
    id: types.freshId(),
    name,
    at,
    heads: [head],
    owner,
    specifiers,
    declarator,
    definition,
    instances: new Map(),
  };
}

/**
 * The pattern without the result type, which a call doesn't need. Resolving the result could require a class to be
 * complete while the call is being checked inside that very class.
 */
function callPattern(template: FunctionTemplate): Pattern {
  if (!template.callPattern) {
    const { scope, parameters } = bindPlaceholders(template.heads[0]);
    const { declarator } = template.declarator;
    const type = resolveFunctionType(
      scope,
      { ...template.specifiers, type: undefined },
      { ...declarator, layers: [{ ...functionLayer(declarator), trailingResult: undefined }] },
      template.owner,
    );
    template.callPattern = {
      parameters,
      type: isConversion(template) ? type : types.functionType({ ...type, result: types.OPAQUE }),
    };
  }
  return template.callPattern;
}

const isConversion = ({ declarator }: FunctionTemplate): boolean =>
  declarator.declarator.name?.parts.at(-1)?.conversion !== undefined;

export function functionPattern(template: FunctionTemplate): Pattern {
  return (template.pattern ??= patternWithResult(template) ?? callPattern(template));
}

/** Undefined if the result type can't be resolved without the arguments. Nothing is deduced from it then. */
function patternWithResult(template: FunctionTemplate): Pattern | undefined {
  const { declarator } = template.declarator;
  const result = functionLayer(declarator).trailingResult?.specifiers ?? template.specifiers;
  if (isConversion(template) || result.type?.kind === 'auto') return undefined;
  const { scope, parameters } = bindPlaceholders(template.heads[0]);
  const type = tentatively(() => resolveFunctionType(scope, template.specifiers, declarator, template.owner));
  return type && { parameters, type };
}

/** Equal for two declarations of one template, and for those that differ only in what deduction can't see. */
export function signatureKey(template: FunctionTemplate): string {
  const { type } = callPattern(template);
  const kinds = template.heads[0].parameters.map(({ kind, isPack }) => kind + String(isPack));
  return [
    ...kinds,
    type.isConstMethod,
    type.isVolatileMethod,
    type.refQualifier,
    ...type.parameters.map((parameter) => patternKey(parameter)),
  ].join();
}

/** The function that a template gives when `deduce` finds its arguments and they can be substituted. */
function specialize(
  template: FunctionTemplate,
  explicit: Overloads['templateArguments'],
  at: Location,
  deduce: (deduction: Deduction, pattern: Pattern) => boolean,
  pattern = functionPattern(template),
): FunctionDecl | undefined {
  return substituting(() => {
    const written = explicit ? resolveArguments(explicit.scope, explicit.list, template.heads[0].parameters) : [];
    const deduction = new Deduction(pattern.parameters, at, explicitArguments(template, written, at));
    if (!deduce(deduction, pattern)) return undefined;
    const substitute = (): FunctionDecl =>
      instantiateFunction(template, completeArguments(template.name, template.heads, deduction.result, at));
    return template.heads[0].scope.program.instantiating(() => `'${template.name}'`, at, substitute);
  });
}

export function specializeForCall(
  template: FunctionTemplate,
  explicit: Overloads['templateArguments'],
  operands: Operand[],
  at: Location,
): FunctionDecl | undefined {
  const { parameters, isVariadic } = functionLayer(template.declarator.declarator);
  const isPack = ({ type }: ast.Parameter): boolean => type.declarator.isPack;
  if (operands.length > parameters.length && !isVariadic && !parameters.some(isPack)) return undefined;
  if (operands.length < parameters.filter((parameter) => !parameter.defaultValue && !isPack(parameter)).length)
    return undefined;
  const pattern = callPattern(template);
  if (!explicit && isPlainlyUnfit(pattern, operands)) return undefined;
  return specialize(
    template,
    explicit,
    at,
    (deduction, { type }) => deduction.fromCall(type.parameters, operands),
    pattern,
  );
}

/** A quick test before deduction. Most of an operator's many templates want a class template that the operand isn't. */
function isPlainlyUnfit({ type, parameters }: Pattern, operands: Operand[]): boolean {
  for (let index = 0; index < operands.length && index < type.parameters.length; index++) {
    const [wanted, operand] = [types.withoutReference(type.parameters[index]), operands[index]];
    if (wanted.kind === 'expansion') return false;
    if (wanted.kind !== 'instance' || wanted.template.kind !== 'classTemplate' || !isExpr(operand)) continue;
    const { template } = wanted;
    const mayBeInstance = (decl: ClassDecl): boolean =>
      decl.instance?.template === template ||
      decl.state === 'declared' ||
      decl.bases.some((base) => mayBeInstance(base.decl));
    if (operand.type.kind === 'class' && mayBeInstance(operand.type.decl)) continue;
    if (wanted.arguments.some((argument) => argument.kind === 'parameter' && parameters.includes(argument)))
      return true;
  }
  return false;
}

/** The instance that has this function type, or the only one that the explicit arguments leave. */
export function specializeForType(
  template: FunctionTemplate,
  explicit: Overloads['templateArguments'],
  target: types.Type | undefined,
  at: Location,
): FunctionDecl | undefined {
  return specialize(template, explicit, at, (deduction, { type }) => {
    if (target?.kind !== 'function') return !target;
    return deduction.matchList(type.parameters, target.parameters) && deduction.match(type.result, target.result);
  });
}

export function specializeConversion(
  template: FunctionTemplate,
  target: types.Type,
  at: Location,
): FunctionDecl | undefined {
  const bare = (type: types.Type): types.Type => types.plain(types.withoutReference(type));
  return specialize(
    template,
    undefined,
    at,
    (deduction, { type }) =>
      deduction.match(bare(type.result), bare(target)) ||
      (target.kind === 'pointer' && deduction.match(bare(type.result), types.pointerTo(types.plain(target.target)))),
  );
}

const MAX_INSTANCES = 20_000;
const beingSubstituted = new Set<string>();
const instanceArguments = new WeakMap<FunctionDecl, types.Argument[]>();

export const argumentsOfInstance = (decl: FunctionDecl): types.Argument[] => instanceArguments.get(decl) ?? [];

function instantiateFunction(template: FunctionTemplate, list: types.Argument[]): FunctionDecl {
  const key = list.map(types.argumentKey).join();
  const known = template.instances.get(key);
  if (known) return known;
  if (template.instances.size >= MAX_INSTANCES)
    throw new FatalError(
      `'${template.name}' has more than ${MAX_INSTANCES} instances; does it use itself without end?`,
      template.at,
    );
  // A template isn't visible in its own signature, so `auto f(T t) -> decltype(f(t))` means another `f`.
  const attempt = `${template.id}:${key}`;
  if (beingSubstituted.has(attempt))
    throw new CompileError(`the signature of '${template.name}' needs itself`, template.at);
  beingSubstituted.add(attempt);
  let decl: FunctionDecl;
  try {
    decl = newFunction(
      bindArguments(template.heads[0], list),
      template.specifiers,
      template.declarator,
      template.owner,
    );
  } finally {
    beingSubstituted.delete(attempt);
  }
  decl.instanceOf = template;
  instanceArguments.set(decl, list);
  template.instances.set(key, decl);
  return decl;
}

/** Gives an instance its body, which may have been defined after the instance was named. */
export function findTemplateSource(decl: FunctionDecl): void {
  const template = decl.instanceOf;
  if (!template?.definition) return;
  const list = instanceArguments.get(decl);
  if (list) setSource(decl, bindArguments(template.definition.head, list), template.definition.declarator);
}
