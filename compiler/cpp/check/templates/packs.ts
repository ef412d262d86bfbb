// Expands `pattern...`. The pattern's syntax is checked once for each element, in a scope in which each pack's name
// means that element.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import { isBinaryOperator } from '../../parse/expressions.js';
import { CLOSERS, OPENERS } from '../../parse/keywords.js';
import type { Token } from '../../preprocess/token.js';
import type { Entity } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import { OPAQUE, isType } from '../../program/types.js';
import { lookUpUnqualified } from '../lookup/lookup.js';

type Syntax = Record<string, unknown>;

/** The unqualified names in a piece of syntax. With `skipsExpansions`, without those under a `...` of their own. */
export function namesIn(
  syntax: object,
  skipsExpansions: boolean,
  found = new Set<string>(),
  isRoot = true,
): Set<string> {
  const node = syntax as Syntax;
  if (node.kind === 'identifier') return found.add((syntax as Token).text);
  if (skipsExpansions && node.statements) {
    for (const token of outsideExpansions(node.statements as Token[])) namesIn(token, true, found, false);
    return found;
  }
  if (skipsExpansions && !isRoot && isExpansion(node)) return found;
  if (node.kind === 'sizeofPack') return found.add(node.pack as string);
  if (node.kind === 'name' && !node.isGlobal) found.add((node.parts as { text: string }[])[0].text);
  for (const key in node) {
    const child = node[key];
    if (typeof child !== 'object' || child === null || key === 'at') continue;
    // A member's or a declarator's own name isn't looked up, though its template arguments are.
    const isLookedUp = key !== 'name' || !(node.kind === 'member' || 'layers' in node);
    namesIn(isLookedUp ? child : ((child as Syntax).parts as object), skipsExpansions, found, false);
  }
  return found;
}

/** The tokens of a lambda's body, which isn't parsed yet, without the patterns that a `...` among them expands. */
function outsideExpansions(tokens: Token[]): Token[] {
  const expanded = new Set<number>();
  const cover = (from: number, step: 1 | -1, isListItem: boolean): void => {
    const [opens, closes] = step > 0 ? [OPENERS, CLOSERS] : [CLOSERS, OPENERS];
    for (let index = from + step, depth = 0, angles = 0; index >= 0 && index < tokens.length; index += step) {
      const { text } = tokens[index];
      depth += Number(opens.has(text)) - Number(closes.has(text));
      if (depth === 0) angles += text === '<' ? -1 : /^>+$/.test(text) ? text.length : 0;
      if (depth < 0 || (isListItem && depth === 0 && (angles < 0 || (angles === 0 && text === ',')))) return;
      expanded.add(index);
    }
  };
  tokens.forEach(({ text }, index) => {
    if (text !== '...') return;
    const [before, after] = [tokens[index - 1]?.text, tokens[index + 1]?.text];
    const isFold = before === '(' || (isBinaryOperator(before) && (before === ',' || !/^[>*&]+$/.test(before)));
    if (before === 'sizeof') cover(index + 1, 1, false);
    else cover(index, -1, !isFold);
    if (isFold || (after !== ',' && !after?.startsWith('>') && isBinaryOperator(after))) cover(index, 1, false);
  });
  return tokens.filter((_, index) => !expanded.has(index));
}

function isExpansion(node: Syntax): boolean {
  if (node.kind === 'type') return (node.declarator as Syntax).isPack === true;
  return node.isExpansion === true || node.kind === 'expansion' || node.kind === 'fold' || node.kind === 'sizeofPack';
}

/** The pack of this name, even from inside an expansion that has given the name to one of its elements. */
export function findPack(start: Scope, name: string, at: Location): Entity | undefined {
  const binder = start.nearest((scope) => scope.kind === 'expansion' && scope.table.names.has(name));
  const scope = binder?.parent;
  const [entity] = tentatively(() => lookUpUnqualified(start, name, at)) ?? [];
  if (scope && binder.table.all(name)[0] === entity) return findPack(scope, name, at);
  const isPatternPack = entity?.kind === 'placeholder' && entity.pattern.kind === 'parameter' && entity.pattern.isPack;
  return entity?.kind === 'pack' || isPatternPack ? entity : undefined;
}

/**
 * For `pattern...`: a scope for each element, in which every pack's name means that element.
 * `pattern` if the packs have no elements yet, and undefined if there is no pack.
 */
export function expansionScopes(scope: Scope, pattern: object, at: Location): Scope[] | 'pattern' | undefined {
  const packs: [string, Entity[]][] = [];
  for (const name of namesIn(pattern, true)) {
    const pack = findPack(scope, name, at);
    if (pack && pack.kind !== 'pack') return 'pattern';
    if (pack) packs.push([name, pack.items]);
  }
  if (packs.length === 0) return undefined;
  if (packs.some(([, items]) => items.length !== packs[0][1].length))
    throw new CompileError(`the packs ${packs.map(([name]) => `'${name}'`).join(' and ')} differ in length`, at);
  return packs[0][1].map((_, index) => {
    const inner = scope.child('expansion');
    for (const [name, items] of packs) inner.declare(name, items[index]);
    return inner;
  });
}

/**
 * An alias that is given `T...` has that expansion as an element of its own pack. If `element`, which is one of
 * `expansionScopes`, binds such an element, this is the scope in which the pack's name means `T`.
 */
export function patternOfElement(element: Scope): Scope | undefined {
  if (!element.isPattern) return undefined;
  let scope: Scope | undefined;
  for (const [name, [{ item }]] of element.table.names) {
    const type = item.kind === 'type' ? item.type : item.kind === 'placeholder' ? item.pattern : undefined;
    if (type?.kind !== 'expansion') continue;
    const pattern = isType(type.pattern) ? type.pattern : OPAQUE;
    scope ??= element.child('expansion');
    scope.declare(name, item.kind === 'placeholder' ? { ...item, pattern } : { kind: 'type', type: pattern });
  }
  return scope;
}

/** The scopes in which to check something that may be followed by `...`. */
export function expand(scope: Scope, pattern: object, isExpanded: boolean, at: Location): Scope[] {
  const scopes = isExpanded ? expansionScopes(scope, pattern, at) : [scope];
  if (!Array.isArray(scopes)) throw new CompileError("there is no pack for this '...' to expand", at);
  return scopes;
}

export function mentionsPack(scope: Scope, syntax: object & { at: Location }): boolean {
  return [...namesIn(syntax, true, new Set(), false)].some((name) => findPack(scope, name, syntax.at));
}
