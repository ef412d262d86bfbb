// The kernel can't import the contract, so it repeats it. These tests hold the two together.
import { expect, test } from 'vitest';
import {
  ALARM_SIZE,
  ENTRY,
  FailureKind,
  MAXIMUM_WORKERS,
  NOTE_SIZE,
  SliceEnd,
  WORKER_STATE,
} from '../../contract/exports.js';
import { BLOCK, isLiveBlock } from '../../contract/heap.js';
import { STANDARD_ERROR, STANDARD_INPUT } from '../../contract/imports.js';
import { LOG_MARKS_CHANNEL, METER, NET, SLOT, STATIC_DATA_START, WORKER_GLOBALS_SIZE } from '../../contract/layout.js';
import { CONTROL, Ending, FORECAST, WORKER, LINK, MOVE_SIZE, NET_END } from '../../contract/lookahead.js';
import { PAUSE_CHANNEL, RECORD, RECORDS_CHANNEL } from '../../contract/processes.js';
import { DEFAULT_LOOP_LIMIT } from '../../host/core/api/limits.js';
import { failureReason } from '../../host/core/end/failure.js';
import { KernelFile, namesIn, sourceOf } from './kernel-source.js';

const kernel = (name: string) => new KernelFile(name);
const [state, tables, access] = ['state', 'lookahead/tables', 'embed/access'].map(kernel);
const without = (layout: object, ...keys: string[]) =>
  Object.fromEntries(Object.entries(layout).filter(([key]) => !keys.includes(key)));

function methodsOf(path: string): string[] {
  return namesIn(sourceOf(path), /^ {2}(\w+)\??\(/gm);
}

test('the kernel exports and imports the functions that the contract lists', () => {
  const { text } = kernel('exports');
  const passedOn = namesIn(text, /^export \{([^}]*)\}/gm).flatMap((list) => namesIn(list, /(\w+)/g));
  expect([...namesIn(text, /^export function (\w+)/gm), ...passedOn].sort()).toEqual(
    [...methodsOf('contract/exports.ts'), ...methodsOf('contract/processes.ts')].sort(),
  );
  expect(namesIn(kernel('imports').text, /"host", "(\w+)"/g).sort()).toEqual(methodsOf('contract/imports.ts').sort());
});

test('failures and endings have the same numbers', () => {
  const failures = kernel('failure').enum('Failure');
  // The host's own kinds follow the kernel's.
  expect(FailureKind).toMatchObject({ ...failures, DivisionOverflow: Object.keys(failures).length });
  expect(Ending).toMatchObject(tables.enum('Ending'));
  expect(SliceEnd).toMatchObject({ Stopped: state.constant('STOP'), Failed: state.constant('ABANDON') });
});

