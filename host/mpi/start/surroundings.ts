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

  constructor(
    private readonly world: World,
    own: Platform,
  ) {
    const shared =
      <Values extends unknown[], Answer>(method: (...values: Values) => Answer) =>
      (...values: Values): Answer | number =>
        this.ask(() => method.apply(own.files, values));
    const { open, read, write, seek, resize, close, remove, rename, makeFolder, status, openStatus, realPath, names } =
      own.files;
    const files: Files = {
      open: shared(open),
      read: (file, into) => {
        const count = shared(read)(file, into);
        if (this.isInitialising && count > 0) world.broadcast(into.subarray(0, count));
        return count;
      },
      write: shared(write),
      seek: shared(seek),
      resize: shared(resize),
      close: shared(close),
      remove: shared(remove),
      rename: shared(rename),
      makeFolder: shared(makeFolder),
      status: shared(status),
      openStatus: shared(openStatus),
      realPath: shared(realPath),
      names: shared(names),
      closeAll: () => own.files.closeAll(),
    };
    this.platform = { ...own, files, cores: ownCores(world), wallClock: () => BigInt(this.ask(systemClock)) };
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
