// Declares a function or a method, and merges it with its earlier declarations in any unit. Its body is only recorded:
// statements/function-bodies.ts checks it when it is needed.
import { CompileError } from '../../../source/compile-error.js';
import type * as ast from '../../parse/ast.js';
import { attributesOf, functionLayer, hasAttribute, lastPart, nameOf, typeIdOf } from '../../parse/syntax.js';
import { definedTwice, describeFunction } from '../../program/describe.js';
import {
  hasSameParameters,
  specialKind,
  type ClassDecl,
  type Entity,
  type FunctionDecl,
} from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import { visible, type Scope } from '../../program/scope.js';
import { pointerTo, qualified, type FunctionType, type Type } from '../../program/types.js';
import { addCallable, membersLike } from '../classes/members.js';
import { declareDeductionGuide } from '../deduction/class-deduction.js';
import { takeOver } from '../linkage/library-redeclarations.js';
import { yieldsToEarlier, noteLinkAttributes } from '../linkage/weak-and-alias.js';
import { scopeOfDeclaredName } from '../lookup/names.js';
import { marksOf } from './attributes.js';
import { keepDefaultsInBlock } from './block-default-arguments.js';
import { applyLayers, declareParameters, resolveSpecifiers, resolveTypeId } from './resolve-type.js';
import { failingSource } from './unsupported.js';

/** `resultScope` is where the result type is looked up: in `T A::f()`, the name `T` can't be a member of `A`. */
export function resolveFunctionType(
  scope: Scope,
  specifiers: ast.Specifiers,
  declarator: ast.Declarator,
  owner: ClassDecl | undefined,
  resultScope = scope,
): FunctionType {
  const conversion = declarator.name && lastPart(declarator.name).conversion;
  const base = conversion ? resolveTypeId(scope, conversion) : resolveSpecifiers(resultScope, specifiers);
  const signature = functionLayer(declarator);
  const { isConst, isVolatile = false } = signature;
  const thisType = owner && pointerTo(qualified(owner.type, { isConst, isVolatile }));
  const layers = signature.noexcept
    ? declarator.layers.with(-1, { ...signature, noexcept: undefined })
    : declarator.layers;
  return applyLayers(scope, base, layers, declarator.at, thisType) as FunctionType;
}

/** A function as one declaration gives it, without its body. */
export function newFunction(
  scope: Scope,
  specifiers: ast.Specifiers,
  { declarator, body }: ast.InitDeclarator,
  owner: ClassDecl | undefined,
  resultScope = scope,
): FunctionDecl {
  const name = lastPart(declarator.name as ast.Name).text;
  const { flags } = specifiers;
  const signature = functionLayer(declarator);
  const attributes = attributesOf(specifiers, declarator);
  const role =
    name === 'operator'
      ? 'conversion'
      : name.startsWith('~')
        ? 'destructor'
        : name === owner?.name
          ? 'constructor'
          : 'function';
  const hasDefaults = signature.parameters.some(({ defaultValue }) => defaultValue);
  const withDefaults = hasDefaults ? declareParameters(scope, signature, undefined).parameters : [];
  return {
    kind: 'function',
    name,
    role,
    type: resolveFunctionType(scope, specifiers, declarator, owner, resultScope),
    at: declarator.at,
    written: { specifiers, declarator, scope },
    owner,
    isMethod: owner !== undefined && !flags.has('static') && !/^operator (new|delete)/.test(name),
    isVirtual: flags.has('virtual'),
    isPure: body === 'pure',
    isExplicit: flags.has('explicit'),
    explicitIf: specifiers.explicitIf && { condition: specifiers.explicitIf, scope },
    isDeleted: body === 'delete',
    isConstexpr: flags.has('constexpr'),
    isInline: flags.has('inline') || flags.has('constexpr'),
    isExternC: scope.isExternC && !flags.has('static'),
    isNoreturn: hasAttribute(attributes, 'noreturn'),
    marks: marksOf(attributes),
    noexcept: signature.noexcept && { condition: signature.noexcept, signature, scope },
    defaults: withDefaults.map(
      ({ syntax }) => syntax.defaultValue && { value: syntax.defaultValue, scope: scope.frozen() },
    ),
  };
}

