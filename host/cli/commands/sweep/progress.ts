// A sweep's progress bar, with an estimate of the time that the present stage still needs.
import duration from 'pretty-ms';
import type { SweepProgress } from '../../../sweep/sweep.js';
import { statusLine } from '../../io/status-line.js';

const WIDTH = 24;
const REFRESH_MILLISECONDS = 100;

export class ProgressBar {
  private stage: SweepProgress['stage'] | undefined;
  private start = 0;
  private due = 0;

  update({ stage, done, failed, total }: SweepProgress): void {
    const now = performance.now();
    if (stage !== this.stage) [this.stage, this.start, this.due] = [stage, now, now];
    if (total === 0 || (now < this.due && done < total)) return;
    // The second report of a stage is never skipped, since a long wait may follow it.
    this.due = done > 0 ? now + REFRESH_MILLISECONDS : now;
    const bar = '#'.repeat(Math.floor((WIDTH * done) / total)).padEnd(WIDTH, '.');
    const seconds = Math.ceil(((now - this.start) * (total - done)) / done / 1000);
    const parts = [
      `[${bar}] ${done}/${total} ${stage === 'build' ? 'models built' : 'points'}`,
      ...(failed > 0 ? [`${failed} failed`] : []),
      ...(done > 0 && done < total ? [`about ${duration(1000 * seconds, { unitCount: 2 })} left`] : []),
    ];
    statusLine(parts.join(', '));
  }

  erase(): void {
    statusLine.clear();
    this.due = 0;
  }
}
