// `__PRETTY_FUNCTION__`. g++ shows a function's types as they were written, and for a template's instance ends with
// what each of its parameters and typedefs means: `T twice(T, size_t) [with T = int; size_t = long unsigned int]`.
import type * as ast from '../../parse/ast.js';
import { asParameter, functionLayer } from '../../parse/syntax.js';
import { describeMethodQualifiers } from '../../program/describe.js';
import type { ClassDecl, Entity, FunctionDecl, Namespace } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import { plain, type Argument } from '../../program/types.js';
import { resolveSpecifiers } from '../declarations/resolve-type.js';
import { lookUpUnqualified } from '../lookup/lookup.js';
import { lookUpName } from '../lookup/names.js';
import { resolveArguments } from '../templates/arguments.js';
import { type Home, homeAround, homeOfClass, homeOfFunction, named } from './homes.js';
import {
  angled,
  followed,
  joined,
  ownName,
  pointing,
  prettyArgument,
  prettyHome,
  prettyType,
  qualifierWords,
  type Spelling,
  spellingOf,
  templateName,
} from './pretty-types.js';

type Written = NonNullable<FunctionDecl['written']>;

/** `name` is the function's own. */
export function prettyFunction(decl: FunctionDecl, written: Written, name: string, hasResult: boolean): string {
  return new Printer(decl, written).print(name, hasResult);
}

/** The parameters of the templates that a function or a class is an instance of, innermost first. */
function templateParametersOf(home: Home | undefined): ast.TemplateParameter[] {
  if (!home || home.kind === 'namespace') return [];
  if (home.kind === 'function')
    return [...(home.instanceOf?.heads[0].parameters ?? []), ...templateParametersOf(homeOfFunction(home))];
  const { instance, closure } = home.decl;
  const head = instance?.specialization?.head ?? instance?.template.definition?.head;
  return closure ? [] : [...(head?.parameters ?? []), ...templateParametersOf(homeOfClass(home.decl))];
}

function argumentOf(entity: Entity | undefined): Argument | undefined {
  if (entity?.kind === 'pack') return { kind: 'pack', items: entity.items.flatMap((item) => argumentOf(item) ?? []) };
  if (entity?.kind === 'classTemplate' || entity?.kind === 'aliasTemplate')
    return { kind: 'template', template: entity };
  if (entity?.kind === 'expression') return { kind: 'value', value: entity.value, key: '' };
  return entity?.kind === 'type' ? entity.type : undefined;
}

class Printer {
  private readonly scope: Scope;
  private readonly parameters: ast.TemplateParameter[];
  private readonly typedefs = new Set<string>();

  constructor(
    private readonly decl: FunctionDecl,
    private readonly written: Written,
  ) {
    this.scope = written.scope;
    this.parameters = templateParametersOf(decl);
  }

  print(name: string, hasResult: boolean): string {
    const { decl, scope } = this;
    const { specifiers, declarator } = this.written;
    const signature = functionLayer(declarator);
    const home = homeOfFunction(decl);
    let text: string;
    if (decl.owner?.closure) {
      const qualifier = decl.type.isConstMethod ? '' : ' mutable';
      text = `${prettyHome(homeOfClass(decl.owner))}<lambda${this.parameterList(signature)}>${qualifier}`;
    } else {
      const layers = declarator.layers.slice(0, -1);
      const result = this.typeId(signature.trailingResult ?? { specifiers, declarator: { ...declarator, layers } });
      const own = decl.role === 'conversion' ? `operator ${prettyType(decl.type.result)}` : name;
      text = this.home(home) + own + this.parameterList(signature) + describeMethodQualifiers(decl.type);
      if (hasResult) text = `${result.before} ${text}${result.after}`;
      const storage = decl.isVirtual ? 'virtual ' : decl.owner && !decl.isMethod ? 'static ' : '';
      text = storage + (decl.isConstexpr ? 'constexpr ' : '') + text;
    }
    const meanings = this.parameters.flatMap(({ name: parameter, valueType, isPack, at }) => {
      const argument = parameter && argumentOf(lookUpUnqualified(scope, parameter, at).at(0));
      const type = valueType ? `${joined(this.typeId(valueType))} ${isPack ? '...' : ''}` : '';
      return argument ? `${type}${parameter} = ${prettyArgument(argument)}` : [];
    });
    return meanings.length > 0 ? `${text} [with ${[...meanings, ...this.typedefs].join('; ')}]` : text;
  }

  private home(home: Home | undefined): string {
    return home?.kind === 'class'
      ? `${this.home(homeOfClass(home.decl))}${this.className(home.decl)}::`
      : prettyHome(home);
  }

  private className(decl: ClassDecl): string {
    const { instance } = decl;
    const specialization = instance?.specialization;
    if (specialization?.head.parameters.length) return decl.name + this.arguments(specialization.arguments);
    const parameters = specialization ? undefined : instance?.template.definition?.head.parameters;
    if (!parameters) return ownName(decl);
    return decl.name + angled(parameters.map(({ name = '<anonymous>', isPack }) => name + (isPack ? ' ...' : '')));
  }

