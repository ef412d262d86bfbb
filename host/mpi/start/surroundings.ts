// Every rank runs `init`, and all must come out alike. So only rank 0 uses files, standard input and the clock, and it
// tells the others each answer. After `init`, the modules that use them are all on rank 0.
import { FAILURE } from '../../../contract/imports.js';
import { wallClock } from '../../core/start/host-imports.js';
import type { Files, FileStatus } from '../../core/platform/platform.js';
import type { World } from '../world/world.js';

export class Surroundings implements Files {
  private isInitialising = true;

  constructor(
    private readonly world: World,
    private readonly files: Files,
  ) {}

  endInit(): void {
    this.isInitialising = false;
  }

  readonly wallClock = (): bigint => BigInt(this.ask(wallClock));

  open(path: string, mode: number): number {
    return this.ask(() => this.files.open(path, mode));
  }

  read(file: number, into: Uint8Array): number {
    const count = this.ask(() => this.files.read(file, into));
    if (this.isInitialising && count > 0) this.world.broadcast(into.subarray(0, count));
    return count;
  }

  write(file: number, bytes: Uint8Array): number {
    return this.ask(() => this.files.write(file, bytes));
  }

  seek(file: number, offset: number, whence: number): number {
    return this.ask(() => this.files.seek(file, offset, whence));
  }

  resize(file: number, size: number): number {
    return this.ask(() => this.files.resize(file, size));
  }

  close(file: number): number {
    return this.ask(() => this.files.close(file));
  }

  remove(path: string): number {
    return this.ask(() => this.files.remove(path));
  }

  rename(from: string, to: string): number {
    return this.ask(() => this.files.rename(from, to));
  }

  makeFolder(path: string): number {
    return this.ask(() => this.files.makeFolder(path));
  }

  status(path: string, followsLink: boolean): FileStatus | number {
    return this.ask(() => this.files.status(path, followsLink));
  }

  openStatus(file: number): FileStatus | number {
    return this.ask(() => this.files.openStatus(file));
  }

  realPath(path: string): string | number {
    return this.ask(() => this.files.realPath(path));
  }

  names(path: string): string[] | number {
    return this.ask(() => this.files.names(path));
  }

  closeAll(): void {
    this.files.closeAll();
  }

  private ask<Answer>(question: () => Answer): Answer | number {
    const { world } = this;
    if (world.rank > 0 && !this.isInitialising) throw new Error(`the host was called from rank ${world.rank}`);
    // A path that is refused throws, and the model then sees a missing file.
    let answer: Answer | number = FAILURE.ENOENT;
    try {
      if (world.rank === 0) answer = question();
    } finally {
      if (this.isInitialising) answer = world.broadcastValue(answer);
    }
    return answer;
  }
}
