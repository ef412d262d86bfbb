// A sweep's folder. Each file is written whole and then renamed, so any number of processes can share the folder, and
// any of them can be killed at any moment.
import fs from 'node:fs';
import path from 'node:path';
import { unlessItFails } from '../../../common/errors.js';
import { DEFAULT_SEED } from '../../core/api/limits.js';
import { digest } from '../../node/digest.js';
import type { Aims } from '../plan/aims.js';
import { SweepError } from '../plan/errors.js';
import type { Plan } from '../plan/plan.js';
import { Points, type Point } from '../plan/points.js';
import { namesIn, remove, textIfPresent, writeWhole } from './files.js';
import { PLOT_CLASS } from './plot-class.js';
import { isSuccess, withEnding, type StoredResult } from './result.js';

/** A file has the lowest format whose readers can't misread it. All formats up to this one are read. */
const NEWEST_FORMAT = 2;

const PLAN_FILE = 'sweep.json';
/** The names that a sweep gives its files, in each subfolder. */
const OWN_FILES = {
  '': /^(sweep\.json|results\.csv|report\.html)$/,
  points: /^\d+\.(json|txt)$/,
  models: /^\d+\.json$/,
  checkpoints: /^(point-\d+|warm-\d+-\d+(-part)?)\.(ckpt|txt)$/,
  plots: /\.svg$/,
};
/** The end of the temporary name that a file has while it is written. */
const DRAFT = /\.tmp-[0-9a-f]{16}$/;
const ABANDONED_MILLISECONDS = 3_600_000;

export interface StoredModel {
  /** In base 64. */
  wasm: string;
  /** Each header that the build looked for, with the digest of what it found. */
  lookups: [name: string, found: string | null][];
}

export class SweepFolder {
  /** The digest of the plan. Every stored file carries it, or that of a plan which this one extends. */
  readonly identity: string;
  /** Those digests, oldest first. */
  readonly lineage: string[];
  readonly points: Points;

  constructor(
    readonly path: string,
    readonly plan: Plan,
    readonly aims: Aims,
  ) {
    this.identity = digest(JSON.stringify(plan));
    this.lineage = [...(plan.earlier ?? []).map(({ identity }) => identity), this.identity];
    this.points = new Points(plan);
  }

  /** Undefined if the folder holds no sweep. */
  static open(folder: string): SweepFolder | undefined {
    const file = path.join(folder, PLAN_FILE);
    const text = textIfPresent(file);
    if (text === undefined) return undefined;
    const stored = parse<{ plan?: Plan; aims?: Aims }>(file, text);
    if (!stored?.plan || digest(JSON.stringify(stored.plan)) !== stored.sweep)
      throw new SweepError(`'${file}' is damaged, or isn't a sweep's`);
    return new SweepFolder(folder, stored.plan, stored.aims ?? {});
  }

  at(...names: string[]): string {
    return path.join(this.path, ...names);
  }

  /** Writes the plan and the aims, unless they are those of `earlier`. */
  savePlan(earlier: SweepFolder | undefined): void {
    const { plan, aims } = this;
    if (earlier?.identity === this.identity && JSON.stringify(earlier.aims) === JSON.stringify(aims)) return;
    const isPlain = !(plan.earlier ?? plan.pairs ?? plan.sum ?? plan.args ?? plan.warmStart ?? aims.precision);
    this.save(this.at(PLAN_FILE), { plan, aims }, isPlain ? 1 : 2);
  }

  model(number: number): StoredModel | undefined {
    return this.read<{ model: StoredModel }>(this.at('models', `${number}.json`))?.model;
  }

  saveModel(number: number, model: StoredModel): void {
    this.save(this.at('models', `${number}.json`), { model });
  }

  /** Undefined if the point hasn't run, or its file is damaged. */
  result(index: number): StoredResult | undefined {
    const stored = this.read<{ point: number; result?: StoredResult }>(this.at('points', `${index}.json`));
    return stored?.point === index && stored.result ? withEnding(stored.result, this.plan) : undefined;
  }

  saveResult(index: number, result: StoredResult): void {
    this.save(this.at('points', `${index}.json`), { point: index, result });
    remove(this.suspendedFile(index));
  }

