// The editor's breakpoints. It sends a whole list at each change, such as all of one file's, and may do so before the
// model is built. Those that stay are left alone, since a watchpoint belongs to the frame in which it was set.
import { BreakpointEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { DebugError, type Breakpoint, type BreakpointRequest, type DebugSession } from '../../../core/api/debugging.js';
import { fileIdentity, statusOf } from '../../../node/files/disk.js';
import { pathOfSource } from '../stop-text.js';
import type { Editor } from './editor.js';

/** What a `dataId` holds. `owner` tells one module's member from another's of the same name. */
export type Watched = [expression: string, frame: number, owner: string];

type Wanted = { condition?: string } & (Pick<BreakpointRequest, 'at'> | { dataId: string });

interface Entry {
  wanted: Wanted;
  shown: DebugProtocol.Breakpoint & { id: number };
  /** The session's number for it. */
  set?: number;
}

export class Breakpoints {
  /** By a file's path, or by the kind of breakpoint. */
  private readonly lists = new Map<string, Entry[]>();
  private lastId = 0;
  private session: DebugSession | undefined;
  /** The names that the build has for its files, by their identities on the disk. */
  private builtFiles = new Map<string, string>();

  constructor(private readonly editor: Editor) {}

  /** Sets those that came before the model was built. */
  async attach(session: DebugSession): Promise<void> {
    const files = (await session.places()).filter((place) => statusOf(pathOfSource(place))?.isFile());
    this.builtFiles = new Map(files.map((file) => [fileIdentity(pathOfSource(file)), file]));
    this.session = session;
    for (const entry of [...this.lists.values()].flat()) {
      await this.set(entry, session);
      this.editor.send(new BreakpointEvent('changed', entry.shown));
    }
  }

  async replace(list: string, all: Wanted[]): Promise<DebugProtocol.Breakpoint[]> {
    const { session } = this;
    const left = this.lists.get(list) ?? [];
    const entries = all.map((wanted): Entry => {
      const index = left.findIndex((entry) => JSON.stringify(entry.wanted) === JSON.stringify(wanted));
      if (index >= 0) return left.splice(index, 1)[0];
      return { wanted, shown: { id: ++this.lastId, verified: false, reason: 'pending' } };
    });
    this.lists.set(list, entries);
    if (session) {
      // The console's `delete` may have removed some.
      const present = new Set((await session.breakpoints()).map(({ id }) => id));
      for (const { set = 0 } of left) if (present.has(set)) await session.removeBreakpoint(set);
      for (const entry of entries) if (!present.has(entry.set ?? 0)) await this.set(entry, session);
    }
    return entries.map(({ shown }) => shown);
  }

  numberOf(breakpoint: number): number | undefined {
    return [...this.lists.values()].flat().find(({ set }) => set === breakpoint)?.shown.id;
  }

  private async set(entry: Entry, session: DebugSession): Promise<void> {
    const { id } = entry.shown;
    try {
      const { id: set, place } = await this.add(entry.wanted, session);
      const { source, line } = place ? this.editor.placeOf(place) : ({} as Partial<DebugProtocol.Breakpoint>);
      Object.assign(entry, { set, shown: { id, verified: true, source, line } });
    } catch (error) {
      if (!(error instanceof DebugError)) throw error;
      entry.shown = { id, verified: false, reason: 'failed', message: error.message };
    }
  }

  private add(wanted: Wanted, session: DebugSession): Promise<Breakpoint> {
    const text = wanted.condition?.trim() ?? '';
    if ('dataId' in wanted) {
      if (text) throw new DebugError("a data breakpoint can't have a condition");
      const [expression, frame] = watchedBy(wanted.dataId);
      return session.addWatchpoint(expression, frame);
    }
    // An editor has one field for both parts of `break ... in PATTERN if EXPR`.
    const [, modules, condition] = /^in\s+([\w*]\S*)(?:\s+if\b\s*(.+))?$/s.exec(text) ?? [text, undefined, text];
    const at = 'file' in wanted.at ? { ...wanted.at, file: this.builtName(wanted.at.file) } : wanted.at;
    return session.addBreakpoint({ at, modules, condition: condition || undefined });
  }

  /** The session goes by the end of a path, which another project's file may share. */
  private builtName(file: string): string {
    if (!statusOf(file)) return file;
    const name = this.builtFiles.get(fileIdentity(file));
    if (name === undefined) throw new DebugError('the model has no code in this file');
    return name;
  }
}

/** An editor may also pass an expression of the user's. */
function watchedBy(dataId: string): Watched {
  return dataId.startsWith('["') ? (JSON.parse(dataId) as Watched) : [dataId, 0, ''];
}
