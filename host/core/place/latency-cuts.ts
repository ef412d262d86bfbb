// Divides a model at its nets with latency. Nothing that is done at one end of a net with latency L shows at the other
// for 2L - 1 phases, so workers or ranks whose cut nets all have latency need to meet only after a window of that length.
import { latencyOf } from '../design/timing/latency.js';
import type { CutNet } from './cut-nets.js';
import { cyclesOf, type GroupGraph } from './group-graph.js';
import { groupsOfModules, type GroupedDesign } from './groups/groups.js';
import { contract, cutsOf, heaviestPart, sum, type Graph } from './partition/graph.js';
import { partitionGraph } from './partition/multilevel.js';
import { stretches } from './partition/stretches.js';

/** Meetings that are this far apart cost nothing, and a longer window would delay the answer to a signal. */
const LONGEST_WINDOW = 1023;
/** For the sake of a longer window, the largest part may have this multiple of an even share. */
const LARGEST_SHARE = 1.2;
/** Stretches of consecutive groups are kinder to the cache, so a graph partition must cut less than this share of theirs. */
const WINNING_CUT = 0.8;

/** In phases. It is 1 if any of these nets has no latency. */
export function windowOf(cuts: Pick<CutNet, 'latency'>[]): number {
  return cuts.reduce((least, { latency }) => Math.min(least, 2 * latency - 1), LONGEST_WINDOW);
}

export class LatencyCuts {
  /** The nets between two vertices of the graph. */
  private readonly links: { writer: number; reader: number; latency: number }[] = [];

  constructor(
    grouped: GroupedDesign,
    private readonly groupGraph: GroupGraph,
  ) {
    const { design } = grouped;
    const groupOf = groupsOfModules(grouped);
    design.wiring.eachConnection((module, port, _, net) => {
      if (port.component.kind !== 'inport') return;
      const [writer, reader] = [design.wiring.writer(net), module].map(
        (end) => (groupOf[end] ?? -1) >> groupGraph.shift,
      );
      if (writer >= 0 && reader >= 0 && writer !== reader)
        this.links.push({ writer, reader, latency: latencyOf(design, net) });
    });
  }

  windowOf(partOf: Uint8Array): number {
    return windowOf(this.links.filter(({ writer, reader }) => partOf[writer] !== partOf[reader]));
  }

  /** A part for each vertex, with as long a window as even parts allow. Undefined if they allow none. */
  partition(parts: number, weights = this.groupGraph.graph.weights): Uint8Array | undefined {
    const graph = { ...this.groupGraph.graph, weights };
    const largest = LARGEST_SHARE * weights.reduce((most, weight) => Math.max(most, weight), sum(weights) / parts);
    // Each try is costly, so latencies that are within a factor of two count as one.
    const powers = new Set(this.links.map(({ latency }) => 31 - Math.clz32(latency)));
    for (const power of [...powers].filter((each) => each > 0).sort((a, b) => b - a)) {
      const { images, count } = this.clustersBelow(2 ** power);
      const partOf = count >= parts && evenPartition(contract(graph, images, count), parts, largest);
      if (partOf) return Uint8Array.from(images, (image) => partOf[image]);
    }
    return undefined;
  }

  /** Numbers the sets of vertices that nets with less than this latency join, in the order of their first vertices. */
  private clustersBelow(least: number): { images: Int32Array; count: number } {
    const ends = this.links.flatMap(({ writer, reader, latency }) =>
      latency < least ? [writer, reader, reader, writer] : [],
    );
    const numbers = new Map<number, number>();
    const images = cyclesOf(this.groupGraph.graph.weights.length, ends).map((cluster) => {
      if (!numbers.has(cluster)) numbers.set(cluster, numbers.size);
      return numbers.get(cluster)!;
    });
    return { images, count: numbers.size };
  }
}

function evenPartition(graph: Graph, parts: number, largest: number): Uint8Array | undefined {
  const [inOrder, found] = [stretches(graph.weights, parts), partitionGraph(graph, parts)].map((partOf) =>
    new Set(partOf).size === parts && heaviestPart(graph, partOf, parts) <= largest ? partOf : undefined,
  );
  if (!inOrder || !found) return inOrder ?? found;
  const cutOf = (partOf: Uint8Array): number => sum(cutsOf(graph, partOf, parts));
  const isBetter =
    cutOf(found) < WINNING_CUT * cutOf(inOrder) ||
    heaviestPart(graph, found, parts) < heaviestPart(graph, inOrder, parts);
  return isBetter ? found : inOrder;
}
