// The errors that loading and running a model can throw, and the source places and times that they carry.
import type { MappedFunction } from '../../../contract/code-map.js';
import type { Description } from '../../../contract/description.js';
import type { Coverage } from './coverage.js';

export interface SourcePlace {
  file: string;
  line: number;
  column: number;
}

export interface Time {
  cycle: number;
  phase: number;
}

/** A call under way, and the place that it has reached. A backtrace has the innermost first. */
export interface BacktraceFrame extends MappedFunction, SourcePlace {
  /** In a recursion: this frame ends a row of `frames` that stands for so many `times` as many. */
  repeats?: { frames: number; times: number };
}

/** The bytes are no model that this host can run, or the model needs something that wasn't supplied. */
export class LoadError extends Error {
  override readonly name = 'LoadError';

  constructor(
    readonly reason: string,
    readonly place?: SourcePlace,
  ) {
    super(located(reason, place));
  }
}

/** The model failed as it ran. */
export class RunFailure extends Error {
  override readonly name = 'RunFailure';
  /** With the option `coverage`, if `load` fails and so gives no simulation to ask. */
  declare coverage?: Coverage;

  constructor(
    readonly reason: string,
    readonly place: SourcePlace | undefined,
    /** For people: `in TOP.cpu at time (3,1)`. */
    readonly context: string,
    readonly time: Time,
    /** The module that was running, if one was. */
    readonly instance?: string,
    /** It is empty if the model's file has no map of its code. */
    readonly backtrace: BacktraceFrame[] = [],
  ) {
    super(`${located(reason, place)}, ${context}`);
  }
}

/** The model can't do what an option asks, or a checkpoint can't be used. */
export class StudyError extends Error {
  override readonly name = 'StudyError';
}

/** A partition can't be read, or names no module. */
export class PartitionError extends Error {
  override readonly name = 'PartitionError';

  constructor(
    readonly reason: string,
    readonly line: number,
  ) {
    super(`line ${line} of the partition: ${reason}`);
  }
}

/** Takes a note, and the site of the code that it is about, or 0. */
export type NoteAt = (text: string, site: number) => void;

/** A site is an index into the description's table of source places. Site 0 is no place. */
export function placeOf({ files, sites }: Description, site: number): SourcePlace | undefined {
  if (site <= 0 || site >= sites.length) return undefined;
  const [file, line, column] = sites[site];
  return { file: files[file], line, column };
}

export function located(text: string, place: SourcePlace | undefined): string {
  return place ? `${place.file}:${place.line}:${place.column}: ${text}` : text;
}

export function timeAfter(phases: number): Time {
  return { cycle: Math.floor(phases / 2), phase: phases % 2 };
}

/** As messages give a time: `time (3,1)`. */
export function timeText({ cycle, phase }: Time): string {
  return `time (${cycle},${phase})`;
}
