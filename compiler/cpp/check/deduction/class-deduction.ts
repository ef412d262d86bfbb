// Class template argument deduction, as in `std::pair p(1, 2.0)`: overload resolution among the deduction guides.
import { CompileError } from '../../../source/compile-error.js';
import type { Location } from '../../../source/source-file.js';
import type * as ast from '../../parse/ast.js';
import { lastPart } from '../../parse/syntax.js';
import type { ClassTemplate, FunctionTemplate, TemplateHead } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import { isExpr, type Operand } from '../../program/tree.js';
import { withoutReference, type Type } from '../../program/types.js';
import { bestCandidate, viableCandidates, type Candidate } from '../calls/overloads.js';
import type { Init } from '../initialization/initialization.js';
import { initializerListElement } from '../initialization/lists.js';
import { lookUpName } from '../lookup/names.js';
import { lookUpTemplate } from '../templates/declare-template.js';
import { newFunctionTemplate } from '../templates/function-templates.js';
import { applyOuterTemplate } from '../templates/outer-members.js';
import { implicitGuides } from './implicit-guides.js';

/** The class template that these specifiers name without arguments, if they do. */
export function classTemplateNamedBy(scope: Scope, { type }: ast.Specifiers): ClassTemplate | undefined {
  if (type?.kind !== 'name' || lastPart(type).templateArguments || lastPart(type).decltype) return undefined;
  const entity = tentatively(() => lookUpName(scope, type)[0]);
  return entity?.kind === 'classTemplate' ? entity : undefined;
}

export function declareDeductionGuide(
  head: TemplateHead,
  specifiers: ast.Specifiers,
  member: ast.InitDeclarator,
): void {
  const template = lookUpTemplate(head.scope, member.declarator.name as ast.Name, 'classTemplate');
  template.guides.push({ ...newFunctionTemplate(template.name, head, specifiers, member), owner: undefined });
}

/** All the guides of a template. Of two that match equally well, the earlier is chosen. */
function guidesOf(template: ClassTemplate): FunctionTemplate[] {
  if (!template.definition && template.at.file.isLibrary)
    template.heads[0].scope.program.lateHeaders?.declare(template.name);
  applyOuterTemplate(template);
  return [...template.guides, ...implicitGuides(template)];
}

export function deduceClass(scope: Scope, template: ClassTemplate, { style, values, at }: Init): Type {
  const [first] = values as (Operand | undefined)[];
  const operands = values.length === 1 && first?.kind === 'braces' ? first.items : values;
  const guides = guidesOf(template).filter(
    ({ specifiers }) => style !== 'copy' || operands !== values || !specifiers.flags.has('explicit'),
  );
  const choose = (list: Operand[], wantsList: boolean): Type | undefined => {
    const viable = guides
      .flatMap((guide) => tentatively(() => viableCandidates(scope, [guide], list, { at })) ?? [])
      .filter(({ decl }) => !wantsList || initializerListElement(withoutReference(decl.type.parameters[0])));
    const unbeaten = viable.find((own) => viable.every((other) => other === own || !isBetterGuide(other, own, at)));
    return (unbeaten ?? viable.at(0))?.decl.type.result;
  };
  // `std::vector copy{other}` is a copy, and no list of one vector.
  const [only] = operands;
  const isCopy = operands.length === 1 && isExpr(only) && isMadeFrom(only.type, template);
  const triesList = operands !== values && operands.length > 0 && !isCopy;
  const type = (triesList ? choose(values, true) : undefined) ?? choose(operands, false);
  if (!type)
    throw new CompileError(
      `the arguments of '${template.name}' can't be deduced from this; write ${template.name}<…>`,
      at,
    );
  return type;
}

/** Compares two guides with their locations made alike, as only a tie between functions favours the user's. */
function isBetterGuide(a: Candidate, b: Candidate, at: Location): boolean {
  const [first, second] = [a, b].map((guide, offset) => ({ ...guide, decl: { ...guide.decl, at: { ...at, offset } } }));
  return bestCandidate([first, second], at) === first;
}

function isMadeFrom(type: Type, template: ClassTemplate): boolean {
  if (type.kind !== 'class') return false;
  return (
    type.decl.instance?.template === template || type.decl.bases.some(({ decl }) => isMadeFrom(decl.type, template))
  );
}
