// The only ways in which the page makes elements. None parses markup, so a model's text stays text.
import type { Markup } from '../../host/graph/render/markup.js';

type Attributes = Record<string, string | number>;
type Child = Node | string;

export function byId<Kind extends Element = HTMLElement>(id: string): Kind {
  return document.querySelector<Kind>(`#${id}`)!;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function svgFrom({ tag, attributes, children }: Markup): SVGElement {
  const inner = children.map((child) => (typeof child === 'object' ? svgFrom(child) : String(child)));
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, inner);
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = html('button', { type: 'button', ...attributes }, ...children);
  element.addEventListener('click', onClick);
  return element;
}

function fill<Kind extends Element>(element: Kind, attributes: Attributes, children: Child[]): Kind {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** However often the result is called, `paint` runs once before the next frame. */
export function oncePerFrame(paint: () => void): () => void {
  let isDue = false;
  return () => {
    if (isDue) return;
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;
      paint();
    });
  };
}

export function shortName(name: string): string {
  return name.replace(/^TOP\./, '');
}
