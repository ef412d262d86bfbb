// Small readers and makers of syntax trees. The checker uses the makers for constructs that C++ defines in terms of
// other C++, such as a range-for: it builds that syntax, and checks it like the user's.
import type { Location } from '../../source/source-file.js';
import type * as ast from './ast.js';

export type Syntax<Kind> = ast.Expression & { kind: Kind };

export function callOf(callee: ast.Expression, list: ast.Expression[], at: Location): Syntax<'call'> {
  return { kind: 'call', callee, arguments: list, at };
}

export function memberOf(object: ast.Expression, name: ast.Name, at: Location): Syntax<'member'> {
  return { kind: 'member', object, isArrow: false, name, at };
}

export function specifiersOf(type: ast.TypeSpecifier | undefined, at: Location): ast.Specifiers {
  return { type, flags: new Set(), attributes: [], at };
}

export function emptyDeclarator({ at }: { at: Location }): ast.Declarator {
  return { layers: [], isPack: false, attributes: [], at };
}

export function typeIdOf(type: ast.TypeSpecifier, at: Location, declarator = emptyDeclarator({ at })): ast.TypeId {
  return { kind: 'type', specifiers: specifiersOf(type, at), declarator, at };
}

export function functionLayerOf(parameters: ast.Parameter[] = []): ast.FunctionLayer {
  return { kind: 'function', parameters, isVariadic: false, isConst: false };
}

export function attributesOf(specifiers: ast.Specifiers, declarator: ast.Declarator): ast.Attribute[] {
  return [...specifiers.attributes, ...declarator.attributes];
}

export const hasAttribute = (attributes: ast.Attribute[], wanted: string): boolean =>
  attributes.some(({ name }) => name === wanted);

export function nameOf(text: string, at: Location, templateArguments?: ast.TemplateArgument[]): ast.Name {
  return { kind: 'name', isGlobal: false, parts: [{ text, at, templateArguments }], at };
}

export function lastPart(name: ast.Name): ast.NamePart {
  return name.parts[name.parts.length - 1];
}

export function isFunctionDeclarator(declarator: ast.Declarator): boolean {
  return declarator.layers.at(-1)?.kind === 'function';
}

export function functionLayer(declarator: ast.Declarator): ast.FunctionLayer {
  return declarator.layers.at(-1) as ast.FunctionLayer;
}

/** A parameter that is written as an array or a function is a pointer. */
export function asParameter(type: ast.TypeId): ast.TypeId {
  const { layers } = type.declarator;
  const kind = layers.at(-1)?.kind;
  if (kind !== 'array' && kind !== 'function') return type;
  const target = kind === 'array' ? layers.slice(0, -1) : layers;
  return { ...type, declarator: { ...type.declarator, layers: [...target, { kind: 'pointer', isConst: false }] } };
}
