// A folder of files by key. It is only ever a shortcut, so no failure to read or write it is an error.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { unlessItFails } from '../../../common/errors.js';
import { digest } from '../../node/digest.js';
import { readIfPresent } from '../../node/files/disk.js';

const MOST_BYTES = 256 << 20;
const MOST_ENTRIES = 1000;
const DIGEST_LENGTH = 64;
/** An entry, or a draft of one. Nothing else in the folder is ever removed. */
const OWN_FILE = /^[0-9a-f]{64}\.sitar-cache(\.tmp-\w+)?$/;

export class Store {
  private constructor(private readonly folder: string) {}

  /** Undefined with `SITAR_CACHE=off`, and for a user who has no home folder. */
  static open(): Store | undefined {
    const chosen = process.env.SITAR_CACHE;
    if (chosen === 'off') return undefined;
    return unlessItFails(() => new Store(chosen || path.join(userCacheFolder(), 'sitar')));
  }

  /** Undefined if the entry is missing or damaged. */
  get(key: string): Buffer | undefined {
    const file = this.fileOf(key);
    const bytes = readIfPresent(file);
    const contents = bytes?.subarray(DIGEST_LENGTH);
    if (!contents || bytes?.toString('latin1', 0, DIGEST_LENGTH) !== digest(contents)) return undefined;
    unlessItFails(() => fs.utimesSync(file, new Date(), new Date()));
    return contents;
  }

  async put(key: string, contents: Uint8Array): Promise<void> {
    const { replaceFile } = await import('../../node/files/replace-file.js');
    unlessItFails(() => {
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      replaceFile(this.fileOf(key), [digest(contents), contents]);
    });
    unlessItFails(() => this.dropLeastRecent());
  }

  private fileOf(key: string): string {
    return path.join(this.folder, `${digest(key)}.sitar-cache`);
  }

  private dropLeastRecent(): void {
    const entries = fs
      .readdirSync(this.folder)
      .filter((name) => OWN_FILE.test(name))
      .map((name) => path.join(this.folder, name))
      .map((file) => ({ file, status: fs.statSync(file) }))
      .sort((a, b) => b.status.mtimeMs - a.status.mtimeMs);
    let bytes = 0;
    entries.forEach(({ file, status }, index) => {
      bytes += status.size;
      if (bytes > MOST_BYTES || index >= MOST_ENTRIES) fs.rmSync(file, { force: true });
    });
  }
}

function userCacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && path.isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === 'win32' && LOCALAPPDATA) return LOCALAPPDATA;
  return path.join(os.homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
}
