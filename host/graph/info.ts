// Sums up a built model's modules, nets, members and memory, for `sitar info`.
import type { ModuleType, SettingInfo } from '../../contract/description.js';
import { NET } from '../../contract/layout.js';
import type { ChannelInfo, ClockRatio, MemberInfo } from '../core/api/module-info.js';
import type { Scalar } from '../core/api/value.js';
import { describeModule } from '../core/design/inspect.js';
import { TOP_NAME, lengthOf } from '../core/design/instance-tree.js';
import { latencyOf } from '../core/design/timing/latency.js';
import { readMember } from '../core/design/members.js';
import type { InitOptions } from '../core/dry-run.js';
import { settleModel } from './settled-model.js';

export interface ModelInfo {
  format: number;
  hasMain: boolean;
  imports: string[];
  /** Each element of an array is counted. */
  totals: { modules: number; nets: number };
  /** In bytes, after `init`. `modules` includes the nets' tokens, and `heap` is the rest of what is reserved for `new`. */
  memory: { file: number; staticData: number; modules: number; heap: number };
  /** Parents first. An array has one entry. */
  modules: ModuleEntry[];
  /** Whether `modules` stops short, as it does beyond 10,000 entries. */
  isPartial: boolean;
}

export interface ModuleEntry {
  /** A pattern, as `set` and `watch` take: `TOP.mesh.router[*][*]`. */
  name: string;
  kind: 'module' | 'procedure';
  type: string;
  /** Only for a submodule that is declared with one. */
  clock?: ClockRatio;
  instances: number;
  /** The size of one instance, with all that is in it. */
  bytes: number;
  inports: ChannelInfo[];
  outports: ChannelInfo[];
  /** Only a latency above 1 is given. */
  nets: (ChannelInfo & { capacity: number; latency?: number })[];
  settings: SettingEntry[];
  /** Without the settings. */
  members: MemberInfo[];
}

export interface SettingEntry extends SettingInfo {
  name: string;
  /** The first instance's, after `init`. A `long` that a number can't hold exactly is in decimal text. */
  value: number | boolean | string;
}

const MOST_ENTRIES = 10_000;

/** Lists a model's modules, nets, members and memory. Its `init` runs, but prints nothing and changes no file. */
export async function info(wasm: Uint8Array | ArrayBuffer, options: InitOptions = {}): Promise<ModelInfo> {
  const { description, design, staticSize } = await settleModel(wasm, options);
  const { tree, memory, heap } = design;
  const modules: ModuleEntry[] = [];
  let isPartial = false;

  function visit(
    head: Pick<ModuleEntry, 'name' | 'kind' | 'clock' | 'instances'>,
    type: ModuleType,
    address: number,
  ): void {
    if (modules.length === MOST_ENTRIES) return void (isPartial = true);
    const { inports, outports, nets: declared, members: all } = describeModule(description, type);
    const nets = declared.map((net) => {
      const { offset } = type.components.find(({ name }) => name === net.name)!;
      if (lengthOf(net) === 0) return { ...net, capacity: 0 };
      const latency = latencyOf(design, address + offset);
      return { ...net, capacity: memory.u32(address + offset + NET.capacity), ...(latency > 1 && { latency }) };
    });
    const settings = type.members.flatMap(({ name, offset, type: index, setting }): SettingEntry[] => {
      if (!setting) return [];
      const value = readMember(design, { address: address + offset, type: index }, name) as Scalar | string;
      if (typeof value !== 'bigint') return [{ name, ...setting, value }];
      return [{ name, ...setting, value: Number.isSafeInteger(Number(value)) ? Number(value) : String(value) }];
    });
    const members = all.filter(({ setting }) => !setting);
    modules.push({ ...head, type: type.name, bytes: type.size, inports, outports, nets, settings, members });
    for (const child of type.components) {
      if (child.type === undefined || lengthOf(child) === 0) continue;
      const name = `${head.name}.${child.name}${'[*]'.repeat(child.dimensions.length)}`;
      const kind = child.kind === 'procedure' ? 'procedure' : 'module';
      visit(
        { name, kind, ...(child.clock && { clock: child.clock }), instances: head.instances * lengthOf(child) },
        tree.types[child.type],
        address + child.offset,
      );
    }
  }

  visit({ name: TOP_NAME, kind: 'module', instances: 1 }, tree.types[0], tree.top);
  let nets = 0;
  for (let module = 0; module < tree.count; module++) for (const { length } of tree.shape(module).nets) nets += length;
  const { size } = tree.types[0];
  const isOnHeap = tree.top >= heap.start && tree.top < heap.end;
  return {
    format: description.format,
    hasMain: description.hasMain === true,
    imports: description.imports.map(({ name }) => name),
    totals: { modules: tree.count, nets },
    memory: {
      file: wasm.byteLength,
      staticData: staticSize,
      modules: size,
      heap: heap.end - heap.start - (isOnHeap ? size : 0),
    },
    modules,
    isPartial,
  };
}
