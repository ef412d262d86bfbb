// The kernel's functions that only the back end calls, with their types and effects. Those that C++ can call too are
// declared in include/__kernel.h. All are exported by kernel-as/index.ts.
import type { Effects, Routine, ValueType } from './ir.js';

type Declaration = [parameters: ValueType[], result: ValueType | undefined, effects?: Effects];

const PURE: Effects = { isPure: true };
const FAILS: Effects = { neverReturns: true };
const OBSERVES: Effects = { onlyReads: true, keepsMemory: true, isBookkeeping: true };

const DECLARATIONS = {
  copyBytes: [['i32', 'i32', 'i32'], undefined],
  fillBytes: [['i32', 'i32', 'i32'], undefined],
  dynamicCast: [['i32', 'i32', 'i32'], 'i32', PURE],
  ownGlobals: [[], 'i32', PURE],

  failCall: [['i32'], undefined, FAILS],
  failDivision: [['i32'], undefined, FAILS],
  failStack: [['i32'], undefined, FAILS],
  failNull: [['i32'], undefined, FAILS],

  unwinding: [[], 'i32', { onlyReads: true, keepsMemory: true, isBookkeeping: true }],
  setUnwinding: [['i32'], undefined, { keepsMemory: true, isBookkeeping: true, isCold: true }],

  // These do nothing. Each says how often the path that calls it is taken.
  seldom: [[], undefined, { keepsMemory: true, isBookkeeping: true, isCold: true }],
  mostly: [[], undefined, { keepsMemory: true, isBookkeeping: true }],

  enterModule: [['i32'], 'i32'],
  isAsleep: [['i32'], 'i32', PURE],
  busyTurn: [['i32'], undefined],
  quietTurn: [['i32'], 'i32'],
  trySleep: [['i32', 'i32'], undefined],
  disturb: [[], undefined],
  noteChange: [['i32'], undefined, { keepsMemory: true }],
  lastChange: [[], 'i32', { keepsMemory: true }],
  // These set an alarm, which is needless if nothing uses the limit that they give back.
  watchClock: [['i64', 'i32', 'i32', 'i32'], 'i64', PURE],
  watchPause: [['i64', 'i32', 'i32', 'i32'], 'i64', PURE],
  watchClockFraction: [['f64', 'i32'], 'f64', PURE],

  // The debugger and coverage only observe, and themselves keep a module awake where that is needed.
  enterCall: [['i32', 'i32'], undefined, OBSERVES],
  leaveCall: [['i32', 'i32', 'i32'], undefined, OBSERVES],
  passPoint: [['i32', 'i32', 'i32'], undefined, OBSERVES],
  beginTurn: [[], undefined, OBSERVES],
  endTurn: [[], undefined, OBSERVES],
  forgetCalls: [[], undefined, OBSERVES],
  count: [['i32'], undefined, OBSERVES],
  endCountedTurn: [[], undefined, OBSERVES],

  // Only a build with `--checked` has these, and those of checks.ts.
  boundsAround: [['i32', 'i32'], 'i64', PURE],
  giveBounds: [['i32', 'i32', 'i32', 'i32', 'i32'], undefined, OBSERVES],
  takeBounds: [['i32', 'i32'], 'i32', OBSERVES],
  addModules: [['i32', 'i32', 'i32', 'i32'], undefined],
  dropModules: [['i32'], undefined],
  guardGlobals: [['i32'], undefined],
  markUnits: [['i32', 'i32', 'i32'], undefined],
  checkRange: [['i32', 'i32', 'i32', 'i32'], undefined],
  checkBounds: [['i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'i32', 'i32'], undefined],
  failAccess: [['i32', 'i32', 'i32', 'i32'], undefined, FAILS],
  failShift: [['i64', 'i32', 'i32', 'i32'], undefined, FAILS],
  failConversion: [['f64', 'i32', 'i32'], undefined, FAILS],
  // Likewise, this matters only if the time that it gives is used.
  beginPause: [[], 'i64', { isPure: true, varies: true }],

  toLane: [['i32'], 'v128', PURE],
  laneMin: [['v128', 'v128'], 'v128', PURE],
  laneMax: [['v128', 'v128'], 'v128', PURE],
  laneMinU: [['v128', 'v128'], 'v128', PURE],
  laneMaxU: [['v128', 'v128'], 'v128', PURE],

  multiplyHigh: [['i64', 'i64'], 'i64', PURE],
  wideShiftLeft: [['i64', 'i64', 'i64', 'i32'], 'i64', PURE],
  wideShiftRight: [['i64', 'i64', 'i64', 'i32', 'i32'], 'i64', PURE],
  wideDivide: [['i64', 'i64', 'i64', 'i64', 'i32', 'i32', 'i32'], 'i64', PURE],
  wideFromDouble: [['f64', 'i32'], 'i64', PURE],
  wideToDouble: [['i64', 'i64', 'i32', 'i32'], 'f64', PURE],
} satisfies Record<string, Declaration>;

function declare(name: string, [types, result, effects]: Declaration): Routine {
  return {
    name,
    origin: 'kernel',
    parameters: types.map((type) => ({ name: 'value', type })),
    result,
    effects,
    body: [],
  };
}

export const KERNEL = Object.fromEntries(
  Object.entries<Declaration>(DECLARATIONS).map(([name, declaration]) => [name, declare(name, declaration)]),
) as Record<keyof typeof DECLARATIONS, Routine>;
