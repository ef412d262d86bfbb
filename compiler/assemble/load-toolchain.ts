// Loads asc and binaryen on first use, because that takes longer than finding most mistakes in a model.
export type Toolchain = typeof import('./toolchain.js');
export type Binaryen = Toolchain['binaryen'];
export type Module = InstanceType<Binaryen['Module']>;

/** In Node, scripts/build/node.mjs puts the package's own copy in place of this. */
export function loadToolchain(): Promise<Toolchain> {
  return import('./toolchain.js');
}
