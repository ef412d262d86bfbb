import { allBases } from '../cpp/check/classes/completion.js';
import type { ClassDecl, Field } from '../cpp/check/symbols/entities.js';
import type { Expr } from '../cpp/check/tree.js';
import type { CheckedModel } from '../model/checked-model.js';
import { changeBetweenPhases } from './own-main/between-phases.js';
import type { Obstacle } from './memory/summary.js';
import { isLibraryFunction, isOnlyRead, isStateMachine, unconverted, visitBody, visitNodes } from './syntax.js';
import { isLibraryClass } from './type-facts.js';

/** What the user's code does anywhere, `init` included, that changes the rules for all behaviors. */
export interface Survey {
  obstacle: Obstacle | undefined;
  /** A block may change a module's `_terminated`. */
  mayBePaused: boolean;
  callsAtExit: boolean;
}

export function survey({ functions, globals, entries }: CheckedModel): Survey {
  const found: Survey = { obstacle: undefined, mayBePaused: false, callsAtExit: false };
  if (entries.main) found.obstacle = changeBetweenPhases(entries.main, functions, globals);
  const visit = (node: Expr, parent: Expr | undefined): void => {
    if (node.kind === 'field' && node.field.name === '_terminated' && !isOnlyRead(node, parent))
      found.mayBePaused = true;
    if (node.kind !== 'call') return;
    if (isLibraryFunction(node.callee, 'atexit')) found.callsAtExit = true;
    if (isLibraryFunction(node.callee, 'setBuffer'))
      found.obstacle ??= { reason: 'gives a net a buffer of its own', wayOut: "declare it with 'net'", at: node.at };
    if (isLibraryFunction(node.callee, 'rdbuf') && node.arguments.length === 2 && mayBeOutput(node.arguments[0])) {
      const wayOut = "redirect the command's output, or give each log its stream with setOstream";
      found.obstacle ??= { reason: 'may give cout or cerr another buffer', wayOut, at: node.at };
    }
  };
  for (const decl of functions) if (!decl.at.file.isLibrary && !isStateMachine(decl)) visitBody(decl, visit);
  for (const { initializer, at } of globals) if (initializer && !at.file.isLibrary) visitNodes(initializer, visit);
  return found;
}

/** The member of `ios` that points to its buffer, provided that every buffer is of a class of the library's. */
export function libraryStreamBuffer({ functions }: CheckedModel): Field | undefined {
  const owners = [...new Set([...functions].map(({ owner }) => owner))].filter((owner) => owner !== undefined);
  const basesOf = (owner: ClassDecl): ClassDecl[] => allBases(owner).map(({ decl }) => decl);
  const isUsersBuffer = (owner: ClassDecl): boolean =>
    !owner.at.file.isLibrary && basesOf(owner).some((base) => isLibraryClass(base, 'streambuf'));
  if (owners.some(isUsersBuffer)) return undefined;
  const stream = owners.flatMap(basesOf).find((base) => isLibraryClass(base, 'ios'));
  return stream?.fields.find(({ name }) => name === 'streamBuffer');
}

function mayBeOutput(stream: Expr): boolean {
  const object = unconverted(stream);
  if (object.type.kind === 'class' && isLibraryClass(object.type.decl, 'istream')) return false;
  if (object.kind === 'field') return object.field.type.kind === 'reference';
  if (object.kind !== 'variable') return true;
  return object.variable.type.kind === 'reference' || object.variable.marks?.isTrusted === true;
}
