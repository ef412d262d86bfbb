// Every rank runs `init`, and all must come out alike. So only rank 0 uses files, standard input and the clock, and it
// tells the others each answer. After `init`, the modules that use them are all on rank 0.
import { wallClock } from '../core/host-imports.js';
import type { Files } from '../core/platform.js';
import type { World } from './world.js';

const FAILURE = -1;

export class Surroundings implements Files {
  private isInitialising = true;
  private readonly answer = new BigInt64Array(1);

  constructor(
    private readonly world: World,
    private readonly files: Files,
  ) {}

  endInit(): void {
    this.isInitialising = false;
  }

  readonly wallClock = (): bigint => this.ask(wallClock);

  open(path: string, mode: number): number {
    return Number(this.ask(() => this.files.open(path, mode)));
  }

  read(file: number, into: Uint8Array): number {
    const count = Number(this.ask(() => this.files.read(file, into)));
    if (this.isInitialising && count > 0) this.world.broadcast(into.subarray(0, count));
    return count;
  }

  write(file: number, bytes: Uint8Array): number {
    return Number(this.ask(() => this.files.write(file, bytes)));
  }

  seek(file: number, offset: number, whence: number): number {
    return Number(this.ask(() => this.files.seek(file, offset, whence)));
  }

  close(file: number): number {
    return Number(this.ask(() => this.files.close(file)));
  }

  remove(path: string): number {
    return Number(this.ask(() => this.files.remove(path)));
  }

  closeAll(): void {
    this.files.closeAll();
  }

  private ask(question: () => number | bigint): bigint {
    const { world, answer } = this;
    if (world.rank > 0 && !this.isInitialising) throw new Error(`the host was called from rank ${world.rank}`);
    // A path that is refused throws, and the model then sees a failure.
    answer[0] = BigInt(FAILURE);
    try {
      if (world.rank === 0) answer[0] = BigInt(question());
    } finally {
      if (this.isInitialising) world.broadcast(answer);
    }
    return answer[0];
  }
}
