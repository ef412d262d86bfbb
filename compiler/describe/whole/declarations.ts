// Collects the user's typedefs and constants, which have no address, and numbers the types that a cast may name.
import type { WholeTypes } from '../../../contract/whole-types.js';
import { tagKey } from '../../cpp/check/c/declarations/tags.js';
import { constantOfVariable } from '../../cpp/check/evaluate/constants.js';
import { named, type Home } from '../../cpp/check/naming/homes.js';
import type { ClassDecl, Entity } from '../../cpp/program/entities.js';
import { tentatively } from '../../cpp/program/program.js';
import type { Scope, Table } from '../../cpp/program/scope.js';
import type { Expr } from '../../cpp/program/tree.js';
import type { DataTypes } from '../data-types.js';
import { nameOfType, nameWithin } from './names.js';

export class Declarations {
  readonly aliases: WholeTypes['aliases'] = [];
  readonly constants: WholeTypes['constants'] = [];
  private readonly tables = new Set<Table>();

  constructor(
    private readonly globalScope: Scope,
    private readonly dataTypes: DataTypes,
  ) {
    this.addNamespace(globalScope.table, undefined);
  }

  /** Adds what a class of the user's declares, and its parameters. For C, whose files have a scope each, that too. */
  addClass({ scope, type }: ClassDecl): void {
    const parameters = scope.parent?.kind === 'template' ? [scope.parent.table] : [];
    for (const table of [scope.table, ...parameters])
      for (const [name, entries] of table.names) for (const { item } of entries) this.add(name, item, type);
    if (scope.isC) this.addNamespace(scope.namespaceScope.table, undefined);
  }

  private addNamespace(table: Table, home: Home | undefined): void {
    if (this.tables.has(table)) return;
    this.tables.add(table);
    for (const [name, entries] of table.names) {
      for (const { item } of entries) if (item.kind === 'namespace') this.addNamespace(item.table, named(item));
      // Each unit that sees an entity has an entry for it. The library's have no unit.
      for (const item of new Set(entries.filter(({ unit }) => unit).map(({ item }) => item)))
        this.add(name, item, home);
    }
  }

  private add(name: string, entity: Entity, home: Home | undefined): void {
    if (entity.kind === 'type' && name.startsWith(tagKey(''))) this.dataTypes.numberOf(entity.type);
    if (name.startsWith('__')) return;
    if (entity.kind === 'type' && !entity.type.isDependent && entity.type !== home) {
      const [qualified, number] = [nameWithin(home, name), this.dataTypes.numberOf(entity.type)];
      if (qualified !== nameOfType(entity.type)) this.aliases.push([qualified, number]);
    }
    const value = this.valueOf(entity);
    if (value?.kind === 'constant')
      this.constants.push([nameWithin(home, name), this.dataTypes.numberOf(value.type), String(value.value)]);
  }

  private valueOf(entity: Entity): Expr | undefined {
    if (entity.kind === 'expression') return entity.value;
    return entity.kind === 'variable' ? tentatively(() => constantOfVariable(this.globalScope, entity)) : undefined;
  }
}
