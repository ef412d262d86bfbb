// Writes signals in the Value Change Dump format of IEEE 1364.
import { escapeText, levelText } from './signals.js';
import type { Level, Signal } from './signals.js';

/** A cycle takes ten units, so that its number can be read off the time. */
const UNITS_PER_PHASE = 5;
const LARGEST_PIECE = 1 << 20;

interface Scope {
  scopes: Map<string, Scope>;
  variables: string[];
}

export class Waveform {
  private readonly codes: string[];
  private levels: Level[] | undefined;
  private pending = '';
  /** The first phase that hasn't been sampled, once one has. */
  private end: number | undefined;

  constructor(
    private readonly signals: Signal[],
    private readonly write: (text: string) => void,
    /** Takes the place of each signal's own `read`. */
    private readonly readAll?: () => Level[],
  ) {
    // Letters and digits alone, so that no code looks like a command or a time.
    this.codes = signals.map((_, index) => index.toString(36));
    write(`$version Sitar $end\n$timescale 1ns $end\n${this.declarations()}$enddefinitions $end\n`);
  }

  /** Notes the values that this phase has left. */
  sample(phase: number): void {
    const { signals, codes } = this;
    const isFirst = !this.levels;
    const levels = (this.levels ??= []);
    const all = this.readAll?.();
    let changes = '';
    for (let index = 0; index < signals.length; index++) {
      const level = all ? all[index] : signals[index].read();
      if (!isFirst && Object.is(level, levels[index])) continue;
      levels[index] = level;
      changes += `${levelText(signals[index], level)}${codes[index]}\n`;
    }
    if (changes) this.pending += `#${UNITS_PER_PHASE * phase}\n${isFirst ? `$dumpvars\n${changes}$end\n` : changes}`;
    this.end = phase + 1;
    if (this.pending.length > LARGEST_PIECE) this.flush();
  }

  flush(): void {
    const text = this.pending;
    this.pending = '';
    if (text) this.write(text);
  }

  /** Gives the last values their length. */
  close(): void {
    if (this.end !== undefined) this.pending += `#${UNITS_PER_PHASE * this.end}\n`;
    this.end = undefined;
    this.flush();
  }

  private declarations(): string {
    const root: Scope = { scopes: new Map(), variables: [] };
    this.signals.forEach(({ name, type, bits }, index) => {
      // Square brackets would be read as a range of bits.
      const steps = name.replaceAll('[', '(').replaceAll(']', ')').split('.').map(escapeText);
      let scope = root;
      for (const step of steps.slice(0, -1)) {
        if (!scope.scopes.has(step)) scope.scopes.set(step, { scopes: new Map(), variables: [] });
        scope = scope.scopes.get(step)!;
      }
      scope.variables.push(`$var ${type} ${bits} ${this.codes[index]} ${steps[steps.length - 1]} $end\n`);
    });
    return declare(root);
  }
}

function declare({ scopes, variables }: Scope): string {
  const inner = [...scopes].map(([name, scope]) => `$scope module ${name} $end\n${declare(scope)}$upscope $end\n`);
  return variables.join('') + inner.join('');
}
