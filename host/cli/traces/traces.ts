// Writes a run's waveform, its trace events and its logs to their files, and continues those after a restore.
import path from 'node:path';
import { counted } from '../../../common/counted.js';
import { getOrCreate } from '../../../common/get-or-create.js';
import { TimeWindow } from '../../core/advance/observer.js';
import { StudyError } from '../../core/api/errors.js';
import type { StudyOptions } from '../../core/api/options.js';
import { TRACE_ENDING } from '../../core/observers/trace/events.js';
import { reportLine } from '../io/report.js';
import { GrowingFile, fingerprintOf } from './growing-file.js';
import { compare, isLog, readSavedTraces, type SavedTrace } from './saved-traces.js';

const BUFFERED_BYTES = 1 << 20;

export interface TraceSettings extends Pick<StudyOptions, 'from' | 'to'> {
  vcdFile?: string;
  traceFile?: string;
  logFolder?: string;
  checkpointFile?: string;
  restoreFile?: string;
}

export class Traces {
  /** Whether the file of `--trace` goes on from a checkpoint. */
  continuesEvents = false;
  private readonly events: GrowingFile | undefined;
  private readonly waveform: GrowingFile | undefined;
  /** By the name of the file. */
  private readonly logs = new Map<string, GrowingFile>();
  private readonly changed = new Set<GrowingFile>();
  private pendingBytes = 0;
  /** What the waveform says before the run: its header, and a restored run's first values. */
  private opening: string[] | undefined = [];
  private header = '';
  /** The restored traces that this run doesn't write to. A later run may continue them. */
  private others: SavedTrace[] = [];
  /** The time at which the waveform that is continued had all values. */
  private continued: { currentAt: number | 'checkpoint' | undefined } | undefined;

  constructor(private readonly settings: TraceSettings) {
    const { vcdFile, traceFile } = settings;
    const fileNamed = (name: string, ending?: string): GrowingFile =>
      new GrowingFile(path.resolve(name), /\.gz$/i.test(name), ending);
    if (vcdFile) this.waveform = fileNamed(vcdFile);
    if (traceFile) this.events = fileNamed(traceFile, TRACE_ENDING);
  }

  /** The file has its ending after every flush, so that it is valid JSON however the process ends. */
  addEvents(text: string): void {
    if (text !== TRACE_ENDING) this.add(this.events!, text);
  }

  addWaveform(text: string): void {
    this.header ||= text;
    if (this.opening) this.opening.push(text);
    else this.add(this.waveform!, text);
  }

  addLog(module: string, bytes: Uint8Array): void {
    this.add(this.logNamed(`${module}.log`), bytes);
  }

  /** Truncates the files to what they held when `save` gave this data. If it throws, it has changed none. */
  resume(data: string): void {
    const folder = path.dirname(path.resolve(this.settings.restoreFile!));
    const continued = new Map<GrowingFile, SavedTrace>();
    const lost: string[] = [];
    for (const trace of readSavedTraces(data)) {
      const file = this.fileFor(trace);
      const outcome = file && !continued.has(file) ? compare(trace, file, folder) : 'new';
      if (outcome === 'changed') throw refusal(file!, "it doesn't hold what it did at the checkpoint");
      if (outcome === 'continues') continued.set(file!, trace);
      else if (outcome === 'lost') lost.push(file!.path);
      else this.others.push({ ...trace, relative: trace.relative && path.resolve(folder, trace.relative) });
    }
    const wave = this.waveform && continued.get(this.waveform);
    if (wave) this.checkSignals(wave);
    if (wave) this.continued = { currentAt: wave.waveform ? wave.waveform.currentAt : 'checkpoint' };
    this.continuesEvents = this.events !== undefined && continued.has(this.events);
    for (const [file, trace] of continued) {
      file.resume(trace);
      this.changed.add(file);
    }
    if (lost.length === 0) return;
    const more = lost.length > 1 ? ` and ${counted(lost.length - 1, 'other file')}` : '';
    reportLine(
      `sitar: note: starting '${shown(lost[0])}'${more} afresh: what was written before the checkpoint is gone`,
    );
  }

  /** The model is loaded, and its time is `now`, in phases. */
  begin(now: number): void {
    const { continued, opening = [] } = this;
    this.opening = undefined;
    const isCurrent = continued?.currentAt === now || continued?.currentAt === 'checkpoint';
    for (const text of isCurrent ? [] : opening.slice(continued ? 1 : 0)) this.add(this.waveform!, text);
    this.flush();
  }

  flush(): void {
    for (const file of this.changed) {
      this.changed.delete(file);
      file.flush();
    }
    this.pendingBytes = 0;
  }

  close(): void {
    this.flush();
    this.waveform?.close();
    this.events?.close();
  }

  /** Gives the data for a checkpoint at the time `now`. */
  save(now: number): string {
    this.flush();
    const folder = path.dirname(path.resolve(this.settings.checkpointFile!));
    const traceOf = (
      file: GrowingFile | undefined,
      kind?: Pick<SavedTrace, 'waveform' | 'hasEvents'>,
    ): SavedTrace[] => {
      const extent = file?.extent();
      return extent ? [{ ...extent, file: file!.path, relative: file!.path, ...kind }] : [];
    };
    const currentAt = new TimeWindow(this.settings).contains(now - 1) ? now : undefined;
    const own = [
      ...traceOf(this.waveform, { waveform: { signals: fingerprintOf(this.header), currentAt } }),
      ...traceOf(this.events, { hasEvents: true }),
      ...[...this.logs.values()].flatMap((file) => traceOf(file)),
    ];
    const traces = [...own, ...this.others];
    return JSON.stringify(
      traces.map((trace) => ({ ...trace, relative: trace.relative && path.relative(folder, trace.relative) })),
    );
  }

  private add(file: GrowingFile, contents: Uint8Array | string): void {
    const copy = Buffer.from(contents);
    file.add(copy);
    this.changed.add(file);
    this.pendingBytes += copy.length;
    if (this.pendingBytes > BUFFERED_BYTES) this.flush();
  }

  private logNamed(name: string): GrowingFile {
    return getOrCreate(this.logs, name, () => new GrowingFile(path.resolve(this.settings.logFolder!, name)));
  }

  /** The only file of this run that could continue the trace. */
  private fileFor(trace: SavedTrace): GrowingFile | undefined {
    if (trace.hasEvents) return this.events;
    if (!isLog(trace)) return this.waveform;
    return this.settings.logFolder === undefined ? undefined : this.logNamed(path.basename(trace.file));
  }

  private checkSignals({ waveform: saved }: SavedTrace): void {
    const { waveform, header } = this;
    if (saved ? saved.signals !== fingerprintOf(header) : !waveform!.startsWith(header))
      throw refusal(waveform!, 'it has other signals than this run, so give the same --watch as before');
  }
}

const shown = (file: string): string => path.relative('.', file);

function refusal({ path: file }: GrowingFile, reason: string): StudyError {
  return new StudyError(
    `can't continue '${shown(file)}': ${reason}; to start afresh, move it away or give another name`,
  );
}
