// The compiler from end to end. docs/architecture.md describes the stages.
import { DiagnosticList, type Diagnostic } from './source/diagnostic.js';
import { assemble, sourceFiles } from './assemble/index.js';
import { generate } from './generate.js';
import type { CompileOptions } from './options.js';

export type { CompileOptions } from './options.js';

export interface Compilation {
  /** Absent if the model is wrong. */
  wasm?: Uint8Array;
  diagnostics: Diagnostic[];
  /** The generated AssemblyScript, with all that `asc` needs to compile it, by path. */
  sources?: Record<string, string>;
}

export async function compile(options: CompileOptions): Promise<Compilation> {
  const list = new DiagnosticList();
  const program = generate(options, list);
  const { diagnostics } = list;
  if (!program) return { diagnostics };
  return { wasm: await assemble(program), diagnostics, sources: sourceFiles(program.source) };
}
