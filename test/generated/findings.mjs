// What the suites share: batches of seeds, and saving what went wrong.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** The built package. SITAR_DIST names another build. */
export const dist = process.env.SITAR_DIST ?? path.join(root, 'dist');

export const range = (first, count) => Array.from({ length: count }, (_, index) => first + index);

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups.values()];
}

export function writeFiles(folder, files) {
  fs.mkdirSync(folder, { recursive: true });
  for (const [name, contents] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), contents);
}

export async function inScratchFolder(use) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'sitar-generated-'));
  try {
    return await use(folder);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

/** Describes the first line in which two texts differ, if one does. */
export function firstDifference(expected, actual) {
  if (expected === actual) return undefined;
  const [wanted, got] = [expected.split('\n'), actual.split('\n')];
  const index = [...wanted, undefined].findIndex((line, at) => line !== got[at]);
  return `line ${index + 1} is ${JSON.stringify(got[index])}, not ${JSON.stringify(wanted[index])}`;
}

export class Findings {
  /** Each is `{ name, problem, folder }`. */
  failures = [];
  checked = 0;

  constructor(suite, { out = path.join(os.tmpdir(), 'sitar-findings'), maxFailures = 10, onFailure, onProgress }) {
    Object.assign(this, { suite, out, maxFailures, onFailure, onProgress });
  }

  get isFull() {
    return this.failures.length >= this.maxFailures;
  }

  get result() {
    return { checked: this.checked, failures: this.failures };
  }

  count(checked) {
    this.checked += checked;
    this.onProgress?.(this.checked);
  }

  save(name, { problem, files }) {
    const folder = path.join(this.out, `${this.suite}-${name}`);
    fs.rmSync(folder, { recursive: true, force: true });
    writeFiles(folder, { ...files, 'problem.txt': `${problem}\n` });
    this.failures.push({ name: String(name), problem, folder });
    this.onFailure?.(this.failures.at(-1));
  }

  /**
   * `check` builds some items together, and returns nothing or `{ problem, files, suspects? }`. After a failure the
   * suspects are built alone, or the two halves of the batch if there are none. If those pass, the batch is saved.
   */
  async checkBatch(items, check) {
    await this.findCulprits(items, check);
    this.count(items.length);
  }

  async findCulprits(items, check) {
    const failure = !this.isFull && (await check(items));
    if (!failure) return;
    const before = this.failures.length;
    const half = items.length >> 1;
    const parts = failure.suspects?.map((item) => [item]) ?? [items.slice(0, half), items.slice(half)];
    for (const part of items.length > 1 ? parts : []) await this.findCulprits(part, check);
    const name = [...new Set([items[0].seed, items.at(-1).seed])].join('-');
    if (this.failures.length === before) this.save(name, failure);
  }
}
