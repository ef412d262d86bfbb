// The deduction guides that a class template has without declaring them ([over.match.class.deduct]): a function
// template for copying, and one for each constructor. The class has no instance yet, so its body is only parsed. Each
// guide declares again, in its own scope, the members that its signature names.
import { getOrCreate } from '../../../../common/get-or-create.js';
import type * as ast from '../../parse/ast.js';
import { parseDeclaration } from '../../parse/declarations.js';
import type { NameKind } from '../../parse/parser.js';
import {
  functionLayer,
  functionLayerOf,
  isFunctionDeclarator,
  lastPart,
  nameOf,
  typeIdOf,
} from '../../parse/syntax.js';
import type { ClassTemplate, Entity, FunctionTemplate, TemplateHead } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import { AUTO, OPAQUE } from '../../program/types.js';
import { checkDeclaration } from '../declarations/check-declaration.js';
import { resolveTypeId } from '../declarations/resolve-type.js';
import { lookUpPart, parseEach } from '../lookup/names.js';
import { bindPlaceholders, type GuideHead } from '../templates/arguments.js';
import { newFunctionTemplate } from '../templates/function-templates.js';
import { namesIn } from '../templates/packs.js';

interface Constructor {
  parameters: ast.TemplateParameter[];
  flags: Set<string>;
  layer: ast.FunctionLayer;
}

interface Member {
  name: string;
  kind: NameKind;
  /** The declaration of a typedef or an alias, through which arguments can be deduced. */
  alias?: ast.Declaration;
}

function membersIn(declaration: ast.Declaration): Member[] {
  if (declaration.kind === 'alias') return [{ name: declaration.name, kind: 'type', alias: declaration }];
  if (declaration.kind === 'template')
    return membersIn(declaration.declaration).map(({ name, kind, alias }) => ({
      name,
      kind: kind === 'type' ? 'template' : 'valueTemplate',
      alias: alias && declaration,
    }));
  if (declaration.kind !== 'simple' || declaration.specifiers.flags.has('friend')) return [];
  const { specifiers, declarators } = declaration;
  const { type, flags } = specifiers;
  const isNested = (type?.kind === 'class' && (type.body || declarators.length === 0)) || type?.kind === 'enum';
  const members: Member[] = isNested && type.name ? [{ name: lastPart(type.name).text, kind: 'type' }] : [];
  if (type?.kind === 'enum') for (const { name } of type.enumerators ?? []) members.push({ name, kind: 'value' });
  for (const { name } of declarators.map(({ declarator }) => declarator)) {
    if (name && flags.has('typedef'))
      members.push({ name: lastPart(name).text, kind: 'type', alias: isNested ? undefined : declaration });
    else if (name && flags.has('static')) members.push({ name: lastPart(name).text, kind: 'value' });
  }
  return members;
}

function constructorIn(declaration: ast.Declaration, className: string): Constructor | undefined {
  const [parameters, inner] =
    declaration.kind === 'template' ? [declaration.parameters, declaration.declaration] : [[], declaration];
  const declarator = inner.kind === 'simple' ? inner.declarators.at(0)?.declarator : undefined;
  if (inner.kind !== 'simple' || !declarator?.name || !isFunctionDeclarator(declarator)) return undefined;
  const isConstructor = !inner.specifiers.type && lastPart(declarator.name).text === className;
  return isConstructor ? { parameters, flags: inner.specifiers.flags, layer: functionLayer(declarator) } : undefined;
}

/** What a member means where the class's arguments aren't known. */
function unknownMember({ kind }: Member): Entity {
  return kind === 'type' ? { kind: 'type', type: OPAQUE } : { kind: 'placeholder', role: 'value', pattern: OPAQUE };
}

