// Nets and connections of generated models. An end is a port that is still to be connected: `{ path, port, arrow }`.
// A connection has its `text`, and the `pairs` of port and net that it stands for.

const spell = ({ path, port }) => [...path, port].join('.');
const below = (id, end) => ({ ...end, path: [id, ...end.path] });

function newNet(context, count) {
  const net = { name: `n${context.serial()}_${context.tag}`, count, capacity: context.random.pick([1, 1, 2, 3, 5]) };
  context.definition.nets.push({ ...net, width: context.payload.width, latency: context.latency() });
  return net.name;
}

function connect({ definition }, end, net) {
  definition.connections.push({ text: `${spell(end)} ${end.arrow} ${net}`, pairs: [{ ...end, net }] });
}

function splitByArrow(random, ends) {
  return ['=>', '<='].map((arrow) => random.shuffled(ends.filter((end) => end.arrow === arrow)));
}

/** Joins each element of an array to the next, in a ring or a line. Returns the ends that are left. */
function wireArray(context, { name, ids, size }, writer, reader) {
  const isRing = context.random.chance(0.5);
  const links = isRing ? ids.length : ids.length - 1;
  const net = newNet(context, links);
  const next = isRing ? `(i + 1) % ${size}` : 'i + 1';
  const lines = [
    `for i in 0 to ${size} - ${isRing ? 1 : 2}`,
    `  ${spell(below(`${name}[i]`, writer))} => ${net}[i]`,
    `  ${spell(below(`${name}[${next}]`, reader))} <= ${net}[i]`,
    'end for',
  ];
  const pairs = ids.slice(0, links).flatMap((id, index) => [
    { ...below(id, writer), net: `${net}[${index}]` },
    { ...below(ids[(index + 1) % ids.length], reader), net: `${net}[${index}]` },
  ]);
  context.definition.connections.push({ text: lines.join('\n  '), pairs });
  return isRing ? [] : [below(ids.at(-1), writer), below(ids[0], reader)];
}

/** Connects some of the children's ends, or all of them if `isRoot`. Returns the rest. */
export function wireChildren(context, isRoot) {
  const { random, definition } = context;
  const open = definition.children.flatMap((child) => {
    const [writers, readers] = splitByArrow(random, child.definition.ends);
    const left = [];
    while (child.count && writers.length > 0 && readers.length > 0)
      left.push(...wireArray(context, child, writers.pop(), readers.pop()));
    return [...left, ...child.ids.flatMap((id) => [...writers, ...readers].map((end) => below(id, end)))];
  });
  const [writers, readers] = splitByArrow(random, open);
  const nets = [];
  while (writers.length > 0 && readers.length > 0 && (isRoot || random.chance(0.6))) {
    nets.push(newNet(context));
    for (const end of [writers.pop(), readers.pop()]) connect(context, end, nets.at(-1));
  }
  if (!isRoot) return [...writers, ...readers];
  for (const end of [...writers, ...readers])
    connect(context, end, (context.has('shared-ends') && random.pick(nets)) || newNet(context));
  return [];
}
