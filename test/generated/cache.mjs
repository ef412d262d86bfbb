// Results that are slow to work out, kept in a folder under the hash of what they depend on. Several processes can use
// one folder at once.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';

export class Cache {
  /** Without a folder it keeps nothing. */
  constructor(folder) {
    this.folder = folder;
  }

  fileOf(key) {
    const hash = createHash('sha256').update(JSON.stringify(key)).digest('hex');
    return path.join(this.folder, hash.slice(0, 2), `${hash.slice(2)}.json`);
  }

  get(key) {
    const file = this.folder && this.fileOf(key);
    return file && fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, 'utf8')) : undefined;
  }

  set(key, value) {
    if (!this.folder) return;
    const file = this.fileOf(key);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(`${file}.${process.pid}`, JSON.stringify(value));
    fs.renameSync(`${file}.${process.pid}`, file);
  }
}
