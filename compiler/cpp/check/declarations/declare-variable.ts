// Declares a local, global or static member variable, merges it with its earlier declarations, and checks its
// initializer. In a template or in the library, a global's initializer waits until the variable is used.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { attributesOf, lastPart } from '../../parse/syntax.js';
import { declare, newLocal, variableOf } from '../../program/build.js';
import { definedTwice, describeType } from '../../program/describe.js';
import type { Variable } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import type { Expr, Stmt } from '../../program/tree.js';
import { arrayOf, AUTO, plain, qualified, withConst, type Type } from '../../program/types.js';
import { requireComplete } from '../classes/completion.js';
import { checkImplicitUse } from '../classes/deleted-members.js';
import { declareMemberName } from '../classes/members.js';
import { requireConcrete } from '../classes/virtuals.js';
import { loosened, qualifiersIn } from '../conversions/qualifiers.js';
import { deduceAuto } from '../deduction/auto.js';
import { classTemplateNamedBy, deduceClass } from '../deduction/class-deduction.js';
import { constantOfVariable } from '../evaluate/constants.js';
import { cleanupOf } from '../gnu/attributes.js';
import { typedefAlignment } from '../gnu/typedef-alignment.js';
import { declareVariableArray } from '../gnu/variable-arrays.js';
import { initializeObject, initializerOf, type Init } from '../initialization/initialization.js';
import { arrayLengthFor } from '../initialization/lists.js';
import { scopeForValueOf } from '../lambdas/formulas.js';
import { outsideSubstitution } from '../leniency/leniency.js';
import { libraryVariableFor, takeOver } from '../linkage/library-redeclarations.js';
import { yieldsToEarlier, noteLinkAttributes } from '../linkage/weak-and-alias.js';
import { scopeOfDeclaredName } from '../lookup/names.js';
import { applyOuterMembers } from '../templates/outer-members.js';
import { marksOf, requestedAlignment } from './attributes.js';
import { applyLayers, resolveSpecifiers } from './resolve-type.js';
import { declareBindings } from './structured-bindings.js';

/** `base` is the specifiers' type, unless a class template's arguments are left to be deduced. */
function newVariable(
  scope: Scope,
  specifiers: ast.Specifiers,
  declarator: ast.Declarator,
  base: Type | undefined,
): Variable {
  const { flags } = specifiers;
  const attributes = attributesOf(specifiers, declarator);
  const type = applyLayers(scope, base ?? qualified(AUTO, qualifiersIn(flags)), declarator.layers, declarator.at);
  if (type.kind === 'void' || type.kind === 'function')
    throw new CompileError(`a variable can't have the type '${describeType(type)}'`, declarator.at);
  return {
    ...newLocal(
      declarator.name ? lastPart(declarator.name).text : 'bound',
      withConst(type, flags.has('constexpr')),
      declarator.at,
    ),
    isGlobal:
      scope.declarationScope.kind !== 'block' || ['static', 'extern', 'thread_local'].some((flag) => flags.has(flag)),
    isConstexpr: flags.has('constexpr'),
    alignment: requestedAlignment(scope, attributes) ?? typedefAlignment(scope, specifiers, declarator),
    marks: marksOf(attributes),
  };
}

export function newLazyVariable(scope: Scope, specifiers: ast.Specifiers, member: ast.InitDeclarator): Variable {
  const base = classTemplateNamedBy(scope, specifiers) ? undefined : resolveSpecifiers(scope, specifiers);
  const variable = newVariable(scope, specifiers, member.declarator, base);
  defineLater(scope, variable, specifiers, member);
  return variable;
}

function defineLater(scope: Scope, variable: Variable, specifiers: ast.Specifiers, member: ast.InitDeclarator): void {
  const { view } = scope.frozen();
  const frozen = scope.seenFrom(scope.class ? { ...view, memberHorizon: scope.program.order } : view);
  variable.isDefined = true;
  variable.pending = (use) => {
    const check = (): void => define(frozen, variable, specifiers, member);
    if (scope.isInTemplate || variable.at.file.isLibrary)
      scope.program.instantiating(() => `'${variable.name}'`, use, check);
    else check();
  };
}