test('an embedded model words a failure as the host does', () => {
  const reasons = [...kernel('embed/report').text.matchAll(/kind == Failure\.(\w+)\) return (['"])(.*)\2;/g)];
  expect(reasons).toHaveLength(FailureKind.BadCall - FailureKind.Unconnected);
  for (const [, kind, , reason] of reasons) expect(reason).toBe(failureReason(FailureKind[kind], 0, undefined));
});

test.each([
  ['state', 'OUTPUT_END', STATIC_DATA_START],
  ['entries', 'ENTRY_SIZE', 4 * ENTRY.words],
  ['sleep', 'SLEEPERS', NET.sleepers],
  ['allocator', 'HEADER', BLOCK.header],
  ['merge', 'RECORDS_CHANNEL', RECORDS_CHANNEL],
  ['merge', 'PAUSE_CHANNEL', PAUSE_CHANNEL],
  ['merge', 'RECORD_HEADER', 4 * RECORD.words],
  ['output', 'LOG_MARKS_CHANNEL', LOG_MARKS_CHANNEL],
  ['output', 'STANDARD_INPUT', STANDARD_INPUT],
  ['meters', 'METERED', METER.tag],
  ['meters', 'TAGS', METER.tagBits],
  ['meters', 'PEAK', METER.peak - METER.tag],
  ['meters', 'PULLED', METER.pulled - METER.tag],
  ['meters', 'BALANCE', METER.balance - METER.tag],
  ['meters', 'REFUSED', METER.refused],
  ['meters', 'STALL_TIMES', METER.stallTimes],
  ['meters', 'STALL_COUNTS', METER.stallCounts],
  ['lookahead/tables', 'LANES', CONTROL.size],
  ['lookahead/tables', 'LANE_SIZE', WORKER.size],
  ['lookahead/tables', 'CLOCK', WORKER.clock],
  ['lookahead/tables', 'LINK_SIZE', LINK.size],
  ['lookahead/tables', 'MOVE_SIZE', MOVE_SIZE],
  ['lookahead/tables', 'SIDE_SIZE', NET_END.size],
  ['lookahead/forecast', 'THREAD_SIZE', FORECAST.size],
  ['embed/access', 'PAYLOAD', SLOT.payload],
  ['embed/report', 'STANDARD_ERROR', STANDARD_ERROR],
  ['embed/run', 'DEFAULT_LOOP_LIMIT', DEFAULT_LOOP_LIMIT],
  ['embed/schedule', 'NOTE_SIZE', NOTE_SIZE],
  ['embed/schedule', 'ALARM_SIZE', ALARM_SIZE],
])('%s has the right %s', (file, name, value) => {
  expect(kernel(file).constant(name)).toBe(value);
});

test('nets, entries, records and heap blocks are laid out alike', () => {
  expect(access.layout('Net').offsets).toEqual(without(NET, 'sleepers', 'size'));
  expect(access.layout('Slot').offsets).toEqual(without(SLOT, 'payload'));
  expect(kernel('entries').layout('Entry').offsets).toMatchObject({
    address: 4 * ENTRY.address,
    rank: 4 * ENTRY.position,
    runEndAndFlag: 4 * ENTRY.runEnd,
    type: 4 * ENTRY.owner,
    worker: 4 * ENTRY.owner + ENTRY.workerShift / 8,
  });
  expect(kernel('alarms').layout('Alarm').size).toBe(ALARM_SIZE);
  expect(kernel('merge').layout('OutputRecord').offsets).toMatchObject({
    time: 4 * RECORD.time,
    rank: 4 * RECORD.position,
    size: 4 * RECORD.size + RECORD.sizeShift / 8,
  });
  expect(['LIVE', 'FREE'].map((name) => isLiveBlock(kernel('allocator').constant(name)))).toEqual([true, false]);
});

test("lookahead's tables are laid out alike", () => {
  expect(tables.layout('Control').offsets).toEqual(without(CONTROL, 'size'));
  expect(tables.layout('Lane').offsets).toEqual(without(WORKER, 'clock', 'size'));
  expect(tables.layout('Link').offsets).toEqual(without(LINK, 'size'));
  expect(kernel('lookahead/forecast').layout('Thread').offsets).toEqual(without(FORECAST, 'size'));
  expect(tables.layout('Side').offsets).toMatchObject({
    ...without(NET, 'sleepers', 'size'),
    sleepingReader: NET.sleepers,
    sleepingWriter: NET.sleepers + 4,
    ...without(NET_END, 'scratch', 'size'),
    ownQuiet: NET_END.scratch,
  });
  expect(tables.layout('Side').size).toBeLessThanOrEqual(NET_END.size);
  expect(tables.layout('Move').size).toBe(MOVE_SIZE);
  expect(tables.constant('SENT') + 4 * MAXIMUM_WORKERS).toBeLessThanOrEqual(WORKER.size);
});

test("a snapshot keeps all of a worker's block but its signals, its records and its stack", () => {
  const [signals, woken, globals, records] = ['SIGNALS', 'WOKEN', 'GLOBALS', 'RECORDS'].map((part) =>
    state.constant(`${part}_OFFSET`),
  );
  expect(WORKER_STATE).toEqual([
    [0, signals],
    [woken, records],
  ]);
  expect(state.layout('Worker').size).toBeLessThanOrEqual(signals);
  expect(records - globals).toBe(WORKER_GLOBALS_SIZE);
  expect(state.constant('WORKER_TABLE') + 4 * MAXIMUM_WORKERS).toBeLessThanOrEqual(state.constant('OUTPUT_START'));
});
