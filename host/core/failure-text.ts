import { FailureKind } from '../../contract/exports.js';
import type { InstanceTree } from './design/instance-tree.js';
import type { Memory } from './design/memory.js';

const REASONS: Partial<Record<FailureKind, string>> = {
  [FailureKind.Division]: 'division by zero',
  [FailureKind.Null]: 'use of a null pointer',
  [FailureKind.StackOverflow]: 'stack overflow',
  [FailureKind.OutOfMemory]: 'out of memory: a model can use at most 4 GB',
  [FailureKind.BadFree]: "freeing memory that isn't allocated, or is freed already",
  [FailureKind.BadAddress]: 'access to an invalid address',
  [FailureKind.BadCall]: 'call through an invalid function pointer',
  [FailureKind.DivisionOverflow]: 'overflow in a division',
  [FailureKind.HostError]: 'a call to the host from a module that was not known to make one',
};

/** There is no `tree` until Top is constructed. */
export function failureReason(kind: FailureKind, detail: number, memory: Memory, tree?: InstanceTree): string {
  if (kind === FailureKind.Message) return memory.cString(detail);
  if (kind !== FailureKind.Unconnected) return REASONS[kind] ?? 'the model reached code that must not be reached';
  const port = tree?.contains(detail) ? `port ${tree.nameAt(detail)}` : 'a port';
  return `${port} is used, but isn't connected to a net`;
}