/** Checks a variable's initializer, if that was put off until its first use. */
export function completeVariable(variable: Variable, use = variable.at): Variable {
  if (!variable.isDefined && variable.owner) applyOuterMembers(variable.owner, variable.name);
  const { pending } = variable;
  if (!pending) return variable;
  variable.pending = undefined;
  try {
    outsideSubstitution(() => pending(use));
  } catch (error) {
    // A substitution may swallow the error, so the next use must raise it again.
    variable.pending = pending;
    throw error;
  }
  return variable;
}

export function declareVariable(
  written: Scope,
  specifiers: ast.Specifiers,
  member: ast.InitDeclarator,
  base: Type | undefined,
): Stmt[] {
  const { name, bindings } = member.declarator;
  const scope = name ? scopeOfDeclaredName(written, name) : written;
  const onHeap =
    scope.kind === 'block' && !specifiers.flags.has('extern') && declareVariableArray(scope, specifiers, member);
  if (onHeap) return onHeap;
  const variable = newVariable(scope, specifiers, member.declarator, base);
  if (bindings)
    return declareBindings(scope, variable, bindings, initializerOf(scope, member.initializer, variable.at));
  if (scope.declarationScope.kind !== 'block' || specifiers.flags.has('extern')) {
    declareGlobal(scope, variable, specifiers, member);
    return [];
  }
  if (scope.own(variable.name).some(({ kind }) => kind === 'variable'))
    throw new CompileError(`'${variable.name}' is declared twice`, variable.at);
  variable.isLocalStatic = variable.isGlobal;
  scope.declare(variable.name, variable);
  define(scope, variable, specifiers, member);
  const attributes = variable.isGlobal ? [] : attributesOf(specifiers, member.declarator);
  return [declare(variable), ...cleanupOf(scope, variableOf(variable, variable.at), attributes)];
}

function declareGlobal(scope: Scope, declared: Variable, specifiers: ast.Specifiers, member: ast.InitDeclarator): void {
  const { flags } = specifiers;
  const home = scope.declarationScope;
  const isInClass = home.class !== undefined && member.declarator.name?.parts.length === 1;
  const earlier = isInClass ? undefined : earlierVariable(home, declared, flags);
  const isDefinition = member.initializer !== undefined || (isInClass ? flags.has('inline') : !flags.has('extern'));
  const inLibrary = earlier || home.class || declared.isInternal ? undefined : libraryVariableFor(home, declared);
  if (inLibrary && !isDefinition) return home.declare(inLibrary.name, inLibrary);
  if (inLibrary) takeOver(home, inLibrary.name, inLibrary, declared);
  const variable = earlier ?? declared;
  variable.owner = home.class;
  variable.namespace ??= home.namespace;
  variable.isConstexpr ||= declared.isConstexpr;
  if (isInClass && home.class) declareMemberName(home.class, variable.name, variable, variable.at);
  else if (!home.class) home.declare(variable.name, variable);
  else if (!earlier)
    throw new CompileError(`'${home.class.name}' declares no static member '${declared.name}'`, declared.at);

  variable.isDefined = earlier?.isDefined ?? false;
  variable.isExternC ||= scope.isExternC;
  noteLinkAttributes(scope, variable, attributesOf(specifiers, member.declarator));
  if (!isDefinition || yieldsToEarlier(scope, variable)) return;
  if (variable.isDefined) {
    // `const int A::N;` only gives storage to a member whose value is in its class.
    if (flags.has('inline') || (home.class && !member.initializer)) return;
    throw definedTwice(variable.name, declared.at, variable.at);
  }
  if (!declared.type.isDependent && (variable.type.kind !== 'array' || variable.type.length === undefined))
    variable.type = declared.type;
  defineLater(scope, variable, specifiers, member);
  if (scope.isInTemplate || variable.at.file.isLibrary) return;
  scope.program.eagerGlobals.push(variable);
  if (!isInClass) completeVariable(variable);
}