  removeResult(index: number): void {
    for (const suffix of ['txt', 'json']) remove(this.at('points', `${index}.${suffix}`));
  }

  hasSucceeded(index: number): boolean {
    return isSuccess(this.result(index));
  }

  /** The checkpoint of a point that was interrupted. */
  suspendedFile(index: number): string {
    return this.at('checkpoints', `point-${index}.ckpt`);
  }

  /** The files of the warm start that a point shares: its checkpoint, that of an interrupted one, and its output. */
  /** `settings` tells apart the points of one build and seed whose settings differ. It is empty if none are given. */
  warmFiles({ model, seed = DEFAULT_SEED }: Point, settings: string): { whole: string; part: string; output: string } {
    const stem = this.at('checkpoints', `warm-${model}-${seed}${settings && `-${settings}`}`);
    return { whole: `${stem}.ckpt`, part: `${stem}-part.ckpt`, output: `${stem}.txt` };
  }

  /** The numbers of the files in a subfolder, in order. */
  numbers(subfolder: 'models' | 'points'): number[] {
    const numbers = namesIn(this.at(subfolder)).flatMap((name) => (/^\d+\.json$/.test(name) ? parseInt(name) : []));
    return numbers.sort((a, b) => a - b);
  }

  /** Whether replacing the sweep would lose anything. */
  hasResults(): boolean {
    return this.numbers('points').some((index) => this.hasSucceeded(index));
  }

  /** Removes only files of the kinds that a sweep writes. */
  clear(): void {
    for (const subfolder of ['points', 'checkpoints', 'models'] as const)
      for (const name of namesIn(this.at(subfolder)))
        if (OWN_FILES[subfolder].test(name)) remove(this.at(subfolder, name));
    for (const name of ['results.csv', 'report.html']) remove(this.at(name));
    this.removePlots(new Set());
  }

  removePlots(kept: Set<string>): void {
    for (const name of namesIn(this.at('plots')).filter((each) => OWN_FILES.plots.test(each) && !kept.has(each)))
      if (textIfPresent(this.at('plots', name))?.startsWith(`<svg class="${PLOT_CLASS}"`))
        remove(this.at('plots', name));
  }

  /** Removes what killed processes have left. While points are still to run, a recent draft may be in use. */
  tidy(isComplete: boolean): void {
    for (const [subfolder, ownFile] of Object.entries(OWN_FILES)) {
      for (const name of namesIn(this.at(subfolder))) {
        if (!DRAFT.test(name) || !ownFile.test(name.replace(DRAFT, ''))) continue;
        const changed = fs.statSync(this.at(subfolder, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
        if (isComplete || Date.now() - changed > ABANDONED_MILLISECONDS) remove(this.at(subfolder, name));
      }
    }
    for (const name of namesIn(this.at('checkpoints'))) {
      const index = /^point-(\d+)\.ckpt$/.exec(name)?.[1];
      if (index !== undefined && this.hasSucceeded(Number(index))) remove(this.at('checkpoints', name));
    }
    // This fails unless the folder is empty.
    unlessItFails(() => fs.rmdirSync(this.at('checkpoints')));
  }

  private save(file: string, contents: object, format = 1): void {
    writeWhole(file, () => [JSON.stringify({ format, sweep: this.identity, ...contents }), '\n']);
  }

  /** Ignores a file that another sweep left in the folder. */
  private read<Contents>(file: string): Contents | undefined {
    const stored = parse<Contents>(file, textIfPresent(file) ?? '');
    return stored && this.lineage.includes(stored.sweep) ? stored : undefined;
  }
}

function parse<Contents>(file: string, text: string): (Contents & { sweep: string }) | undefined {
  const stored = unlessItFails(() => JSON.parse(text) as (Contents & { format?: unknown; sweep: string }) | null);
  if (typeof stored?.format !== 'number') return undefined;
  if (stored.format <= NEWEST_FORMAT) return stored;
  throw new SweepError(`'${file}' has a newer format (${stored.format}, not ${NEWEST_FORMAT}); update sitar`);
}