export function setSource(decl: FunctionDecl, scope: Scope, { declarator, body }: ast.InitDeclarator): void {
  if (typeof body === 'object')
    decl.source = {
      at: declarator.name?.at ?? declarator.at,
      body,
      signature: functionLayer(declarator),
      scope: scope.frozen(),
    };
  if (decl.source && !scope.isInTemplate && !declarator.at.file.isLibrary) scope.program.userFunctions.add(decl);
  if (body !== 'default') return;
  decl.generated = specialKind(decl);
  decl.isConstexpr = true;
  if (!decl.generated) throw new CompileError(`'${describeFunction(decl)}' can't be '= default'`, declarator.at);
}

export function declareFunction(written: Scope, specifiers: ast.Specifiers, member: ast.InitDeclarator): void {
  const { name, at } = member.declarator;
  if (!name) throw new CompileError('this function needs a name', at);
  const isFriend = specifiers.flags.has('friend');
  if (isFriend && !member.body) return declareFriend(written, specifiers, member, name);
  if (member.body && written.kind === 'block')
    throw new CompileError(
      `'${lastPart(name).text}' can't be defined inside a function or a code block; move it to a decl block, or write a lambda`,
      name.at,
    );
  const scope = scopeOfDeclaredName(written, name);
  const home = scope.declarationScope;
  const owner = isFriend ? undefined : home.class;
  if (!specifiers.type && !owner) {
    if (functionLayer(member.declarator).trailingResult)
      return declareDeductionGuide({ parameters: [], scope }, specifiers, member);
    throw new CompileError(`'${lastPart(name).text}' needs a result type`, name.at);
  }
  const decl = newFunction(scope, specifiers, member, owner, written);
  if (home.class && name.parts.length === 1) {
    const defined = isFriend && typeof member.body === 'object' ? joinFriend(home, decl, true) : decl;
    setSource(defined, scope, member);
    addCallable(home.class, defined, isFriend);
    return;
  }
  if (home.kind === 'block') keepDefaultsInBlock(home, decl);
  const earlier = home.class ? earlierMember(home.class, decl) : earlierFunction(home, decl, specifiers, member);
  const merged = earlier ? merge(earlier, decl) : decl;
  if (!home.class) home.declare(decl.name, merged);
  if (decl.isExternC) scope.program.externC.set(decl.name, merged);
  if (decl.marks?.unsupported) merged.source ??= failingSource(decl, functionLayer(member.declarator), scope);
  noteLinkAttributes(scope, merged, attributesOf(specifiers, member.declarator));
  if (!member.body || yieldsToEarlier(scope, merged)) return;
  if (member.body === 'default') merged.isDefaultedLate = true;
  if (!merged.source && !merged.generated) return setSource(merged, scope, member);
  if (!merged.isInline) throw definedTwice(describeFunction(decl), decl.at, merged.at);
}

/** Records a friend that has no body, since this may be the unit's only declaration of that function. */
function declareFriend(
  scope: Scope,
  specifiers: ast.Specifiers,
  member: ast.InitDeclarator,
  { parts }: ast.Name,
): void {
  if ((scope.isInTemplate && parts[0].at.file.isLibrary) || parts.length > 1 || parts[0].templateArguments) return;
  const decl = tentatively(() => newFunction(scope, specifiers, member, undefined));
  if (decl) scope.declarationScope.class?.declaredFriends.push(joinFriend(scope, decl, false));
}

const friendKey = ({ name, type }: FunctionDecl): string => `${name}(${type.parameters.map(({ id }) => id).join()})`;

/** A friend is a function of the enclosing namespace, which that or another class may have declared already. */
function joinFriend(scope: Scope, decl: FunctionDecl, isDefinition: boolean): FunctionDecl {
  if (decl.at.file.isLibrary) return decl;
  const { table } = scope.enclosingNamespace;
  const declared = visible(table.names.get(decl.name), scope.view).find(
    (other): other is FunctionDecl =>
      other.kind === 'function' && !other.at.file.isLibrary && hasSameParameters(other, decl),
  );
  const earlier = declared ?? table.friends?.get(friendKey(decl));
  if (earlier && !(earlier.source && isDefinition)) return merge(earlier, decl);
  (table.friends ??= new Map()).set(friendKey(decl), earlier ?? decl);
  return decl;
}

