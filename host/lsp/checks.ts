// Decides when to check what. An edit gets a quick check at once, and a pause in the typing a thorough one.
import type { Finding } from '../../compiler/editing/index.js';
import type { Analyser } from './analyser.js';
import type { Buffers } from './buffers.js';
import { carryOver, editBetween } from './carry-over.js';

const PAUSE_MILLISECONDS = 250;

/** What is known about an open file's model. */
interface Knowledge {
  /** The version of the file's text to which the findings' lines refer. */
  text: string;
  findings: Finding[];
}

export class Checks {
  private readonly known = new Map<string, Knowledge>();
  /** The files that are shown with findings. */
  private marked = new Set<string>();
  private readonly awaitingQuick = new Set<string>();
  private isQuickBusy = false;
  private thoroughChecks = Promise.resolve();
  private pause: NodeJS.Timeout | undefined;
  /** Counts changes, so that a thorough check can see that it is out of date. */
  private changes = 0;

  constructor(
    private readonly buffers: Buffers,
    private readonly quick: Analyser,
    private readonly thorough: Analyser,
    private readonly publish: (path: string, findings: Finding[]) => void,
  ) {}

  /** `path` is the Sitar file that was edited, if that is what changed. */
  changed(path?: string): void {
    const change = ++this.changes;
    const open = this.buffers.modelPaths();
    const closed = [...this.known.keys()].filter((name) => !open.includes(name));
    for (const name of closed) this.known.delete(name);
    if (closed.length > 0) this.show([]);
    if (path) this.awaitingQuick.add(path);
    if (!this.isQuickBusy) void this.checkQuickly();
    clearTimeout(this.pause);
    const paths = path ? [path, ...open] : open;
    this.pause = setTimeout(
      () => (this.thoroughChecks = this.thoroughChecks.then(() => this.checkThoroughly(paths, change))),
      PAUSE_MILLISECONDS,
    );
  }

  private async checkQuickly(): Promise<void> {
    this.isQuickBusy = true;
    for (const path of this.awaitingQuick) {
      this.awaitingQuick.delete(path);
      const [texts, before] = [this.buffers.texts(), this.known.get(path)];
      const text = texts.get(path);
      if (text === undefined) continue;
      const edit = editBetween(before?.text ?? '', text);
      const result = await this.quick.ask('quickCheck', texts, path, edit);
      // Meanwhile a thorough check may have ended, or the file may have been closed.
      if (!result || this.known.get(path) !== before || !this.buffers.modelPaths().includes(path)) continue;
      this.known.set(path, { text, findings: carryOver(before?.findings ?? [], path, edit, result) });
      if (!this.awaitingQuick.has(path)) this.show([path]);
    }
    this.isQuickBusy = false;
  }

  private async checkThoroughly(paths: string[], change: number): Promise<void> {
    const texts = this.buffers.texts();
    const covered = new Set<string>();
    for (const path of paths) {
      if (covered.has(path)) continue;
      const result = change === this.changes ? await this.thorough.ask('thoroughCheck', texts, path) : undefined;
      if (change !== this.changes) return;
      if (!result) continue;
      const hasErrors = (findings: Finding[] = []): boolean => findings.some(({ severity }) => severity === 'error');
      const wasMistaken = hasErrors(this.known.get(path)?.findings) && !hasErrors(result.findings);
      const updated = result.paths.filter((name) => !covered.has(name));
      for (const name of updated) {
        covered.add(name);
        this.known.set(name, { text: texts.get(name) ?? '', findings: result.findings });
      }
      this.show(updated);
      if (path === paths[0]) void this.quick.ask('tidy', texts, path, wasMistaken);
    }
  }

  /** Publishes the findings of these open files, and of every other file, such as a header, that has or had any. */
  private show(updated: string[]): void {
    const all = [...this.known.values()].flatMap(({ findings }) => findings);
    const others = new Set(all.map(({ file }) => file).filter((file) => !this.known.has(file)));
    const stale = [...this.marked].filter((file) => !this.known.has(file));
    for (const file of new Set([...updated, ...others, ...stale])) {
      const findings = (this.known.get(file)?.findings ?? all).filter((finding) => finding.file === file);
      this.publish(file, [
        ...new Map(findings.map((item) => [[item.line, item.column, item.message].join(), item])).values(),
      ]);
    }
    this.marked = new Set([...others, ...this.known.keys()]);
  }
}
