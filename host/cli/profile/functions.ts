// The part of `--profile` that lists the hottest functions. The main thread samples the threads that run the model.
import type { Profiler } from 'node:inspector';
import { setTimeout as sleep } from 'node:timers/promises';
import { FunctionTimes, type OwnCode } from '../../core/backtrace/function-times.js';
import { SourceFinder } from '../../core/backtrace/source-finder.js';
import { inspectThreads, type InspectedThread } from '../../node/inspected-threads.js';
import { EXIT, reportLine } from '../io/report.js';
import { functionsText } from './text.js';

/** A stack holds up its thread, so they are taken ever more seldom: the pause grows by 1 ms for so many of them. */
const [FIRST_PAUSE_MILLISECONDS, STACKS_PER_MILLISECOND] = [4, 100];
/** Enough to get from the library's innermost function to the user's. */
const MOST_CALLS = 24;
/** V8 keeps every tick until it is asked for them. */
const COLLECTION_MILLISECONDS = 30_000;
/** A model's own main calls these to run a phase, which isn't time of its own. */
const SCHEDULER = 'kernel-as/scheduler/';

/** `run` starts the run, and gives the exit code. */
export async function profileFunctions(wasm: Uint8Array, run: () => Promise<number>): Promise<number> {
  const finder = await WebAssembly.compile(wasm as BufferSource).then(SourceFinder.of, () => undefined);
  // The run itself says what is wrong with a damaged model.
  if (!finder) return run();
  const times = new FunctionTimes(finder, wasm);
  const samplers: Sampler[] = [];
  const disconnect = await inspectThreads((thread) => samplers.push(new Sampler(thread, times)));
  try {
    await Promise.all(samplers.map(({ started }) => started));
    const exitCode = await run();
    await Promise.all(samplers.map((sampler) => sampler.stop()));
    const functions = times.functions();
    if (exitCode !== EXIT.runFailed && functions.length > 0) reportLine(`\n${functionsText(functions)}`);
    return exitCode;
  } finally {
    disconnect();
  }
}

class Sampler {
  readonly started: Promise<unknown>;
  private isStopped = false;

  constructor(
    private readonly thread: InspectedThread,
    private readonly times: FunctionTimes,
  ) {
    void thread.send('Profiler.enable');
    this.started = thread.send('Profiler.start');
    void this.takeStacks();
  }

  stop(): Promise<void> {
    this.isStopped = true;
    return this.collectTicks();
  }

  private async takeStacks(): Promise<void> {
    const { thread, times } = this;
    let collectedAt = performance.now();
    for (let count = 0; !this.isStopped && !thread.hasEnded; count++) {
      times.addStack((await thread.ask('sighting', MOST_CALLS))?.offsets ?? []);
      if (performance.now() - collectedAt > COLLECTION_MILLISECONDS && !this.isStopped) {
        await Promise.all([this.collectTicks(), thread.send('Profiler.start')]);
        collectedAt = performance.now();
      }
      await sleep(FIRST_PAUSE_MILLISECONDS + Math.floor(count / STACKS_PER_MILLISECOND));
    }
  }

  /** V8 gives a tree of calls, in which a wasm function's column is its offset in the module. */
  private async collectTicks(): Promise<void> {
    const { profile } = (await this.thread.send<Profiler.StopReturnType>('Profiler.stop')) ?? {};
    const callers = new Map<number, OwnCode | undefined>();
    // A caller comes before its callees.
    for (const { id, callFrame, hitCount = 0, children = [] } of profile?.nodes ?? []) {
      const { url, columnNumber, functionName } = callFrame;
      const isWasm = url.startsWith('wasm:') && !functionName.includes('js-to-wasm');
      const own = isWasm ? this.times.ownCodeAt(columnNumber) : undefined;
      const code = own ?? (functionName.includes(SCHEDULER) ? undefined : callers.get(id));
      if (code) code.ticks += hitCount;
      for (const child of children) callers.set(child, code);
    }
  }
}
