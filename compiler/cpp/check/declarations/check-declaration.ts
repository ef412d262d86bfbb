// Checks one declaration of any kind, at namespace, class or block scope. Namespaces, `using` and typedefs are handled
// here. Functions, variables, classes, enums and templates go to their own files.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { attributesOf, isFunctionDeclarator, lastPart } from '../../parse/syntax.js';
import { declare, fieldOf, newLocal, variableOf, zeroed } from '../../program/build.js';
import { hasEffect } from '../../program/effects.js';
import type { Namespace } from '../../program/entities.js';
import { visibleFields } from '../../program/layout.js';
import { Table, type Scope } from '../../program/scope.js';
import type { Stmt } from '../../program/tree.js';
import { plain, type FunctionType, type Type } from '../../program/types.js';
import { checkCDeclaration } from '../c/declarations/check-declaration.js';
import { declareAnonymousMember, declareField } from '../classes/members.js';
import { classTemplateNamedBy } from '../deduction/class-deduction.js';
import { constantCondition } from '../evaluate/constants.js';
import { checkExpression } from '../expressions/check-expression.js';
import { lookUpValue } from '../expressions/identifiers.js';
import { withMode } from '../gnu/attributes.js';
import { noteTypedefAlignment } from '../gnu/typedef-alignment.js';
import { checkNamespaceBody } from '../index.js';
import { ignoringViolations } from '../leniency/leniency.js';
import { namesScope, withInline } from '../lookup/lookup.js';
import { lookUpName, resolveQualifier, scopeOfNamespace } from '../lookup/names.js';
import { declareTemplate } from '../templates/declare-template.js';
import { instantiateExplicitly } from '../templates/instantiated.js';
import { expand } from '../templates/packs.js';
import { marksOf } from './attributes.js';
import { declareByFunctionType, declareFunction } from './declare-function.js';
import { declareVariable } from './declare-variable.js';
import { applyLayers, resolveSpecifiers, resolveTypeId } from './resolve-type.js';

/** Returns the statements that a declaration in a block amounts to. */
export function checkDeclaration(scope: Scope, declaration: ast.Declaration): Stmt[] {
  switch (declaration.kind) {
    case 'simple':
      return (scope.isC ? checkCDeclaration : checkSimpleDeclaration)(scope, declaration);
    case 'template':
      declareTemplate(scope, declaration);
      break;
    case 'instantiation':
      // An explicit instantiation may name private members.
      ignoringViolations(scope, () => instantiateExplicitly(scope, declaration.name));
      break;
    case 'namespace':
      checkNamespace(scope, declaration);
      break;
    case 'externC':
      checkNamespaceBody(Object.assign(scope.seenFrom(scope.view), { isExternC: true }), declaration.body);
      break;
    case 'namespaceAlias':
      scope.declare(declaration.name, namespaceNamed(scope, declaration.target));
      break;
    case 'usingNamespace':
      scope.useNamespace(namespaceNamed(scope, declaration.target));
      break;
    case 'using':
      for (const { name, isExpansion } of declaration.targets)
        for (const inner of expand(scope, name, isExpansion, name.at)) checkUsing(scope, inner, name);
      break;
    case 'alias':
      declareAlias(
        scope,
        declaration.name,
        resolveTypeId(scope, declaration.type),
        declaration.type.specifiers,
        declaration.at,
      );
      break;
    case 'staticAssert':
      checkStaticAssert(scope, declaration);
      break;
    case 'pragmaPack':
      applyPragmaPack(scope.program.packing, declaration.text.split(','));
      break;
    case 'access':
    case 'templateMember':
    case 'empty':
  }
  return [];
}

function checkStaticAssert(
  scope: Scope,
  { condition, message, at }: Extract<ast.Declaration, { kind: 'staticAssert' }>,
): void {
  if (constantCondition(scope, condition, "a static_assert's condition")) return;
  const text = message && checkExpression(scope, message);
  throw new CompileError(
    text?.kind === 'string' ? new TextDecoder().decode(text.bytes.subarray(0, -1)) : 'a static_assert failed',
    at,
  );
}

function applyPragmaPack(stack: number[], words: string[]): void {
  if (words[0] === 'pop' && stack.length > 1) stack.pop();
  if (words[0] === 'push') stack.push(stack[stack.length - 1]);
  const size = Number(words[words.length - 1]);
  if (!Number.isNaN(size)) stack[stack.length - 1] = size;
}

function namespaceNamed(scope: Scope, name: ast.Name): Namespace {
  const [entity] = lookUpName(scope, name, namesScope);
  if (entity.kind !== 'namespace') throw new CompileError(`'${lastPart(name).text}' is not a namespace`, name.at);
  return entity;
}

