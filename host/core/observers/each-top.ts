// Under a model's own `main`, there are no modules to observe until `main` has made a Top and begins to run it. This
// attaches an observer at that moment, to each Top in turn, so that the observer itself needn't know about `main`.
import type { Description } from '../../../contract/description.js';
import type { Attach, Observer } from '../advance/observer.js';
import { noteOfNoTop, refusalOfEarlierMain } from '../advance/own-main.js';
import type { LoadOptions } from '../api/options.js';

interface TopOptions {
  /** Names what the options ask of this observer, or gives false if they ask nothing. */
  need(options: LoadOptions, description: Description): string | false;
  /** It observes the first Top alone. */
  isForFirst?: boolean;
}

export function forEachTop(attach: Attach, { need, isForFirst }: TopOptions): Attach {
  return (run, options, saved) => {
    if (!run.engine.description.hasMain) return attach(run, options, saved);
    const asked = need(options, run.engine.description);
    if (!asked) return undefined;
    if (!run.engine.kernel.swapTime) throw refusalOfEarlierMain(asked);
    let present: Observer | undefined;
    let tops = 0;
    let isClosed = false;
    return {
      needs: { followsMain: asked },
      beginTop(): void {
        if (++tops === 1 || !isForFirst) present = attach(run, options, saved);
        else if (tops === 2) options.onNote?.(`note: main runs several Tops, and ${asked} shows only the first`);
      },
      endTop(): void {
        present?.close?.();
        present = undefined;
      },
      nextStop: (now) => present?.nextStop?.(now) ?? Infinity,
      afterSlice: (slice) => present?.afterSlice?.(slice),
      takeOutput: (channel, bytes) => present?.takeOutput?.(channel, bytes) ?? false,
      flush: () => present?.flush?.(),
      close(): void {
        present?.close?.();
        if (tops === 0 && !isClosed) options.onNote?.(noteOfNoTop(asked));
        isClosed = true;
      },
    };
  };
}
