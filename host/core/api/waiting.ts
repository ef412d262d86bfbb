// What a run says about modules that wait: plain data, which can cross threads, and the failure that a deadlock is.
import { RunFailure, type SourcePlace, type Time } from './errors.js';
import type { Wait } from './module-info.js';

/** Who waits where, and for whom. */
export interface WaitGraph {
  /** Those with a behavior, in serial order. */
  modules: WaitingModule[];
  /** Modules of which each waits for the next, and the last for the first. It is empty if there are none. */
  cycle: string[];
}

export interface WaitingModule {
  name: string;
  hasEnded: boolean;
  /** The innermost statements at which it waits. */
  waits: Wait[];
  /** The nets that its next turns find empty or full. */
  nets: WaitedNet[];
}

export interface WaitedNet {
  name: string;
  /** The module would receive from an empty net, or send to a full one. */
  action: 'receive' | 'send';
  capacity: number;
  /** The module at the other end, if there is one. */
  peer?: string;
}

/** The proof that nothing in a model can ever change again. */
export interface Stuck {
  kind: 'deadlock' | 'idle';
  /** The start of the cycle after the last change. */
  time: Time;
  /** One line. */
  summary: string;
  /** For a deadlock: lines that say who waits for whom, which are few in a model of any size. */
  details: string[];
  /** For a deadlock: where the first module of the details waits. */
  place?: SourcePlace;
}

/** A run that was to go on until it was stuck has come to a deadlock. */
export class DeadlockFailure extends RunFailure {
  constructor(readonly stuck: Stuck) {
    super(stuck.summary, stuck.place, `at time (${stuck.time.cycle},0)`, stuck.time);
  }
}

/** Nets whose oldest tokens haven't moved for as many cycles as the option `stall` says. */
export interface Stall {
  time: Time;
  nets: string[];
  /** Each net is reported when it first stalls. The last report has those that are stalled at the end of the run. */
  isLast: boolean;
  summary: string;
  details: string[];
}
