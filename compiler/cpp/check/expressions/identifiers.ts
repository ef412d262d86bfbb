// Names in expressions, alone or after `.` or `->`: looks them up, and turns what is found into an operand.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { lastPart, type Syntax } from '../../parse/syntax.js';
import { fieldOf, variableOf } from '../../program/build.js';
import { describeName, describeType } from '../../program/describe.js';
import { isCallable, type Entity, type Variable } from '../../program/entities.js';
import { outermostField } from '../../program/layout.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import type { Expr, Naming, Operand } from '../../program/tree.js';
import type { ClassType, Type } from '../../program/types.js';
import { afterEvaluating } from '../calls/calls.js';
import { checkAccess, checkBaseAccess, enclosingDerivedClass } from '../classes/access.js';
import { requireDefinition } from '../classes/completion.js';
import { follow, toBase, toValue } from '../conversions/standard.js';
import { conversionFunctions } from '../conversions/user-defined.js';
import { completeVariable } from '../declarations/declare-variable.js';
import { resolveTypeId } from '../declarations/resolve-type.js';
import { implicitObject, reachLocal, writtenThisType } from '../lambdas/captures.js';
import { spanInFormula } from '../lambdas/formulas.js';
import { seesStd } from '../lookup/lookup.js';
import { lookUpPart, resolveQualifier, undeclared, type Qualifier } from '../lookup/names.js';
import { specializeConversion } from '../templates/function-templates.js';
import { instantiateVariable } from '../templates/variable-templates.js';
import { checkExpression } from './check-expression.js';
import { computedMember } from './computed-members.js';
import { functionName } from './function-names.js';
import { callOperator } from './operators.js';

const MAX_ARROWS = 64;

/** The qualifier is resolved only once, or `A<A<A<0>::next>::next>::next` would take exponential time. */
export function checkName(scope: Scope, name: ast.Name, qualifier = resolveQualifier(scope, name)): Operand {
  const part = lastPart(name);
  const found = lookUpValue(scope, qualifier, part);
  if (found.length > 0) return operandFor(scope, found, name, { qualifier });
  const implied = qualifier
    ? undefined
    : (functionName(scope, part) ??
      computedMember(scope, part) ??
      spanInFormula(part.text, scope, part.at) ??
      scope.program.undeclaredName?.(part.text, scope, part.at));
  if (implied) return implied;
  // The name isn't called, so no argument will find it: it is a manipulator such as `ws`, say.
  if (!qualifier && seesStd(scope) && scope.program.lateHeaders?.declare(part.text)) return checkName(scope, name);
  throw undeclared(scope, qualifier, part);
}

function globalOf(variable: Variable, at: Location): Expr {
  const { type } = variable;
  if (type.isDependent || (type.kind === 'array' && type.length === undefined)) completeVariable(variable, at);
  if (variable.type.isDependent) throw new CompileError(`'${variable.name}' is used before its type is known`, at);
  return variableOf(variable, at);
}

/** What stands before a name. */
interface Prefix {
  /** Before the `::`, if there is no object. */
  qualifier?: Qualifier;
  /** Before the dot. */
  object?: Expr;
  /** The object as it was before a qualified name converted it to a base. */
  written?: Expr;
}

/** The operand for the entities that a name's lookup has found. */
export function operandFor(
  scope: Scope,
  found: Entity[],
  name: ast.Name,
  { qualifier, object, written = object }: Prefix = {},
): Operand {
  const { text, templateArguments, at } = lastPart(name);
  const [entity] = found;
  const withObject = (value: Expr): Expr => (object ? afterEvaluating(object, value) : value);
  const named = name.parts.length > 1 ? qualifier : undefined;
  const naming = namingOf(scope, entity, object?.type ?? named, written);
  if (naming && !isCallable(entity)) checkAccess(naming, text, entity, at);
  switch (entity.kind) {
    case 'function':
    case 'functionTemplate':
      return {
        kind: 'overloads',
        name: text,
        candidates: found.filter(isCallable),
        object,
        templateArguments: templateArguments && { list: templateArguments, scope },
        isQualified: name.parts.length > 1 || name.isGlobal,
        naming,
        namedIn: entity.owner && named?.kind === 'class' ? named.decl : undefined,
        at,
      };
    case 'variable':
      return entity.isGlobal ? withObject(globalOf(entity, at)) : reachLocal(scope, entity, text, at);
    case 'expression':
      return entity.body ? reachLocal(scope, entity, text, at) : withObject({ ...entity.value, at });
    case 'field': {
      const { owner } = outermostField(entity);
      const whole = object ?? implicitObject(scope, named?.kind === 'class' ? named.decl : owner, text, at);
      return fieldOf(toBase(named?.kind === 'class' ? toBase(whole, named) : whole, owner.type), entity, at);
    }
    case 'variableTemplate':
      if (!templateArguments) throw new CompileError(`'${text}' needs its template arguments`, at);
      return globalOf(instantiateVariable(scope, entity, templateArguments, at), at);
    case 'pack':
      throw new CompileError(`the pack '${text}' must be expanded with '...'`, at);
    default:
      throw new CompileError(
        `'${describeName(name)}' is a ${entity.kind === 'namespace' ? 'namespace' : 'type'}, but a value is needed here`,
        at,
      );
  }
}

