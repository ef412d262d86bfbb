import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { functionLayer, newFunction, resolveFunctionType, setSource } from '../declare-function.js';
import { substituting } from '../leniency.js';
import { FatalError, tentatively } from '../program.js';
import type { FunctionDecl, FunctionTemplate, TemplateHead } from '../symbols/entities.js';
import type { Scope } from '../symbols/scope.js';
import {
  OPAQUE,
  argumentKey,
  freshId,
  functionType,
  plain,
  withoutReference,
  type Argument,
  type Type,
} from '../symbols/types.js';
import type { Operand, Overloads } from '../tree.js';
import { bindArguments, bindPlaceholders, completeArguments, groupArguments, resolveArguments } from './arguments.js';
import { Deduction, patternKey } from './deduce.js';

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
    id: freshId(),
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

export function functionPattern(template: FunctionTemplate): Pattern {
  if (!template.pattern) {
    const { scope, parameters } = bindPlaceholders(template.heads[0]);
    const { declarator } = template.declarator;
    // Only a conversion's result can be deduced from, and working out any other may need the arguments.
    const isConversion = declarator.name?.parts.at(-1)?.conversion !== undefined;
    const layers = [{ ...functionLayer(declarator), trailingResult: undefined }];
    const full = isConversion
      ? undefined
      : tentatively(() => resolveFunctionType(scope, template.specifiers, declarator, template.owner));
    const bare =
      full ??
      resolveFunctionType(
        scope,
        { ...template.specifiers, type: undefined },
        { ...declarator, layers },
        template.owner,
      );
    const keepsResult =
      isConversion ||
      (full && functionLayer(declarator).trailingResult === undefined && template.specifiers.type?.kind !== 'auto');
    template.pattern = { parameters, type: keepsResult ? bare : functionType({ ...bare, result: OPAQUE }) };
  }
  return template.pattern;
}

/** Equal for two declarations of one template, and for those that differ only in what deduction can't see. */
export function signatureKey(template: FunctionTemplate): string {
  const { type } = functionPattern(template);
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
): FunctionDecl | undefined {
  const pattern = functionPattern(template);
  return substituting(() => {
    const written = explicit ? resolveArguments(explicit.scope, explicit.list, template.heads[0].parameters) : [];
    const deduction = new Deduction(pattern.parameters, at, groupArguments(template, written, at));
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
  return specialize(template, explicit, at, (deduction, { type }) => deduction.fromCall(type.parameters, operands));
}

/** The instance that has this function type, or the only one that the explicit arguments leave. */
export function specializeForType(
  template: FunctionTemplate,
  explicit: Overloads['templateArguments'],
  target: Type | undefined,
  at: Location,
): FunctionDecl | undefined {
  return specialize(template, explicit, at, (deduction, { type }) => {
    if (target?.kind !== 'function') return !target;
    return deduction.matchList(type.parameters, target.parameters) && deduction.match(type.result, target.result);
  });
}

export function specializeConversion(template: FunctionTemplate, target: Type, at: Location): FunctionDecl | undefined {
  const bare = (type: Type): Type => plain(withoutReference(type));
  return specialize(template, undefined, at, (deduction, { type }) => deduction.match(bare(type.result), bare(target)));
}

const MAX_INSTANCES = 20_000;
const instanceArguments = new WeakMap<FunctionDecl, Argument[]>();

function instantiateFunction(template: FunctionTemplate, list: Argument[]): FunctionDecl {
  const key = list.map(argumentKey).join();
  const known = template.instances.get(key);
  if (known) return known.decl;
  if (template.instances.size >= MAX_INSTANCES)
    throw new FatalError(
      `'${template.name}' has more than ${MAX_INSTANCES} instances; does it use itself without end?`,
      template.at,
    );
  const scope: Scope = bindArguments(template.heads[0], list);
  const decl = newFunction(scope, template.specifiers, template.declarator, template.owner);
  decl.instanceOf = template;
  instanceArguments.set(decl, list);
  template.instances.set(key, { arguments: list, decl });
  return decl;
}

/** Gives an instance its body, which may have been defined after the instance was named. */
export function findTemplateSource(decl: FunctionDecl): void {
  const template = decl.instanceOf;
  if (!template?.definition) return;
  const list = instanceArguments.get(decl);
  if (list) setSource(decl, bindArguments(template.definition.head, list), template.definition.declarator);
}

/** Positive if `a` is more specialized than `b` for a call of `count` arguments, negative if `b` is. */
export function compareSpecialization(a: FunctionTemplate, b: FunctionTemplate, count: number, at: Location): number {
  // As an operator, a member has its object for a first argument where a free function has a parameter.
  const declared = (template: FunctionTemplate, other: FunctionTemplate): Type[] => {
    const { parameters } = functionPattern(template).type;
    const own = !template.owner && other.owner ? parameters.slice(1) : parameters;
    return own.filter((type, index) => index < count || type.kind === 'expansion');
  };
  const bare = (type: Argument): Argument => {
    if (type.kind === 'expansion') return { ...type, pattern: bare(type.pattern) };
    return 'isConst' in type ? plain(withoutReference(type)) : type;
  };
  const [first, second] = [declared(a, b), declared(b, a)];
  const covers = (template: FunctionTemplate, general: Type[], special: Type[]): boolean => {
    const compared = general.at(-1)?.kind === 'expansion' ? special : special.slice(0, general.length);
    return new Deduction(functionPattern(template).parameters, at).matchList(general.map(bare), compared.map(bare));
  };
  const [aCovers, bCovers] = [covers(a, first, second), covers(b, second, first)];
  if (aCovers !== bCovers) return bCovers ? 1 : -1;
  if (!aCovers) return 0;
  const strictness = (type: Type | undefined): number =>
    type?.kind === 'reference'
      ? Number(!type.isRvalue) + Number(type.target.isConst) + Number(type.target.isVolatile)
      : NaN;
  const difference = first.map((type, index) => strictness(type) - strictness(second.at(index))).find(Boolean);
  const hasPack = (list: Type[]): number => Number(list.at(-1)?.kind === 'expansion');
  return difference ?? hasPack(second) - hasPack(first);
}
