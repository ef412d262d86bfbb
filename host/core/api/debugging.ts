// What a debugger's front end asks and gets. All of it is plain data, since the model runs on another thread.
import type { SourcePlace, Time } from './errors.js';

/** One model under the debugger. A request that makes no sense, such as a bad expression, rejects with a `DebugError`. */
export interface DebugSession {
  /**
   * The model starts paused where the motion `start` leads: after `init`, or at the first line of its own `main`.
   * `continue` from there stops at breakpoints in `init` too. Requests that come while it moves wait for its next stop.
   */
  move(motion: Motion): Promise<Stop>;
  /** Makes the present `move` stop at the next line. */
  interrupt(): void;
  addBreakpoint(request: BreakpointRequest): Promise<Breakpoint>;
  /** The expression is evaluated once, in this frame, and its place in memory is watched from then on. */
  addWatchpoint(expression: string, frame?: number): Promise<Breakpoint>;
  removeBreakpoint(id: number): Promise<void>;
  enableBreakpoint(id: number, isEnabled: boolean): Promise<void>;
  breakpoints(): Promise<Breakpoint[]>;
  /** The innermost frame comes first. It is empty between two phases. */
  backtrace(): Promise<Frame[]>;
  /** A frame's parameters and locals, or the members of its object. */
  variables(frame: number, scope: 'locals' | 'members'): Promise<Variable[]>;
  /** `format` is one of gdb's letters, such as `x`. Later expressions can name a value that `isKept` as `$1`, `$2`... */
  evaluate(expression: string, frame?: number, format?: string, isKept?: boolean): Promise<Variable>;
  /** Some of the members or elements of a variable. */
  children(reference: number, start?: number, count?: number): Promise<Variable[]>;
  /** What could stand in the place of the name with which `text` ends. */
  complete(text: string, frame?: number): Promise<string[]>;
  /** The files and functions that a breakpoint can name. */
  places(): Promise<string[]>;
  /** Lines that say where the modules wait, and what the nets hold. The pattern is as for `--log`. */
  waits(pattern?: string): Promise<string[]>;
  nets(pattern?: string): Promise<string[]>;
  close(): Promise<void>;
}

export type Motion =
  | { kind: 'start' | 'continue' | 'next' | 'step' | 'reverse-continue' | 'reverse-next' | 'reverse-step' }
  | { kind: 'finish'; frame?: number }
  | { kind: 'goto'; cycle: number };

export interface BreakpointRequest {
  /** A file may be given by the end of its path, or by a longer path that ends in the build's. */
  at: { file: string; line: number } | { function: string };
  /** A pattern of the modules in whose turns it stops. */
  modules?: string;
  condition?: string;
}

export interface Breakpoint {
  id: number;
  /** What it stops at, for people. */
  text: string;
  /** The first line with code, from the one that was asked for on. A watchpoint has none. */
  place?: SourcePlace;
  isEnabled: boolean;
}

export interface Stop {
  /** After `end`, a `failure` or a `deadlock`, the model can still be looked at, and can go back. */
  reason: 'start' | 'breakpoint' | 'watchpoint' | 'step' | 'goto' | 'interrupt' | 'failure' | 'deadlock' | 'end';
  time: Time;
  /** The module whose turn it is, if any. */
  module?: string;
  /** The innermost frame. There is none between two phases. */
  frame?: Frame;
  /** The breakpoint or watchpoint that has stopped the model. */
  breakpoint?: number;
  change?: { expression: string; before: string; after: string; place?: SourcePlace };
  /** More for people to read: the failure, the deadlock's report, or why a condition can't be evaluated. */
  message?: string;
  /** After `finish`: what the function has returned. It is kept, as by `evaluate`. */
  result?: string;
  /** At the `end`. */
  exitCode?: number;
}

export interface Frame {
  /** `Cache::fill`, or `behavior of TOP.core[2].fetch`. */
  name: string;
  /** With their values: `address=64, way=2`. */
  parameters: string;
  place?: SourcePlace;
}

export interface Variable {
  name: string;
  type: string;
  /** On one line, as gdb would print it. A long one is cut short. */
  text: string;
  /** For `children`, until the next move. It is 0 if there are none. */
  reference: number;
  /** For an array or a container. */
  length?: number;
}

export class DebugError extends Error {
  override readonly name = 'DebugError';
}
