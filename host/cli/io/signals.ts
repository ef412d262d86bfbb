// Turns Ctrl-C, SIGTERM, the time limit and SIGUSR1 into requests to a run or a sweep, on the main thread.
import { EXIT, reportLine } from './report.js';
import { Requests } from './requests.js';

const HINT_DELAY_MILLISECONDS = 1000;
/** `timeout` and batch scripts pass SIGTERM on to a process that has just had it as a member of their group. */
const ECHO_MILLISECONDS = 300;
/** A model that is stuck within a phase must not outlive SIGTERM, since a script may send nothing stronger. */
const GRACE_SECONDS = { withFiles: 60, without: 5 };
/** Node's timers overflow beyond this. */
const LONGEST_TIMER_MILLISECONDS = 2 ** 31 - 1;

const requests = new Requests();

export interface StopOptions {
  /** In milliseconds from the start of the process. */
  timeLimit?: number;
  /** Whether the run writes files as it stops, which is worth a longer wait. */
  savesFiles?: boolean;
  /** For work that is steered from the main thread, and so needn't poll. */
  onStop?: () => void;
  /** Says where the run is, if it doesn't heed a request to stop. It is called once at most. */
  explainDelay?: () => Promise<void>;
}

/** Every command calls this first: without a listener, SIGUSR1 opens Node's debugger. */
export function listenForSaveRequests(signal: NodeJS.Signals = 'SIGUSR1'): void {
  process.on(signal, () => requests.askToSave());
}

/**
 * Until this is called, Ctrl-C and SIGTERM end the process at once. That suits a build, which has nothing to save and
 * keeps the main thread too busy to answer.
 */
export function listenForStopRequests({ timeLimit, savesFiles, onStop, explainDelay }: StopOptions = {}): Requests {
  const stop = (exitCode: number): void => {
    requests.askToStop(exitCode);
    onStop?.();
  };
  let explanation: Promise<void> | undefined;
  const explain = async (): Promise<void> => {
    if (!requests.isHeeded) await (explanation ??= explainDelay?.());
  };
  // An exit would wait for a thread that is blocked in a read.
  const endBy = (signal: NodeJS.Signals): void => {
    process.removeAllListeners(signal);
    void explain().finally(() => process.kill(process.pid, signal));
  };
  const giveUp = (): void => {
    if (requests.isHeeded) return;
    reportLine('sitar: note: stopping within a phase, so nothing more is saved');
    endBy('SIGTERM');
  };
  const terminate = (): void => {
    stop(EXIT.terminated);
    setTimeout(giveUp, 1000 * GRACE_SECONDS[savesFiles ? 'withFiles' : 'without']);
  };

  // With no handler, a Ctrl-C ends the process at once.
  process.once('SIGINT', () => {
    stop(EXIT.interrupted);
    if (explainDelay) process.once('SIGINT', () => endBy('SIGINT'));
    setTimeout(() => {
      reportLine('sitar: note: the run stops when the model ends a phase; press Ctrl-C again to stop at once');
      void explain();
    }, HINT_DELAY_MILLISECONDS);
  });
  let firstAt: number | undefined;
  process.on('SIGTERM', () => {
    if (performance.now() - (firstAt ??= performance.now()) > ECHO_MILLISECONDS) giveUp();
    else terminate();
  });
  if (timeLimit !== undefined)
    atTime(timeLimit, () => {
      reportLine('sitar: note: the time limit is reached');
      terminate();
    });
  return requests;
}

function atTime(time: number, action: () => void): void {
  const left = time - performance.now();
  if (left <= 0) action();
  else setTimeout(() => atTime(time, action), Math.min(left, LONGEST_TIMER_MILLISECONDS));
}
