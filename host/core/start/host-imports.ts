import { FAILURE, STANDARD_ERROR } from '../../../contract/imports.js';
import type { HostImports } from '../../../contract/imports.js';
import { answerTo } from './answers.js';
import type { Environment } from '../api/environment.js';
import type { Memory } from '../design/memory.js';
import { AccessRefused } from '../platform/platform.js';
import type { Files } from '../platform/platform.js';

export type Write = (channel: number, bytes: Uint8Array) => void;

type Pacing = Pick<HostImports, 'sliceIsOver' | 'planPhases' | 'runsAlone'>;

// prettier-ignore
const FILE_IMPORTS = [
  'fileOpen', 'fileRead', 'fileWrite', 'fileSeek', 'fileClose', 'fileRemove', 'fileRename', 'fileResize', 'folderMake', 'ask',
] as const;

export function fileImports(host: HostImports): WebAssembly.ModuleImports {
  return Object.fromEntries(FILE_IMPORTS.map((name) => [name, host[name]]));
}

/** The same functions, each of which first calls `prepare`. */
export function precededBy(prepare: () => void, imports: WebAssembly.ModuleImports): WebAssembly.ModuleImports {
  const wrap =
    (implementation: CallableFunction) =>
    (...values: unknown[]): unknown => {
      prepare();
      return implementation(...values);
    };
  return Object.fromEntries(Object.entries(imports).map(([name, value]) => [name, wrap(value as CallableFunction)]));
}

export function wallClock(): bigint {
  return BigInt(Math.round((performance.timeOrigin + performance.now()) * 1000)) * 1000n;
}

export function hostImports(
  memory: Memory,
  files: Files,
  environment: () => Environment,
  write: Write,
  pacing: Pacing,
): HostImports {
  const refusals = new Set<string>();

  function unlessRefused(access: () => number): number {
    try {
      return access();
    } catch (error) {
      if (!(error instanceof AccessRefused)) throw error;
      if (!refusals.has(error.message)) write(STANDARD_ERROR, new TextEncoder().encode(`warning: ${error.message}\n`));
      refusals.add(error.message);
      return FAILURE.ENOENT;
    }
  }

  function ask(question: number, path: number, file: number, into: number, room: number): number {
    const answer = answerTo({ question, path: path ? memory.cString(path) : '', file }, files, environment);
    if (typeof answer === 'number') return answer;
    if (answer.length <= room) memory.bytes(into, answer.length).set(answer);
    return answer.length;
  }

  return {
    write: (channel, bytes, count) => write(channel, memory.bytes(bytes, count)),
    ...pacing,
    clock: () => performance.now(),
    fileOpen: (path, mode) => unlessRefused(() => files.open(memory.cString(path), mode)),
    fileRead: (file, bytes, count) => files.read(file, memory.bytes(bytes, count)),
    fileWrite: (file, bytes, count) => files.write(file, memory.bytes(bytes, count)),
    fileSeek: (file, offset, whence) => BigInt(files.seek(file, Number(offset), whence)),
    fileClose: (file) => files.close(file),
    fileRemove: (path) => unlessRefused(() => files.remove(memory.cString(path))),
    fileRename: (from, to) => unlessRefused(() => files.rename(memory.cString(from), memory.cString(to))),
    fileResize: (file, size) => files.resize(file, Number(size)),
    folderMake: (path) => unlessRefused(() => files.makeFolder(memory.cString(path))),
    ask: (...values) => unlessRefused(() => ask(...values)),
    wallClock,
  };
}
