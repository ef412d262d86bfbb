// What a build for the debugger adds to a model: the points at which it can stop, a record for each call of a user's
// function, and the words that the debugger shares with the kernel. Such a build runs on one worker.
import { struct } from './struct.js';

export interface DebugInfo {
  functions: DebugFunction[];
  /** By number. Point 0 is no point. */
  points: Point[];
  /** The user's globals and static members, by their qualified names. Here a reference has its own type. */
  globals: { name: string; type: number; address: number }[];
  /** The address of a byte for each point. Reaching a point whose byte isn't 0 calls the host. */
  armed: number;
  /** The address of room for `MOST_WATCHED_WORDS` of `WATCHED_WORD`. */
  watched: number;
}

export interface DebugFunction {
  /** Qualified, and without parameters: `Cache::fill`. A thread or a piece has the name of its module or procedure. */
  name: string;
  /**
   * A `thread` is the main sequence or a parallel branch of a behavior. A `piece` is a code block in one, which the
   * user sees as part of its caller. Conditions and counts have no records. An `init` or `final` block is a `function`,
   * such as `Core::init`.
   */
  kind: 'function' | 'thread' | 'piece';
  /** Its first point, at which `break FUNCTION` stops, or 0. */
  entry: number;
  /** For code of a module or a procedure: the index of that in `types`. Its variable `this` is then the instance. */
  moduleType?: number;
  /** The type of its result, as for a variable. */
  result?: number;
  variables: DebugVariable[];
}

/** A parameter, a local, a static local, a lambda's capture, or `this`. A reference has the type that it refers to. */
export interface DebugVariable {
  name: string;
  /** An index into `dataTypes`. */
  type: number;
  /** The variable that was the last in scope when this one was declared, or -1. */
  outer: number;
  isParameter?: boolean;
}

/**
 * A point lies before the first statement of each line of the user's C++, where a loop goes on to its step and its next
 * test, and where a behavior arrives at a statement. A statement that waits passes its point once, however often it is
 * tried.
 */
export type Point = [site: number, debugFunction: number, lastVariableInScope: number];

/** The record of a running function, which lies in its frame. */
export const CALL_RECORD = struct({
  caller: [0, 'usize'],
  debugFunction: [4, 'u32'],
  /**
   * The last that it has passed, or 0. A thread that resumes a statement sets that statement's, without stopping there.
   * While a piece runs, its thread's point is still that of an earlier statement.
   */
  point: [8, 'u32'],
  /** From here on there is a u32 for each variable: its address. It is valid while the variable is in scope. */
  variables: 12,
});

/** A word whose change calls the host: at the next point, or when the running function returns. */
export const WATCHED_WORD = struct({ address: [0, 'usize'], value: [4, 'u32'], size: 8 });
export const MOST_WATCHED_WORDS = 4096;

/** Where the tables `watched` and `armed` lie in the one piece of static data that holds them. */
export const DEBUG_TABLES = { watched: 0, armed: MOST_WATCHED_WORDS * WATCHED_WORD.size } as const;

/** The address of the `DEBUGGER`. */
export const DEBUGGER_ADDRESS = 1920;

export const DEBUGGER = struct({
  /**
   * How many steps have been taken outside all turns, and how many in the present turn, or 0 between turns. Each point
   * and each return from a record's function is a step, which is counted before it calls the host.
   */
  outerSteps: [0, 'u64'],
  turnSteps: [8, 'u64'],
  /** The host sets it. While `outerSteps` is less, only `isInterrupted` makes a point call the host. */
  quietUntil: [16, 'u64'],
  /** The innermost `CALL_RECORD`, or 0. A failure leaves it as it was. */
  record: [24, 'usize'],
  /** Within `debugStop`: the point of the statement that ran last, which is to blame for a watched change, or 0. */
  lastPoint: [28, 'u32'],
  /** The host sets it, and keeps each word's `value` up to date. */
  watchedWords: [32, 'u32'],
  /** Any thread may set it, and each point then calls the host. */
  isInterrupted: [36, 'u32'],
  /** The host sets it. The return of a function whose record has this address calls the host. */
  awaitedRecord: [40, 'usize'],
  /** At that return: the address of the function's result, or 0 if it has none or is left by an exception. */
  result: [44, 'usize'],
  size: 48,
});

export interface DebugImports {
  /**
   * `point` is about to run, and is the innermost record's; or it is 0 as a function returns that is awaited or has
   * changed a watched word. `lastPoint` is still the one before. The turn counts as a change, so a module never sleeps
   * through an armed point.
   */
  debugStop(point: number): void;
}

export interface DebugExports {
  /** From within `debugStop`, or after a failure: wakes every module, so that all of them can be looked at. */
  rouse(): void;
  /** From within `debugStop`: ends the slice with the present phase. */
  endSliceSoon(): void;
  /** The position of the module whose turn it is, or -1. */
  runningPosition(): number;
}
