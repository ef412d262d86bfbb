// The script of the web worker that compiles models.
import { expose } from 'comlink';
import { compile } from '../../host/browser/index.js';
import type { Compiled, Files } from '../protocol.js';

async function compileFiles(files: Files): Promise<Compiled> {
  const { wasm, diagnostics } = await compile({ files });
  return { wasm, diagnostics };
}

export type CompileFiles = typeof compileFiles;

expose(compileFiles);
