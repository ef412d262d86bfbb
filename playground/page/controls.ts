// The bar at the top of the page: the buttons that drive a run, its settings and its status.
import type { Frame } from '../protocol.js';
import { byId } from './dom.js';

export type Status = 'compiling' | 'wrong' | 'ready' | 'running' | 'stuck' | 'paused' | 'stopped' | 'failed';

const STATUS_TEXT: Record<Status, string> = {
  compiling: 'Compiling…',
  wrong: 'Has errors',
  ready: 'Ready',
  running: 'Running',
  stuck: 'In a long phase: Reset ends it',
  paused: 'Paused',
  stopped: 'Stopped',
  failed: 'Failed',
};

export interface ControlActions {
  runOrPause(): void;
  step(): void;
  reset(): void;
}

export class Controls {
  private readonly run = byId<HTMLButtonElement>('run');
  private readonly step = byId<HTMLButtonElement>('step');
  private readonly workersChoice = byId<HTMLSelectElement>('workers');

  constructor(actions: ControlActions) {
    const most = Math.min(Math.max(navigator.hardwareConcurrency || 1, 4), 32);
    for (let count = 1; count <= most; count++) this.workersChoice.add(new Option(String(count)));
    this.run.addEventListener('click', () => actions.runOrPause());
    this.step.addEventListener('click', () => actions.step());
    byId('reset').addEventListener('click', () => actions.reset());
    this.workersChoice.addEventListener('change', () => actions.reset());
    addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) this.run.click();
      else if (event.key === '.' && (event.ctrlKey || event.metaKey)) this.step.click();
    });
  }

  get workers(): number {
    return Number(this.workersChoice.value);
  }

  get cyclesPerSecond(): number {
    return Number(byId<HTMLSelectElement>('speed').value);
  }

  /** The cycle at which to pause. */
  get limit(): number {
    const cycle = Math.floor(byId<HTMLInputElement>('limit').valueAsNumber);
    return cycle > 0 ? cycle : Infinity;
  }

  showStatus(status: Status, wantsToRun: boolean, frame: Frame | undefined): void {
    const exit = status === 'stopped' && frame?.exitCode !== undefined ? ` with exit(${frame.exitCode})` : '';
    const workers = frame && frame.workers > 1 && status !== 'stuck' ? `, ${frame.workers} workers` : '';
    setText(byId('status'), STATUS_TEXT[status] + exit + workers);
    setText(byId('run-label'), wantsToRun ? 'Pause' : 'Run');
    setText(byId('cycle'), (frame?.time.cycle ?? 0).toLocaleString('en'));
    setText(byId('phase'), String(frame?.time.phase ?? 0));
    document.body.dataset.status = status;
    this.run.classList.toggle('pauses', wantsToRun);
    this.run.disabled = status === 'wrong';
    this.step.disabled = !['ready', 'running', 'paused'].includes(status);
  }
}

function setText(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}
