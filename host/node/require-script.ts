// Lazy loading for code that can't wait for an `import()`, such as that on a running model's thread.
import { createRequire } from 'node:module';

/** Loads one of the CommonJS scripts that scripts/build/node.mjs puts beside this bundle, or a dependency. */
export function requireScript<Exports>(name: string): Exports {
  return createRequire(import.meta.url)(name) as Exports;
}
