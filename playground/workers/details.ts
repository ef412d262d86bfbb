// What the inspector shows of a module or a net.
import type { ChannelInfo, MemberInfo, Net, Simulation, Value, ValueType } from '../../host/browser/index.js';
import { elementName, lengthOf } from '../../host/core/design/instance-tree.js';
import type { Bundle } from '../../host/graph/diagram/links.js';
import type { Details, Row } from '../protocol.js';

const MOST_ELEMENTS = 32;
const MOST_ROWS = 200;
const LONGEST_TYPE = 13;
const LONGEST_TEXT = 200;

export function moduleDetails(simulation: Simulation, name: string): Details {
  const { type, inports, outports } = simulation.inspect(name);
  const ports = [...inports, ...outports].flatMap((port) => portRows(simulation, name, port));
  return {
    name,
    summary: type,
    waits: simulation.waits(name),
    sections: [
      { heading: 'Members', rows: firstRows(ownRows(simulation, name, name)) },
      { heading: 'Ports', rows: firstRows(ports) },
    ],
  };
}

export function netDetails(net: Net): Details {
  const end = (label: string, target?: string): Row => ({ label, value: target ?? 'none', target });
  const token = net.peek();
  const payload = Array.from(token?.payload.subarray(0, 64) ?? [], (byte) => byte.toString(16).padStart(2, '0'));
  const tokenRows = token && [
    { label: 'ID', value: String(token.id) },
    { label: 'type', value: String(token.type) },
    { label: 'payload', value: payload.join(' ') + (net.width > payload.length ? ' …' : '') },
  ];
  return {
    name: net.name,
    summary: `net of capacity ${net.capacity}, width ${net.width}`,
    sections: [
      { heading: 'Net', rows: [fillRow('tokens', net), end('writer', net.writer), end('reader', net.reader)] },
      { heading: 'Oldest token', rows: tokenRows ?? [] },
    ],
  };
}

export function bundleDetails({ link, nets, unwatched }: Bundle): Details {
  const total = { label: 'tokens', value: `${fillOf(nets)} / ${link.capacity}`, series: link.name };
  const rows = nets.slice(0, MOST_ELEMENTS).map((net) => fillRow(net.name.replace(/.*\./, ''), net));
  return {
    name: link.name,
    summary: `${nets.length} nets${unwatched > 0 ? `; ${unwatched} more of the array aren't watched` : ''}`,
    sections: [
      { heading: 'Together', rows: [total] },
      { heading: 'Nets', rows: [...rows, ...remainder(nets.length)] },
    ],
  };
}

export function fillOf(nets: Net[]): number {
  return nets.reduce((sum, net) => sum + net.count + net.inFlight, 0);
}

function fillRow(label: string, net: Net): Row {
  return { label, value: `${net.count + net.inFlight} / ${net.capacity}`, series: net.name, target: net.name };
}

function portRows(simulation: Simulation, module: string, port: ChannelInfo): Row[] {
  const rows = Array.from({ length: Math.min(lengthOf(port), MOST_ELEMENTS) }, (_, index): Row => {
    const label = elementName(port, index);
    try {
      return fillRow(label, simulation.net(`${module}.${label}`));
    } catch {
      return { label, value: 'not connected' };
    }
  });
  return [...rows, ...remainder(lengthOf(port))];
}

/** The rows for the members of `owner` and of its procedures. Their labels are names relative to `module`. */
function* ownRows(simulation: Simulation, module: string, owner: string): Generator<Row> {
  function* memberRows(parent: string, members: MemberInfo[]): Generator<Row> {
    for (const { name, type } of members) yield* valueRows(`${parent}.${name}`, type);
  }

  function* valueRows(name: string, type: ValueType): Generator<Row> {
    const label = name.slice(module.length + 1);
    if (type.kind === 'scalar') yield { label, value: format(simulation.get(name)), series: name };
    else if (type.kind === 'string') yield { label, value: format(simulation.get(name)) };
    else if (type.kind === 'opaque') yield { label, value: `‹${shorten(type.name, LONGEST_TYPE)}›` };
    else if (type.kind === 'struct') yield* memberRows(name, type.members);
    else if (type.element.kind === 'opaque') yield* valueRows(`${name}[${type.length}]`, type.element);
    else {
      for (let index = 0; index < Math.min(type.length, MOST_ELEMENTS); index++)
        yield* valueRows(`${name}[${index}]`, type.element);
      yield* remainder(type.length);
    }
  }

  const { members, procedures } = simulation.inspect(owner);
  yield* memberRows(owner, members);
  for (const { name } of procedures) yield* ownRows(simulation, module, `${owner}.${name}`);
}

function remainder(length: number): Row[] {
  return length > MOST_ELEMENTS ? [{ label: '…', value: `${length - MOST_ELEMENTS} more` }] : [];
}

function firstRows(rows: Iterable<Row>): Row[] {
  const first: Row[] = [];
  for (const row of rows) {
    if (first.length === MOST_ROWS) return [...first, { label: '…', value: 'more' }];
    first.push(row);
  }
  return first;
}

function format(value: Value): string {
  if (typeof value === 'number') return String(Number.isInteger(value) ? value : Number(value.toPrecision(6)));
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(shorten(value, LONGEST_TEXT));
}

function shorten(text: string, longest: number): string {
  return text.length > longest ? `${text.slice(0, longest - 1)}…` : text;
}
