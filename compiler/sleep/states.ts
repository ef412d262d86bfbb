// Packs the states of a module's threads into one i32. The kernel compares that from cycle to cycle to see that the
// module is idle, and restores it when the module wakes.
import { sizeOf } from '../cpp/program/layout.js';
import type { Access, Statement, Value } from '../ir/ir.js';
import { store } from '../ir/statements.js';
import { binary, i32, load, plus } from '../ir/values.js';
import type { ModuleClass } from '../model/checked-model.js';

export interface StateField {
  offset: number;
  access: Access;
  bits: number;
}

/** The members that hold the states, with those of the module's procedures. Undefined if they need more than 32 bits. */
export function stateFields(own: ModuleClass, classes: ModuleClass[]): StateField[] | undefined {
  const fields = collect(own, classes, 0);
  return fields.reduce((total, { bits }) => total + bits, 0) <= 32 ? fields : undefined;
}

function collect({ decl, summary }: ModuleClass, classes: ModuleClass[], start: number): StateField[] {
  return decl.fields.flatMap(({ name, type, offset }): StateField[] => {
    const thread = summary.threads.find(({ state }) => state === name);
    // A finished branch has one more state than it has waits.
    if (thread) {
      const bits = 32 - Math.clz32(thread.waits.length);
      return [{ offset: start + offset, access: sizeOf(type) === 1 ? 'u8' : 'i32', bits }];
    }
    const isProcedure = summary.components.some(
      (component) => component.name === name && component.kind === 'procedure',
    );
    const procedure = isProcedure && classes.find((other) => other.decl.type === type);
    return procedure ? collect(procedure, classes, start + offset) : [];
  });
}

export function packStates(fields: StateField[], self: Value): Value {
  return fields.reduce(
    (packed, { offset, access, bits }) =>
      binary('or', binary('shl', packed, i32(bits)), load(access, plus(self, offset))),
    i32(0),
  );
}

export function unpackStates(fields: StateField[], self: Value, packed: Value): Statement[] {
  let shift = 0;
  return fields.toReversed().map(({ offset, access, bits }) => {
    const state = binary('and', binary('shrU', packed, i32(shift)), i32(2 ** bits - 1));
    shift += bits;
    return store(access, plus(self, offset), state);
  });
}
