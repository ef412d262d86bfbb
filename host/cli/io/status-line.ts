// The line on the terminal that shows the progress of a run or a sweep. Load it only once there is something to show.
import { createLogUpdate } from 'log-update';
import { writeError } from './report.js';

/** We write to the descriptor, because Node's stream on the model's thread would hold the text until the run ends. */
const terminal = {
  write: writeError,
  get columns(): number | undefined {
    return process.stderr.columns || undefined;
  },
};

/** A call replaces the line, and `clear()` erases it. */
export const statusLine = createLogUpdate(terminal as unknown as NodeJS.WritableStream, { showCursor: true });
