// Samples the signals after each phase of the window, for the option `onVcd`.
import { TimeWindow, type Attach } from '../../advance/observer.js';
import { matchWatched } from '../../design/patterns.js';
import { memberSignals, netSignals, waitSignals } from './signals.js';
import { VcdWriter } from './vcd-writer.js';

export const attachWaveform: Attach = (run, options) => {
  const design = run.structure?.design;
  if (!design || !options.onVcd) return undefined;
  const watched = matchWatched(design, options.watch ?? []);
  const signals = [...waitSignals(design), ...memberSignals(design, watched), ...netSignals(design)];
  const readLevels = run.readings.values(signals);
  const writer = new VcdWriter(signals, options.onVcd);
  const window = new TimeWindow(options);

  function sample(phase: number): void {
    if (!window.contains(phase)) return;
    // A sleeping module's state doesn't say where it would wait.
    run.wakeAll();
    writer.sample(phase, readLevels());
  }

  // A restored run starts from what its last phase left, so that it can continue an earlier file.
  sample(run.engine.now - 1);
  writer.flush();
  return {
    nextStop: (now) => (window.contains(now) ? now + 1 : window.nextEdge(now)),
    afterSlice: ({ start }) => sample(start),
    flush: () => writer.flush(),
    close: () => writer.close(),
  };
};
