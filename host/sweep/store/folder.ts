// A sweep's folder. Each file is written whole and then renamed, so any number of processes can share the folder, and
// any of them can be killed at any moment.
import fs from 'node:fs';
import path from 'node:path';
import { unlessItFails } from '../../../common/errors.js';
import type { StatisticsRow } from '../../core/api/statistics.js';
import { digest } from '../../node/digest.js';
import { onDisk } from '../../node/files/disk.js';
import { replaceFile } from '../../node/files/replace-file.js';
import { SweepError } from '../plan/errors.js';
import type { Plan } from '../plan/plan.js';

/** This must be raised whenever a stored file changes its meaning. */
const SWEEP_FORMAT = 1;

const PLAN_FILE = 'sweep.json';
/** The temporary name that a file has while it is written. */
const DRAFT = /^(sweep\.json|results\.csv|report\.html|\d+\.\w+)\.tmp-[0-9a-f]{16}$/;
const OWN_FILE = /^\d+\.(json|txt)$/;
const ABANDONED_MILLISECONDS = 3_600_000;

export interface StoredModel {
  /** In base 64. */
  wasm: string;
  /** Each header that the build looked for, with the digest of what it found. */
  lookups: [name: string, found: string | null][];
}

export type Outcome = { cycles: number; rows: StatisticsRow[] } | { error: string };

/** `model` is the digest of the wasm that ran. */
export type StoredResult = Outcome & { model?: string };

export class SweepFolder {
  /** The digest of the plan. Every stored file carries it. */
  readonly identity: string;

  constructor(
    readonly path: string,
    readonly plan: Plan,
  ) {
    this.identity = digest(JSON.stringify(plan));
  }

  /** Undefined if the folder holds no sweep. */
  static open(folder: string): SweepFolder | undefined {
    const file = path.join(folder, PLAN_FILE);
    const text = readIfPresent(file);
    if (text === undefined) return undefined;
    const stored = parse<{ plan: Plan }>(file, text);
    const opened = stored?.plan && new SweepFolder(folder, stored.plan);
    if (!opened || opened.identity !== stored.sweep) throw new SweepError(`'${file}' is damaged, or isn't a sweep's`);
    return opened;
  }

  at(...names: string[]): string {
    return path.join(this.path, ...names);
  }

  savePlan(): void {
    this.save(this.at(PLAN_FILE), { plan: this.plan });
  }

  model(number: number): StoredModel | undefined {
    return this.read<{ model: StoredModel }>(this.at('models', `${number}.json`))?.model;
  }

  saveModel(number: number, model: StoredModel): void {
    this.save(this.at('models', `${number}.json`), { model });
  }

  /** Undefined if the point hasn't run, or its file is damaged. */
  result(index: number): StoredResult | undefined {
    const stored = this.read<{ point: number; result: StoredResult }>(this.at('points', `${index}.json`));
    return stored?.point === index ? stored.result : undefined;
  }

  saveResult(index: number, result: StoredResult): void {
    this.save(this.at('points', `${index}.json`), { point: index, result });
  }

  hasSucceeded(index: number): boolean {
    return 'rows' in (this.result(index) ?? {});
  }

  /** The numbers of the files in a subfolder. */
  numbers(subfolder: 'models' | 'points'): number[] {
    return namesIn(this.at(subfolder)).flatMap((name) => (/^\d+\.json$/.test(name) ? parseInt(name) : []));
  }

  /** Whether replacing the sweep would lose anything. */
  hasResults(): boolean {
    return this.numbers('points').some((index) => this.hasSucceeded(index));
  }

  /** Removes only files of the kinds that a sweep writes. */
  clear(): void {
    for (const subfolder of ['points', 'models'])
      for (const name of namesIn(this.at(subfolder))) if (OWN_FILE.test(name)) remove(this.at(subfolder, name));
    for (const name of ['results.csv', 'report.html']) remove(this.at(name));
  }

  /** Keeps recent drafts, since another process may still be writing them. */
  removeAbandonedDrafts(): void {
    for (const subfolder of ['', 'points', 'models']) {
      for (const name of namesIn(this.at(subfolder)).filter((each) => DRAFT.test(each))) {
        const changed = fs.statSync(this.at(subfolder, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
        if (Date.now() - changed > ABANDONED_MILLISECONDS) remove(this.at(subfolder, name));
      }
    }
  }

  private save(file: string, contents: object): void {
    writeWhole(file, [JSON.stringify({ format: SWEEP_FORMAT, sweep: this.identity, ...contents }), '\n']);
  }

  /** Ignores a file that another sweep left in the folder. */
  private read<Contents>(file: string): Contents | undefined {
    const stored = parse<Contents>(file, readIfPresent(file) ?? '');
    return stored?.sweep === this.identity ? stored : undefined;
  }
}

export function writeWhole(file: string, pieces: Iterable<string>): void {
  onDisk(SweepError, 'write', file, () => replaceFile(file, pieces));
}

function parse<Contents>(file: string, text: string): (Contents & { sweep: string }) | undefined {
  const stored = unlessItFails(() => JSON.parse(text) as (Contents & { format?: unknown; sweep: string }) | null);
  if (typeof stored?.format !== 'number') return undefined;
  if (stored.format === SWEEP_FORMAT) return stored;
  const [age, advice] = stored.format > SWEEP_FORMAT ? ['a newer', 'update sitar'] : ['an older', 'use a new folder'];
  throw new SweepError(`'${file}' has ${age} format (${stored.format}, not ${SWEEP_FORMAT}); ${advice}`);
}

function readIfPresent(file: string): string | undefined {
  return fs.existsSync(file) ? onDisk(SweepError, 'read', file, () => fs.readFileSync(file, 'utf8')) : undefined;
}

function namesIn(folder: string): string[] {
  return fs.existsSync(folder) ? onDisk(SweepError, 'read', folder, () => fs.readdirSync(folder)) : [];
}

function remove(file: string): void {
  onDisk(SweepError, 'remove', file, () => fs.rmSync(file, { force: true }));
}
