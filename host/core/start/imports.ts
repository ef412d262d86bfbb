// The functions that a model imports on worker 0: output, files, clocks, and the caller's own.
import type { DebugImports } from '../../../contract/debug.js';
import { FAILURE, STANDARD_ERROR, type HostImports } from '../../../contract/imports.js';
import type { Environment } from '../api/environment.js';
import type { Memory } from '../design/memory.js';
import { AccessRefused } from '../platform/files.js';
import { systemClock, type Platform } from '../platform/platform.js';
import type { GivenSettings } from '../read/settings.js';
import { answerTo } from './answers.js';
import type { HostRecord } from './host-record.js';
import { wrapEach, type Journal } from './journal.js';

export interface ImportOptions {
  platform: Platform;
  env: Environment;
  givenSettings: GivenSettings;
  /** From `modelImports`. */
  supplied: WebAssembly.ModuleImports;
  /** With lookahead, it stands between the model and each call that must not be made twice. */
  journal: Journal | undefined;
  /** Keeps the results of the calls that are really made, or gives them again. */
  record: HostRecord | undefined;
}

/** What the imports need from the engine, which is made after them. */
export interface EngineHooks
  extends Pick<HostImports, 'sliceIsOver' | 'planPhases' | 'followTop' | 'endTop' | 'runsAlone'>, DebugImports {
  awaitEarlierModules(): void;
}

type FileImports = Omit<HostImports, keyof EngineHooks | 'write' | 'clock' | 'wallClock'>;

const LACK_OF_SPACE = new Map<number, string>([
  [FAILURE.ENOSPC, 'the disk is full'],
  [FAILURE.EDQUOT, 'the disk quota is used up'],
  [FAILURE.EFBIG, 'the file has reached its size limit'],
]);

export function linkImports(memory: Memory, options: ImportOptions, hooks: EngineHooks): WebAssembly.Imports {
  const { platform, supplied, journal, record } = options;
  const { awaitEarlierModules, ...pacing } = hooks;
  // An effect outside the model can't be undone, so it waits until no earlier module in serial order can fail.
  const inSerialOrder = <Imports extends object>(imports: Imports): Imports =>
    wrapEach(imports, (call) => {
      awaitEarlierModules();
      return call();
    });
  const real = { ...fileImports(memory, options), wallClock: platform.wallClock ?? systemClock };
  const { wallClock, ...files } = record?.around(real, memory) ?? real;
  const outside = { ...inSerialOrder(files), wallClock };
  const host = {
    ...pacing,
    ...(journal?.aroundHost(outside, memory) ?? outside),
    write: (channel, bytes, count) => platform.write(channel, memory.bytes(bytes, count)),
    clock: () => performance.now(),
  } satisfies HostImports;
  const model = inSerialOrder(supplied);
  return { env: { memory: memory.wasm }, host, model: journal?.around(model) ?? model };
}

function fileImports(memory: Memory, { platform: { files, write }, env, givenSettings }: ImportOptions): FileImports {
  const warnings = new Set<string>();
  const paths = new Map<number, string>();

  function warnOnce(message: string): void {
    if (!warnings.has(message)) write(STANDARD_ERROR, new TextEncoder().encode(`warning: ${message}\n`));
    warnings.add(message);
  }

  function unlessRefused(access: () => number): number {
    try {
      return access();
    } catch (error) {
      if (!(error instanceof AccessRefused)) throw error;
      warnOnce(error.message);
      return FAILURE.ENOENT;
    }
  }

  function open(path: string, mode: number): number {
    const file = files.open(path, mode);
    paths.set(file, JSON.stringify(path));
    return file;
  }

  /** Few models test their writes, so the user is told too. */
  function unlessFull(file: number, result: number): number {
    const reason = LACK_OF_SPACE.get(result);
    if (reason) warnOnce(`the model can't write ${paths.get(file) ?? 'one of its files'}: ${reason}`);
    return result;
  }

  function ask(question: number, path: number, file: number, into: number, room: number): number {
    const answer = answerTo({ question, path: path ? memory.cString(path) : '', file }, files, env, givenSettings);
    if (typeof answer === 'number') return answer;
    if (answer.length <= room) memory.bytes(into, answer.length).set(answer);
    return answer.length;
  }

  return {
    fileOpen: (path, mode) => unlessRefused(() => open(memory.cString(path), mode)),
    fileRead: (file, bytes, count) => files.read(file, memory.bytes(bytes, count)),
    fileWrite: (file, bytes, count) => unlessFull(file, files.write(file, memory.bytes(bytes, count))),
    fileSeek: (file, offset, whence) => BigInt(files.seek(file, Number(offset), whence)),
    fileClose: (file) => unlessFull(file, files.close(file)),
    fileRemove: (path) => unlessRefused(() => files.remove(memory.cString(path))),
    fileRename: (from, to) => unlessRefused(() => files.rename(memory.cString(from), memory.cString(to))),
    fileResize: (file, size) => files.resize(file, Number(size)),
    folderMake: (path) => unlessRefused(() => files.makeFolder(memory.cString(path))),
    ask: (...values) => unlessRefused(() => ask(...values)),
  };
}