function readBody(
  head: TemplateHead,
  { name, at }: ClassTemplate,
  body: ast.ClassSpecifier,
): { constructors: Constructor[]; members: Member[] } {
  const [constructors, members]: [Constructor[], Member[]] = [[], []];
  const { scope } = bindPlaceholders(head);
  const declareForParser = ({ name, kind }: Member): void => {
    const role = kind === 'type' || kind === 'value' ? kind : 'template';
    scope.declare(name, { kind: 'placeholder', role, pattern: AUTO });
  };
  parseEach(
    scope,
    body.body ?? [],
    at,
    (parser) => {
      const declaration = parser.attempt(() => parseDeclaration(parser));
      if (!declaration) return parser.skip();
      const constructor = constructorIn(declaration, name);
      if (constructor) constructors.push(constructor);
      for (const member of membersIn(declaration)) {
        if (!scope.table.names.has(member.name)) declareForParser(member);
        members.push(member);
      }
    },
    name,
  );
  return { constructors, members };
}

/** The members that a signature names, and those that they name in turn, in the order of the class. */
function membersNamedBy(constructor: Constructor, members: Member[]): Member[] {
  const names = namesIn([constructor.parameters, constructor.layer.parameters], false);
  for (const { name, alias } of members.toReversed()) if (alias && names.has(name)) namesIn(alias, false, names);
  return members.filter(({ name }) => names.has(name));
}

function makeGuides(template: ClassTemplate): FunctionTemplate[] {
  const { definition, name, at } = template;
  const written = definition?.head ?? template.heads[0];
  const own = written.parameters.map((parameter, index) => ({
    ...parameter,
    name: parameter.name ?? `__unnamed${index}`,
  }));
  const ownArguments = own.map((parameter) => ({ value: nameOf(parameter.name, at), isExpansion: parameter.isPack }));
  const result = typeIdOf(nameOf(name, at, ownArguments), at);
  const { constructors, members } = definition
    ? readBody(written, template, definition.body)
    : { constructors: [], members: [] };

  const declareMembers = (scope: Scope, named: Member[]): void => {
    if (!own.every((parameter) => scope.table.names.has(parameter.name))) return;
    const type = resolveTypeId(scope, result);
    scope.declare(name, { kind: 'type', type, template });
    for (const member of named) {
      const { alias } = member;
      if (scope.table.names.has(member.name) || (alias && tentatively(() => checkDeclaration(scope, alias)))) continue;
      const found = type.isDependent ? [unknownMember(member)] : lookUpPart(scope, type, { text: member.name, at });
      for (const entity of found) scope.declare(member.name, entity);
    }
  };
  const guideFor = (constructor: Constructor): FunctionTemplate => {
    const { parameters, flags, layer } = constructor;
    const named = membersNamedBy(constructor, members);
    const head: GuideHead = {
      parameters: [...own, ...parameters],
      scope: written.scope,
      classParameterCount: own.length,
      declareMembers: (scope) => declareMembers(scope, named),
    };
    const declarator = { ...result.declarator, name: nameOf(name, at), layers: [{ ...layer, trailingResult: result }] };
    const guide = newFunctionTemplate(name, head, { flags, attributes: [], at }, { declarator });
    // Another declaration of the class may have given the default arguments.
    const others = template.heads.map((other) => ({ ...other, parameters: [...other.parameters, ...parameters] }));
    return { ...guide, owner: undefined, heads: [head, ...others] };
  };
  const taking = (parameters: ast.Parameter[]): Constructor => ({
    parameters: [],
    flags: new Set(),
    layer: functionLayerOf(parameters),
  });
  const declared = constructors.length > 0 ? constructors : [taking([])];
  const isTemplate = ({ parameters }: Constructor): number => Number(parameters.length > 0);
  return [taking([{ type: result }]), ...declared.toSorted((a, b) => isTemplate(a) - isTemplate(b))].map(guideFor);
}

const guidesByClass = new WeakMap<object, FunctionTemplate[]>();

/** The implicit guides of a template. Of two that match equally well, the earlier is chosen. */
export function implicitGuides(template: ClassTemplate): FunctionTemplate[] {
  return getOrCreate(guidesByClass, template.definition ?? template, () => makeGuides(template));
}
