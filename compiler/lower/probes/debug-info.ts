// Describes the points, functions and globals of a build for the debugger, as contract/debug.ts defines them.
import { DEBUG_TABLES, type DebugFunction, type DebugInfo } from '../../../contract/debug.js';
import { named } from '../../cpp/check/naming/homes.js';
import type { Variable } from '../../cpp/program/entities.js';
import { withoutReference } from '../../cpp/program/types.js';
import type { DataTypes } from '../../describe/data-types.js';
import { nameWithin } from '../../describe/whole/names.js';
import type { Datum } from '../../ir/ir.js';
import type { CheckedModel } from '../../model/checked-model.js';
import type { Unit } from '../unit.js';
import type { OutlinedFunction } from './outline.js';
import type { Records } from './records.js';

/** The user's globals and static members. A debug build keeps them all, whether or not its code still needs them. */
export function userGlobals({ globals }: CheckedModel): Variable[] {
  return [...globals].filter(
    ({ at, name, isLocalStatic, isLiteral, isAbsent, virtualTableOf }) =>
      !at.file.isLibrary && !(isLocalStatic || isLiteral || isAbsent || virtualTableOf) && /^(?!__)[\w$]+$/.test(name),
  );
}

export function describeDebugging(
  unit: Unit,
  records: Records,
  addresses: ReadonlyMap<Datum, number>,
  dataTypes: DataTypes,
): DebugInfo {
  const { model, sites } = unit;
  const tables = addresses.get(records.tables) as number;
  const describeFunction = ({ name, kind, outline, decl: { type } }: OutlinedFunction): DebugFunction => {
    const hasResult = kind === 'function' && type.result.kind !== 'void';
    const self = outline.given.find((variable) => variable.name === 'this')?.value.type;
    const owner = self?.kind === 'pointer' && self.target.kind === 'class' ? self.target.decl : undefined;
    const moduleType = model.classes.findIndex(({ decl }) => decl === owner);
    return {
      name,
      kind: kind === 'function' || kind === 'thread' ? kind : 'piece',
      entry: records.points.get(outline.points[0]) ?? 0,
      ...(moduleType >= 0 && { moduleType }),
      ...(hasResult && { result: dataTypes.numberOf(withoutReference(type.result)) }),
      variables: outline.variables.map(({ value, ...variable }) => ({
        ...variable,
        type: dataTypes.numberOf(value.type),
      })),
    };
  };
  return {
    functions: records.functions.map(describeFunction),
    points: [
      [0, 0, -1],
      ...records.functions.flatMap(({ outline }, index): DebugInfo['points'] =>
        outline.points.map(({ at, lastVariable }) => [sites.of(at), index, lastVariable]),
      ),
    ],
    globals: userGlobals(model).map((variable) => ({
      name: nameWithin(variable.owner?.type ?? named(variable.namespace), variable.name),
      type: dataTypes.numberOf(variable.type),
      address: addresses.get(unit.homeOf(variable)) as number,
    })),
    armed: tables + DEBUG_TABLES.armed,
    watched: tables + DEBUG_TABLES.watched,
  };
}
