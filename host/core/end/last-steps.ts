// The steps that end a run, in their order: `final` blocks, the closing line, and static destructors.
import type { ModuleType } from '../../../contract/description.js';
import type { Design } from '../design/design.js';
import { serialOrder } from '../design/serial-order.js';
import type { Structure } from '../place/structure.js';
import type { Engine } from '../start/engine.js';

/** Whether any of these steps may use the modules' state. */
export function actsAtEnd({ design: { description, memory }, groups }: Structure): boolean {
  return description.types.some(hasFinal) || groups.needsHost || memory.u32(description.exitHandlers) !== 0;
}

/** The modules that have `final` blocks, in serial order. Undefined if no type has one. */
export function modulesWithFinals({ tree }: Design): Uint32Array | undefined {
  return tree.types.some(hasFinal) ? serialOrder(tree, hasFinal) : undefined;
}

export function runFinals(engine: Engine, { tree }: Design, modules: Uint32Array, time: number): void {
  for (const module of modules) {
    engine.call(
      () => `in the final block of ${tree.name(module)}`,
      () => engine.kernel.runFinal(tree.typeIndices[module], tree.addresses[module], time),
    );
  }
}

export function printEnd(engine: Engine, time: number): void {
  engine.call('after the run', () => engine.kernel.printEnd(time));
}

export function runDestructors(engine: Engine): void {
  engine.call('after the run', () => engine.kernel.finish());
}

function hasFinal(type: ModuleType): boolean {
  return type.hasFinal === true;
}