function earlierVariable(home: Scope, declared: Variable, flags: Set<string>): Variable | undefined {
  const isLike = (other: { kind: string }): other is Variable =>
    other.kind === 'variable' && (other as Variable).at.file.isLibrary === declared.at.file.isLibrary;
  declared.isInternal =
    !home.class &&
    (flags.has('static') ||
      (declared.type.isConst && !declared.type.isVolatile && !flags.has('extern') && !flags.has('inline')));
  const elsewhere = declared.isInternal ? [] : home.enclosingNamespace.table.all(declared.name).filter(isLike);
  const earlier =
    home.own(declared.name).find(isLike) ?? (home.class ? undefined : elsewhere.find(({ isInternal }) => !isInternal));
  if (!earlier && home.kind === 'block') home.enclosingNamespace.table.addUnseen(declared.name, declared);
  const withoutLength = (type: Type): Type => loosened(type.kind === 'array' ? type.element : type);
  if (
    earlier &&
    !earlier.type.isDependent &&
    !declared.type.isDependent &&
    withoutLength(earlier.type) !== withoutLength(declared.type)
  )
    throw new CompileError(`'${declared.name}' was declared before as '${describeType(earlier.type)}'`, declared.at);
  return earlier;
}

function define(
  scope: Scope,
  variable: Variable,
  specifiers: ast.Specifiers,
  { initializer }: ast.InitDeclarator,
): void {
  const init = initializerOf(scopeForValueOf(scope, variable.type), initializer, variable.at);
  const template = variable.type.isDependent ? classTemplateNamedBy(scope, specifiers) : undefined;
  if (template) variable.type = qualified(deduceClass(scope, template, init), variable.type);
  initializeVariable(scope, variable, init);
}

/** Checks a variable's initializer, and takes from it an `auto` type or an array's length. */
export function initializeVariable(scope: Scope, variable: Variable, init: Init): void {
  const { at, name } = variable;
  if (variable.type.isDependent) variable.type = deduceAuto(scope, variable.type, init);
  const [first] = init.values;
  if (variable.type.kind === 'array' && variable.type.length === undefined && init.values.length === 1)
    variable.type = arrayOf(variable.type.element, arrayLengthFor(scope, variable.type.element, first));
  if (variable.type.kind === 'reference' && init.style === 'default')
    throw new CompileError(`the reference '${name}' must be initialised`, at);
  requireComplete(variable.type, at);
  requireConcrete(variable.type, at);
  checkImplicitUse(scope, variable.type, 'destructor', at);
  variable.initializer = initializeObject(scope, variable.type, init);
  if (variable.isGlobal || variable.isConstexpr) constantOfVariable(scope, variable);
  if (variable.initializer) extendTemporaries(variable.initializer, variable.type.kind === 'reference', variable, at);
}

/** Extends the life of a temporary that a variable's reference binds, or that holds its initializer_list's items. */
function extendTemporaries(value: Expr, isBound: boolean, variable: Variable, at: Location): void {
  if (value.kind === 'aggregate') {
    const isList = value.type.kind === 'class' && value.type.decl.name === 'initializer_list';
    for (const element of value.elements)
      extendTemporaries(element.value, isList || element.field?.type.kind === 'reference', variable, at);
  } else if (!isBound) {
    return;
  } else if (value.kind === 'materialize') {
    value.home = variable.isGlobal ? { ...newLocal(variable.name, plain(value.type), at), isGlobal: true } : 'block';
    extendTemporaries(value.operand, false, variable, at);
  } else if (value.kind === 'field' && value.field.type.kind !== 'reference') {
    extendTemporaries(value.object, true, variable, at);
  } else if (value.kind === 'adjust' || value.kind === 'convert' || value.kind === 'address') {
    extendTemporaries(value.operand, true, variable, at);
  } else if (value.kind === 'dereference' && value.pointer.kind === 'offset') {
    // An element of a temporary's array.
    extendTemporaries(value.pointer.pointer, true, variable, at);
  } else if (value.kind === 'conditional') {
    for (const arm of [value.whenTrue, value.whenFalse]) extendTemporaries(arm, true, variable, at);
  } else if (value.kind === 'comma') {
    extendTemporaries(value.right, true, variable, at);
  }
}
