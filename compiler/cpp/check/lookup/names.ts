// Resolves a name such as `A<int>::B::c` part by part, instantiating templates on the way. It also connects the parser
// to the symbol table: `parseEach` and `checkEach` are how the checker has tokens parsed.
import { CompileError, lateError } from '../../../source/compile-error.js';
import { didYouMean } from '../../../../common/nearest-name.js';
import type { Location } from '../../../source/source-file.js';
import type { Name, NamePart } from '../../parse/ast.js';
import { Parser, type NameKind, type Symbols } from '../../parse/parser.js';
import { lastPart } from '../../parse/syntax.js';
import type { Token } from '../../preprocess/token.js';
import { describeName, describeType } from '../../program/describe.js';
import type { Entity, Namespace } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import { Scope, type View } from '../../program/scope.js';
import { OPAQUE, type Type } from '../../program/types.js';
import { checkTypeAccess } from '../classes/access.js';
import { requireDefinition } from '../classes/completion.js';
import { declaredTypeOf } from '../queries/queries.js';
import { applyOuterMembers } from '../templates/outer-members.js';
import { applyTemplate } from '../templates/type-templates.js';
import {
  isStd,
  lookUpInNamespace,
  lookUpMember,
  lookUpUnqualified,
  memberNames,
  namesInScope,
  namesScope,
  publicNames,
  seesStd,
  withInline,
} from './lookup.js';

/** What stands before a name's last `::`. */
export type Qualifier = Namespace | Type;

export function resolveQualifier(scope: Scope, name: Name): Qualifier | undefined {
  let qualifier: Qualifier | undefined = name.isGlobal ? scope.program.globalNamespace : undefined;
  for (const [index, part] of name.parts.slice(0, -1).entries()) {
    if (qualifier && qualifier.kind !== 'namespace' && qualifier.isDependent) return OPAQUE;
    if (part.decltype) {
      qualifier = declaredTypeOf(scope, part.decltype);
      continue;
    }
    const [entity] = lookUpPart(scope, qualifier, part, namesScope) as (Entity | undefined)[];
    if (!entity) throw undeclared(scope, qualifier, part);
    if (qualifier?.kind === 'class') checkTypeAccess(scope, qualifier.decl, entity, name, index);
    qualifier = entity.kind === 'namespace' ? entity : typeNamedBy(scope, entity, part);
    if (!qualifier) throw new CompileError(`'${part.text}' is not a class or a namespace`, part.at);
  }
  return qualifier;
}

export function lookUpPart(
  scope: Scope,
  qualifier: Qualifier | undefined,
  part: NamePart,
  filter?: (entity: Entity) => boolean,
): Entity[] {
  if (!qualifier) scope.program.listener?.lookedUp(scope, part.at);
  if (!qualifier || qualifier.kind === 'namespace') {
    const lookUp = (): Entity[] =>
      qualifier
        ? lookUpInNamespace(qualifier, part.text, scope.view, part.at, filter)
        : lookUpUnqualified(scope, part.text, part.at, filter);
    const found = lookUp();
    return wantsHeader(scope, qualifier, part, found) && scope.program.lateHeaders?.declare(part.text)
      ? lookUp()
      : found;
  }
  if (qualifier.isDependent) return [{ kind: 'placeholder', role: 'type', pattern: OPAQUE }];
  if (qualifier.kind === 'enum') {
    const { name, scope: own } = qualifier.decl;
    if (own.table.names.size === 0 && own.parent?.class) applyOuterMembers(own.parent.class, name);
    return own.table.all(part.text);
  }
  if (qualifier.kind !== 'class') throw new CompileError(`'${describeType(qualifier)}' has no members`, part.at);
  requireDefinition(qualifier.decl, part.at);
  return lookUpMember(qualifier.decl, part.text, part.at, filter);
}

/** Whether to try a late header. An unqualified function's header waits until argument-dependent lookup has failed. */
function wantsHeader(scope: Scope, qualifier: Namespace | undefined, { text, at }: NamePart, found: Entity[]): boolean {
  const first = found.at(0);
  if (first)
    return first.kind === 'classTemplate' && !first.definition && first.at.file.isLibrary && !at.file.isLibrary;
  const { lateHeaders } = scope.program;
  if (!qualifier?.parent && lateHeaders?.isGlobal(text)) return true;
  return qualifier ? isStd(qualifier) : !lateHeaders?.isFunction(text) && seesStd(scope);
}

/** Every meaning of a name, which must have one. */
export function lookUpName(
  scope: Scope,
  name: Name,
  filter?: (entity: Entity) => boolean,
  qualifier = resolveQualifier(scope, name),
): Entity[] {
  const found = lookUpPart(scope, qualifier, lastPart(name), filter);
  if (found.length === 0) throw undeclared(scope, qualifier, lastPart(name));
  if (qualifier?.kind === 'class' && namesScope(found[0]))
    checkTypeAccess(scope, qualifier.decl, found[0], name, name.parts.length - 1);
  return found;
}

export function undeclared(scope: Scope, qualifier: Qualifier | undefined, { text, at }: NamePart): CompileError {
  return lateError(() => undeclaredMessage(scope, qualifier, text), at);
}

