import { CompileError } from '../../../source/compile-error.js';
import type * as ast from '../../parse/ast.js';
import { parseFunctionLayer } from '../../parse/declarators.js';
import { initializerListElement } from '../expressions/lists.js';
import type { Init } from '../expressions/initialization.js';
import { bestCandidate, viableCandidates } from '../expressions/overloads.js';
import { nameOf } from '../hidden.js';
import { tentatively } from '../program.js';
import type { ClassTemplate, FunctionTemplate, TemplateHead } from '../symbols/entities.js';
import { lastPart, lookUpName, parseEach } from '../symbols/names.js';
import type { Scope } from '../symbols/scope.js';
import { plain, withoutReference, type Type } from '../symbols/types.js';
import { isExpr, type Operand } from '../tree.js';
import { bindPlaceholders } from './arguments.js';
import { lookUpTemplate } from './declare-template.js';
import { newFunctionTemplate } from './function-templates.js';

// `std::pair p(1, 2.0)`: a class template's arguments, deduced from an initializer.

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
  template.guides.push(newFunctionTemplate(template.name, head, specifiers, member));
}

/** A guide for each constructor that isn't a template itself, and whose parameters need nothing from inside the class. */
function implicitGuides({ definition, heads, name, at }: ClassTemplate): FunctionTemplate[] {
  if (!definition) return [];
  const { head, body } = definition;
  const specifiers = (type?: ast.Name): ast.Specifiers => ({ type, flags: new Set(), attributes: [], at });
  const ownArguments = head.parameters.map((parameter) => ({
    value: nameOf(parameter.name ?? '', at),
    isExpansion: parameter.isPack,
  }));
  const declarator = { layers: [], isPack: false, attributes: [], at };
  const trailingResult: ast.TypeId = {
    kind: 'type',
    specifiers: specifiers(nameOf(name, at, ownArguments)),
    declarator,
    at,
  };

  const layers: ast.FunctionLayer[] = [{ kind: 'function', parameters: [], isVariadic: false, isConst: false }];
  parseEach(bindPlaceholders(head).scope, body.body ?? [], at, (parser) => {
    const startsMember = /^(|;|\}|:|explicit|constexpr|inline)$/.test(parser.position > 0 ? parser.peek(-1).text : '');
    const layer =
      startsMember && parser.accept(name) && parser.is('(') && parser.attempt(() => parseFunctionLayer(parser));
    if (layer) layers.push(layer);
    else parser.skip();
  });
  return layers.map((layer) => ({
    ...newFunctionTemplate(name, head, specifiers(), {
      declarator: { ...declarator, name: nameOf(name, at), layers: [{ ...layer, trailingResult }] },
    }),
    // An earlier declaration may have given the default arguments.
    heads: [head, ...heads],
  }));
}

export function deduceClass(scope: Scope, template: ClassTemplate, { values, at }: Init): Type {
  const [first] = values as (Operand | undefined)[];
  const operands = values.length === 1 && first?.kind === 'braces' ? first.items : values;
  const [only] = operands;
  if (
    operands.length === 1 &&
    isExpr(only) &&
    only.type.kind === 'class' &&
    only.type.decl.instance?.template === template
  )
    return plain(only.type);

  const choose = (list: Operand[], wantsList: boolean): Type | undefined => {
    for (const guides of [template.guides, implicitGuides(template)]) {
      const viable = guides
        .flatMap((guide) => tentatively(() => viableCandidates(scope, [guide], list, { at })) ?? [])
        .filter(({ decl }) => !wantsList || initializerListElement(withoutReference(decl.type.parameters[0])));
      if (viable.length > 0) return (bestCandidate(viable, at) ?? viable[0]).decl.type.result;
    }
    return undefined;
  };
  const type = (operands === values ? undefined : choose(values, true)) ?? choose(operands, false);
  if (!type)
    throw new CompileError(
      `the arguments of '${template.name}' can't be deduced from this; write ${template.name}<…>`,
      at,
    );
  return type;
}
