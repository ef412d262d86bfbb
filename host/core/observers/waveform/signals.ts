// What a waveform shows, and how each value is written in VCD.
import type { BehaviorThread } from '../../../../contract/description.js';
import { NET, SLOT, slotSize } from '../../../../contract/layout.js';
import { readMember } from '../../design/members.js';
import type { Scalar } from '../../api/value.js';
import { isStatistic, modulesOf } from '../../design/hierarchy.js';
import type { NamedData, Subject } from '../../design/hierarchy.js';
import { netsOf } from '../../design/net-list.js';
import type { NetRun } from '../../design/net-list.js';
import { fieldsOfStatistic } from '../statistics/probes.js';

/** Undefined is "no value", as for the token of an empty net. */
export type Level = Scalar | string | undefined;

export interface Signal {
  /** Hierarchical. */
  name: string;
  type: 'wire' | 'integer' | 'real' | 'string';
  bits: number;
  /** Of the net or member that it shows. */
  address: number;
  read(): Level;
}

/** A wider payload shows its first bytes. */
const PAYLOAD_BYTES = 64;

/** How full each net is, and its oldest token. */
export function netSignals({ memory }: Subject, runs: NetRun[]): Signal[] {
  const view = (): DataView => memory.upTo(0);
  return runs.flatMap(netsOf).flatMap(({ address: net, name }): Signal[] => {
    const width = memory.u32(net + NET.width);
    const shown = Math.min(width, PAYLOAD_BYTES);
    const ofToken = (field: string, bits: number, read: (token: number) => Level): Signal => ({
      name: `${name}.${field}`,
      type: 'wire',
      bits,
      address: net,
      read(): Level {
        if (memory.u32(net + NET.count) === 0) return undefined;
        const token = memory.u32(net + NET.buffer) + memory.u32(net + NET.front) * slotSize(width);
        memory.upTo(token + slotSize(width));
        return read(token);
      },
    });
    const payload = (token: number): bigint =>
      memory.bytes(token + SLOT.payload, shown).reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
    return [
      { name: `${name}.fill`, type: 'integer', bits: 32, address: net, read: () => memory.u32(net + NET.count) },
      ofToken('type', 8, (token) => view().getUint8(token + SLOT.type)),
      ofToken('id', 64, (token) => view().getBigUint64(token + SLOT.id, true)),
      ...(shown > 0 ? [ofToken('payload', 8 * shown, payload)] : []),
    ];
  });
}

/** The line at which each behavior waits, and each of its parallel branches. */
export function waitSignals(subject: Subject): Signal[] {
  const { memory, description } = subject;
  function lineOf(address: number, { offset, size, sites }: BehaviorThread): Level {
    const state =
      size === 1 ? memory.upTo(address + offset + 1).getUint8(address + offset) : memory.u32(address + offset);
    return sites[state] ? description.sites[sites[state]][1] : undefined;
  }
  return modulesOf(subject, ({ threads }) => threads.length > 0).flatMap(({ name, address, type }) =>
    type.threads.map((thread, index): Signal => ({
      // No member can have a name with a hyphen.
      name: `${name}.${index === 0 ? 'wait-line' : `wait-line-${index}`}`,
      type: 'integer',
      bits: 32,
      address: address + thread.offset,
      read: () => lineOf(address, thread),
    })),
  );
}

/** A counter shows its value, and an average or a histogram its count and sum. */
export function memberSignals(subject: Subject, members: NamedData[]): Signal[] {
  const { memory, description } = subject;
  return members.flatMap((data): Signal[] => {
    const type = description.dataTypes[data.type];
    if (isStatistic(type)) {
      const fields = fieldsOfStatistic(description, data);
      const [samples, total] = ['samples', 'total'].map((wanted) => fields.find(({ name }) => name === wanted));
      const count = samples ? [{ ...samples, name: `${data.name}.count` }] : [];
      return memberSignals(subject, [...count, { ...total!, name: samples ? `${data.name}.sum` : data.name }]);
    }
    const { name, address } = data;
    const read = (): Level => readMember(memory, description.dataTypes, data, name) as Level;
    if (type.kind !== 'scalar') return [{ name, type: 'string', bits: 1, address, read }];
    if (type.scalar.startsWith('f')) return [{ name, type: 'real', bits: 64, address, read }];
    const bits = data.bitField?.width ?? (type.scalar === 'bool' ? 1 : Number(type.scalar.slice(1)));
    return [{ name, type: type.scalar === 'i32' && bits === 32 ? 'integer' : 'wire', bits, address, read }];
  });
}

/** All of a change but the signal's code. */
export function levelText({ type, bits }: Signal, level: Level): string {
  if (typeof level === 'string') return `s${escapeText(level)} `;
  if (type === 'real') return `r${String(level).replace('Infinity', 'inf')} `;
  const digits = level === undefined ? 'x' : BigInt.asUintN(bits, BigInt(level)).toString(2);
  return bits === 1 ? digits : `b${digits} `;
}

/** Octal escapes, which GTKWave reads, keep any text within one word that starts no command. */
export function escapeText(text: string): string {
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
  return text.replace(/[^!-~]|[\\$]/gu, (letter) => Array.from(new TextEncoder().encode(letter), octal).join(''));
}
