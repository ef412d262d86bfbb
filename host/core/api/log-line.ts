// Lets a program take apart the lines that a model logs.
import type { Time } from './errors.js';

export interface LogLine {
  time: Time;
  /** The hierarchical name of the module or procedure whose `log` wrote the line. */
  module: string;
  text: string;
}

const DEFAULT_PREFIX = /^\((\d+),([01])\)(TOP(?:\.[^\s:]+)?) *:/;

/** Takes apart a line of output that starts with a log's default prefix. Any other line gives undefined. */
export function parseLogLine(line: string): LogLine | undefined {
  const match = DEFAULT_PREFIX.exec(line);
  if (!match) return undefined;
  const [prefix, cycle, phase, module] = match;
  return { time: { cycle: Number(cycle), phase: Number(phase) }, module, text: line.slice(prefix.length) };
}
