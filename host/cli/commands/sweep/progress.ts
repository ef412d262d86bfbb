import type { SweepProgress } from '../../../sweep/sweep.js';
import { ERASE_LINE } from '../../run/progress.js';

const WIDTH = 24;
const REFRESH_MILLISECONDS = 100;

/** One line on a terminal. */
export class ProgressBar {
  private stage: SweepProgress['stage'] | undefined;
  private start = 0;
  private due = 0;

  constructor(
    private readonly write: (text: string) => void,
    private readonly columns: () => number,
  ) {}

  update({ stage, done, failed, total }: SweepProgress): void {
    const now = performance.now();
    if (stage !== this.stage) [this.stage, this.start, this.due] = [stage, now, now];
    if (total === 0 || (now < this.due && done < total)) return;
    // A wait may follow the first report of a stage, and the second must not be lost.
    this.due = done > 0 ? now + REFRESH_MILLISECONDS : now;
    const bar = '#'.repeat(Math.floor((WIDTH * done) / total)).padEnd(WIDTH, '.');
    const parts = [
      `[${bar}] ${done}/${total} ${stage === 'build' ? 'models built' : 'points'}`,
      ...(failed > 0 ? [`${failed} failed`] : []),
      ...(done > 0 && done < total ? [`about ${duration(((now - this.start) * (total - done)) / done)} left`] : []),
    ];
    this.write(ERASE_LINE + parts.join(', ').slice(0, this.columns() - 1));
  }

  erase(): void {
    if (this.stage) this.write(ERASE_LINE);
    this.due = 0;
  }
}

function duration(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  if (seconds < 100) return `${seconds} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
