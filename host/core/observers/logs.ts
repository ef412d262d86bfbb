// Chooses which logs show and when, and tells their text apart from the rest of the output.
import type { Area, ModuleType } from '../../../contract/description.js';
import { STANDARD_OUTPUT } from '../../../contract/imports.js';
import { LOG, LOG_MARKS_CHANNEL } from '../../../contract/layout.js';
import { TimeWindow, type Attach, type ObservedRun, type Observer, type ObserverState } from '../advance/observer.js';
import { StudyError } from '../api/errors.js';
import type { LoadOptions } from '../api/options.js';
import type { Design } from '../design/design.js';
import { instancesOf, modulesOf, type NamedModule } from '../design/hierarchy.js';
import { matchModules } from '../design/patterns.js';
import { controlsLogs } from '../read/check-options.js';

export const attachLogs: Attach = (run, options, saved) => {
  const design = run.structure?.design;
  if (design && logArea(design.tree.types[0]))
    return controlsLogs(options) || saved?.study?.controlsLogs ? new Logs(run, design, options) : undefined;
  if (design && (options.log || options.onLog)) throw new StudyError('the model was built without logging');
  return undefined;
};

class Logs implements Observer {
  private readonly window: TimeWindow;
  private readonly onLog: LoadOptions['onLog'];
  private readonly owners: Map<number, string>;
  private readonly chosen: Map<number, string>;
  private isOpen: boolean | undefined;
  /** The logs that are being written to. There may be several, since printing one item may log another. */
  private readonly writing: number[] = [];

  constructor(
    private readonly run: ObservedRun,
    design: Design,
    options: LoadOptions,
  ) {
    const matched = options.log?.flatMap((pattern) => matchModules(design, pattern));
    this.window = new TimeWindow(options);
    this.onLog = options.onLog;
    this.owners = logsOf(
      design,
      modulesOf(design, () => true),
    );
    this.chosen = matched ? logsOf(design, matched) : this.owners;
    this.afterSlice();
  }

  nextStop(now: number): number {
    return this.window.nextEdge(now);
  }

  /** Opens or closes the window, by setting each log's switches. */
  afterSlice(): void {
    const { memory, now } = this.run.engine;
    const isOpen = this.window.contains(now);
    if (isOpen === this.isOpen) return;
    this.isOpen = isOpen;
    const view = memory.upTo(Infinity);
    for (const log of this.owners.keys()) {
      const before = view.getUint8(log + LOG.switches);
      const own = before & ~(LOG.muted | LOG.marked);
      const added = !isOpen || !this.chosen.has(log) ? LOG.muted : this.onLog ? LOG.marked : 0;
      view.setUint8(log + LOG.switches, own | added);
      // A muted log has missed the ends of its lines, so it starts a new one.
      if (before & LOG.muted && added !== LOG.muted) view.setUint8(log + LOG.owesPrefix, 1);
    }
    // A module may have fallen asleep only because its log was silent.
    this.run.wakeAll();
  }

  /** A marked log writes its address to a channel of its own before its text, and a zero after it. */
  takeOutput(channel: number, bytes: Uint8Array): boolean {
    const { writing, onLog } = this;
    if (channel === LOG_MARKS_CHANNEL) {
      for (const log of new Uint32Array(bytes.slice().buffer)) {
        if (log) writing.push(log);
        else writing.pop();
      }
      return true;
    }
    const owner = channel === STANDARD_OUTPUT ? this.owners.get(writing[writing.length - 1]) : undefined;
    if (owner !== undefined) onLog?.(owner, bytes);
    return owner !== undefined;
  }

  save({ study }: ObserverState): void {
    study.controlsLogs = true;
  }
}

function logArea({ areas }: ModuleType): Area | undefined {
  return areas.find(({ name, size }) => name === 'log' && size === LOG.size);
}

/** The module that each log belongs to, by its address. A procedure's belongs to the module that runs it. */
function logsOf(design: Design, modules: NamedModule[]): Map<number, string> {
  const logs = new Map<number, string>();
  function add(module: NamedModule, owner: string): void {
    const address = module.address + logArea(module.type)!.offset;
    if (!logs.has(address)) logs.set(address, owner);
    for (const part of module.type.components)
      if (part.kind === 'procedure') for (const each of instancesOf(design.description, module, part)) add(each, owner);
  }
  for (const module of modules) add(module, module.name);
  return logs;
}
