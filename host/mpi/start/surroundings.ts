// Every rank runs `init`, and all must come out alike. So only rank 0 uses files, standard input and the clock, and it
// tells the others each answer. After `init`, the modules that use them are all on rank 0.
import { FAILURE } from '../../../contract/imports.js';
import type { Files } from '../../core/platform/files.js';
import { systemClock, type Platform } from '../../core/platform/platform.js';
import { ownCores } from '../world/cores.js';
import type { World } from '../world/world.js';

export class Surroundings {
  /** Takes the place of the rank's own. */
  readonly platform: Platform;
  private isInitialising = true;

  /** `beforeClock` precedes each reading of the clock, which unlike a use of a file waits for no other module. */
  constructor(
    private readonly world: World,
    own: Platform,
    beforeClock: () => void,
  ) {
    const { read, closeAll } = own.files;
    const special: Partial<Files> = {
      read: (file, into) => {
        const count = this.ask(() => read.call(own.files, file, into));
        if (this.isInitialising && count > 0) world.broadcast(into.subarray(0, count));
        return count;
      },
      closeAll: closeAll.bind(own.files),
    };
    // Every other method only returns a value, which is all that the other ranks need.
    const shared = (name: keyof Files, ...values: unknown[]): unknown =>
      this.ask(() => Reflect.apply(own.files[name], own.files, values));
    const files = new Proxy(own.files, {
      get: (_, name: keyof Files) => special[name] ?? shared.bind(undefined, name),
    });
    const wallClock = (): bigint => {
      beforeClock();
      return BigInt(this.ask(systemClock));
    };
    this.platform = { ...own, files, cores: ownCores(world), wallClock };
  }

  endInit(): void {
    this.isInitialising = false;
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