  private parameterList({ parameters, isVariadic }: ast.FunctionLayer): string {
    const texts = parameters.map(({ type }) => {
      // A parameter's own `const` isn't part of the function's type, and an array is a pointer.
      const { specifiers, declarator } = asParameter(type);
      const last = declarator.layers.at(-1);
      const layers =
        last?.kind === 'pointer' ? declarator.layers.with(-1, { ...last, isConst: false }) : declarator.layers;
      const flags = last ? specifiers.flags : new Set<string>();
      return (
        joined(this.typeId({ specifiers: { ...specifiers, flags }, declarator: { ...declarator, layers } })) +
        (declarator.isPack ? ' ...' : '')
      );
    });
    return `(${[...texts.filter((text) => text !== 'void'), ...(isVariadic ? ['...'] : [])].join(', ')})`;
  }

  private typeId({ specifiers, declarator }: Pick<ast.TypeId, 'specifiers' | 'declarator'>): Spelling {
    return declarator.layers.reduce((inner, layer) => {
      if (layer.kind === 'reference') return pointing(inner, layer.isRvalue ? '&&' : '&');
      if (layer.kind === 'function') return followed(inner, this.parameterList(layer));
      if (layer.kind === 'array') return followed(inner, `[${layer.length ? this.value(layer.length) : ''}]`);
      return pointing(
        inner,
        [layer.memberOf ? `${this.name(layer.memberOf)}::*` : '*', ...qualifierWords(layer)].join(' '),
      );
    }, this.specifiers(specifiers));
  }

  private specifiers(specifiers: ast.Specifiers): Spelling {
    const { type, flags } = specifiers;
    const words = qualifierWords({ isConst: flags.has('const'), isVolatile: flags.has('volatile') });
    const spelt = (name: string): Spelling => ({ before: [...words, name].join(' '), after: '' });
    if (type?.kind === 'auto') return spelt(type.isDecltype ? 'decltype(auto)' : 'auto');
    if (type?.kind === 'name') return spelt(this.name(type));
    // Resolving a class's specifier again could define it again.
    if (type?.kind === 'class' || type?.kind === 'enum') return spelt(type.name ? this.name(type.name) : '<unnamed>');
    const resolved = tentatively(() => resolveSpecifiers(this.scope, specifiers));
    return resolved ? spellingOf(resolved) : spelt('auto');
  }

  private isParameter(name: ast.Name): boolean {
    return name.parts.length === 1 && this.parameters.some((parameter) => parameter.name === name.parts[0].text);
  }

  private name(name: ast.Name): string {
    const parts = name.parts.map(({ text, templateArguments: list }) => text + (list ? this.arguments(list) : ''));
    if (this.isParameter(name)) return parts[0];
    if (/^__auto\d+$/.test(parts[0])) return 'auto';
    const entity = tentatively(() => lookUpName(this.scope, name))?.at(0);
    const list = name.parts[name.parts.length - 1].templateArguments;
    if (entity?.kind === 'classTemplate' && list) return templateName(entity) + this.arguments(list);
    if (entity?.kind !== 'type') return parts.join('::');
    const { type, isTag } = entity;
    if (isTag && (type.kind === 'class' || type.kind === 'enum')) {
      if (list && entity.template) return templateName(entity.template) + this.arguments(list);
      if (type === this.decl.owner?.type && type.kind === 'class') return this.home(type).slice(0, -'::'.length);
      // Among the parameters, the types that the function's own class declares go by their short names.
      const home = homeAround(type.decl.scope.parent);
      return home && home === this.decl.owner?.type ? type.decl.name : prettyType(plain(type));
    }
    const text = (parts.length === 1 ? prettyHome(this.namespaceOf(parts[0], entity)) : '') + parts.join('::');
    this.typedefs.add(`${text} = ${prettyType(type)}`);
    return text;
  }

  /** Where an unqualified typedef was found, if that is a namespace. */
  private namespaceOf(name: string, entity: Entity): Namespace | undefined {
    const around: Namespace[] = [];
    for (let each: Namespace | undefined = this.scope.enclosingNamespace; each; each = each.parent)
      around.unshift(each);
    const used = around.flatMap(({ table }) => table.usingDirectives.map(({ item }) => item));
    return named([...around, ...used].find(({ table }) => table.all(name).includes(entity)));
  }

  private arguments(list: ast.TemplateArgument[]): string {
    return angled(
      list.map(
        ({ value, isExpansion }) =>
          (value.kind === 'type' ? joined(this.typeId(value)) : this.value(value)) + (isExpansion ? ' ...' : ''),
      ),
    );
  }

  private value(value: ast.Expression): string {
    if (value.kind === 'name' && this.isParameter(value)) return value.parts[0].text;
    const resolved = tentatively(() => resolveArguments(this.scope, [{ value, isExpansion: false }]));
    return resolved?.map(prettyArgument).join(', ') ?? '';
  }
}
