// The C++ names that can stand at a cursor.
import { checkObject } from '../cpp/check/expressions/identifiers.js';
import { memberNames, namesInScope } from '../cpp/check/lookup/lookup.js';
import { lookUpPart, parseEach, type Qualifier, resolveQualifier } from '../cpp/check/lookup/names.js';
import { parseExpression } from '../cpp/parse/expressions.js';
import { parseName } from '../cpp/parse/names.js';
import { nameOf } from '../cpp/parse/syntax.js';
import { lexAt } from '../cpp/preprocess/lexer.js';
import type { Entity } from '../cpp/program/entities.js';
import { tentatively } from '../cpp/program/program.js';
import type { Scope } from '../cpp/program/scope.js';
import type { Location } from '../source/source-file.js';
import type { Cursor } from './cursor.js';

export interface CppNames {
  /** The nearest come first. */
  all(): string[];
  lookUp(name: string): Entity[];
}

/** Undefined if the cursor follows an accessor whose operand is wrong. */
export function cppNamesAt(cursor: Cursor, scope: Scope): CppNames | undefined {
  const at = { file: cursor.sketch.file, offset: cursor.name.start };
  scope.program.listener = undefined;
  const owner = cursor.chain.length > 0 ? tentatively(() => ownerAt(cursor, scope, at)) : undefined;
  if (cursor.chain.length > 0 && !owner) return undefined;
  // The block has been checked to its end, so the scope also has the locals that are declared after the cursor.
  const isDeclaredYet = (entity: Entity): boolean =>
    entity.kind !== 'variable' || entity.isGlobal || entity.at.offset <= at.offset;
  const lookUp = (name: string): Entity[] =>
    tentatively(() => lookUpPart(scope, owner, nameOf(name, at).parts[0], isDeclaredYet)) ?? [];
  return {
    lookUp,
    all() {
      // A lookup completes a class, which gives it its members.
      lookUp('');
      return [...new Set(owner ? namesIn(owner) : namesInScope(scope))].filter(
        (name) => /^[A-Za-z_]\w*$/.test(name) && !name.startsWith('__'),
      );
    },
  };
}

function ownerAt({ chain }: Cursor, scope: Scope, at: Location): Qualifier | undefined {
  let owner: Qualifier | undefined;
  parseEach(scope, [...chain, ...lexAt('__cursor', at)], at, (parser) => {
    if (chain.at(-1)?.text === '::') return void (owner = resolveQualifier(scope, parseName(parser, 'expression')));
    const syntax = parseExpression(parser);
    if (syntax.kind === 'member') owner = checkObject(scope.unevaluated(), syntax).type;
  });
  return owner;
}

function namesIn(owner: Qualifier): Iterable<string> {
  if (owner.kind === 'namespace') return [...owner.table.names.keys()].map((name) => name.replace(/^__qualified_/, ''));
  if (owner.kind === 'enum') return owner.decl.scope.table.names.keys();
  return owner.kind === 'class' ? memberNames(owner.decl) : [];
}
