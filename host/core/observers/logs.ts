// Chooses which logs show and when, and tells their text apart from the rest of the output.
import type { ModuleType } from '../../../contract/description.js';
import { STANDARD_OUTPUT } from '../../../contract/imports.js';
import { LOG, LOG_MARKS_CHANNEL } from '../../../contract/layout.js';
import type { Write } from '../start/host-imports.js';
import { instancesOf, modulesOf } from '../design/hierarchy.js';
import type { NamedModule, Subject } from '../design/hierarchy.js';
import { matchModules } from '../design/patterns.js';

const logArea = ({ areas }: ModuleType): ModuleType['areas'][number] | undefined =>
  areas.find(({ name, size }) => name === 'log' && size === LOG.size);

export function hasLogging({ description }: Subject): boolean {
  return logArea(description.types[0]) !== undefined;
}

/** The module that each log belongs to, by its address. A procedure's belongs to the module that runs it. */
function logsOf(subject: Subject, modules: NamedModule[]): Map<number, string> {
  const logs = new Map<number, string>();
  function add(module: NamedModule, owner: string): void {
    const address = module.address + logArea(module.type)!.offset;
    if (!logs.has(address)) logs.set(address, owner);
    for (const part of module.type.components)
      if (part.kind === 'procedure')
        for (const each of instancesOf(subject.description, module, part)) add(each, owner);
  }
  for (const module of modules) add(module, module.name);
  return logs;
}

export class Logs {
  readonly owners: Map<number, string>;
  private readonly chosen: Map<number, string>;
  private isOpen: boolean | undefined;

  constructor(
    private readonly subject: Subject,
    patterns: string[] | undefined,
    private readonly areMarked: boolean,
  ) {
    const matched = patterns?.flatMap((pattern) => matchModules(subject, pattern));
    this.owners = logsOf(
      subject,
      modulesOf(subject, () => true),
    );
    this.chosen = matched ? logsOf(subject, matched) : this.owners;
  }

  /** Opens or closes the window, and returns whether that was a change. */
  show(isOpen: boolean): boolean {
    if (isOpen === this.isOpen) return false;
    this.isOpen = isOpen;
    const view = this.subject.memory.upTo(Infinity);
    for (const log of this.owners.keys()) {
      const before = view.getUint8(log + LOG.switches);
      const own = before & ~(LOG.muted | LOG.marked);
      const added = !isOpen || !this.chosen.has(log) ? LOG.muted : this.areMarked ? LOG.marked : 0;
      view.setUint8(log + LOG.switches, own | added);
      // It has missed the ends of its lines, and starts a new one.
      if (before & LOG.muted && added !== LOG.muted) view.setUint8(log + LOG.owesPrefix, 1);
    }
    return true;
  }
}

/** Passes what is written between a log's marks to `onLog`, and the rest to `write`. */
export function divertLogs(
  write: Write,
  ownerOf: (log: number) => string | undefined,
  onLog: (module: string, bytes: Uint8Array) => void,
): Write {
  // Printing one item may log another.
  const open: number[] = [];
  return (channel, bytes) => {
    if (channel === LOG_MARKS_CHANNEL) {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      for (let offset = 0; offset < bytes.length; offset += 4) {
        const log = view.getUint32(offset, true);
        if (log) open.push(log);
        else open.pop();
      }
      return;
    }
    const owner = channel === STANDARD_OUTPUT && open.length > 0 ? ownerOf(open[open.length - 1]) : undefined;
    if (owner === undefined) write(channel, bytes);
    else onLog(owner, bytes);
  };
}
