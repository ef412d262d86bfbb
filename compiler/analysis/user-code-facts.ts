// Searches all of the user's code, `init` included, for features that the points-to analysis doesn't model, such as
// redirecting `cout`. Most of them keep the whole model on one worker.
import { hasEffect } from '../cpp/program/effects.js';
import type { Field, FunctionDecl } from '../cpp/program/entities.js';
import { allBases } from '../cpp/program/layout.js';
import type { Expr } from '../cpp/program/tree.js';
import type { CheckedModel } from '../model/checked-model.js';
import type { Location } from '../source/source-file.js';
import type { Summaries } from './memory/summaries.js';
import type { Obstacle } from './memory/summary.js';
import { changeBetweenPhases } from './own-main/between-phases.js';
import { Feeds } from './own-main/feeds.js';
import { PointerStores } from './own-main/pointer-stores.js';
import { stateMachinesOf } from './pieces.js';
import { isOnlyRead, unconverted, visitBody, visitNodes } from './syntax.js';
import { hasRole } from './type-facts.js';

export interface UserCodeFacts {
  obstacle: Obstacle | undefined;
  /** A block may change a module's `_terminated`. */
  mayBePaused: boolean;
  callsAtExit: boolean;
  mainMayFeed: boolean;
  /** The functions that may make `cout` or `cerr` point to the heap, each with a place where it does. */
  extendersOfOutput: Map<FunctionDecl, Location>;
}

export function findUserCodeFacts(
  { program, classes, functions, globals, entries }: CheckedModel,
  summaries: Summaries,
): UserCodeFacts {
  const found: UserCodeFacts = {
    obstacle: undefined,
    mayBePaused: false,
    callsAtExit: false,
    mainMayFeed: false,
    extendersOfOutput: new Map(),
  };
  if (entries.main && classes.length > 0) {
    found.obstacle = changeBetweenPhases(entries.main, functions, globals, new PointerStores(summaries));
    found.mainMayFeed = !!(
      found.obstacle ?? changeBetweenPhases(entries.main, functions, globals, new Feeds(summaries))
    );
  }
  // The library also allocates for names and for printing, and the analysis doesn't look inside those functions.
  if (program.replacedAllocation) {
    const wayOut = 'give the classes that need it an operator new of their own';
    found.obstacle ??= { reason: 'replaces the global operator new', wayOut, at: program.replacedAllocation };
  }
  const visit = (node: Expr, parent: Expr | undefined): void => {
    if (node.kind === 'field' && hasEffect(node.field, 'ends_behavior') && !isOnlyRead(node, parent))
      found.mayBePaused = true;
    if (node.kind !== 'call') return;
    if (hasEffect(node.callee, 'registers_handler')) found.callsAtExit = true;
    if (hasEffect(node.callee, 'sets_buffer'))
      found.obstacle ??= { reason: 'gives a net a buffer of its own', wayOut: "declare it with 'net'", at: node.at };
    if (hasEffect(node.callee, 'reopens_output'))
      found.obstacle ??= { reason: 'reopens stdout or stderr', wayOut: "redirect the command's output", at: node.at };
    if (hasEffect(node.callee, 'redirects') && mayBeOutput(node.arguments[0])) {
      const wayOut = "redirect the command's output, or give each log its stream with setOstream";
      found.obstacle ??= { reason: 'may give cout or cerr another buffer', wayOut, at: node.at };
    }
  };
  const facet = [...functions].find(isFacetCode);
  if (facet) {
    const wayOut = 'derive only from numpunct, or format the text with a function';
    found.obstacle ??= { reason: 'has a facet of its own, which any stream may call', wayOut, at: facet.at };
  }
  const machines = stateMachinesOf(classes);
  const hasExtensions = [...functions].some((decl) => hasEffect(decl, 'extends_stream'));
  const extendsOutput = (node: Expr): boolean =>
    node.kind === 'call' &&
    (hasEffect(node.callee, 'extends_stream') || hasEffect(node.callee, 'copies_format')) &&
    mayBeOutput(node.arguments[0]);
  for (const decl of functions) {
    if (decl.at.file.isLibrary || machines.has(decl)) continue;
    visitBody(decl, (node, parent) => {
      visit(node, parent);
      if (hasExtensions && extendsOutput(node)) found.extendersOfOutput.set(decl, node.at);
    });
  }
  for (const { initializer, at } of globals) if (initializer && !at.file.isLibrary) visitNodes(initializer, visit);
  return found;
}

/** The member of `ios` that points to its buffer, provided that every buffer is of a class of the library's. */
export function libraryStreamBuffer({ functions }: CheckedModel): Field | undefined {
  const owners = [...new Set([...functions].map(({ owner }) => owner))].filter((owner) => owner !== undefined);
  if (owners.some(({ at, type }) => !at.file.isLibrary && hasRole(type, 'stream_buffer'))) return undefined;
  const streams = owners.filter(({ type }) => hasRole(type, 'stream')).flatMap((owner) => allBases(owner));
  return streams.flatMap(({ decl }) => decl.fields).find((field) => hasEffect(field, 'stream_buffer'));
}

/** Whether it is a method of a user's facet. Any stream may call one, by a path that the analysis doesn't follow. */
function isFacetCode({ owner, role, at }: FunctionDecl): boolean {
  if (!owner || at.file.isLibrary || role === 'constructor' || role === 'destructor') return false;
  return hasRole(owner.type, 'facet') && !hasRole(owner.type, 'read_once');
}

/**
 * Strips the conversion of a stream to its `basic_ios`. That is a virtual base, so the tree may hold a dynamic cast.
 */
function beforeBase(expr: Expr): Expr {
  const object = unconverted(expr);
  const search = object.kind === 'dereference' ? object.pointer : undefined;
  const whole = search?.kind === 'builtin' && search.name === 'dynamicCast' ? search.arguments[0] : undefined;
  return whole?.kind === 'address' ? beforeBase(whole.operand) : object;
}

/** Whether an expression could name `cout`, `cerr` or `clog`. */
function mayBeOutput(stream: Expr): boolean {
  const object = beforeBase(stream);
  if (object.type.kind === 'class' && hasEffect(object.type.decl, 'input_stream')) return false;
  if (object.kind === 'field') return object.field.type.kind === 'reference';
  if (object.kind !== 'variable') return true;
  return object.variable.type.kind === 'reference' || hasEffect(object.variable, 'standard_stream');
}
