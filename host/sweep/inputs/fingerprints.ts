// Sums up what a model finds when it looks at a file, so that a later change can be noticed.
import { createHash } from 'node:crypto';
import { FAILURE, FILE_MODE } from '../../../contract/imports.js';
import { AccessRefused, FILE_KIND, isFolder, type FileStatus } from '../../core/platform/files.js';
import { digest } from '../../node/digest.js';
import { SandboxedFiles } from '../../node/files/sandboxed-files.js';

/** Something on the disk that a result depends on. */
export interface Input {
  /** As the model spelt it. */
  name: string;
  /** What the model asked for: a file's contents, only its kind and size, or the names in a folder. */
  aspect: 'contents' | 'status' | 'names';
  /** `sha256:…`, or words such as `absent`. */
  found: string;
}

export const ABSENT = 'absent';
/** The file is outside the allowed folders. */
export const REFUSED = 'not allowed';

const CHUNK = 1 << 20;

/** The digests of large files, which are read again only if their status has changed. */
const remembered = new Map<string, { stamp: string; found: string }>();

export const keyOf = ({ name, aspect }: Pick<Input, 'name' | 'aspect'>): string => `${aspect} ${name}`;

/** It sees the disk as a model does, so it reads nothing outside the allowed folders. */
export class Fingerprints {
  private readonly disk: SandboxedFiles;

  constructor(allowDirs: string[]) {
    this.disk = new SandboxedFiles(['.', ...allowDirs], new Uint8Array());
  }

  of({ name, aspect }: Pick<Input, 'name' | 'aspect'>): string {
    try {
      const status = this.disk.status(name, true);
      if (typeof status === 'number') return failureText(status);
      if (isFolder(status)) return aspect === 'names' ? this.ofNames(name) : 'a folder';
      // Reading a pipe or a device would take its data away from the model.
      if ((status.mode & FILE_KIND.mask) !== FILE_KIND.regular) return 'a pipe or device';
      return aspect === 'contents' ? this.ofContents(name, status) : `${status.size} bytes`;
    } catch (error) {
      if (error instanceof AccessRefused) return REFUSED;
      throw error;
    }
  }

  /** The first of these that is no longer as it was found. */
  firstChanged(inputs: Input[]): Input | undefined {
    return inputs.find((input) => this.of(input) !== input.found);
  }

  private ofNames(name: string): string {
    const names = this.disk.names(name);
    return typeof names === 'number' ? failureText(names) : `sha256:${digest(names.sort().join('/'))}`;
  }

  private ofContents(name: string, { identity, size, changed }: FileStatus): string {
    const stamp = `${identity} ${size} ${changed}`;
    const known = remembered.get(name);
    if (known?.stamp === stamp) return known.found;
    const file = this.disk.open(name, FILE_MODE.read);
    if (file < 0) return failureText(file);
    const [hash, chunk] = [createHash('sha256'), new Uint8Array(Math.min(CHUNK, size + 1))];
    let count: number;
    while ((count = this.disk.read(file, chunk)) > 0) hash.update(chunk.subarray(0, count));
    this.disk.close(file);
    if (count < 0) return failureText(count);
    const found = `sha256:${hash.digest('hex')}`;
    // A small file can be written twice within one tick of the disk's clock, and is quick to read anyway.
    if (size > CHUNK) remembered.set(name, { stamp, found });
    return found;
  }
}

function failureText(failure: number): string {
  return failure === FAILURE.ENOENT || failure === FAILURE.ENOTDIR ? ABSENT : 'unreadable';
}
