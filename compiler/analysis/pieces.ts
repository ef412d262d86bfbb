// Finds, in a module's checked class, the functions and members that its translation has listed. A piece is one of the
// functions that hold the user's code: a block, a condition, a count or an attempt to transfer.
import { referencesOf } from '../cpp/program/references.js';
import type { ClassDecl, Field, FunctionDecl } from '../cpp/program/entities.js';
import type { ModuleClass } from '../model/checked-model.js';
import { flatten, piecesIn } from '../translate/flow.js';

export function pieceOf(decl: ClassDecl, name: string): FunctionDecl {
  const overloads = decl.scope.table.all(name).filter((entity) => entity.kind === 'function');
  const piece = overloads.find(({ marks }) => marks?.isFragment);
  if (!piece) throw new Error(`'${decl.name}' has no function '${name}'`);
  return piece;
}

export function fieldNamed(decl: ClassDecl, name: string): Field {
  const field = decl.fields.find((candidate) => candidate.name === name);
  if (!field) throw new Error(`'${decl.name}' has no member '${name}'`);
  return field;
}

/** The class of a procedure instance, and its offset in its owner. */
export function procedureNamed(
  decl: ClassDecl,
  name: string,
  classes: ReadonlyMap<ClassDecl, ModuleClass>,
): { procedure: ModuleClass; offset: number } {
  const { type, offset } = fieldNamed(decl, name);
  const procedure = type.kind === 'class' ? classes.get(type.decl) : undefined;
  if (!procedure) throw new Error(`'${name}' is no procedure`);
  return { procedure, offset };
}

export function conditionsOf({ decl, summary }: ModuleClass): FunctionDecl[] {
  return flatten(summary.behavior).flatMap((flow) =>
    'condition' in flow && flow.kind !== 'transfer' ? pieceOf(decl, flow.condition) : [],
  );
}

/** The methods that behaviors are translated to: all that leads from a module's turn to its pieces. */
export function stateMachinesOf(classes: ModuleClass[]): Set<FunctionDecl> {
  const pieces = new Set(
    classes.flatMap(({ decl, summary }) => piecesIn(summary.behavior).map((name) => pieceOf(decl, name))),
  );
  const machines = new Set(classes.flatMap(({ turn }) => turn ?? []));
  for (const { definition } of machines)
    for (const callee of definition ? referencesOf(definition).functions.keys() : [])
      if (!pieces.has(callee) && !callee.at.file.isLibrary) machines.add(callee);
  return machines;
}
