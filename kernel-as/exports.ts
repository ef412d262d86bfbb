// What the host calls: `KernelExports` in contract/exports.ts.
import { doneSignal } from './scheduler/barrier';
import { Failure, failWith } from './failure';
import { reserve } from './memory/heap';
import { clock } from './imports';
import { clearRecords } from './output/merge';
import { wakeEveryone } from './sleep/sleep';
import { flush } from './output/sink';
import { FAILED_WORKER, HEAP_TOP, Local, STACK_SIZE, STOP, WORKER_SIZE, Worker } from './state';
import { blockOf, self, setBlockOf, settings, workerAt } from './state';

export { joinSlice, recover, runSlice, sleeps } from './scheduler/run';
export { awaitOthers, commitAhead, giveUpLane, rewind, runAhead } from './lookahead/exports';
export { awaitEarlierModules } from './output/write';
export { phasesSincePlan } from './scheduler/own-main';
export { beginRecording, forwardRecords, nextBusyPhase, noteRemoteMove, replayRecords, setTime } from './scheduler/processes';
export { flush };

/** After a worker's done signal: a word that it sets once it can join a slice. */
const READY: usize = 16;
const CLOCK_READINGS = 64;

/** Zeroed memory on cache lines of its own, or 0. It has a block's header, so that the heap can still be walked. */
function reserveBlock(size: u64): usize {
  const rounded = (size + 63) & ~63;
  const start = reserve(rounded + 128);
  if (!start) return 0;
  store<u32>(start, <u32>rounded + 8, 56);
  return start + 64;
}

/** Once for each memory, before anything else. */
export function initialise(loopLimit: i32): void {
  store<usize>(HEAP_TOP, (__heap_base + 127) & ~127);
  settings().loopLimit = loopLimit;
}

/** In place of `initialise`, for a memory that was restored. */
export function resume(loopLimit: i32, time: f64, stopped: bool): void {
  settings().loopLimit = loopLimit;
  Local.now = <i64>time;
  Local.flags = stopped ? STOP : 0;
}

export function setSeed(seed: u32): void {
  settings().flippedSeed = seed ^ 1;
}

export function setStalls(stalls: usize): void {
  settings().stalls = stalls;
}

export function workerBlock(index: i32): usize {
  return blockOf(index);
}

/** Makes room for a worker, and returns whether there was any. A restored memory may have it already. */
export function addWorker(index: i32): bool {
  if (!blockOf(index)) {
    const block = reserveBlock(WORKER_SIZE + 64);
    if (!block) return false;
    setBlockOf(index, (block + 127) & ~127);
  }
  clearRecords(workerAt(index));
  return true;
}

/** Once for each instance. */
export function becomeWorker(index: i32, maySleep: bool): void {
  Local.index = index;
  Local.block = blockOf(index);
  Local.maySleep = maySleep;
  resetStack();
  atomic.store<i32>(doneSignal(index), 1, READY);
}

export function isReady(index: i32): bool {
  return atomic.load<i32>(doneSignal(index), READY) != 0;
}

export function stackEnd(): usize {
  return Local.block + WORKER_SIZE;
}

function resetStack(): void {
  Local.stack = stackEnd();
  Local.stackLimit = Local.stack - STACK_SIZE;
}

/** If the model has AssemblyScript of the user's, compiler/assemble/asc.ts makes this run its top-level statements. */
function startUserCode(): void {}

export function construct(): i32 {
  startUserCode();
  const top = modelConstruct();
  flush();
  return top;
}

export function runMain(count: i32, words: i32): i32 {
  const status = modelMain(count, words);
  flush();
  return status;
}

export function runFinal(type: i32, address: i32, time: f64): void {
  const next = Local.now;
  Local.now = <i64>time;
  modelFinal(type, address);
  Local.now = next;
}

export function printEnd(time: f64): void {
  modelPrintEnd(<i64>time);
  flush();
}

export function finish(): void {
  // After an `exit`, the frames that it left are still there.
  resetStack();
  self().failure = Failure.None;
  modelFinish();
  flush();
}

export function heapTop(): usize {
  return atomic.load<usize>(HEAP_TOP);
}

/** Zeroed memory for the host's tables. */
export function reserveTable(size: u32): usize {
  const table = reserveBlock(size);
  if (!table) failWith(Failure.OutOfMemory, 0, 0);
  return table;
}

export function setTables(groups: usize, arenas: usize, entries: usize, notes: usize, alarms: usize): void {
  settings().groups = groups;
  settings().arenas = arenas;
  settings().entries = entries;
  settings().notes = notes;
  settings().alarms = alarms;
}

export function setSchedule(index: i32, entries: usize, entriesEnd: usize, sleepBits: usize, fullWords: usize): void {
  const worker = workerAt(index);
  worker.entries = entries;
  worker.entriesEnd = entriesEnd;
  worker.sleepBits = sleepBits;
  worker.fullWords = fullWords;
}

export function wakeAll(workers: i32): void {
  for (let index = workers - 1; index >= 0; index--) {
    Local.block = blockOf(index);
    wakeEveryone();
  }
}

export function setCosts(costs: usize): void {
  settings().costs = costs;
}

export function timeWaited(index: i32): f64 {
  return workerAt(index).waited;
}

export function clockCost(): f64 {
  const start = clock();
  for (let reading = 1; reading < CLOCK_READINGS; reading++) clock();
  return (clock() - start) / CLOCK_READINGS;
}

export function setSpins(spins: i32): void {
  settings().spins = spins;
}

export function elapsedPhases(): f64 {
  return <f64>Local.now;
}

@inline
function failedWorker(): Worker {
  return changetype<Worker>(load<usize>(FAILED_WORKER));
}

export function failureKind(): i32 {
  return failedWorker().failure;
}

export function failureSite(): i32 {
  return failedWorker().failureSite;
}

export function failureDetail(): i32 {
  return failedWorker().failureDetail;
}

export function failureRank(): i32 {
  return failedWorker().rank;
}
