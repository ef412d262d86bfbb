import { STANDARD_ERROR } from '../../../contract/imports.js';
import { writeAll } from '../../node/descriptors.js';
import { writeError } from '../io/report.js';

const QUIET_MILLISECONDS = 1000;
const REFRESH_MILLISECONDS = 200;
export const ERASE_LINE = '\r\x1b[K';
const NEWLINE = 10;

/** Which streams go to one. The main thread finds that out while the model's is starting. */
export interface Terminal {
  output: boolean;
  errors: boolean;
}

/** A line on a terminal that shows how far a long run is, and keeps out of the way of the model's output. */
export class Progress {
  private readonly isEnabled: boolean;
  private readonly outputSharesTerminal: boolean;
  private readonly start = performance.now();
  private due = this.start + QUIET_MILLISECONDS;
  private isShown = false;
  /** The model has left a line open where our messages go. */
  private isMidLine = false;

  constructor(terminal: Terminal) {
    this.isEnabled = terminal.errors && process.env.TERM !== 'dumb';
    this.outputSharesTerminal = this.isEnabled && terminal.output;
  }

  writeOutput(channel: number, bytes: Uint8Array): void {
    if (channel === STANDARD_ERROR || this.outputSharesTerminal) {
      this.erase();
      this.isMidLine = bytes.at(-1) !== NEWLINE;
    }
    writeAll(channel, bytes);
  }

  update(cycle: number, cycles: number, workers: number): void {
    const now = performance.now();
    if (!this.isEnabled || this.isMidLine || now < this.due) return;
    this.due = now + REFRESH_MILLISECONDS;
    const share = cycles === Infinity ? '' : ` (${Math.floor((100 * cycle) / cycles)}%)`;
    const rate = Math.round((1000 * cycle) / (now - this.start));
    writeError(`${ERASE_LINE}cycle ${cycle}${share}, ${rate} cycles/s, ${workers} worker${workers > 1 ? 's' : ''}`);
    this.isShown = true;
  }

  erase(): void {
    if (this.isShown) writeError(ERASE_LINE);
    this.isShown = false;
  }

  /** Lets a message start on a line of its own. */
  makeWay(): void {
    this.erase();
    if (this.isMidLine) writeError('\n');
  }
}
