// Runs a build for the debugger with a host that only looks at each stop, through contract/debug.ts.
import { vi } from 'vitest';
import { CALL_RECORD, DEBUGGER, DEBUGGER_ADDRESS } from '../../../contract/debug.js';
import { DESCRIPTION_SECTION } from '../../../contract/sections.js';
import { load } from '../../host/built.js';

export function descriptionOf(wasm) {
  const [section] = WebAssembly.Module.customSections(new WebAssembly.Module(wasm), DESCRIPTION_SECTION);
  return JSON.parse(new TextDecoder().decode(section));
}

export class Target {
  kernel;
  memory;

  constructor(readonly description) {}

  word = (address) => new DataView(this.memory.buffer).getInt32(address, true);
  setWord = (address, value) => new DataView(this.memory.buffer).setInt32(address, value, true);
  shared = (field) => this.word(DEBUGGER_ADDRESS + DEBUGGER[field]);
  setShared = (field, value) => this.setWord(DEBUGGER_ADDRESS + DEBUGGER[field], value);
  lineOf = (point) => this.description.sites[this.description.debug.points[point][0]][1];

  /** Arms the points for which `isWanted(function's name, line)` holds, and no others. */
  arm(isWanted) {
    const { armed, points, functions } = this.description.debug;
    const flags = points.map(([, own], point) =>
      Number(point > 0 && isWanted(functions[own].name, this.lineOf(point))),
    );
    new Uint8Array(this.memory.buffer).set(flags, armed);
  }

  get moment() {
    const { kernel, shared } = this;
    return [shared('outerSteps'), kernel.elapsedPhases(), kernel.runningPosition(), shared('turnSteps')];
  }

  /** The innermost first. A variable's value is its first four bytes. */
  get frames() {
    const { points, functions } = this.description.debug;
    const frames = [];
    for (let record = this.shared('record'); record; record = this.word(record + CALL_RECORD.caller)) {
      const { name, kind, variables } = functions[this.word(record + CALL_RECORD.debugFunction)];
      const point = this.word(record + CALL_RECORD.point);
      const values = {};
      for (let index = points[point][2]; index >= 0; index = variables[index].outer)
        values[variables[index].name] ??= this.word(this.word(record + CALL_RECORD.variables + 4 * index));
      frames.push({ name, kind, line: this.lineOf(point), values });
    }
    return frames;
  }
}

/** `prepare` is called before any of the model's code. */
export async function loadStopping(wasm, prepare, onStop, options = {}) {
  const target = new Target(descriptionOf(wasm));
  const { instantiate } = WebAssembly;
  const spy = vi.spyOn(WebAssembly, 'instantiate').mockImplementation(async (module, imports) => {
    imports.host.debugStop = (point) => onStop(target, point);
    const instance = await instantiate(module, imports);
    Object.assign(target, { kernel: instance.exports, memory: imports.env.memory });
    prepare(target);
    return instance;
  });
  const simulation = await load(wasm, { onBytes() {}, ...options }).finally(() => spy.mockRestore());
  return { simulation, target };
}
