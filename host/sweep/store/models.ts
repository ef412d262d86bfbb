// Builds each distinct model once, and keeps it in the sweep's folder.
import type { Compilation, CompileOptions } from '../../../compiler/index.js';
import type { Diagnostic } from '../../../compiler/source/diagnostic.js';
import { digest } from '../../node/digest.js';
import { SweepError } from '../plan/errors.js';
import type { SweepFolder } from './folder.js';
import type { Point } from '../plan/points.js';

export type Compile = (options: CompileOptions) => Promise<Compilation>;
export type ReadFile = CompileOptions['readFile'];

const digestOf = (contents: string | Uint8Array | undefined): string | null =>
  contents === undefined ? null : digest(contents);

/** Finds a header that has changed since a stored model was built from it. */
export function changedHeader(folder: SweepFolder, readFile: ReadFile): string | undefined {
  const lookups = folder.numbers('models').flatMap((number) => folder.model(number)?.lookups ?? []);
  const now = new Map([...new Set(lookups.map(([name]) => name))].map((name) => [name, digestOf(readFile?.(name))]));
  return lookups.find(([name, found]) => now.get(name) !== found)?.[0];
}

export class Models {
  /** The first error of each model that doesn't build. */
  readonly errors = new Map<number, Diagnostic>();
  private latest: { number: number; wasm: Uint8Array } | undefined;
  private hasCheckedHeaders = false;

  constructor(
    private readonly folder: SweepFolder,
    private readonly compile: Compile,
    private readonly readFile: ReadFile,
  ) {}

  wasmOf({ model: number }: Point): Uint8Array | undefined {
    if (this.latest?.number === number) return this.latest.wasm;
    const { model } = this.folder.plan;
    const encoded = 'wasm' in model ? model.wasm : this.folder.model(number)?.wasm;
    if (encoded === undefined) return undefined;
    this.latest = { number, wasm: new Uint8Array(Buffer.from(encoded, 'base64')) };
    return this.latest.wasm;
  }

  async build({ model: number, parameters }: Point): Promise<Diagnostic[]> {
    const { model } = this.folder.plan;
    if ('wasm' in model) return [];
    const changed = this.hasCheckedHeaders ? undefined : changedHeader(this.folder, this.readFile);
    if (changed !== undefined)
      throw new SweepError(`'${changed}' isn't what the sweep's other models were built from, so no more can be built`);
    this.hasCheckedHeaders = true;
    const lookups = new Map<string, string | null>();
    const { wasm, diagnostics } = await this.compile({
      ...model,
      files: Object.fromEntries(Object.entries(model.files).map(([name, text]) => [name, Buffer.from(text, 'base64')])),
      parameters: { ...model.parameters, ...parameters },
      readFile: (name) => {
        const contents = this.readFile?.(name);
        lookups.set(name, digestOf(contents));
        return contents;
      },
    });
    const error = diagnostics.find(({ severity }) => severity === 'error');
    if (wasm) this.folder.saveModel(number, { wasm: Buffer.from(wasm).toString('base64'), lookups: [...lookups] });
    else this.errors.set(number, error!);
    return diagnostics;
  }
}