function namingOf(
  scope: Scope,
  entity: Entity,
  qualifier: Qualifier | undefined,
  object: Expr | undefined,
): Naming | undefined {
  const owner = entity.kind === 'field' ? outermostField(entity).owner : 'owner' in entity ? entity.owner : undefined;
  const named = qualifier?.kind === 'class' ? qualifier.decl : owner && enclosingDerivedClass(scope, owner);
  if (!named) return undefined;
  return {
    scope,
    named,
    object: object?.type.kind === 'class' ? object.type.decl : enclosingDerivedClass(scope, named),
  };
}

/** What stands before `.`, or what the operand of `->` leads to. */
export function checkObject(scope: Scope, { object, isArrow, at }: Syntax<'member'>): Expr {
  let value = checkExpression(scope, object);
  if (!isArrow) return value;
  for (let count = 0; value.type.kind === 'class'; count++) {
    const next = count < MAX_ARROWS ? callOperator(scope, '->', [value], at) : undefined;
    if (!next) throw new CompileError(`'${describeType(value.type)}' is not a pointer; write '.' instead of '->'`, at);
    value = next;
  }
  const pointer = toValue(scope, value);
  if (pointer.type.kind !== 'pointer')
    throw new CompileError(`'->' needs a pointer, not '${describeType(value.type)}'`, at);
  return follow(pointer, at);
}

export function requireClass(type: Type, member: string, at: Location): asserts type is ClassType {
  if (type.kind === 'class') return;
  const hint = type.kind === 'pointer' ? "; write '->' instead of '.'" : '';
  throw new CompileError(`'${describeType(type)}' has no member named '${member}'${hint}`, at);
}

export function checkMember(scope: Scope, syntax: Syntax<'member'>): Operand {
  const { name, at } = syntax;
  const part = lastPart(name);
  const written = checkObject(scope, syntax);
  let object = written;
  const { type } = object;
  requireClass(type, part.text, at);
  requireDefinition(type.decl, at);
  if (name.parts.length > 1) {
    const named = tentatively(() => resolveQualifier(type.decl.scope, name)) ?? resolveQualifier(scope, name);
    if (named?.kind === 'class') {
      checkBaseAccess(scope, type, named, at);
      object = toBase(object, named);
    }
  }
  const found = lookUpValue(scope, object.type, part);
  if (found.length > 0) return operandFor(scope, found, name, { object, written });
  const computed = computedMember(scope, part, object);
  if (!computed) throw undeclared(scope, object.type, part);
  return computed;
}

/** Conversion functions are found by their type, as they have no name. */
export function lookUpValue(scope: Scope, qualifier: Qualifier | undefined, part: ast.NamePart): Entity[] {
  if (!part.conversion) return lookUpPart(scope, qualifier, part);
  const { conversion: written } = part;
  const self = writtenThisType(scope);
  const owner = qualifier ?? (self?.kind === 'pointer' ? self.target : undefined);
  if (owner?.kind !== 'class') return [];
  requireDefinition(owner.decl, part.at);
  const wanted = tentatively(() => resolveTypeId(scope, written)) ?? resolveTypeId(owner.decl.scope, written);
  return conversionFunctions(owner.decl)
    .flatMap((conversion) =>
      conversion.kind === 'function' ? conversion : (specializeConversion(conversion, wanted, part.at) ?? []),
    )
    .filter(({ type }) => type.result === wanted);
}
