// Records a template's declaration, and joins it to the earlier ones of the same template. Nothing is instantiated
// here.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { functionLayer, isFunctionDeclarator, lastPart } from '../../parse/syntax.js';
import {
  isCallable,
  type ClassTemplate,
  type Entity,
  type FunctionDecl,
  type FunctionTemplate,
  type Specialization,
  type TemplateHead,
} from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import { freshId } from '../../program/types.js';
import { declaredName } from '../classes/access.js';
import { addCallable, membersLike } from '../classes/members.js';
import { checkDeclaration } from '../declarations/check-declaration.js';
import { resolveFunctionType, setSource } from '../declarations/declare-function.js';
import { declareDeductionGuide } from '../deduction/class-deduction.js';
import { compareSpecialization } from '../deduction/ordering.js';
import { lookUpUnqualified, namesScope } from '../lookup/lookup.js';
import { lookUpName, resolveTypeName, scopeOfDeclaredName } from '../lookup/names.js';
import { functionTemplateKey, specializationKey } from './equivalence.js';
import { newFunctionTemplate, signatureKey, specializeForType } from './function-templates.js';
import { noteFullSpecialization } from './instantiated.js';
import { deferOuterMember } from './outer-members.js';
import { namesIn } from './packs.js';
import { declareVariableTemplate } from './variable-templates.js';

/** `headCount` includes the `template <>`s that stand before this declaration's own. */
export function declareTemplate(
  scope: Scope,
  { parameters, declaration, at }: ast.TemplateDeclaration,
  headCount = 1,
): void {
  // The template must be able to see its own name, so its scope is frozen only after that has been declared.
  const head: TemplateHead = { parameters, scope, name: declaredName(declaration) };
  if (declaration.kind === 'alias') {
    declareAliasTemplate(head, declaration, at);
  } else if (declaration.kind === 'templateMember') {
    deferOuterMember(head, declaration.name, declaration.tokens);
  } else if (declaration.kind === 'template' && parameters.length === 0) {
    declareTemplate(scope, declaration, headCount + 1);
  } else if (declaration.kind !== 'simple') {
    throw new CompileError('a template must be a class, a function, a variable or an alias', at);
  } else if (declaration.declarators.length === 0) {
    const { type, flags } = declaration.specifiers;
    if (type?.kind !== 'class' || !type.name) throw new CompileError('this template declares nothing', at);
    if (parameters.length === 0 && !lastPart(type.name).templateArguments)
      specializeMemberClass(scope, declaration, type.name);
    else if (!flags.has('friend')) declareClassTemplate(head, type, type.name, headCount > 1);
  } else {
    const [{ declarator }] = declaration.declarators;
    if (!declarator.name) throw new CompileError('this template declares nothing', at);
    if (!isFunctionDeclarator(declarator)) declareVariableTemplate(head, declaration, declarator.name);
    else if (parameters.length === 0) specializeFunction(scope, declaration, declarator.name, headCount);
    else declareFunctionTemplate(head, declaration, declarator.name, headCount > 1);
  }
  head.scope = head.scope.frozen();
}

function declareAliasTemplate(
  head: TemplateHead,
  { name, type }: { name: string; type: ast.TypeId },
  at: Location,
): void {
  const { scope } = head;
  // An alias may be declared again, as a typedef may.
  if (scope.own(name).some((other) => other.kind === 'aliasTemplate' && other.at.file.isLibrary === at.file.isLibrary))
    return;
  // It isn't declared until after its type, so there its name still has its outer meaning.
  const outer = namesIn(type, false).has(name) ? lookUpUnqualified(scope, name, at) : [];
  if (outer.length > 0) head.scope = scope.child('template');
  for (const entity of outer) head.scope.declare(name, entity);
  scope.declare(name, { kind: 'aliasTemplate', id: freshId(), name, at, heads: [head], type, instances: new Map() });
}

export function lookUpTemplate<Kind extends Entity['kind']>(
  scope: Scope,
  name: ast.Name,
  kind: Kind,
): Extract<Entity, { kind: Kind }> {
  const [found] = lookUpName(scope, name, kind === 'classTemplate' ? namesScope : undefined);
  const entity = found.kind === 'type' ? found.template : found;
  if (entity?.kind !== kind) throw new CompileError(`'${lastPart(name).text}' is not a template of this kind`, name.at);
  return entity as Extract<Entity, { kind: Kind }>;
}

/** `replaces`: it specializes a member template for one instance of its class, as after `template <> template <…>`. */
function declareClassTemplate(
  head: TemplateHead,
  specifier: ast.ClassSpecifier,
  name: ast.Name,
  replaces: boolean,
): void {
  const { text, templateArguments, at } = lastPart(name);
  const written = head.scope;
  head.scope = scopeOfDeclaredName(written, name);
  if (templateArguments) {
    const template = lookUpTemplate(written, name, 'classTemplate');
    const specialization = { head, arguments: templateArguments, body: specifier };
    const isSame = (other: Specialization<unknown>): boolean =>
      specializationKey(template, other) === specializationKey(template, specialization);
    if (specifier.body || !template.specializations.some(isSame)) template.specializations.push(specialization);
    if (head.parameters.length === 0) noteFullSpecialization(written, name, specifier);
    return;
  }
  const home = head.scope.declarationScope;
  const isOpen = (entity: Entity): entity is ClassTemplate =>
    entity.kind === 'classTemplate' && !(entity.definition && specifier.body && !home.own(text).includes(entity));
  const template: ClassTemplate = home.table.all(text).find(isOpen) ?? {
    kind: 'classTemplate',
    id: freshId(),
    name: text,
    at,
    heads: [],
    specializations: [],
    instances: new Map(),
    outerMembers: [],
    guides: [],
  };
  if (template.heads.length > 0 && template.heads[0].parameters.length !== head.parameters.length)
    throw new CompileError(`'${text}' was declared before with other template parameters`, at);
  if (replaces) template.specializations = [];
  else if (specifier.body && template.definition) throw new CompileError(`'${text}' is defined twice`, at);
  template.heads.push(head);
  if (specifier.body) template.definition = { head, body: specifier };
  home.declare(text, template);
}