/** Declares `Handler f;`, where `Handler` names a function type, as if that type were written out. */
export function declareByFunctionType(
  scope: Scope,
  specifiers: ast.Specifiers,
  { declarator }: ast.InitDeclarator,
  { result, parameters, isVariadic, isConstMethod, isVolatileMethod, refQualifier, isNoexcept }: FunctionType,
): void {
  const { at } = declarator;
  const spell = (type: Type): ast.Name => {
    const name = `__type${type.id}`;
    scope.declare(name, { kind: 'type', type });
    return nameOf(name, at);
  };

  const signature: ast.FunctionLayer = {
    kind: 'function',
    parameters: parameters.map((type) => ({ type: typeIdOf(spell(type), at) })),
    isVariadic: isVariadic === true,
    isConst: isConstMethod === true,
    isVolatile: isVolatileMethod,
    refQualifier,
    noexcept: isNoexcept ? true : undefined,
  };
  declareFunction(
    scope,
    { ...specifiers, type: spell(result) },
    { declarator: { ...declarator, layers: [signature] } },
  );
}

function earlierMember(owner: ClassDecl, decl: FunctionDecl): FunctionDecl {
  const earlier = membersLike(owner, decl.name).find(
    (other) => other.kind === 'function' && other.owner === owner && hasSameParameters(other, decl),
  );
  if (earlier?.kind !== 'function')
    throw new CompileError(`'${owner.name}' declares no member '${describeFunction(decl)}'`, decl.at);
  return earlier;
}

function earlierFunction(
  scope: Scope,
  decl: FunctionDecl,
  specifiers: ast.Specifiers,
  { body }: ast.InitDeclarator,
): FunctionDecl | undefined {
  const { program } = scope;
  const { table } = scope.enclosingNamespace;
  const seen = scope.own(decl.name);
  const isSame = (other: Entity | undefined): other is FunctionDecl =>
    other?.kind === 'function' &&
    hasSameParameters(other, decl) &&
    // The user may define a function that the library has too.
    !(body && other.at.file.isLibrary && other.source && !decl.at.file.isLibrary);
  if (specifiers.flags.has('static')) {
    decl.isInternal = true;
    return seen.find(isSame);
  }
  const elsewhere = table.all(decl.name).filter((other) => other.kind === 'function' && !other.isInternal);
  const friend = table.friends?.get(friendKey(decl));
  const same = [
    ...seen,
    ...elsewhere,
    friend?.source && !body ? friend : undefined,
    decl.isExternC ? program.externC.get(decl.name) : undefined,
  ].filter(isSame);
  const earlier = same.find((other) => other.at.file.isLibrary === decl.at.file.isLibrary) ?? same.at(0);
  if (!earlier && body) replaceLibraryFunction(scope, decl);
  // A declaration in a block introduces the function to its namespace too, though lookup there doesn't find it.
  if (!earlier && scope.kind !== 'namespace') table.addUnseen(decl.name, decl);
  if (
    earlier &&
    earlier.type.result !== decl.type.result &&
    !earlier.at.file.isLibrary &&
    !decl.type.result.isDependent
  )
    throw new CompileError(`'${describeFunction(decl)}' was declared before with another result type`, decl.at);
  return earlier;
}

function replaceLibraryFunction(scope: Scope, decl: FunctionDecl): void {
  for (const inLibrary of scope.enclosingNamespace.table.all(decl.name)) {
    if (inLibrary.kind !== 'function' || !inLibrary.at.file.isLibrary || !hasSameParameters(inLibrary, decl)) continue;
    // The user's earlier declarations may have added default arguments to the library's function.
    inLibrary.defaults.forEach((value, index) => (decl.defaults[index] ??= value));
    takeOver(scope, decl.name, inLibrary, decl);
  }
}

function merge(earlier: FunctionDecl, later: FunctionDecl): FunctionDecl {
  later.defaults.forEach((value, index) => (earlier.defaults[index] ??= value));
  earlier.isInline ||= later.isInline;
  earlier.isConstexpr ||= later.isConstexpr;
  earlier.marks ??= later.marks;
  return earlier;
}
