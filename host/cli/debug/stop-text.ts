// Words the debugger's stops and frames as gdb does, with the module and the simulated time added.
import { fileURLToPath } from 'node:url';
import { getOrCreate } from '../../../common/get-or-create.js';
import { decodeSource } from '../../../compiler/source/decode-source.js';
import type { Frame, Stop } from '../../core/api/debugging.js';
import { timeText, type SourcePlace } from '../../core/api/errors.js';
import { readIfPresent } from '../../node/files/disk.js';

const PARTS = '<sitar>/';
const sources = new Map<string, string[]>();

/** Where a source lies on the disk. The parts' are beside the program. */
export function pathOfSource(file: string): string {
  return file.startsWith(PARTS) ? fileURLToPath(new URL(file.slice(PARTS.length), import.meta.url)) : file;
}

/** Those of `count` lines from `first` on that the file has, each after its number. */
export function sourceLines(file: string, first: number, count = 1): string[] {
  const lines = getOrCreate(sources, file, () => {
    const bytes = readIfPresent(pathOfSource(file));
    return bytes ? decodeSource(file, bytes).text.replace(/\n$/, '').split('\n') : [];
  });
  return lines.slice(first - 1, first - 1 + count).map((text, index) => `${first + index}\t${text}`);
}

export function placeText({ file, line }: SourcePlace): string {
  return `${file}:${line}`;
}

export function frameText({ name, parameters, place }: Frame): string {
  const call = parameters || !name.startsWith('behavior of ') ? `${name} (${parameters})` : name;
  return place ? `${call} at ${placeText(place)}` : call;
}

export function lineOf(place: SourcePlace | undefined): string[] {
  return place ? sourceLines(place.file, place.line) : [];
}

export function stopLines(stop: Stop): string[] {
  const { reason, time, frame, module, breakpoint, change, message } = stop;
  const when = `at ${timeText(time)}`;
  const owner = module && !frame?.name.includes(module) ? ` in ${module}` : '';
  const where = frame ? [`${frameText(frame)},${owner} ${when}`, ...lineOf(frame.place)] : [`Paused ${when}.`];
  switch (reason) {
    case 'breakpoint':
      return [
        `Breakpoint ${breakpoint}, ${where[0]}`,
        ...where.slice(1),
        ...(message ? [`Stopped since ${message}`] : []),
      ];
    case 'watchpoint': {
      const { expression, before, after, place } = change!;
      const by = `Changed${place ? ` at ${placeText(place)}` : ''}${module ? ` in ${module}` : ''} ${when}`;
      const values = [`Watchpoint ${breakpoint}: ${expression}`, `Old value = ${before}`, `New value = ${after}`];
      const isElsewhere = frame?.place && (!place || placeText(place) !== placeText(frame.place));
      return [
        ...values,
        by,
        ...lineOf(place),
        ...(isElsewhere ? [`Now in ${frameText(frame)}`, ...lineOf(frame.place)] : []),
      ];
    }
    case 'failure':
      return [`The run has failed: ${message}`, ...(frame ? where : [])];
    case 'deadlock':
      return [message!, ...where];
    case 'interrupt':
      return ['Interrupted.', ...where];
    case 'end':
      return [...(message ? [message] : []), `The run has ended with exit code ${stop.exitCode}.`];
    case 'start':
      return [frame ? `At the start: ${where[0]}` : `Paused at the start, ${when}.`, ...where.slice(1)];
    default:
      return where;
  }
}
