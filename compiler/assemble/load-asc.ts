export type Asc = typeof import('assemblyscript/asc');

/** In Node, scripts/build/node.mjs puts the package's own copy in place of this. */
export function loadAsc(): Promise<Asc> {
  return import('assemblyscript/asc');
}
