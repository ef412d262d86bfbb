// Shows on a terminal how far a long run is, and keeps that line out of the way of the model's output.
import { counted } from '../../../common/counted.js';
import { STANDARD_ERROR } from '../../../contract/imports.js';
import { writeAll } from '../../node/files/descriptors.js';
import { requireScript } from '../../node/require-script.js';
import { writeError } from '../io/report.js';
import type * as status from '../io/status-line.js';

const QUIET_MILLISECONDS = 1000;
const REFRESH_MILLISECONDS = 200;
const NEWLINE = 10;

/** Which standard streams go to a terminal. The main thread finds that out while the model's thread starts. */
export interface Terminal {
  output: boolean;
  errors: boolean;
}

export class Progress {
  private readonly isEnabled: boolean;
  private readonly outputSharesTerminal: boolean;
  private readonly start = performance.now();
  private due = this.start + QUIET_MILLISECONDS;
  private line: typeof status.statusLine | undefined;
  /** The model's last output to where our messages go didn't end its line. */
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
    this.line ??= requireScript<typeof status>('./status-line.cjs').statusLine;
    this.line(`cycle ${cycle}${share}, ${rate} cycles/s, ${counted(workers, 'worker')}`);
  }

  erase(): void {
    this.line?.clear();
  }

  /** Lets a message start on a line of its own. */
  makeWay(): void {
    this.erase();
    if (this.isMidLine) writeError('\n');
  }
}
