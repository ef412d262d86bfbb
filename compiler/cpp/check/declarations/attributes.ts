// Reads the attributes that any declaration may have: its alignment, hints for inlining, and the library's own `[[sitar::…]]`.
import { CompileError } from '../../../source/compile-error.js';
import type { Attribute } from '../../parse/ast.js';
import { isEffect } from '../../program/effects.js';
import { ROLES, type Marks } from '../../program/entities.js';
import { alignmentOf } from '../../program/layout.js';
import type { Scope } from '../../program/scope.js';
import { requireComplete } from '../classes/completion.js';
import { constantInteger } from '../evaluate/constants.js';
import { expand } from '../templates/packs.js';
import { resolveTypeId } from './resolve-type.js';

const LARGEST_USEFUL_ALIGNMENT = 16;

export function requestedAlignment(scope: Scope, attributes: Attribute[]): number | undefined {
  const requests = attributes.flatMap(({ name, argument, at }) => {
    if (name !== 'aligned') return [];
    if (!argument) return [LARGEST_USEFUL_ALIGNMENT];
    if (argument.kind === 'type')
      return expand(scope, argument, argument.declarator.isPack, at).map((inner) => {
        const type = resolveTypeId(inner, argument);
        requireComplete(type, at);
        return alignmentOf(type);
      });
    const alignment = constantInteger(scope, argument, 'an alignment');
    if (alignment <= 0n || alignment & (alignment - 1n))
      throw new CompileError('an alignment must be a power of two', at);
    return [Number(alignment)];
  });
  return requests.length > 0 ? Math.max(...requests) : undefined;
}

export function marksOf(attributes: Attribute[]): Marks | undefined {
  if (attributes.length === 0) return undefined;
  const marks: Marks = {};
  for (const { name, argument, at } of attributes) {
    const word = argument?.kind === 'literal' ? argument.tokens.map(({ text }) => text.slice(1, -1)).join('') : '';
    if (name === 'role') marks.role = ROLES.find((role) => role === word);
    if (name === 'block') marks.isBlock = true;
    if (name === 'fragment') marks.isFragment = true;
    if (name === 'cold') marks.isCold = true;
    if (name === 'noinline') marks.staysOutOfLine = true;
    // The rest count only in the library. A wrong one in a model could make its result depend on the number of workers.
    if (!at.file.isLibrary) continue;
    if (name === 'trusted') marks.isTrusted = true;
    if (name === 'called') marks.called = word;
    if (name === 'way_out') marks.wayOut = word;
    if (name === 'unsupported') marks.unsupported = word;
    if (name !== 'effect') continue;
    if (!isEffect(word)) throw new CompileError(`there is no effect '${word}'`, at);
    (marks.effects ??= new Set()).add(word);
  }
  return marks;
}
