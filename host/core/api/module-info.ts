// What `inspect` and `waits` return: plain data, which can cross threads.
import type { ScalarName, SettingInfo } from '../../../contract/description.js';
import type { SourcePlace } from './errors.js';

export interface ModuleInfo {
  /** As it is written: `Mesh<8, 20>`. */
  type: string;
  /** Of the definition. */
  place?: SourcePlace;
  submodules: ChildInfo[];
  procedures: ChildInfo[];
  inports: ChannelInfo[];
  outports: ChannelInfo[];
  nets: ChannelInfo[];
  members: MemberInfo[];
}

export interface ComponentInfo {
  /** Without its parent's. */
  name: string;
  /** Empty for a single one. */
  dimensions: number[];
  place?: SourcePlace;
}

/** A submodule runs `cycles` cycles in each `per` of its parent's. */
export interface ClockRatio {
  cycles: number;
  per: number;
}

export interface ChildInfo extends ComponentInfo {
  type: string;
  /** Only for a submodule that is declared with one. */
  clock?: ClockRatio;
}

export interface ChannelInfo extends ComponentInfo {
  width: number;
  /** For one that is declared with `type`: that type's name, and what it is made of. */
  type?: string;
  value?: ValueType;
}

export interface MemberInfo {
  name: string;
  type: ValueType;
  constant: boolean;
  /** Only for one that is declared with `setting`. */
  setting?: SettingInfo;
}

/** `get` can read all but an opaque value, such as a pointer or a container. */
export type ValueType =
  | { kind: 'scalar'; scalar: ScalarName }
  | { kind: 'array'; element: ValueType; length: number }
  | { kind: 'struct'; name: string; members: MemberInfo[] }
  | { kind: 'string' }
  | { kind: 'opaque'; name: string };

export interface Wait extends SourcePlace {
  /** The hierarchical name of the module, or of its procedure, that the statement is in. */
  owner: string;
}