/** `template <> struct A<int>::Inner {…}` takes the place of the definition that `A` has for it. */
function specializeMemberClass(scope: Scope, declaration: ast.SimpleDeclaration, name: ast.Name): void {
  const type = resolveTypeName(scope, name);
  if (type.kind === 'class' && type.decl.state === 'declared') type.decl.pending = undefined;
  checkDeclaration(scope, declaration);
}

function declareFunctionTemplate(
  head: TemplateHead,
  { specifiers, declarators }: ast.SimpleDeclaration,
  name: ast.Name,
  replaces: boolean,
): void {
  const written = head.scope;
  const isFriend = specifiers.flags.has('friend');
  if (isFriend && !declarators[0].body) {
    const template = newFunctionTemplate(lastPart(name).text, head, specifiers, declarators[0]);
    if (name.parts.length === 1) written.declarationScope.class?.declaredFriends.push(template);
    return;
  }
  head.scope = scopeOfDeclaredName(written, name);
  const home = head.scope.declarationScope;
  const template = newFunctionTemplate(lastPart(name).text, head, specifiers, declarators[0]);
  const isGuide = !specifiers.type && functionLayer(declarators[0].declarator).trailingResult !== undefined;
  if (isGuide || (!specifiers.type && !template.owner && !isFriend))
    return declareDeductionGuide(head, specifiers, declarators[0]);
  const mayRedeclare = isFriend || name.parts.length > 1 || home.kind === 'namespace';
  const declaredIn = isFriend ? home.namespaceScope : home;
  const earlier = mayRedeclare ? earlierDeclaration(declaredIn, template, replaces) : undefined;
  if (earlier) {
    earlier.heads.push(head);
    if (replaces || !earlier.definition) earlier.definition = template.definition;
    if (!home.class) home.declare(earlier.name, earlier);
  } else if (name.parts.length > 1 && home.class) {
    throw new CompileError(
      `'${home.class.name}' declares no template '${template.name}' with these parameters`,
      name.at,
    );
  } else if (home.class) {
    addCallable(home.class, template, isFriend);
  } else {
    home.declare(template.name, template);
  }
}

/** Each unit has its own copy of a header's template, so two definitions are never one. */
function earlierDeclaration(home: Scope, template: FunctionTemplate, replaces: boolean): FunctionTemplate | undefined {
  const { name, definition } = template;
  const inSight = home.class ? membersLike(home.class, name) : definition ? home.table.all(name) : home.own(name);
  const alike = inSight.filter(
    (other): other is FunctionTemplate =>
      other.kind === 'functionTemplate' &&
      (replaces || !(other.definition && definition)) &&
      signatureKey(other) === signatureKey(template),
  );
  // The definition of a member has to be that of some declaration, however differently it is spelt.
  if (alike.length === 0 || (home.class && alike.length === 1)) return alike[0];
  const key = functionTemplateKey(template);
  return alike.find((other) => functionTemplateKey(other) === key);
}

function specializeFunction(outer: Scope, declaration: ast.SimpleDeclaration, name: ast.Name, headCount: number): void {
  const scope = scopeOfDeclaredName(outer, name);
  const [initDeclarator] = declaration.declarators;
  const { templateArguments, text, at } = lastPart(name);
  const owner = scope.declarationScope.class;
  if (owner && scope !== outer) scope.showsDependentBases = true;
  const candidates = owner ? membersLike(owner, text) : lookUpName(outer, name).filter(isCallable);
  const type = resolveFunctionType(scope, declaration.specifiers, initDeclarator.declarator, owner, outer);
  const explicit = templateArguments && { list: templateArguments, scope };
  const matches = candidates.flatMap((candidate) => {
    const decl = candidate.kind === 'function' ? owner && candidate : specializeForType(candidate, explicit, type, at);
    return decl?.type === type ? decl : [];
  });
  if (matches.length === 0) throw new CompileError(`no template '${text}' matches this specialization`, at);
  // Each class template in the name takes one `template <>`. One more means a member template, not a plain member.
  const wantsTemplate = headCount > name.parts.slice(0, -1).filter((part) => part.templateArguments).length;
  const isMoreSpecial = ({ instanceOf: a }: FunctionDecl, { instanceOf: b }: FunctionDecl): boolean =>
    a && b ? compareSpecialization(a, b, Infinity, at) > 0 : Boolean(a) === wantsTemplate;
  const decl = matches.reduce((best, next) => (isMoreSpecial(next, best) ? next : best));
  decl.source = undefined;
  decl.isDeleted = initDeclarator.body === 'delete';
  decl.isConstexpr ||= declaration.specifiers.flags.has('constexpr');
  setSource(decl, scope, initDeclarator);
  // It no longer takes the template's body, even if its own is in another file.
  if (decl.instanceOf) decl.instanceOf = { ...decl.instanceOf, definition: undefined };
}
