// Lists what the model's C++ has declared at namespace scope. C files share types and symbols with those entities.
import type { Entity, Namespace } from '../../program/entities.js';
import type { Program } from '../../program/program.js';

export function userEntities(program: Program): { entity: Entity; isGlobal: boolean }[] {
  const found = new Map<Entity, boolean>();
  const namespaces = new Set<Namespace>([program.globalNamespace]);
  for (const { table, parent } of namespaces)
    for (const entries of table.names.values())
      for (const { item, unit } of entries) {
        if (unit === undefined) continue;
        if (item.kind === 'namespace') namespaces.add(item);
        else if (!found.has(item)) found.set(item, parent === undefined);
      }
  return [...found].map(([entity, isGlobal]) => ({ entity, isGlobal }));
}
