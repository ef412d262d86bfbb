// Finds the parts of the library's classes by the names of their members, so that no offset is copied from a header.
import type { ClassDecl } from '../cpp/program/entities.js';
import type { Type } from '../cpp/program/types.js';

/** A member, or a member of one. */
export interface Part {
  type: Type;
  offset: number;
}

export function partOf(whole: Type, ...path: string[]): Part {
  let part = { type: whole, offset: 0 };
  for (const name of path) {
    const member = part.type.kind === 'class' ? memberOf(part.type.decl, name) : undefined;
    if (!member) throw new Error(`a class of the library has no member '${path.join('.')}'`);
    part = { type: member.type, offset: part.offset + member.offset };
  }
  return part;
}

function memberOf({ fields, bases }: ClassDecl, name: string): Part | undefined {
  const inherited = bases.map((base) => {
    const member = memberOf(base.decl, name);
    return member && { type: member.type, offset: base.offset + member.offset };
  });
  return fields.find((field) => field.name === name) ?? inherited.find(Boolean);
}

/** The class that a typedef in this class, or in a base, names. Undefined if no code has needed it to be complete. */
export function memberClassOf(decl: ClassDecl, name: string): ClassDecl | undefined {
  const own = decl.scope.own(name).at(0);
  if (own?.kind === 'type' && own.type.kind === 'class')
    return own.type.decl.state === 'complete' ? own.type.decl : undefined;
  return decl.bases.map((base) => memberClassOf(base.decl, name)).find(Boolean);
}

/** A template's argument that is a number. */
export function numberArgument({ instance }: ClassDecl, index: number): number | undefined {
  const argument = instance?.arguments.at(index);
  return argument?.kind === 'value' && argument.value.kind === 'constant' ? Number(argument.value.value) : undefined;
}
