// Tells a deadlock from an idle model, and words the report. It starts with the cycle of waiting, and shows the other
// modules by kind, so that it stays short however many there are.
import { counted } from '../../../common/counted.js';
import { getOrCreate } from '../../../common/get-or-create.js';
import { NET, SLOT } from '../../../contract/layout.js';
import type { Time } from '../api/errors.js';
import type { Stuck } from '../api/waiting.js';
import type { Design } from '../design/design.js';
import { slotAt } from '../design/net-list.js';
import { fieldsOfNet, readFields } from '../design/payloads/fields.js';
import { NOBODY } from '../design/wiring.js';
import type { Graph } from './graph.js';
import { capacityOf, countOf, netName } from './nets.js';
import type { Outlook } from './rehearsal.js';
import { waitingText } from './text.js';

/** The most that one part of a report shows. */
const MOST = { cycle: 16, modules: 24, kinds: 12, netsOfModule: 3, held: 8, payloadBytes: 16, fields: 8 };

/** A net that has tokens. It is plain data, since ranks exchange it. */
export interface HeldNet {
  net: number;
  /** Only for the first few, which a report may show. */
  contents?: string;
}

export function heldNets(design: Design, nets: number[]): HeldNet[] {
  return nets
    .sort((a, b) => a - b)
    .map((net, index) => (index < MOST.held ? { net, contents: contentsOf(design, net) } : { net }));
}

/** How full a net is, and its oldest token. */
export function contentsOf(design: Design, net: number): string {
  const { memory } = design;
  const width = memory.u32(net + NET.width);
  const token = slotAt(memory, net, width, NET.front);
  const oldest = `type ${memory.unsigned(token + SLOT.type, 1)}, ID ${memory.unsigned(token + SLOT.id, 8)}`;
  const rest = width === 0 ? '' : `, payload ${payloadText(design, net, token + SLOT.payload, width)}`;
  const fill = `${countOf(design, net)} of ${counted(capacityOf(design, net), 'token')}`;
  return `${fill} (the oldest: ${oldest}${rest})`;
}

/** `waiting` is how many behaviors haven't ended. */
export function idleReport(waiting: number, time: Time): Stuck {
  const reason = waiting === 0 ? 'every behavior has ended' : `${counted(waiting, 'module')} will wait for ever`;
  return { kind: 'idle', time, summary: `the model is idle from time (${time.cycle},0) on: ${reason}`, details: [] };
}

function payloadText(design: Design, net: number, address: number, width: number): string {
  const fields = fieldsOfNet(design, net);
  if (fields.length === 0) {
    const bytes = design.memory.bytes(address, Math.min(width, MOST.payloadBytes));
    const digits = Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0'));
    return [...digits, ...(width > bytes.length ? ['...'] : [])].join(' ');
  }
  const shown = readFields(design, fields.slice(0, MOST.fields), address);
  if (fields[0].name === '') return String(shown[0][1]);
  const items = shown.map(([name, value]) => `${name} = ${value}`);
  return `{${items.join(', ')}${fields.length > shown.length ? ', ...' : ''}}`;
}

export function reportOf(graph: Graph, held: HeldNet[], time: Time): Stuck {
  const { outlooks } = graph;
  const cycle = graph.cycle();
  const waiting = outlooks.filter(({ hasEnded }) => !hasEnded);
  if (cycle.length === 0 && held.length === 0) return idleReport(waiting.length, time);
  const inCycle = new Set(cycle);
  const readers = new Set(held.map(({ net }) => graph.userOf(net, 'reader')));
  // Those that can't send, or leave a token lying, say most about the cause.
  const rank = ({ module, sends }: Outlook): number => (sends.length > 0 ? 0 : readers.has(module) ? 1 : 2);
  const others = waiting.filter(({ module }) => !inCycle.has(module)).sort((a, b) => rank(a) - rank(b));
  const senders = waiting.filter(({ sends }) => sends.length > 0).length;
  const cause =
    cycle.length > 0
      ? `${counted(cycle.length, 'module')} ${cycle.length > 1 ? 'wait for each other' : 'waits for itself'}`
      : senders > 0
        ? `${counted(senders, 'module')} ${senders > 1 ? 'wait' : 'waits'} to send`
        : `tokens are stranded in ${counted(held.length, 'net')}`;
  const first = graph.outlookOf(cycle[0]) ?? others.find((outlook) => rank(outlook) < 2);
  const wait = first && graph.describe(first, 0).waits.at(0);
  return {
    kind: 'deadlock',
    time,
    summary: `deadlock: ${cause}, and nothing can change from time (${time.cycle},0) on`,
    details: [
      ...part('the cycle of waiting:', cycleLines(graph, cycle)),
      ...part(cycle.length > 0 ? 'also waiting:' : 'waiting:', moduleLines(graph, others)),
      ...part("tokens that can't move:", heldLines(graph, held)),
    ],
    ...(wait && { place: { file: wait.file, line: wait.line, column: wait.column } }),
  };
}

function part(heading: string, lines: string[]): string[] {
  return lines.length > 0 ? [heading, ...lines.map((line) => `  ${line}`)] : [];
}

export function lineOf(graph: Graph, outlook: Outlook, next?: number): string {
  const module = graph.describe(outlook, MOST.netsOfModule, next);
  return `${module.name} ${waitingText(module, outlook.sends.length + outlook.receives.length - module.nets.length)}`;
}

function cycleLines(graph: Graph, cycle: number[]): string[] {
  const line = (index: number): string =>
    lineOf(graph, graph.outlookOf(cycle[index])!, cycle[(index + 1) % cycle.length]);
  if (cycle.length <= MOST.cycle) return cycle.map((_, index) => line(index));
  return [...[0, 1, 2, 3].map(line), `... ${cycle.length - 5} more modules ...`, line(cycle.length - 1)];
}

/** Of many, it shows the first of each kind. Modules are of one kind if they wait in the same way at the same lines. */
function moduleLines(graph: Graph, outlooks: Outlook[]): string[] {
  if (outlooks.length <= MOST.modules) return outlooks.map((outlook) => lineOf(graph, outlook));
  const { tree } = graph.design;
  const kinds = new Map<string, Outlook[]>();
  for (const outlook of outlooks) {
    const { positions, sends, receives } = outlook;
    getOrCreate(kinds, String([positions, sends.length > 0, receives.length > 0]), () => []).push(outlook);
  }
  const shown = [...kinds.values()].slice(0, MOST.kinds);
  const lines = shown.flatMap(([first, ...alike]) => {
    const names = alike.slice(0, 2).map(({ module }) => tree.name(module));
    const rest = alike.length > names.length ? ` and ${alike.length - names.length} more` : '';
    return [lineOf(graph, first), ...(alike.length > 0 ? [`  likewise ${names.join(', ')}${rest}`] : [])];
  });
  const left = outlooks.length - shown.reduce((total, { length }) => total + length, 0);
  return left > 0 ? [...lines, `... and ${counted(left, 'more module')}`] : lines;
}

function heldLines(graph: Graph, held: HeldNet[]): string[] {
  const { design } = graph;
  const lines = held.slice(0, MOST.held).map(({ net, contents }) => {
    const reader = graph.userOf(net, 'reader');
    const fate = graph.outlookOf(reader)?.hasEnded ? ', which has ended' : '';
    return `${netName(design, net)} holds ${contents!} for ${reader === NOBODY ? 'nobody' : design.tree.name(reader)}${fate}`;
  });
  return held.length > lines.length ? [...lines, `... and ${counted(held.length - lines.length, 'more net')}`] : lines;
}
