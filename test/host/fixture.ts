// Builds models from hand-written AssemblyScript, so that the kernel and the host are tested without the compiler.
import { assemble } from '../../compiler/assemble/index.js';
import { DiagnosticList } from '../../compiler/source/diagnostic.js';
import { FORMAT } from '../../contract/sections.js';

export const NO_REACH = { views: [{ uses: [], links: [] }], resources: [] };

export function moduleType(name, size, fields = {}) {
  return { name, size, site: 0, components: [], members: [], areas: [], threads: [], ...fields };
}

export function component(kind, name, offset, size, fields = {}) {
  return { kind, name, offset, size, dimensions: [], site: 0, ...fields };
}

/** Site `n` is line `n` of model.sitar. */
export function describeModel(types, fields = {}) {
  const sites = Array.from({ length: 20 }, (_, line) => [0, line, 1]);
  return { format: FORMAT, types, dataTypes: [], resources: [], imports: [], files: ['model.sitar'], sites, ...fields };
}

/** A stream with one piece of shared state, the base of its numbers, deferred as the C++ library defers cout's. */
const STREAM = `
const BASE = 65536;
function put(byte: i32, channel: i32 = 1): void {
  const at = kernel.enterFrame(16, 0);
  store<u8>(at, byte);
  kernel.write(channel, at, 1);
  kernel.leaveFrame(16);
}
function text(value: string, channel: i32 = 1): void {
  for (let i = 0; i < value.length; i++) put(value.charCodeAt(i), channel);
}
function deferred(operation: i32, value: i32): bool {
  if (!kernel.isDeferring()) return false;
  const record = kernel.defer(8);
  store<i32>(record, operation);
  store<i32>(record, value, 4);
  return true;
}
function setBase(base: i32): void {
  if (!deferred(0, base)) store<i32>(BASE, base);
}
function number(value: u32): void {
  if (deferred(1, value)) return;
  const base = load<u32>(BASE);
  if (value >= base) number(value / base);
  put(value % base + (value % base < 10 ? 48 : 87));
}
@global function modelReplay(record: i32): void {
  if (load<i32>(record)) number(load<i32>(record, 4));
  else setBase(load<i32>(record, 4));
}
@global function modelPrintEnd(time: i64): void {
  text("\\nSimulation stopped at time (");
  number(<u32>(time >> 1));
  text(time & 1 ? ",1)\\n" : ",0)\\n");
}`;

/** `turns` has the body of each type's turn, by type index; `me` is the module, and `top` is Top in `init`. */
export function buildModel({ description, turns, init = '', finish = '', extra = '' }) {
  const entries = Object.entries(turns);
  const cases = entries.map(
    ([type]) => `case ${type}: for (let e = from; e < to; e += 16) turn${type}(kernel.enterModule(e)); break;`,
  );
  const source = `
    import * as kernel from './kernel-as/index';
    ${STREAM}
    ${extra}
    ${entries.map(([type, body]) => `function turn${type}(me: i32): void { ${body} }`).join('\n')}
    @global function modelRun(type: i32, from: i32, to: i32): i32 { switch (type) { ${cases.join('\n')} } return to; }
    @global function modelConstruct(): i32 {
      const top = kernel.allocateZeroed(${description.types[0].size}, 0);
      ${init}
      return top;
    }
    @global function modelMain(argc: i32, argv: i32): i32 { return 0; }
    @global function modelRestore(type: i32, me: i32, states: i32): void {}
    @global function modelFinal(type: i32, me: i32): void {}
    @global function modelFinish(): void { ${finish} }`;
  const program = {
    sources: { 'startup.ts': source },
    staticData: Uint8Array.of(10, 0, 0, 0),
    staticSize: 4096,
    description,
  };
  return assemble(program, new DiagnosticList()).then(({ wasm }) => wasm);
}
