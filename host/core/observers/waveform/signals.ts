// The signals that a waveform shows: nets, the lines at which modules wait, and watched members.
import { getOrCreate } from '../../../../common/get-or-create.js';
import type { DataType } from '../../../../contract/description.js';
import { NET, SLOT } from '../../../../contract/layout.js';
import type { Scalar } from '../../api/value.js';
import type { Design } from '../../design/design.js';
import { fieldsOfStatistic, isStatistic, modulesOf, type NamedData } from '../../design/hierarchy.js';
import { waitOf } from '../../design/inspect.js';
import { arrivedTokens, isTimed } from '../../design/timing/latency.js';
import { bitsOf, readMember } from '../../design/members.js';
import { listNets, netsOf, slotAt } from '../../design/net-list.js';
import { fieldsOfNet, type PayloadField } from '../../design/payloads/fields.js';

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

/** How full each net is, its oldest token once that has arrived, and how many are in flight if it has latency. */
export function netSignals(design: Design, clock: { readonly now: number }): Signal[] {
  const { memory } = design;
  const view = (): DataView => memory.upTo(0);
  return listNets(design)
    .flatMap(netsOf)
    .flatMap(({ address: net, name }): Signal[] => {
      const width = memory.u32(net + NET.width);
      const shown = Math.min(width, PAYLOAD_BYTES);
      const fill = (): number => memory.u32(net + NET.count);
      const arrived = isTimed(design, net) ? (): number => arrivedTokens(design, net, clock.now) : fill;
      const ofCount = (field: string, read: () => number): Signal => ({
        name: `${name}.${field}`,
        type: 'integer',
        bits: 32,
        address: net,
        read,
      });
      const ofToken = (field: string, bits: number, read: (token: number) => Level): Signal => ({
        name: `${name}.${field}`,
        type: 'wire',
        bits,
        address: net,
        read(): Level {
          if (arrived() === 0) return undefined;
          const token = slotAt(memory, net, width, NET.front);
          return read(token);
        },
      });
      const oldest = (): number | undefined =>
        arrived() === 0 ? undefined : slotAt(memory, net, width, NET.front) + SLOT.payload;
      const fields = fieldsOfNet(design, net).map((field): Signal => ({
        ...fieldSignal(design, field, oldest),
        name: `${name}.payload${field.name}`,
        address: net,
      }));
      return [
        ofCount('fill', fill),
        ...(arrived === fill ? [] : [ofCount('in_flight', () => fill() - arrived())]),
        ofToken('type', 8, (token) => view().getUint8(token + SLOT.type)),
        ofToken('id', 64, (token) => view().getBigUint64(token + SLOT.id, true)),
        ...(shown > 0 && fields.length === 0
          ? [ofToken('payload', 8 * shown, (token) => memory.unsigned(token + SLOT.payload, shown))]
          : fields),
      ];
    });
}

/** `oldest` gives the address of the payload to show, if there is one. */
function fieldSignal(design: Design, field: PayloadField, oldest: () => number | undefined): Signal {
  const place = { ...field };
  const { name, address, bytes } = field;
  const [signal]: Signal[] = bytes
    ? [{ name, type: 'wire', bits: 8 * bytes, address, read: () => design.memory.unsigned(place.address, bytes) }]
    : memberSignals(design, [place]);
  return {
    ...signal,
    read(): Level {
      const payload = oldest();
      if (payload === undefined) return undefined;
      place.address = payload + address;
      return signal.read();
    },
  };
}

/** The line at which each behavior waits, and each of its parallel branches. */
export function waitSignals(design: Design): Signal[] {
  return modulesOf(design, ({ threads }) => threads.length > 0).flatMap(({ name, address, type }) =>
    type.threads.map((thread, index): Signal => ({
      // No member can have a name with a hyphen.
      name: `${name}.${index === 0 ? 'wait-line' : `wait-line-${index}`}`,
      type: 'integer',
      bits: 32,
      address: address + thread.offset,
      read: () => waitOf(design, address, thread)?.line,
    })),
  );
}

/** An enum shows its enumerator's name, a counter its value, a formula nothing, and any other statistic its count and sum. */
export function memberSignals(design: Design, members: NamedData[]): Signal[] {
  const { description } = design;
  const enumNames = new Map<DataType, Map<string, string>>();
  return members.flatMap((data): Signal[] => {
    const type = description.dataTypes[data.type];
    if (isStatistic(type)) {
      const fields = fieldsOfStatistic(description, data);
      const [samples, total] = ['samples', 'total'].map((wanted) => fields.find(({ name }) => name === wanted));
      if (!total) return [];
      const count = samples ? [{ ...samples, name: `${data.name}.count` }] : [];
      return memberSignals(design, [...count, { ...total, name: samples ? `${data.name}.sum` : data.name }]);
    }
    const { name, address } = data;
    const read = (): Level => readMember(design, data, name) as Level;
    if (type.kind !== 'scalar') return [{ name, type: 'string', bits: 1, address, read }];
    if (type.enumerators) {
      const names = getOrCreate(enumNames, type, () => namesByValue(type.enumerators!));
      const readName = (): Level => {
        const digits = String(BigInt(read()!));
        return names.get(digits) ?? digits;
      };
      return [{ name, type: 'string', bits: 1, address, read: readName }];
    }
    if (type.scalar.startsWith('f')) return [{ name, type: 'real', bits: 64, address, read }];
    const bits = type.scalar === 'bool' && !data.bitField ? 1 : bitsOf(type.scalar, data).width;
    return [{ name, type: type.scalar === 'i32' && bits === 32 ? 'integer' : 'wire', bits, address, read }];
  });
}

/** Of several names for one value, the first counts. */
function namesByValue(enumerators: [name: string, value: string][]): Map<string, string> {
  return new Map(enumerators.map(([name, value]) => [value, name] as const).reverse());
}
