// A file that grows as a run goes on, and that a restored run can continue. A regular file doesn't stay open, since there
// may be one for each module.
//
// A compressed one is a row of gzip members, which unpack as one text. They are cut at fixed lengths of that text, so
// the bytes depend neither on the timing of the run nor on its restores. The text after the last cut, the tail, is a
// member too, which each flush replaces.
import type * as crypto from 'node:crypto';
import fs from 'node:fs';
import type * as zlib from 'node:zlib';
import { unlessItFails } from '../../../common/errors.js';
import { onDisk, statusOf } from '../../node/files/disk.js';
import { requireScript } from '../../node/require-script.js';
import { UsageError } from '../io/report.js';

const MEMBER_BYTES = 1 << 18;
const FINGERPRINTED_BYTES = 4096;

/** What a file held at a checkpoint. */
export interface Extent {
  /** Without the tail. */
  length: number;
  /** Of the bytes before that length. An older checkpoint has none. */
  fingerprint?: string;
  /** Of a compressed file, in base 64. */
  tail?: string;
}

const gzip = (): typeof zlib => requireScript('node:zlib');

export class GrowingFile {
  /** Undefined until the file is made. */
  private length: number | undefined;
  private pending: Buffer[] = [];
  private tail: Buffer = Buffer.alloc(0);
  /** A pipe or a device stays open, or its reader would see the end. */
  private stream: number | undefined;
  private known: Extent | undefined;

  constructor(
    readonly path: string,
    private isCompressed = false,
    /** It follows the tail, and each flush replaces it too. */
    private readonly ending = '',
  ) {}

  add(bytes: Buffer): void {
    this.pending.push(bytes);
  }

  flush(): void {
    let bytes = Buffer.concat(this.pending);
    this.pending = [];
    this.known = undefined;
    const hadTail = this.tail.length > 0 || (this.ending !== '' && this.length !== undefined);
    if (this.isCompressed) bytes = this.takeWholeMembers(bytes);
    this.writing(() => {
      const { path, length } = this;
      if (length === undefined && statusOf(path)?.isFile() === false) this.stream = fs.openSync(path, 'w');
      if (this.stream !== undefined) return fs.writeFileSync(this.stream, bytes);
      const all = Buffer.concat([bytes, this.packedTail()]);
      if (hadTail) fs.truncateSync(path, length);
      fs.writeFileSync(path, all, { flag: length === undefined ? 'w' : 'a' });
    });
    this.length = (this.length ?? 0) + bytes.length;
  }

  /** Follows the last flush. A pipe gets its tail only now. */
  close(): void {
    const { stream } = this;
    if (stream === undefined) return;
    this.writing(() => fs.writeFileSync(stream, this.packedTail()));
    this.tail = Buffer.alloc(0);
  }

  /** As of the last flush. Undefined for a pipe or a device, which can't be continued. */
  extent(): Extent | undefined {
    const { length } = this;
    if (length === undefined || this.stream !== undefined) return undefined;
    const tail = this.isCompressed ? this.tail.toString('base64') : undefined;
    return (this.known ??= { length, fingerprint: this.fingerprintAt(length), tail });
  }

  /** Whether the file on the disk starts with that extent, leaving aside its tail. */
  holds({ length, fingerprint, tail }: Extent): boolean {
    if (fingerprint === undefined) return (statusOf(this.path)?.size ?? -1) >= length;
    return this.isCompressed === (tail !== undefined) && fingerprint === this.fingerprintAt(length);
  }

  holdsTail({ length, tail }: Extent): boolean {
    if (tail === undefined) return true;
    const wanted = Buffer.from(tail, 'base64');
    const finishFlush = gzip().constants.Z_SYNC_FLUSH;
    const text = unlessItFails(() => gzip().gunzipSync(this.read(length, 2 * MEMBER_BYTES), { finishFlush }));
    return text?.subarray(0, wanted.length).equals(wanted) ?? false;
  }

  startsWith(text: string): boolean {
    return this.read(0, Buffer.byteLength(text)).toString() === text;
  }

  /** Drops what came after that extent. The next flush puts its tail back. */
  resume({ length, tail }: Extent): void {
    this.isCompressed = tail !== undefined;
    this.tail = Buffer.from(tail ?? '', 'base64');
    this.length = length;
    if (this.tail.length === 0) this.writing(() => fs.truncateSync(this.path, length));
  }

  private takeWholeMembers(fresh: Buffer): Buffer<ArrayBuffer> {
    const members: Buffer[] = [];
    for (this.tail = Buffer.concat([this.tail, fresh]); this.tail.length > MEMBER_BYTES;) {
      members.push(gzip().gzipSync(this.tail.subarray(0, MEMBER_BYTES)));
      this.tail = this.tail.subarray(MEMBER_BYTES);
    }
    return Buffer.concat(members);
  }

  private packedTail(): Buffer {
    const text = Buffer.concat([this.tail, Buffer.from(this.ending)]);
    return this.isCompressed && text.length > 0 ? gzip().gzipSync(text) : text;
  }

  private fingerprintAt(length: number): string {
    const size = Math.min(length, FINGERPRINTED_BYTES);
    return fingerprintOf(this.read(length - size, size));
  }

  /** Gives fewer bytes, or none, if the file lacks them. */
  private read(position: number, size: number): Buffer {
    const bytes = Buffer.alloc(size);
    if (!statusOf(this.path)?.isFile()) return bytes.subarray(0, 0);
    return onDisk(UsageError, 'read', this.path, () => {
      const descriptor = fs.openSync(this.path, 'r');
      const count = fs.readSync(descriptor, bytes, 0, size, position);
      fs.closeSync(descriptor);
      return bytes.subarray(0, count);
    });
  }

  private writing(action: () => void): void {
    onDisk(UsageError, 'write', this.path, action);
  }
}

export function fingerprintOf(contents: Uint8Array | string): string {
  return requireScript<typeof crypto>('node:crypto').createHash('sha256').update(contents).digest('base64');
}
