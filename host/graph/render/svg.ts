// Writes a diagram as an SVG file.
import bundledElk from 'elkjs/lib/elk.bundled.js';
import { drawArrowhead, drawLayout } from './draw.js';
import type { Graph } from '../diagram/graph.js';
import { layOut, type ElkClass } from '../layout/layout.js';
import { element, markupText } from './markup.js';

const PAGE = { width: 1400, height: 1000 };

/** The playground's look, in the plain CSS that drawing programs also read. */
const STYLE = `
text { font-family: system-ui, sans-serif; fill: #1b2433 }
#arrow { fill: #667085 }
.box rect { fill: #e7efff; stroke: #7c9be0; stroke-width: 1.3 }
.open rect { fill: #8093b8; fill-opacity: 0.06; stroke: #c3cad8 }
.array.open rect, .outside rect { stroke-dasharray: 5 3 }
.outside rect { fill: #fff; stroke: #c3cad8 }
.label { font-size: 14px; font-weight: 600 }
.cell { font-size: 13px; font-weight: 600 }
.type { font-size: 11px; font-weight: 400; fill: #55617a }
.reach { fill: none }
.wire { fill: none; stroke: #98a2b3; stroke-width: 1.4; stroke-linejoin: round; marker-end: url(#arrow) }
.room { fill: #fff }
.walls { fill: none; stroke: #667085 }
.net text { font-size: 11px; text-anchor: middle; fill: #475467 }
`;

export async function svgText(graph: Graph): Promise<string> {
  const Elk = bundledElk as unknown as ElkClass;
  const layout = await layOut(new Elk({ algorithms: ['layered'] }), graph, PAGE);
  const { width, height } = layout;
  const picture = element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` },
    element('title', {}, graph.top.type),
    element('style', {}, STYLE),
    drawArrowhead(),
    element('rect', { width, height, fill: '#fff' }),
    drawLayout(layout, false),
  );
  return `${markupText(picture)}\n`;
}
