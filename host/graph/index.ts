// 'sitar-wasm/graph': looking at a model without running it.
import type { InitOptions } from '../core/dry-run.js';
import { buildBoxes } from './diagram/boxes.js';
import { dotText } from './render/dot.js';
import { flatten, type Box } from './diagram/graph.js';
import { findBundles } from './diagram/links.js';
import { settleModel } from './settled-model.js';

export { info } from './info.js';
export type { ModelInfo, ModuleEntry } from './info.js';

export interface GraphOptions extends InitOptions {
  /** Default `svg`. */
  format?: 'svg' | 'dot';
  /** How many levels of modules to show below Top. By default, as many as keep the diagram small. */
  depth?: number;
}

/** The diagram is too large, or an option is wrong. */
export class GraphError extends Error {
  override readonly name = 'GraphError';
}

const MOST_BOXES = { svg: 2000, dot: 100_000 };

/** A model's diagram, as text. Its `init` runs, but prints nothing and changes no file. */
export async function graph(
  wasm: Uint8Array | ArrayBuffer,
  { format = 'svg', depth, ...init }: GraphOptions = {},
): Promise<string> {
  if (format !== 'svg' && format !== 'dot') throw new GraphError(`the format is 'svg' or 'dot', not '${format}'`);
  if (depth !== undefined && !(Number.isInteger(depth) && depth >= 1))
    throw new GraphError(`the depth is a whole number from 1, not ${depth}`);
  const { structure } = await settleModel(wasm, init);
  const checkSize = (boxes: number): void => {
    if (boxes <= MOST_BOXES[format]) return;
    const wayOut = `choose a smaller depth${format === 'svg' ? ", or the format 'dot'" : ''}`;
    throw new GraphError(`the diagram has more than ${MOST_BOXES[format]} boxes; ${wayOut}`);
  };
  let boxes = 0;
  const top = buildBoxes(structure, (box) => {
    checkSize(++boxes);
    return depth === undefined ? undefined : isAbove(box, depth);
  });
  // Graphviz has no grids, so a net needn't stop at the edge of one.
  if (format === 'dot') for (const box of flatten(top)) delete box.columns;
  const links = findBundles(structure, top).map(({ link }) => link);
  checkSize(flatten(top).length);
  // The layout library, ELK, is slow to load, and DOT doesn't need it.
  return format === 'dot' ? dotText({ top, links }) : (await import('./render/svg.js')).svgText({ top, links });
}

/** An array doesn't count as a level of its own: it is on the level of its elements. */
function isAbove({ name, kind }: Box, depth: number): boolean {
  return name.split('.').length - (kind === 'array' ? 1 : 0) <= depth;
}
