// Checks a function's body, on demand: when the model is found to reach it, or when its result type or its value is
// needed.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type { FunctionBody } from '../../parse/ast.js';
import { lexAt } from '../../preprocess/lexer.js';
import type { Token } from '../../preprocess/token.js';
import { describeFunction } from '../../program/describe.js';
import type { Definition, FunctionDecl, FunctionSource, Variable } from '../../program/entities.js';
import { blameUser } from '../../program/program.js';
import type { BodyContext, Scope } from '../../program/scope.js';
import type { Stmt } from '../../program/tree.js';
import { functionType, objectTypeOf, plain, pointerTo, VOID, type Type } from '../../program/types.js';
import { declareCParameters } from '../c/declarations/functions.js';
import { constructorPrologue, destructorPrologue, generateInherited, generateMember } from '../classes/construction.js';
import { declareParameters } from '../declarations/resolve-type.js';
import { withDispatch } from '../gnu/computed-goto.js';
import { findTemplateSource } from '../templates/function-templates.js';
import { applyOuterMembers } from '../templates/outer-members.js';
import { checkStatements } from './check-statement.js';
import { checkTry, refuseJumpsIntoTries } from './exceptions.js';

/** Checks a function's body the first time that it is needed. Undefined if the model never defines it. */
export function definitionOf(decl: FunctionDecl): Definition | undefined {
  if (decl.definition) return decl.definition;
  if (decl.isBeingChecked)
    throw new CompileError(`'${describeFunction(decl)}' is needed before its definition is complete`, decl.at);
  const original = decl.original ?? decl;
  if (!original.source && !original.generated && original.owner) applyOuterMembers(original.owner, original.name);
  if (!original.source) findTemplateSource(original);
  [decl.source, decl.generated] = [original.source, original.generated];
  decl.isBeingChecked = true;
  try {
    if (decl.generated && decl.owner) decl.definition = generateMember(decl, decl.owner);
    else if (decl.inherits && decl.owner) decl.definition = generateInherited(decl, decl.owner, decl.inherits);
    else if (decl.source) decl.definition = checkBody(decl, decl.source);
  } finally {
    decl.isBeingChecked = false;
  }
  return decl.definition;
}

/** Moves an error inside a function to the nearest line of the user's that led to it. */
export function blameCaller(error: CompileError, decl: FunctionDecl): CompileError {
  const seen = new Set<FunctionDecl>();
  let called = decl;
  while (called.firstUse?.at.file.isLibrary && called.firstUse.from && !seen.has(called.firstUse.from)) {
    seen.add(called);
    called = called.firstUse.from;
  }
  const dependsOnCaller = error.at.file.isLibrary || decl.instanceOf !== undefined;
  return called.firstUse && dependsOnCaller
    ? blameUser(error, called.firstUse.at, `'${describeFunction(called)}'`)
    : error;
}

/** Checks a function's body before anything has reached it, because the code at `at` depends on what is in it. */
export function checkBodyNow(decl: FunctionDecl, at: Location): void {
  const program = (decl.source?.scope ?? decl.instanceOf?.heads[0].scope ?? decl.owner?.scope)?.program;
  const what = (): string => `'${describeFunction(decl)}'`;
  program?.instantiating(what, at, () => definitionOf(decl));
}

/** What a function returns, which for `auto` only its body can tell. */
export function resultTypeOf(decl: FunctionDecl, at: Location): Type {
  if (!decl.type.result.isDependent) return decl.type.result;
  if (!decl.isBeingChecked) checkBodyNow(decl, at);
  if (decl.type.result.isDependent)
    throw new CompileError(`'${decl.name}' is used before its auto result type is known`, at);
  return decl.type.result;
}

export function setResultType(decl: FunctionDecl, result: Type): void {
  decl.type = functionType({ ...decl.type, result });
}

function thisTypeOf({ owner, isMethod, type }: FunctionDecl): Type | undefined {
  return owner && isMethod ? pointerTo(objectTypeOf(owner.type, type)) : undefined;
}

/** If a body calls `alloca`, declares the local that frees its blocks on return. See include/alloca.h. */
function withAllocaBlocks({ statements, at }: FunctionBody): Token[] {
  if (!statements.some(({ text }) => text === '__alloca_blocks')) return statements;
  return [...lexAt('__AllocaBlocks __alloca_blocks;', at), ...statements];
}

/** `inner` has the parameters' names, and `prologue` must run before they are used. */
export interface BodyStart {
  parameters: Variable[];
  inner: Scope;
  prologue: Stmt[];
}

function declareOwnParameters(scope: Scope, signature: FunctionSource['signature']): BodyStart {
  const { parameters, inner } = declareParameters(scope, signature, undefined);
  return { parameters: parameters.map(({ variable }) => variable), inner, prologue: [] };
}

function checkBody(decl: FunctionDecl, source: FunctionSource): Definition {
  const outer = source.scope.forBody(decl, thisTypeOf(decl));
  const context = outer.body as BodyContext;
  const { parameters, inner, prologue } = (outer.isC ? declareCParameters : declareOwnParameters)(
    outer,
    source.signature,
    decl,
  );
  const { owner, role } = decl;
  const { at, handlers } = source.body;
  const statements = withAllocaBlocks(source.body);
  const checkWhole = (scope: Scope): Stmt[] => [
    ...prologue,
    ...(owner && role === 'constructor' ? constructorPrologue(scope, owner, source) : []),
    ...(owner && role === 'destructor' ? destructorPrologue(owner, at, decl.within) : []),
    ...withDispatch(scope, checkStatements(scope.child(), statements, at)),
  ];
  const isSpecial = role === 'constructor' || role === 'destructor';
  const body = handlers ? [checkTry(inner, checkWhole, handlers, isSpecial)] : checkWhole(inner);
  if (decl.type.result.isDependent) setResultType(decl, VOID);
  const lost = context.gotos.find(({ label }) => !context.labels.has(label));
  if (lost)
    throw new CompileError(
      `there is no label '${lost.label}' in this ${decl.marks?.isBlock ? 'block' : 'function'}`,
      lost.at,
    );
  refuseJumpsIntoTries(context);

  // As g++ does, a result is built in place only if it is the one local of the outermost block that is ever returned.
  const candidate = context.returns.at(0)?.local;
  const isNamedResult =
    candidate?.type.kind === 'class' &&
    plain(candidate.type) === plain(decl.type.result) &&
    context.returns.every(({ local }) => local === candidate) &&
    body.some((statement) => statement.kind === 'declare' && statement.variable === candidate);
  if (isNamedResult) for (const { statement } of context.returns) statement.value = undefined;
  return {
    parameters,
    body,
    namedResult: isNamedResult ? candidate : undefined,
  };
}
