// Variable templates: their declarations, and the variable that each list of arguments gives.
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { lastPart } from '../../parse/syntax.js';
import type { TemplateHead, Variable, VariableTemplate } from '../../program/entities.js';
import type { Scope } from '../../program/scope.js';
import { argumentKey, freshId } from '../../program/types.js';
import { checkDeclaration } from '../declarations/check-declaration.js';
import { newLazyVariable } from '../declarations/declare-variable.js';
import { lookUpName, scopeOfDeclaredName } from '../lookup/names.js';
import { bindArguments, resolveArguments } from './arguments.js';
import { lookUpTemplate } from './declare-template.js';
import { applyOuterTemplate } from './outer-members.js';
import { chooseSpecialization } from './specializations.js';
import { argumentsFor } from './type-templates.js';

export function declareVariableTemplate(head: TemplateHead, declaration: ast.SimpleDeclaration, name: ast.Name): void {
  const { text, templateArguments, at } = lastPart(name);
  const written = head.scope;
  if (!templateArguments && head.parameters.length === 0) {
    // `template <> int A<char>::n;` only says that a definition follows. Alone it builds too, with a value of zero.
    const define = (): void => void checkDeclaration(written, declaration);
    const isDefined = (): boolean =>
      lookUpName(written, name).some((found) => found.kind === 'variable' && found.isDefined);
    if (declaration.declarators[0].initializer) define();
    else written.program.afterDeclarations.push(() => (isDefined() ? undefined : define()));
    return;
  }
  head.scope = scopeOfDeclaredName(written, name);
  if (templateArguments) {
    const { specializations } = lookUpTemplate(written, name, 'variableTemplate');
    specializations.push({ head, arguments: templateArguments, body: declaration });
    return;
  }
  const home = head.scope.declarationScope;
  const earlier = home.own(text).find((entity) => entity.kind === 'variableTemplate');
  // The user may define a template that the library has too.
  if (!earlier || earlier.at.file.isLibrary !== at.file.isLibrary) {
    const common = { id: freshId(), name: text, at, heads: [head] };
    home.declare(text, { kind: 'variableTemplate', ...common, declaration, specializations: [], instances: new Map() });
  } else if (!earlier.declaration.declarators[0].initializer) {
    earlier.heads.push(head);
    earlier.declaration = declaration;
  }
}

export function instantiateVariable(
  scope: Scope,
  template: VariableTemplate,
  written: ast.TemplateArgument[],
  at: Location,
): Variable {
  const { heads } = template;
  const list = argumentsFor(template, resolveArguments(scope, written, heads[0].parameters), at);
  const key = list.map(argumentKey).join();
  let variable = template.instances.get(key);
  if (!variable) {
    applyOuterTemplate(template);
    const chosen = chooseSpecialization(template, template.specializations, list, at);
    const { specifiers, declarators } = chosen?.body ?? template.declaration;
    const bound = chosen?.scope ?? bindArguments(heads[heads.length - 1], list);
    variable = newLazyVariable(bound, specifiers, declarators[0]);
    template.instances.set(key, variable);
  }
  return variable;
}
