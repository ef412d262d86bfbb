import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { parseDeclaration } from '../../parse/declarations.js';
import { addCallable, membersLike } from '../classes/members.js';
import { checkDeclaration } from '../declarations.js';
import { functionName, isFunctionDeclarator, resolveFunctionType, setSource } from '../declare-function.js';
import { newLazyVariable } from '../declare-variable.js';
import { tentatively } from '../program.js';
import {
  isCallable,
  type ClassDecl,
  type ClassTemplate,
  type Entity,
  type FunctionDecl,
  type FunctionTemplate,
  type Specialization,
  type TemplateHead,
  type Variable,
  type VariableTemplate,
} from '../symbols/entities.js';
import { namesScope } from '../symbols/lookup.js';
import { lastPart, lookUpName, parseEach, scopeOfDeclaredName } from '../symbols/names.js';
import type { Scope } from '../symbols/scope.js';
import { argumentKey, freshId } from '../symbols/types.js';
import { bindArguments, resolveArguments } from './arguments.js';
import { declareDeductionGuide } from './class-deduction.js';
import { functionTemplateKey, specializationKey } from './equivalence.js';
import { compareSpecialization, newFunctionTemplate, signatureKey, specializeForType } from './function-templates.js';
import { chooseSpecialization, matchSpecialization } from './specializations.js';
import { argumentsFor } from './type-templates.js';

