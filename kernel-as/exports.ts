// The entry file of the default target. `KernelExports` in contract/exports.ts says what each function does.
import * as checked from './checked/index';
import * as clocks from './clocks/index';
import { BLOCK_HEADER, COUNTER_SIZE, FailureKind } from './contract.generated';
import { takeCounters } from './debug/counters';
import { failWith } from './failure';
import { clock } from './imports';
import { reserveForHost } from './memory/leases';
import { clearRecords } from './output/merge';
import { flush } from './output/sink';
import { doneSignal } from './scheduler/barrier';
import { disturb, showChanges } from './scheduler/own-main';
import { linkGroups } from './sleep/groups';
import { wakeEveryone } from './sleep/sleep';
import { FAILED_WORKER, HEAP_TOP, Local, STACK_SIZE, WORKER_BLOCK_SIZE, WorkerState, blockOf, self } from './state';
import { forgetArena, setBlockOf, setTime, settings, workerAt } from './state';

export { joinSlice, recover, runSlice, sleeps } from './scheduler/run';
export { awaitOthers, commitAhead, giveUpLane, rewind, runAhead } from './lookahead/exports';
export { awaitEarlierModules } from './output/write';
export { phasesSincePlan, swapTime } from './scheduler/own-main';
export { beginRecording, forwardRecords, nextBusyPhase, noteRemoteMove, replayRecords } from './scheduler/processes';
export { arenaTable, beginLeases, grantLease, takeLease } from './memory/leases';
export { rehearse, stackPointer } from './sleep/rehearsal';
export { flush } from './output/sink';
export { currentPosition, setTime } from './state';
export { abandonFormula, evaluateFormula } from './statistics';
export * from './latency/exports';

/** The offset, from a worker's done signal, of a word that the worker sets once it can join a slice. */
const READY: usize = 16;
const CLOCK_READINGS = 64;

/** Zeroed memory on cache lines of its own, or 0. It has a block's header, so that the heap can still be walked. */
function reserveBlock(size: u64): usize {
  const rounded = (size + 63) & ~63;
  const start = reserveForHost(rounded + 128);
  if (!start) return 0;
  store<u32>(start, <u32>rounded + BLOCK_HEADER, 64 - BLOCK_HEADER);
  return start + 64;
}

export function initialise(loopLimit: i32): void {
  store<usize>(HEAP_TOP, (__heap_base + 127) & ~127);
  settings().loopLimit = loopLimit;
  if (checked.IS_ON) checked.startChecks();
}

export function resume(loopLimit: i32, time: f64, stopped: bool): void {
  settings().loopLimit = loopLimit;
  setTime(time, stopped);
  if (checked.IS_ON) checked.restoreShadow();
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

export function addWorker(index: i32): bool {
  // A restored memory may have the block already.
  if (!blockOf(index)) {
    const block = reserveBlock(WORKER_BLOCK_SIZE + 64);
    if (!block) return false;
    setBlockOf(index, (block + 127) & ~127);
    if (checked.IS_ON) checked.mapShadow(blockOf(index), <u32>WORKER_BLOCK_SIZE);
  }
  clearRecords(workerAt(index));
  if (isDefined(modelCounters)) {
    const worker = workerAt(index);
    if (!worker.counters) worker.counters = reserveBlock(<u64>modelCounters() * COUNTER_SIZE);
    if (!worker.counters) return false;
  }
  return true;
}

export function counterTable(index: i32): usize {
  return blockOf(index) ? workerAt(index).counters : 0;
}

export function becomeWorker(index: i32, maySleep: bool): void {
  Local.index = index;
  Local.block = blockOf(index);
  Local.maySleep = maySleep;
  if (isDefined(modelCounters)) takeCounters();
  resetStack();
  atomic.store<i32>(doneSignal(index), 1, READY);
}

export function isReady(index: i32): bool {
  return atomic.load<i32>(doneSignal(index), READY) != 0;
}

export function stackEnd(): usize {
  return Local.block + WORKER_BLOCK_SIZE;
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
  showChanges();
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
  self().failure = FailureKind.None;
  disturb();
  modelFinish();
  flush();
}

export function heapTop(): usize {
  return atomic.load<usize>(HEAP_TOP);
}

export function reserveTable(size: u32): usize {
  const table = reserveBlock(size);
  if (!table) failWith(FailureKind.OutOfMemory, 0, 0);
  return table;
}

export function setTables(groups: usize, arenas: usize, entries: usize, notes: usize, alarms: usize, mates: usize): void {
  settings().groups = groups;
  settings().arenas = arenas;
  settings().entries = entries;
  settings().notes = notes;
  settings().alarms = alarms;
  settings().mates = mates;
}

export function setSchedule(index: i32, entries: usize, entriesEnd: usize, sleepBits: usize, fullWords: usize): void {
  const worker = workerAt(index);
  worker.entries = entries;
  worker.entriesEnd = entriesEnd;
  worker.sleepBits = sleepBits;
  worker.fullWords = fullWords;
  linkGroups(entries, entriesEnd);
  if (clocks.HAS_CLOCKS) clocks.fillRows(entries, entriesEnd);
  forgetArena();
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
function failedWorker(): WorkerState {
  return changetype<WorkerState>(load<usize>(FAILED_WORKER));
}

export function failureKind(): i32 {
  return failedWorker().failure;
}

export function failureSite(): i32 {
  return failedWorker().failureSite;
}

export function failureNumber(): i32 {
  return failedWorker().failureNumber;
}

export function failureWorker(): i32 {
  let index = 0;
  while (workerAt(index) != failedWorker() && blockOf(index + 1)) index++;
  return index;
}

export function failureDetail(): i32 {
  return failedWorker().failureDetail;
}

export function failureRank(): i32 {
  return failedWorker().position;
}
