// Spells types and functions for the debugger as the user would write them, rather than as g++ prints them.
import { hasRole } from '../../analysis/type-facts.js';
import { homeOfClass, homeOfFunction, type Home } from '../../cpp/check/naming/homes.js';
import { prettyHome, prettyType } from '../../cpp/check/naming/pretty-types.js';
import { describeClass } from '../../cpp/program/describe.js';
import type { FunctionDecl } from '../../cpp/program/entities.js';
import type { Type } from '../../cpp/program/types.js';

const RESPELLINGS: [RegExp, string][] = [
  [/\bsitar::(?!time\b|__study)|\b(__study|__cxx11)::|\{anonymous\}::/g, ''],
  [/\b(short|long long|long|__int128) unsigned( int)?\b/g, 'unsigned $1'],
  [/\b(short|long) int\b/g, '$1'],
  [/\bbasic_(\w+)<char>/g, '$1'],
  [/ >/g, '>'],
];

const respelt = (name: string): string => RESPELLINGS.reduce((text, [from, to]) => text.replace(from, to), name);

/** A module's name has all its parameters, as in the rest of the description. */
export function nameOfType(type: Type): string {
  if (type.kind !== 'class') return respelt(prettyType(type));
  if (type.decl.familiarName) return respelt(prettyHome(homeOfClass(type.decl))) + type.decl.familiarName;
  return hasRole(type, 'module') ? describeClass(type.decl) : respelt(prettyType(type));
}

/** The name of something that is declared in a namespace or a class. */
export function nameWithin(home: Home | undefined, name: string): string {
  return home?.kind === 'class' ? `${nameOfType(home)}::${name}` : respelt(prettyHome(home)) + name;
}

export function nameOfFunction(decl: FunctionDecl): string {
  return nameWithin(homeOfFunction(decl), decl.name);
}
