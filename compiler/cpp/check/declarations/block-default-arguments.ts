// A function's declaration in a block has default arguments of its own. They count only in a call that finds the
// function through that block, so the block keeps them apart from the function, under a name that no program can write.
import { hasSameParameters, type FunctionDecl } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';

const hiddenName = (name: string): string => `defaults of ${name}`;

export function keepDefaultsInBlock(block: Scope, decl: FunctionDecl): void {
  if (!decl.defaults.some(Boolean)) return;
  block.declare(hiddenName(decl.name), { ...decl });
  block.program.hasBlockDefaults = true;
  decl.defaults = [];
}

/** The declarations with default arguments in the block where an unqualified name is found, if it is found in one. */
export function blockDeclarations(scope: Scope, name: string): FunctionDecl[] | undefined {
  if (!scope.program.hasBlockDefaults) return undefined;
  const block = scope.nearest((candidate) => candidate.own(name).length > 0);
  return block?.own(hiddenName(name)).filter((entity) => entity.kind === 'function');
}

export function defaultsOf(decl: FunctionDecl, inBlock: FunctionDecl[] | undefined): FunctionDecl['defaults'] {
  const same = inBlock?.filter((other) => hasSameParameters(other, decl));
  if (!same?.length) return decl.defaults;
  return decl.type.parameters.map((_, index) => same.find(({ defaults }) => defaults[index])?.defaults[index]);
}
