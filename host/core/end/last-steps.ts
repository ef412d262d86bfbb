// The steps that end a run, in their order.
import type { Engine } from '../start/engine.js';
import { serialOrder } from '../design/serial-order.js';

/** Whether the model may yet use its modules' state once the run has stopped. */
export function actsAtEnd(engine: Engine): boolean {
  const { structure, memory, description } = engine;
  return hasFinals(engine) || structure!.groups.needsHost || memory.u32(description.exitHandlers) !== 0;
}

/** Runs each module's `final` blocks, in serial order, until one calls `exit`. */
export function runFinals(engine: Engine): void {
  if (!hasFinals(engine)) return;
  const modules = serialOrder(engine.structure!.design.tree, ({ hasFinal }) => hasFinal);
  if (engine.share) engine.share.runFinals(modules);
  else runOwnFinals(engine, modules);
}

/** The same, with no regard for other processes. */
export function runOwnFinals(engine: Engine, modules: Uint32Array): void {
  const { tree } = engine.structure!.design;
  const time = endTime(engine);
  for (const module of modules) {
    try {
      engine.kernel.runFinal(tree.typeIndices[module], tree.addresses[module], time);
    } catch (error) {
      return engine.recover(`in the final block of ${tree.name(module)}`, error);
    }
  }
}

export function printEnd(engine: Engine): void {
  engine.guard('after the run', () => engine.kernel.printEnd(endTime(engine)));
}

export function runDestructors(engine: Engine): void {
  if (engine.share && !engine.share.gatherEnd()) return;
  engine.guard('after the run', () => engine.kernel.finish());
}

function hasFinals({ description }: Engine): boolean {
  return description.types.some(({ hasFinal }) => hasFinal);
}

/** A stopped run ends in the phase that stopped it, and any other at the first phase that it didn't run. */
function endTime({ elapsedPhases, stopped }: Engine): number {
  return elapsedPhases - (stopped ? 1 : 0);
}
