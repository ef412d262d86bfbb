// Moves the model for an editor, and tells that where it has stopped. The editor goes on sending requests meanwhile.
import { ContinuedEvent, ExitedEvent, StoppedEvent, TerminatedEvent } from '@vscode/debugadapter';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { messageOf } from '../../../../common/errors.js';
import { DebugError, type DebugSession, type Motion, type Stop } from '../../../core/api/debugging.js';
import { EXIT } from '../../io/report.js';
import { stopLines } from '../stop-text.js';
import { THREAD, type Editor } from './editor.js';

/** The editor shows it as a hint, and not as an error. */
export class NotStopped extends DebugError {}

export interface Preferences {
  /** The editor's "run without debugging". */
  neverStops: boolean;
  stopsAtEnd: boolean;
  /** The editor's number for one of the session's breakpoints, if it has set that one. */
  numberOf(breakpoint: number): number | undefined;
}

const REASONS: Record<Stop['reason'], string> = {
  start: 'entry',
  breakpoint: 'breakpoint',
  watchpoint: 'data breakpoint',
  step: 'step',
  goto: 'goto',
  interrupt: 'pause',
  failure: 'exception',
  deadlock: 'exception',
  end: 'end',
};

/** These mean the same from wherever they have been interrupted. */
const RESUMABLE: Motion['kind'][] = ['continue', 'goto'];

export class Driver {
  /** From the first motion of a request until the editor is told of the stop. It has the latest motion. */
  private trip: { motion: Motion; wantsPause?: boolean } | undefined;
  private errand: Promise<unknown> | undefined;
  private hasExited = false;

  constructor(
    private readonly session: DebugSession,
    public stop: Stop,
    private readonly editor: Editor,
    private readonly preferences: Preferences,
  ) {}

  get isMoving(): boolean {
    return this.trip !== undefined;
  }

  checkStopped(): void {
    if (this.trip) throw new NotStopped('the model is running; pause it first');
  }

  /** The editor has sent its breakpoints. */
  begin(stopsOnEntry: boolean): void {
    if (this.stop.reason === 'start' && !stopsOnEntry) this.go({ kind: 'continue' });
    else this.announce(this.stop.reason !== 'start');
  }

  /** For one of the editor's buttons. It returns at once, so the response goes out before the stop does. */
  go(motion: Motion): void {
    const { reason } = this.stop;
    const isBackwards = motion.kind.startsWith('reverse');
    if (!isBackwards && (reason === 'end' || (reason === 'failure' && motion.kind === 'continue'))) return this.exit();
    this.trip = { motion };
    void this.move(motion).then(
      () => this.arrive(),
      (error: unknown) => this.giveUp(error),
    );
  }

  /** One motion. Whoever calls it must call `arrive` after the last. */
  async move(motion: Motion): Promise<Stop> {
    if (!this.trip) this.editor.send(new ContinuedEvent(THREAD, true));
    const trip = Object.assign((this.trip ??= { motion }), { motion });
    do {
      for (let errand; (errand = this.errand); await errand) this.errand = undefined;
      if (trip.wantsPause) return (this.stop = { ...this.stop, reason: 'interrupt', breakpoint: undefined });
      this.stop = await this.session.move(motion);
    } while (this.stop.reason === 'interrupt' && !trip.wantsPause);
    return this.stop;
  }

  arrive(): void {
    const { trip } = this;
    this.trip = undefined;
    if (trip) this.announce(trip.motion.kind === 'continue');
  }

  pause(): void {
    if (!this.trip) return;
    this.trip.wantsPause = true;
    this.session.interrupt();
  }

  /** Does something that needs a paused model, even in a long run. The editor doesn't hear of that pause. */
  inPause<Result>(action: () => Promise<Result>): Promise<Result> {
    if (this.trip && RESUMABLE.includes(this.trip.motion.kind)) this.session.interrupt();
    const result = action();
    this.errand = result.catch(() => {});
    return result;
  }

  /** Ends the session, with the exit code that `sitar run` would have. */
  exit(): void {
    const { reason, exitCode = EXIT.done } = this.stop;
    if (this.hasExited) return;
    this.hasExited = true;
    this.editor.send(new ExitedEvent(reason === 'failure' || reason === 'deadlock' ? EXIT.runFailed : exitCode));
    this.editor.send(new TerminatedEvent());
  }

  /** Only a model that `wasRunning` ends the session at its end. After a step or a `goto`, the user may want to go back. */
  private announce(wasRunning: boolean): void {
    const { stop, editor, preferences } = this;
    const { reason, message, change, result, breakpoint = 0 } = stop;
    const isException = REASONS[reason] === 'exception';
    const exits = reason === 'end' ? wasRunning && !preferences.stopsAtEnd : isException && preferences.neverStops;
    if (isException) editor.say(message!, 'stderr', stop.frame?.place);
    else if (change ?? message ?? (reason === 'end' && !exits)) editor.say(stopLines(stop).join('\n'));
    if (result) editor.say(`Value returned: ${result}`);
    if (exits) return this.exit();
    return this.sendStop(preferences.numberOf(breakpoint));
  }

  private sendStop(hit?: number): void {
    const { reason, message } = this.stop;
    const event: DebugProtocol.StoppedEvent = new StoppedEvent(REASONS[reason], THREAD, message);
    event.body.allThreadsStopped = true;
    if (hit !== undefined) event.body.hitBreakpointIds = [hit];
    if (REASONS[reason] === 'exception' || reason === 'end') event.body.description = `Paused on ${reason}`;
    this.editor.send(event);
  }

  /** A motion that is refused leaves the model where it was. Any other error has ended the engine. */
  private giveUp(error: unknown): void {
    this.trip = undefined;
    this.editor.say(`sitar: error: ${messageOf(error)}`, 'stderr');
    if (error instanceof DebugError) this.sendStop();
    else this.editor.send(new TerminatedEvent());
  }
}
