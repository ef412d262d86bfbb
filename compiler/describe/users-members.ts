// Tells the members that the user wrote in a module's `decl` blocks from those that the translation added.
import type { Field } from '../cpp/program/entities.js';
import type { ModuleClass } from '../model/checked-model.js';

/** The index of the net whose tokens a field holds, or -1. */
export function netOfBuffer(field: Field, { summary }: ModuleClass): number {
  return summary.components.findIndex(({ name, kind }) => kind === 'net' && field.name === `${name}_buffer`);
}

export function isUsersMember(field: Field, module: ModuleClass): boolean {
  const isComponent = module.summary.components.some(({ name }) => name === field.name);
  const isState = module.summary.threads.some(({ state, timer }) => field.name === state || field.name === timer);
  return (
    !isComponent && !isState && netOfBuffer(field, module) < 0 && !module.summary.addedMembers.includes(field.name)
  );
}
