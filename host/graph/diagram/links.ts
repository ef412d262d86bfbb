// Finds the nets that run between the boxes of a diagram.
import type { ChannelInfo } from '../../core/api/module-info.js';
import { lengthOf } from '../../core/design/instance-tree.js';
import type { Net } from '../../core/net.js';
import { elementNames } from './elements.js';
import { flatten, isOpen, isWithin, type Box, type Link, type Structure } from './graph.js';

/** At most this many nets of one array are looked at. */
const MOST_NETS = 20_000;

/** A link, with the nets that it stands for. */
export interface Bundle {
  link: Link;
  nets: Net[];
  /** How many nets of the array were left out because of `MOST_NETS`. */
  unwatched: number;
}

/** Also adds a box to `top` for each missing end, and for each open module with ports of its own. */
export function findBundles(simulation: Structure, top: Box): Bundle[] {
  const owners = flatten(top).filter((box) => box.kind === 'module' && (isOpen(box) || box === top));
  return owners.flatMap((owner) =>
    simulation.inspect(owner.name).nets.flatMap((array) => bundlesOf(simulation, top, owner, array)),
  );
}

function bundlesOf(simulation: Structure, top: Box, owner: Box, array: ChannelInfo): Bundle[] {
  const names = elementNames(array, MOST_NETS);
  const arrayName = `${owner.name}.${array.name}`;
  const byEnds = new Map<string, Bundle>();
  for (const label of names) {
    const name = `${owner.name}.${label}`;
    const net = simulation.net(name);
    const { writer, reader, capacity } = net;
    if (writer === undefined && reader === undefined) continue;
    const [from, to] = visibleEnds(
      writer ? pathTo(top, writer) : [outside(owner, `${arrayName} (no writer)`)],
      reader ? pathTo(top, reader) : [outside(owner, `${arrayName} (no reader)`)],
    );
    const ends = `${from.name} ${to.name}`;
    const bundle = byEnds.get(ends);
    if (!bundle) {
      const link = { name, label, from: from.name, to: to.name, capacity };
      byEnds.set(ends, { link, nets: [net], unwatched: lengthOf(array) - names.length });
      continue;
    }
    bundle.nets.push(net);
    bundle.link.capacity += capacity;
    bundle.link.name = `${arrayName} (${nameWithin(owner, from)} → ${nameWithin(owner, to)})`;
    bundle.link.label = bundle.unwatched > 0 ? `${array.name} (some)` : `${array.name} × ${bundle.nets.length}`;
  }
  for (const { link, nets } of byEnds.values()) {
    const [{ type, latency }] = nets;
    link.label += `${type ? ` : ${type}` : ''}${latency > 1 ? `, latency ${latency}` : ''}`;
  }
  return [...byEnds.values()];
}

function nameWithin(owner: Box, { name }: Box): string {
  return name.startsWith(`${owner.name}.`) ? name.slice(owner.name.length + 1) : name;
}

/** The boxes that hold a module, innermost first. */
function pathTo(box: Box, module: string): Box[] {
  const child = box.children.find(({ name }) => isWithin(module, name));
  if (child) return [...pathTo(child, module), box];
  return isOpen(box) || box.name === 'TOP' ? [itself(box), box] : [box];
}

/** A net that leaves a grid starts at the grid's edge. */
function visibleEnds(from: Box[], to: Box[]): [Box, Box] {
  if (from[1] === to[1]) return [from[0], to[0]];
  return [from[1]?.columns ? from[1] : from[0], to[1]?.columns ? to[1] : to[0]];
}

function outside(owner: Box, name: string): Box {
  return adopt(owner, { name, label: 'open end', type: '', kind: 'outside', canOpen: false, children: [] });
}

/** The box inside an open module at which the nets on the module's own ports end. */
function itself(owner: Box): Box {
  return adopt(owner, {
    ...owner,
    name: `${owner.name} (itself)`,
    type: 'itself',
    kind: 'self',
    canOpen: false,
    children: [],
  });
}

function adopt(owner: Box, box: Box): Box {
  const known = owner.children.find(({ name }) => name === box.name);
  if (!known) owner.children.push(box);
  return known ?? box;
}