/** `headCount` includes the `template <>`s that stand before this declaration's own. */
export function declareTemplate(
  scope: Scope,
  { parameters, declaration, at }: ast.TemplateDeclaration,
  headCount = 1,
): void {
  // The template's own name must be inside its horizon, so the scope is frozen only once that is declared.
  const head: TemplateHead = { parameters, scope };
  if (declaration.kind === 'alias') {
    const { name, type } = declaration;
    scope.declare(name, { kind: 'aliasTemplate', id: freshId(), name, at, heads: [head], type, instances: new Map() });
  } else if (declaration.kind === 'templateMember') {
    ownerOfOuterMember(scope, declaration.name).outerMembers.push({ head, ...declaration, appliedTo: new Set() });
  } else if (declaration.kind === 'template' && parameters.length === 0) {
    declareTemplate(scope, declaration, headCount + 1);
  } else if (declaration.kind !== 'simple') {
    throw new CompileError('a template must be a class, a function, a variable or an alias', at);
  } else if (declaration.declarators.length === 0) {
    const { type, flags } = declaration.specifiers;
    if (type?.kind !== 'class' || !type.name) throw new CompileError('this template declares nothing', at);
    if (!flags.has('friend')) declareClassTemplate(head, type, type.name);
  } else {
    const [{ declarator }] = declaration.declarators;
    if (!declarator.name) throw new CompileError('this template declares nothing', at);
    if (!isFunctionDeclarator(declarator)) declareVariableTemplate(head, declaration, declarator.name);
    else if (parameters.length === 0) specializeFunction(scope, declaration, declarator.name, headCount);
    else declareFunctionTemplate(head, declaration, declarator.name);
  }
  head.scope = head.scope.frozen();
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

function declareClassTemplate(head: TemplateHead, specifier: ast.ClassSpecifier, name: ast.Name): void {
  const { text, templateArguments, at } = lastPart(name);
  const written = head.scope;
  head.scope = scopeOfDeclaredName(written, name);
  if (templateArguments) {
    const template = lookUpTemplate(written, name, 'classTemplate');
    const specialization = { head, arguments: templateArguments, body: specifier };
    const isSame = (other: Specialization<unknown>): boolean =>
      specializationKey(template, other) === specializationKey(template, specialization);
    if (specifier.body || !template.specializations.some(isSame)) template.specializations.push(specialization);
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
  if (specifier.body && template.definition) throw new CompileError(`'${text}' is defined twice`, at);
  template.heads.push(head);
  if (specifier.body) template.definition = { head, body: specifier };
  home.declare(text, template);
}

function declareFunctionTemplate(
  head: TemplateHead,
  { specifiers, declarators }: ast.SimpleDeclaration,
  name: ast.Name,
): void {
  const written = head.scope;
  const isFriend = specifiers.flags.has('friend');
  if (isFriend && !declarators[0].body) return;
  head.scope = scopeOfDeclaredName(written, name);
  const home = head.scope.declarationScope;
  const template = newFunctionTemplate(functionName(name), head, specifiers, declarators[0]);
  if (!specifiers.type && !template.owner && !isFriend) return declareDeductionGuide(head, specifiers, declarators[0]);
  const mayRedeclare = isFriend || name.parts.length > 1 || home.kind === 'namespace';
  const declaredIn = (isFriend && home.nearest(({ kind }) => kind === 'namespace')) || home;
  const earlier = mayRedeclare ? earlierDeclaration(declaredIn, template) : undefined;
  if (earlier) {
    earlier.heads.push(head);
    earlier.definition ??= template.definition;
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
function earlierDeclaration(home: Scope, template: FunctionTemplate): FunctionTemplate | undefined {
  const { name, definition } = template;
  const inSight = home.class ? membersLike(home.class, name) : definition ? home.table.all(name) : home.own(name);
  const alike = inSight.filter(
    (other): other is FunctionTemplate =>
      other.kind === 'functionTemplate' &&
      !(other.definition && definition) &&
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
  const candidates = text === owner?.name ? owner.constructors : lookUpName(outer, name).filter(isCallable);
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
    a && b ? compareSpecialization(a, b, type.parameters.length, at) > 0 : Boolean(a) === wantsTemplate;
  const decl = matches.reduce((best, next) => (isMoreSpecial(next, best) ? next : best));
  decl.source = undefined;
  setSource(decl, scope, initDeclarator);
  // It no longer takes the template's body, even if its own is in another file.
  if (decl.instanceOf) decl.instanceOf = { ...decl.instanceOf, definition: undefined };
}

function declareVariableTemplate(head: TemplateHead, declaration: ast.SimpleDeclaration, name: ast.Name): void {
  const { text, templateArguments, at } = lastPart(name);
  if (templateArguments) {
    lookUpTemplate(head.scope, name, 'variableTemplate').specializations.push({
      head,
      arguments: templateArguments,
      body: declaration,
    });
  } else if (head.parameters.length === 0) {
    checkDeclaration(head.scope, declaration);
  } else {
    head.scope.declare(text, {
      kind: 'variableTemplate',
      id: freshId(),
      name: text,
      at,
      heads: [head],
      declaration,
      specializations: [],
      instances: new Map(),
    });
  }
}

export function instantiateVariable(
  scope: Scope,
  template: VariableTemplate,
  written: ast.TemplateArgument[],
  at: Location,
): Variable {
  const list = argumentsFor(template, resolveArguments(scope, written, template.heads[0].parameters), at);
  const key = list.map(argumentKey).join();
  let variable = template.instances.get(key);
  if (!variable) {
    const chosen = chooseSpecialization(template, template.specializations, list, at);
    const { specifiers, declarators } = chosen?.body ?? template.declaration;
    variable = newLazyVariable(chosen?.scope ?? bindArguments(template.heads[0], list), specifiers, declarators[0]);
    template.instances.set(key, variable);
  }
  return variable;
}

function ownerOfOuterMember(scope: Scope, name: ast.Name): ClassTemplate {
  const end = name.parts.findIndex((part) => part.templateArguments);
  return lookUpTemplate(scope, { ...name, parts: name.parts.slice(0, end + 1) }, 'classTemplate');
}

/** `A<T>::f` fits the arguments of every instance of `A`, but defines nothing for those of a specialization. */
function isInstanceOf({ instance }: ClassDecl, written: Specialization<unknown>): boolean {
  if (!instance?.specialization) return true;
  const { template, specialization } = instance;
  return specializationKey(template, specialization) === specializationKey(template, written);
}

/** Gives an instance those of its members of this name that are defined outside the template. */
export function applyOuterMembers(member: ClassDecl, memberName: string): void {
  for (let scope: Scope | undefined = member.scope; scope; scope = scope.parent) {
    const decl = scope.class;
    if (!decl?.instance) continue;
    const { template, arguments: list } = decl.instance;
    for (const { head, name, tokens, appliedTo } of template.outerMembers) {
      if (functionName(name) !== memberName || appliedTo.has(decl)) continue;
      appliedTo.add(decl);
      const written = name.parts.find((part) => part.templateArguments)?.templateArguments ?? [];
      const owner = { head, arguments: written, body: tokens };
      const bound = tentatively(() => isInstanceOf(decl, owner) && matchSpecialization(template, owner, list, name.at));
      if (bound)
        tentatively(() =>
          parseEach(bound, tokens, name.at, (parser) => checkDeclaration(bound, parseDeclaration(parser))),
        );
    }
  }
}
