// The debugger's engine, which runs on the model's thread. The model is paused by not returning from the kernel's call
// of the host: the engine then waits in the mailbox for requests, until one of them moves the model.
import { DebugError, type DebugSession, type Motion, type Stop } from '../api/debugging.js';
import { LoadError, StudyError, timeAfter } from '../api/errors.js';
import type { Platform } from '../platform/platform.js';
import { checkOptions } from '../read/check-options.js';
import { readModelFile } from '../read/model-file.js';
import { waitGraphText } from '../stuck/text.js';
import type { TypedValue } from '../values/index.js';
import { Inspector } from './inspector.js';
import { Breakpoints } from './model/breakpoints.js';
import { functionNames } from './model/find-points.js';
import type { EngineEnd, Request } from './remote/mailbox.js';
import type { Journey } from './travel/leg.js';
import { Motions } from './travel/motions.js';
import { Traveller, type DebugOptions } from './travel/traveller.js';

export type { DebugOptions } from './travel/traveller.js';

type Questions = Omit<DebugSession, 'move' | 'interrupt' | 'close'>;
type Answers = {
  [Name in keyof Questions]: (...values: Parameters<Questions[Name]>) => Awaited<ReturnType<Questions[Name]>>;
};

/** Serves the session at the mailbox's other end, and resolves when that is closed. It blocks its thread meanwhile. */
export async function debugOn(
  platform: Platform,
  wasm: Uint8Array | ArrayBuffer,
  options: DebugOptions,
  mailbox: EngineEnd,
): Promise<void> {
  checkOptions(options);
  const model = await readModelFile(wasm);
  if (!model.description.debug) throw new LoadError("the model wasn't built for the debugger");
  const breakpoints = new Breakpoints();
  const onBytes = (channel: number, bytes: Uint8Array): void => mailbox.sendOutput(channel, bytes);
  const traveller = new Traveller(platform, model, { ...options, onBytes }, breakpoints, mailbox);
  const motions = new Motions(traveller, breakpoints);
  await traveller.follow(new Debugger(traveller, motions, breakpoints, mailbox).serve());
}

class Debugger {
  private inspector!: Inspector;
  private readonly history: TypedValue[] = [];
  private hasMoved = false;

  constructor(
    private readonly traveller: Traveller,
    private readonly motions: Motions,
    private readonly breakpoints: Breakpoints,
    private readonly mailbox: EngineEnd,
  ) {}

  *serve(): Journey<void> {
    const { mailbox } = this;
    yield* this.motions.make({ kind: 'start' });
    this.pause();
    for (let request = mailbox.receive(); request.method !== 'close'; request = mailbox.receive()) {
      try {
        mailbox.answer(
          request.method === 'move' ? yield* this.move(request.values[0] as Motion) : this.answer(request),
        );
      } catch (error) {
        // A wrong pattern gives a `StudyError`.
        if (!(error instanceof DebugError || error instanceof StudyError)) throw error;
        mailbox.refuse(error.message);
      }
    }
  }

  private *move(motion: Motion): Journey<Stop> {
    // A front end asks for the start in order to learn where the model is paused.
    this.hasMoved ||= motion.kind !== 'start';
    if (this.hasMoved) yield* this.motions.make(motion);
    return this.pause();
  }

  private pause(): Stop {
    this.traveller.settle();
    const { sight, cause, result } = this.motions.here;
    const { view } = sight;
    this.inspector = new Inspector(view, this.history);
    // An `init` or `final` block has an instance too.
    const instance = view.module ?? view.frames.findLast((frame) => frame.instance !== undefined)?.instance;
    const module = instance === undefined ? undefined : view.moduleAt(instance)?.name;
    return {
      ...cause,
      time: timeAfter(view.now),
      module,
      frame: this.inspector.frame(0),
      result: result && this.inspector.keep(result),
    };
  }

  private answer({ method, values }: Request): unknown {
    const { inspector, breakpoints, traveller } = this;
    const { knownHits, here } = this.motions;
    const { view } = here.sight;
    const answers: Answers = {
      addBreakpoint: (request) => (knownHits.forgetAll(), breakpoints.add(request, view)),
      addWatchpoint: (text, frame = 0) => (
        knownHits.forgetAll(),
        breakpoints.watch(text, view, frame, traveller.stack)
      ),
      removeBreakpoint: (id) => (knownHits.forget(id), breakpoints.remove(id)),
      enableBreakpoint: (id, isEnabled) => (knownHits.forgetAll(), breakpoints.enable(id, isEnabled)),
      breakpoints: () => breakpoints.list(),
      backtrace: () => inspector.backtrace(),
      variables: (frame, scope) => inspector.variables(frame, scope),
      evaluate: (...given) => inspector.evaluate(...given),
      children: (reference, start, count) => inspector.children(reference, start, count),
      complete: (text, frame) => inspector.complete(text, frame),
      places: () => [...view.description.files, ...functionNames(view.description)],
      waits: (pattern) => waitGraphText(inspector.design && traveller.waitGraph(pattern)).split('\n'),
      nets: (pattern) => inspector.nets(pattern),
    };
    return (answers[method as keyof Answers] as (...given: unknown[]) => unknown)(...values);
  }
}
