// One simulation, as the page drives it. The page makes one call at a time.
import { messageOf, unlessItFails } from '../../common/errors.js';
import { LoadError, RunFailure, load, type Simulation } from '../../host/browser/index.js';
import { buildBoxes } from '../../host/graph/diagram/boxes.js';
import type { Box, Graph } from '../../host/graph/diagram/graph.js';
import { findBundles, type Bundle } from '../../host/graph/diagram/links.js';
import { phasesOf } from '../protocol.js';
import type { Advance, Details, Failure, Files, Folds, Frame, Listener, Sample, View } from '../protocol.js';
import { bundleDetails, fillOf, moduleDetails, netDetails } from './details.js';
import { OutputTail } from './output-tail.js';

const ADVANCE_MILLISECONDS = 50;
const MOST_SAMPLES = 500;

const MAIN_BOX: Box = { name: 'TOP', label: 'main()', type: '', kind: 'module', canOpen: false, children: [] };
const MAIN_SUMMARY = "This model's own main drives it, so it runs in one go and can't be looked into.";

export class Session {
  private simulation!: Simulation;
  private output!: OutputTail;
  private shown: Bundle[] = [];
  /** Every bundle that was ever shown, since the plot may still follow one whose box has been folded. */
  private readonly bundles = new Map<string, Bundle>();
  private workers = 0;
  private failure: Failure | undefined;

  /** Returns why the model can't start, if it can't. */
  async start(wasm: Uint8Array, files: Files, workers: number, listener: Listener): Promise<Failure | undefined> {
    this.output = new OutputTail((output) => listener.output(output));
    const onOutput = (text: string): void => this.output.add(text);
    const onNote = (text: string): void => listener.note(text);
    try {
      const options = { workers, files, input: files.stdin, onOutput, onErrorOutput: onOutput, onNote };
      this.simulation = await load(wasm, options);
      const { exitCode } = this.simulation;
      return exitCode === undefined ? undefined : { message: `the model called exit(${exitCode}) in an init block` };
    } catch (error) {
      return failureOf(error);
    } finally {
      this.output.flush();
    }
  }

  graph(folds: Folds): Graph {
    if (this.simulation.hasMain) return { top: MAIN_BOX, links: [] };
    const top = buildBoxes(this.simulation, ({ name }) => folds.get(name));
    this.shown = findBundles(this.simulation, top);
    for (const bundle of this.shown) this.bundles.set(bundle.link.name, bundle);
    return { top, links: this.shown.map(({ link }) => link) };
  }

  async advance({ phases, stride }: Advance, view: View): Promise<Frame> {
    const samples: Sample[] = [];
    const readers = view.series.map((name) => [name, this.readerOf(name)] as const);
    const end = this.phases + phases;
    const deadline = performance.now() + ADVANCE_MILLISECONDS;
    const wasStopped = this.simulation.stopped;
    try {
      while (this.phases < end && !this.simulation.stopped) {
        const nextSample = readers.length > 0 ? this.phases + stride - (this.phases % stride) : Infinity;
        await this.runTo(Math.min(end, nextSample), deadline);
        if (this.phases === nextSample) samples.push(this.sample(readers));
        if (performance.now() > deadline || samples.length === MOST_SAMPLES) break;
      }
      if (this.simulation.stopped && !wasStopped && !this.simulation.hasMain) this.simulation.finish();
    } catch (error) {
      this.failure = failureOf(error);
    }
    this.output.flush();
    return this.frame(view, [...samples, this.sample(readers)]);
  }

  private get phases(): number {
    return phasesOf(this.simulation.time);
  }

  private async runTo(end: number, deadline: number): Promise<void> {
    if (this.simulation.hasMain) return void this.simulation.runMain();
    const cycles = Math.floor((end - this.phases) / 2);
    this.workers ||= 1;
    if (cycles === 0) return this.simulation.step();
    const timeout = new AbortController();
    await this.simulation.run(cycles, {
      signal: timeout.signal,
      onProgress: (_time, workers) => {
        this.workers = Math.max(this.workers, workers);
        if (performance.now() > deadline) timeout.abort();
      },
    });
  }

  private frame({ selected }: View, samples: Sample[]): Frame {
    const { time, stopped, exitCode } = this.simulation;
    const fills = new Map(this.shown.map(({ link, nets }) => [link.name, fillOf(nets)]));
    const { failure, workers } = this;
    return { time, stopped, exitCode, failure, workers, fills, samples, details: this.details(selected) };
  }

  private details(name: string): Details {
    if (this.simulation.hasMain) return { name: 'main()', summary: MAIN_SUMMARY, sections: [] };
    const bundle = this.bundles.get(name);
    if (bundle && bundle.nets.length > 1) return bundleDetails(bundle);
    const net = unlessItFails(() => this.simulation.net(name));
    try {
      return net ? netDetails(net) : moduleDetails(this.simulation, name);
    } catch (error) {
      return { name, summary: messageOf(error), sections: [] };
    }
  }

  /** Makes a function that reads a series. It returns null if an edit has removed what the series names. */
  private readerOf(name: string): () => number | null {
    const nets = this.bundles.get(name)?.nets ?? unlessItFails(() => [this.simulation.net(name)]);
    if (nets) return () => fillOf(nets);
    const member = (): number => Number(this.simulation.get(name));
    return unlessItFails(member) === undefined ? (): null => null : member;
  }

  private sample(readers: (readonly [string, () => number | null])[]): Sample {
    const finite = (value: number | null): number | null => (Number.isFinite(value) ? value : null);
    return { phases: this.phases, values: Object.fromEntries(readers.map(([name, read]) => [name, finite(read())])) };
  }
}

function failureOf(error: unknown): Failure {
  if (error instanceof RunFailure) return { message: `${error.reason}, ${error.context}`, place: error.place };
  return error instanceof LoadError ? { message: error.reason, place: error.place } : { message: messageOf(error) };
}
