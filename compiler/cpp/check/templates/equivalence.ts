// Whether two declarations declare one template ([temp.over.link]). A pattern keeps only what deduction can see, so
// `enable_if_t<A<T>>` and `enable_if_t<B<T>>` are the same pattern. This file compares the syntax instead. It writes a
// key for it in which parameters are positions, aliases are expanded, and other names are the things that they mean.
import { getOrCreate } from '../../../../common/get-or-create.js';
import type * as ast from '../../parse/ast.js';
import { asParameter, functionLayer } from '../../parse/syntax.js';
import type { Token } from '../../preprocess/token.js';
import type { AliasTemplate, Entity, FunctionTemplate, Specialization, TemplateHead } from '../../program/entities.js';
import { tentatively } from '../../program/program.js';
import type { Scope } from '../../program/scope.js';
import { argumentKey, freshId, isDependentArgument, plain, type Qualifiers } from '../../program/types.js';
import { resolveTypeId } from '../declarations/resolve-type.js';
import { lookUpPart, resolveQualifier } from '../lookup/names.js';
import { bindPlaceholders, resolveArguments } from './arguments.js';
import { namesIn } from './packs.js';

/** A key that keeps its outermost qualifiers apart, as an alias may add them again and a parameter drops them. */
interface TypeKey extends Qualifiers {
  bare: string;
}

const textOf = ({ bare, isConst, isVolatile }: TypeKey): string =>
  `${isConst ? 'const ' : ''}${isVolatile ? 'volatile ' : ''}${bare}`;
const unqualified = (bare: string): TypeKey => ({ bare, isConst: false, isVolatile: false });

const entityIds = new WeakMap<Entity, number>();

function entityKey(entity: Entity): string {
  if (entity.kind === 'pack') return entity.items.map(entityKey).join();
  if (entity.kind === 'type') return argumentKey(entity.type);
  if (entity.kind === 'expression' && entity.value.kind === 'constant') return `=${entity.value.value}`;
  return `#${getOrCreate(entityIds, entity, freshId)}`;
}

class KeyWriter {
  /** `bound` has the keys of the visible parameters, of templates and of functions. */
  constructor(
    private readonly scope: Scope,
    private readonly bound: Map<string, TypeKey>,
  ) {}

  static inside(head: TemplateHead, keyOf = (index: number): TypeKey => unqualified(`$${index}`)): KeyWriter {
    const writer = new KeyWriter(bindPlaceholders(head).scope, new Map());
    head.parameters.forEach(({ name }, index) => name && writer.bound.set(name, keyOf(index)));
    return writer;
  }

  /** Gives the keys of the parameters, and of the result if it trails. */
  signature({
    parameters,
    trailingResult,
    isVariadic,
    isConst,
    isVolatile = false,
    refQualifier,
  }: ast.FunctionLayer): string[] {
    const inner = new KeyWriter(this.scope, new Map(this.bound));
    const keys = parameters.map(({ type }, index) => {
      const key = inner.type(asParameter(type)).bare + (type.declarator.isPack ? '...' : '');
      if (type.declarator.name) inner.bound.set(type.declarator.name.parts[0].text, unqualified(`%${index}`));
      return key;
    });
    return [
      `(${keys.join()})${isVariadic}${isConst}${isVolatile}${refQualifier}`,
      trailingResult ? textOf(inner.type(trailingResult)) : '',
    ];
  }

  arguments(list: ast.TemplateArgument[]): TypeKey[] {
    return list.map(({ value, isExpansion }) => {
      const key = this.argument(value);
      return isExpansion ? unqualified(`${textOf(key)}...`) : key;
    });
  }

  private argument(value: ast.TypeId | ast.Expression): TypeKey {
    if (value.kind === 'type') return this.type(value);
    const list = [{ value, isExpansion: false }];
    const known = this.isDependent(value) ? undefined : tentatively(() => resolveArguments(this.scope, list)[0]);
    if (known && !isDependentArgument(known)) return unqualified(argumentKey(known));
    return value.kind === 'name' ? this.name(value) : unqualified(this.syntax(value));
  }

  private isDependent(syntax: object): boolean {
    return [...namesIn(syntax, false)].some((name) => this.bound.has(name));
  }

  type(typeId: ast.TypeId): TypeKey {
    const { specifiers, declarator } = typeId;
    const known = this.isDependent(typeId) ? undefined : tentatively(() => resolveTypeId(this.scope, typeId));
    if (known && !known.isDependent)
      return { bare: argumentKey(plain(known)), isConst: known.isConst, isVolatile: known.isVolatile };
    const base =
      specifiers.type?.kind === 'name' ? this.name(specifiers.type) : unqualified(this.syntax(specifiers.type));
    return declarator.layers.reduce(
      (inner: TypeKey, layer): TypeKey => {
        if (layer.kind === 'pointer')
          return {
            bare: `${textOf(inner)} ${this.syntax(layer.memberOf)}*`,
            isConst: layer.isConst,
            isVolatile: layer.isVolatile === true,
          };
        return unqualified(
          `${textOf(inner)} ${layer.kind === 'function' ? this.signature(layer).join() + this.syntax(layer.noexcept) : this.syntax(layer)}`,
        );
      },
      {
        bare: base.bare,
        isConst: base.isConst || specifiers.flags.has('const'),
        isVolatile: base.isVolatile || specifiers.flags.has('volatile'),
      },
    );
  }

