// A stream catches what its buffer throws, and sets badbit. The library's own buffers need no such handlers, so this finds
// whether a model has one that does.
import { hasEffect } from '../cpp/program/effects.js';
import type { FunctionDecl } from '../cpp/program/entities.js';
import { allBases } from '../cpp/program/layout.js';
import { visitCode } from '../cpp/program/walk.js';

/** The model's overrides of a stream buffer's functions. */
export function bufferOverrides(functions: Set<FunctionDecl>): FunctionDecl[] {
  return [...functions].filter(
    ({ isVirtual, role, owner, at }) =>
      isVirtual &&
      role === 'function' &&
      !at.file.isLibrary &&
      owner &&
      allBases(owner).some(({ decl }) => hasEffect(decl, 'stream_buffer')),
  );
}

/** Whether these functions, or those of the model's that they call by name, have a `throw`. */
export function hasOwnThrow(functions: FunctionDecl[]): boolean {
  const reached = new Set(functions);
  let isFound = false;
  for (const decl of reached)
    visitCode(decl, {
      expression(node) {
        if (node.kind !== 'call') return;
        isFound ||= hasEffect(node.callee, 'throws');
        if (!node.callee.at.file.isLibrary) reached.add(node.callee);
      },
    });
  return isFound;
}