function undeclaredMessage(scope: Scope, qualifier: Qualifier | undefined, text: string): string {
  if (!qualifier)
    return `'${text}' is not declared${scope.program.undeclaredHint?.(text, scope) ?? didYouMean(text, namesInScope(scope))}`;
  if (qualifier.kind === 'namespace') {
    const guess = didYouMean(text, publicNames(qualifier.table.names.keys()));
    return `'${text}' is not declared in ${qualifier.name ? `namespace '${qualifier.name}'` : 'the global namespace'}${guess}`;
  }
  const known =
    qualifier.kind === 'class'
      ? memberNames(qualifier.decl)
      : qualifier.kind === 'enum'
        ? qualifier.decl.scope.table.names.keys()
        : [];
  return `'${describeType(qualifier)}' has no member named '${text}'${didYouMean(text, known)}`;
}

/** The type that an entity gives with the name's template arguments, if it gives one. */
export function typeNamedBy(scope: Scope, entity: Entity, part: NamePart): Type | undefined {
  if (entity.kind === 'pack') throw new CompileError(`the pack '${part.text}' must be expanded with '...'`, part.at);
  if (part.templateArguments) return applyTemplate(scope, entity, part.templateArguments, part.at);
  return entity.kind === 'type' ? entity.type : entity.kind === 'placeholder' ? entity.pattern : undefined;
}

export function resolveTypeName(scope: Scope, name: Name): Type {
  const part = lastPart(name);
  if (part.decltype) return declaredTypeOf(scope, part.decltype);
  const [entity] = lookUpName(scope, name);
  const type = typeNamedBy(scope, entity, part);
  if (type) return type;
  const isTemplate = entity.kind === 'classTemplate' || entity.kind === 'aliasTemplate';
  throw new CompileError(
    `'${describeName(name)}' ${isTemplate ? `needs its arguments: write ${part.text}<…>` : 'is not a type'}`,
    name.at,
  );
}

export function scopeOfNamespace(from: Scope, namespace: Namespace, view: View = from.view): Scope {
  const parent = namespace.parent && scopeOfNamespace(from, namespace.parent, view);
  return Object.assign(new Scope(from.program, 'namespace', parent), { namespace, table: namespace.table, view });
}

/** The scope in which the rest of a qualified name's declaration stands. */
export function scopeOfDeclaredName(scope: Scope, name: Name): Scope {
  const qualifier = resolveQualifier(scope, name);
  if (!qualifier) return scope;
  if (qualifier.kind !== 'namespace' && qualifier.kind !== 'class')
    throw new CompileError(`'${describeType(qualifier)}' is not a class or a namespace`, name.at);
  if (qualifier.kind === 'class') requireDefinition(qualifier.decl, name.at);
  const declaring = (named: Namespace): Namespace =>
    withInline(named).find(({ table }) => table.names.has(lastPart(name).text)) ?? named;
  const home =
    qualifier.kind === 'class'
      ? qualifier.decl.scope.seenFrom(scope.view)
      : scopeOfNamespace(scope, declaring(qualifier));
  // The declaration's own template parameters stay visible.
  const graft = (own: Scope): Scope =>
    own.kind === 'template' && own.parent ? own.seenFrom(own.view, graft(own.parent)) : home;
  return graft(scope);
}

function kindOfEntity(entity: Entity): NameKind {
  switch (entity.kind) {
    case 'type':
      return entity.template ? 'template' : 'type';
    case 'classTemplate':
    case 'aliasTemplate':
      return 'template';
    case 'functionTemplate':
    case 'variableTemplate':
      return 'valueTemplate';
    case 'pack':
      return entity.role;
    case 'placeholder':
      return entity.pattern === OPAQUE ? 'dependent' : entity.role;
    default:
      return 'value';
  }
}

export function symbolsOf(scope: Scope): Symbols {
  return {
    isC: scope.isC,
    classify(name) {
      const found = tentatively(() => lookUpPart(scope, resolveQualifier(scope, name), lastPart(name)));
      // An error here, such as a pack that isn't expanded yet, is left for the checker to report if it is real.
      if (!found) return 'dependent';
      if (found.length === 0) {
        const isLateFunction = name.parts.length === 1 && scope.program.lateHeaders?.isFunction(name.parts[0].text);
        return isLateFunction && seesStd(scope) ? 'valueTemplate' : 'unknown';
      }
      return found.some(({ kind }) => kind === 'functionTemplate') ? 'valueTemplate' : kindOfEntity(found[0]);
    },
    inside: (name) => symbolsOf(scopeOfDeclaredName(scope, name)),
    mayBeMemberTemplate: (name) => scope.program.memberTemplateNames.has(name),
  };
}

/** Calls `parseOne` until the tokens run out. Each item must be checked before the next can be parsed. */
export function parseEach(
  scope: Scope,
  tokens: Token[],
  at: Location,
  parseOne: (parser: Parser) => void,
  className?: string,
): void {
  const symbols = symbolsOf(scope);
  const parser = new Parser(tokens, symbols, at, className);
  const { listener } = scope.program;
  while (!parser.isDone) {
    parser.pendingNames.length = 0;
    parser.symbols = symbols;
    if (listener) listener.readItem(scope, parser, () => parseOne(parser));
    else parseOne(parser);
  }
}

const parsedBodies = new WeakMap<Token[], unknown[]>();

/** Parses and checks each item of a body. A template's text reads the same for every instance, so it is parsed once. */
export function checkEach<T>(
  scope: Scope,
  tokens: Token[],
  at: Location,
  parse: (parser: Parser) => T,
  check: (item: T) => void,
  className?: string,
): void {
  const known = parsedBodies.get(tokens) as T[] | undefined;
  if (known) return known.forEach((item) => check(item));
  const items: T[] = [];
  parseEach(scope, tokens, at, (parser) => check(items[items.push(parse(parser)) - 1]), className);
  if (scope.isInTemplate) parsedBodies.set(tokens, items);
}