function checkNamespace(
  outer: Scope,
  { names, isInline, body, at }: Extract<ast.Declaration, { kind: 'namespace' }>,
): void {
  if (outer.kind !== 'namespace')
    throw new CompileError("a namespace can't be opened here; put it in an include block", at);
  const isAnonymous = names.length === 0 && !isInline;
  let scope = outer;
  for (const name of isAnonymous ? [`(anonymous in ${outer.view.unit})`] : names) {
    const enclosing = scope.enclosingNamespace;
    const parent =
      withInline(enclosing).find(({ table }) => table.all(name).some(({ kind }) => kind === 'namespace')) ?? enclosing;
    if (parent !== enclosing) scope = scopeOfNamespace(scope, parent);
    const namespace = parent.table.all(name).find((entity) => entity.kind === 'namespace') ?? {
      kind: 'namespace',
      name,
      table: new Table(),
      parent,
    };
    scope.declare(name, namespace);
    if (isAnonymous || isInline) scope.useNamespace(namespace, isInline);
    scope = scopeOfNamespace(scope, namespace);
  }
  checkNamespaceBody(scope, body);
}

function checkUsing(scope: Scope, lookedUpIn: Scope, name: ast.Name): void {
  const { text } = lastPart(name);
  const qualifier = resolveQualifier(lookedUpIn, name);
  if (
    scope.class &&
    qualifier?.kind === 'class' &&
    (text === qualifier.decl.name || text === name.parts.at(-2)?.text)
  ) {
    if (!scope.class.bases.some(({ decl }) => decl === qualifier.decl))
      throw new CompileError(
        `'${qualifier.decl.name}' is not a direct base, so its constructors can't be inherited`,
        name.at,
      );
    scope.class.inheritedConstructors.push(qualifier.decl);
  } else {
    // Conversion functions are inherited anyway, but a using-declaration can change their access.
    const found =
      text === 'operator' ? lookUpValue(lookedUpIn, qualifier, lastPart(name)) : lookUpName(lookedUpIn, name);
    for (const entity of found) scope.declare(text, entity);
  }
}

function declareAlias(scope: Scope, name: string, type: Type, written: ast.Specifiers, declaredAt: Location): void {
  const named = plain(type);
  if (named.kind === 'class' && named.decl.name === 'unnamed') named.decl.displayName ??= name;
  scope.declare(name, { kind: 'type', type, declaredAt, written });
}

function checkSimpleDeclaration(scope: Scope, { specifiers, declarators, at }: ast.SimpleDeclaration): Stmt[] {
  if (declarators.length === 0) return specifiers.flags.has('friend') ? [] : declareTypeAlone(scope, specifiers);
  if (!specifiers.type && !declarators.every(({ declarator }) => isFunctionDeclarator(declarator)))
    throw new CompileError('this declaration needs a type', at);

  let resolved: Type | undefined;
  return declarators.flatMap((member) => {
    const { declarator } = member;
    const base = (): Type =>
      withMode((resolved ??= resolveSpecifiers(scope, specifiers)), attributesOf(specifiers, declarator));
    const isDeduced = classTemplateNamedBy(scope, specifiers) !== undefined;
    if (specifiers.flags.has('typedef') && declarator.name) {
      const [name, type] = [
        lastPart(declarator.name).text,
        applyLayers(scope, base(), declarator.layers, declarator.at),
      ];
      declareAlias(scope, name, type, specifiers, declarator.at);
      noteTypedefAlignment(scope, name, specifiers, declarator);
      if (type.kind === 'class' && hasEffect({ marks: marksOf(specifiers.attributes) }, 'names_type'))
        type.decl.familiarName = name;
    } else if (isFunctionDeclarator(declarator)) {
      declareFunction(scope, specifiers, member);
    } else if (!isDeduced && declarator.layers.length === 0 && base().kind === 'function') {
      declareByFunctionType(scope, specifiers, member, base() as FunctionType);
    } else if (scope.class && !specifiers.flags.has('static')) {
      declareField(
        scope,
        scope.class,
        specifiers,
        member,
        applyLayers(scope, base(), declarator.layers, declarator.at),
      );
    } else {
      return declareVariable(scope, specifiers, member, isDeduced ? undefined : base());
    }
    return [];
  });
}

function declareTypeAlone(scope: Scope, specifiers: ast.Specifiers): Stmt[] {
  const type = resolveSpecifiers(scope, specifiers, true);
  if (specifiers.type?.kind !== 'class' || specifiers.type.name || type.kind !== 'class') return [];
  if (scope.class) {
    declareAnonymousMember(scope.class, type.decl);
    return [];
  }
  const { at } = specifiers;
  const variable = {
    ...newLocal('anonymous', type, at, zeroed(type, at)),
    isGlobal: scope.kind === 'namespace' || specifiers.flags.has('static'),
  };
  for (const field of visibleFields(type.decl))
    scope.declare(field.name, {
      kind: 'expression',
      value: fieldOf(variableOf(variable, at), field, at),
      declaredType: field.type,
    });
  return variable.isGlobal ? [] : [declare(variable)];
}