  /** The parts are looked up for as long as they don't depend on a parameter. The rest count as they are spelt. */
  private name(name: ast.Name): TypeKey {
    let key = unqualified('');
    let isDependent = false;
    for (const [index, part] of name.parts.entries()) {
      const parameter = index === 0 && !name.isGlobal ? this.bound.get(part.text) : undefined;
      const entity: Entity | undefined =
        isDependent || parameter || part.decltype ? undefined : this.lookUp(name, index);
      const list = part.templateArguments && this.arguments(part.templateArguments);
      if (entity?.kind === 'aliasTemplate' && list) {
        key = KeyWriter.expand(entity, list);
      } else {
        const meaning = list && entity?.kind === 'type' ? (entity.template ?? entity) : entity;
        const spelt = `${isDependent ? key.bare : ''}::${part.text}${this.syntax(part.decltype ?? part.conversion)}`;
        key = parameter ?? unqualified(meaning ? entityKey(meaning) : spelt);
        if (list) key = unqualified(`${key.bare}<${KeyWriter.withDefaults(meaning, list).map(textOf).join()}>`);
      }
      isDependent ||= !entity || this.isDependent(part.templateArguments ?? []);
    }
    return key;
  }

  /** A function is keyed by its name alone, since the later declaration may see more overloads. */
  private lookUp(name: ast.Name, index: number): Entity | undefined {
    const prefix = { ...name, parts: name.parts.slice(0, index + 1) };
    const entity = tentatively(() =>
      lookUpPart(this.scope, resolveQualifier(this.scope, prefix), name.parts[index]),
    )?.at(0);
    return entity && !['function', 'functionTemplate', 'placeholder'].includes(entity.kind) ? entity : undefined;
  }

  static withDefaults(template: Entity | undefined, given: TypeKey[]): TypeKey[] {
    if (!template || !('heads' in template) || given.some(({ bare }) => bare.endsWith('...'))) return given;
    const list = [...given];
    for (let index = list.length; index < template.heads[0].parameters.length; index++) {
      const head = template.heads.find(({ parameters }) => parameters[index].defaultValue);
      const value = head?.parameters[index].defaultValue;
      if (head && value) list.push(KeyWriter.inside(head, (earlier) => list[earlier]).argument(value));
    }
    return list;
  }

  /** Arguments that the alias ignores, as `void_t` does, still tell templates apart by failing to substitute. */
  private static expand(alias: AliasTemplate, given: TypeKey[]): TypeKey {
    const [head] = alias.heads;
    const list = KeyWriter.withDefaults(alias, given);
    // The alias expands its pack again, so an expansion that is given for the pack loses its own `...`.
    const rest = (index: number): TypeKey =>
      unqualified(
        list
          .slice(index)
          .map(textOf)
          .join()
          .replace(/\.\.\.$/, ''),
      );
    const keyOf = (index: number): TypeKey =>
      head.parameters[index].isPack || index >= list.length ? rest(index) : list[index];
    const key = KeyWriter.inside(head, keyOf).type(alias.type);
    const used = namesIn(alias.type, false);
    const ignored = head.parameters.flatMap(({ name = '' }, index) => (used.has(name) ? [] : textOf(keyOf(index))));
    const dependent = ignored.filter((text) => /[$%]/.test(text));
    return dependent.length > 0 ? { ...key, bare: `${key.bare}{${dependent.join()}}` } : key;
  }

  syntax(syntax: unknown): string {
    if (typeof syntax !== 'object' || syntax === null) return syntax === undefined ? '' : JSON.stringify(syntax);
    if (Array.isArray(syntax)) return `[${syntax.map((item) => this.syntax(item)).join()}]`;
    if ('spaceBefore' in syntax) return (syntax as Token).text;
    const node = syntax as ast.Expression | ast.TypeId;
    if (node.kind === 'type') return textOf(this.type(node));
    if (node.kind === 'name') return textOf(this.name(node));
    if (node.kind === 'parentheses') return this.syntax(node.operand);
    if (node.kind === 'sizeofPack') return `sizeof...${this.bound.get(node.pack)?.bare ?? ''}`;
    if (node.kind === 'member')
      return `${this.syntax(node.object)}${node.isArrow ? '->' : '.'}${this.syntax(node.name.parts)}`;
    const fields = Object.entries(node).filter(([field, child]) => field !== 'at' && child !== undefined);
    return `{${fields.map(([field, child]) => `${field}:${this.syntax(child)}`).join()}}`;
  }

  parameters({ parameters }: TemplateHead): string {
    return parameters
      .map(({ kind, isPack, valueType }) => `${kind}${isPack}${valueType ? this.type(valueType).bare : ''}`)
      .join();
  }
}

/** Equal for two declarations of one function template. */
export function functionTemplateKey({
  heads: [head],
  specifiers,
  declarator: { declarator },
}: FunctionTemplate): string {
  const writer = KeyWriter.inside(head);
  const [parameters, trailingResult] = writer.signature(functionLayer(declarator));
  const leading = { ...declarator, name: undefined, layers: declarator.layers.slice(0, -1) };
  const result =
    trailingResult || textOf(writer.type({ kind: 'type', specifiers, declarator: leading, at: declarator.at }));
  return [writer.parameters(head), parameters, result, writer.syntax(declarator.name?.parts.at(-1)?.conversion)].join(
    ';',
  );
}

/** Equal for two declarations of one partial specialization, and for a member that is defined outside it. */
export function specializationKey(
  template: Entity,
  { head, arguments: list }: Pick<Specialization<unknown>, 'head' | 'arguments'>,
): string {
  const writer = KeyWriter.inside(head);
  return `${writer.parameters(head)};${KeyWriter.withDefaults(template, writer.arguments(list)).map(textOf).join()}`;
}
