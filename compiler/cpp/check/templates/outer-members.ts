// Members that are defined outside their class template, as in `template <class T> void A<T>::f() {…}`. Such a
// definition is kept as tokens. When an instance needs a member of that name, they are read as a plain definition.
import type { Name, NamePart } from '../../parse/ast.js';
import { parseDeclaration } from '../../parse/declarations.js';
import { lastPart } from '../../parse/syntax.js';
import type { Token } from '../../preprocess/token.js';
import type { ClassDecl, Specialization, TemplateHead } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import { checkDeclaration } from '../declarations/check-declaration.js';
import { outsideSubstitution } from '../leniency/leniency.js';
import { parseEach } from '../lookup/names.js';
import { lookUpTemplate } from './declare-template.js';
import { specializationKey } from './equivalence.js';
import { namesIn } from './packs.js';
import { matchSpecialization } from './specializations.js';

/** The part of the name that a head belongs to: `B<U>` for the second head of `A<T>::B<U>::f`. */
function ownerPart({ parameters }: TemplateHead, { parts }: Name): NamePart {
  const usesHead = ({ templateArguments = [] }: NamePart): boolean => {
    const used = namesIn(templateArguments, false);
    return parameters.some(({ name }) => name !== undefined && used.has(name));
  };
  return parts.find(usesHead) ?? parts[0];
}

export function deferOuterMember(head: TemplateHead, name: Name, tokens: Token[]): void {
  const parts = name.parts.slice(0, name.parts.indexOf(ownerPart(head, name)) + 1);
  const template = lookUpTemplate(head.scope, { ...name, parts }, 'classTemplate');
  template.outerMembers.push({ head, name, tokens, appliedTo: new Set() });
}

/** `A<T>::f` fits the arguments of every instance of `A`, but defines nothing for those of a specialization. */
function isInstanceOf({ instance }: ClassDecl, written: Specialization<unknown>): boolean {
  if (!instance?.specialization) return true;
  const { template, specialization } = instance;
  return specializationKey(template, specialization) === specializationKey(template, written);
}

/** Gives an instance those of its members of this name that are defined outside the template. */
export function applyOuterMembers(decl: ClassDecl, memberName: string): void {
  // The enclosing class comes first, as it passes the definitions with a second head on to its member templates.
  const enclosing = decl.scope.parent?.nearest((scope) => scope.class !== undefined)?.class;
  if (enclosing) applyOuterMembers(enclosing, memberName);
  if (!decl.instance) return;
  const { template, arguments: list } = decl.instance;
  for (const { head, name, tokens, appliedTo } of template.outerMembers) {
    if (lastPart(name).text !== memberName || appliedTo.has(decl)) continue;
    appliedTo.add(decl);
    const owner = { head, arguments: ownerPart(head, name).templateArguments ?? [], body: tokens };
    const bound = tentatively(() => isInstanceOf(decl, owner) && matchSpecialization(template, owner, list, name.at));
    if (bound)
      outsideSubstitution(() =>
        tentatively(() =>
          parseEach(bound, tokens, name.at, (parser) => checkDeclaration(bound, parseDeclaration(parser))),
        ),
      );
  }
}

/** The same for a member template, whose definition and specializations may be outside its class. */
export function applyOuterTemplate({ heads: [{ scope }], name }: { heads: TemplateHead[]; name: string }): void {
  const owner = scope.declarationScope.class;
  if (owner) applyOuterMembers(owner, name);
}
