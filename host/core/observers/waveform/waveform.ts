// Samples the signals after each phase of the window, for the option `onVcd`.
import { unlessItFails } from '../../../../common/errors.js';
import { TimeWindow, type Attach } from '../../advance/observer.js';
import { matchWatched } from '../../design/patterns.js';
import { memberSignals, netSignals, waitSignals } from './signals.js';
import { VcdWriter } from './vcd-writer.js';

export const attachWaveform: Attach = (run, options, saved) => {
  const design = run.structure?.design;
  if (!design || !options.onVcd) return undefined;
  const watched = matchWatched(design, options.watch ?? []);
  const signals = [...waitSignals(design), ...memberSignals(design, watched), ...netSignals(design, run.engine)];
  const readLevels = run.readings.values(signals);
  const window = new TimeWindow(options);
  const writer = new VcdWriter(signals, options.onVcd, saved?.study?.waveformEnd as number | undefined);
  let isClosed = false;

  function sample(phase: number): void {
    if (!window.contains(phase)) return;
    // A sleeping module's state doesn't say where it would wait.
    run.wakeAll();
    writer.sample(phase, readLevels(), run.endsWhenStuck && phase >= run.stuck.ownRestsFrom);
  }

  // A restored run starts from what its last phase left, so that it can continue an earlier file.
  sample(run.engine.now - 1);
  writer.flush();
  return {
    nextStop: (now) => (window.contains(now) ? now + 1 : window.nextEdge(now)),
    afterSlice: ({ start }) => sample(start),
    flush(): void {
      if (!run.endsWhenStuck) writer.release();
      writer.flush();
    },
    rewind: (time) => writer.rewind(time),
    save: ({ study }) => void (study.waveformEnd = writer.end),
    close(): void {
      // The model's memory may be in any state, and the failure matters more than its last values.
      if (run.hasFailed && !isClosed) unlessItFails(() => sample(run.engine.now));
      isClosed = true;
      writer.close();
    },
  };
};
