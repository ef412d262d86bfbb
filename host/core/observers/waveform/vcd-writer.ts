// Writes signals in the Value Change Dump format of IEEE 1364.
import { getOrCreate } from '../../../../common/get-or-create.js';
import type { Level, Signal } from './signals.js';

/** A cycle takes ten units, so that its number can be read off the time. */
const UNITS_PER_PHASE = 5;
const LARGEST_PIECE = 1 << 20;
const MOST_HELD = 1 << 16;

interface Scope {
  scopes: Map<string, Scope>;
  variables: string[];
}

export class VcdWriter {
  private readonly codes: string[];
  private levels: Level[] | undefined;
  private pending = '';
  /** The changes of the last phases, which `rewind` may yet take back. */
  private held: { phase: number; text: string }[] = [];
  /** The phase after the last whose changes can't be taken back. */
  private released = 0;

  constructor(
    private readonly signals: Signal[],
    private readonly write: (text: string) => void,
    /** The first phase that hasn't been sampled, once one has, perhaps by the run that this one restores. */
    public end?: number,
  ) {
    // Letters and digits alone, so that no code looks like a command or a time.
    this.codes = signals.map((_, index) => index.toString(36));
    write(`$version Sitar $end\n$timescale 1ns $end\n${this.declarations()}$enddefinitions $end\n`);
  }

  /** Takes the values that this phase has left, in a new array each time. */
  sample(phase: number, levels: Level[], mayBeRewound = false): void {
    const { signals, codes } = this;
    const earlier = this.levels;
    this.levels = levels;
    let changes = '';
    for (let index = 0; index < signals.length; index++) {
      if (earlier && Object.is(levels[index], earlier[index])) continue;
      changes += `${levelText(signals[index], levels[index])}${codes[index]}\n`;
    }
    const text = changes && `#${UNITS_PER_PHASE * phase}\n${earlier ? changes : `$dumpvars\n${changes}$end\n`}`;
    if (text) this.held.push({ phase, text });
    if (!mayBeRewound || !earlier || this.held.length > MOST_HELD) this.release();
    this.end = phase + 1;
    if (this.pending.length > LARGEST_PIECE) this.flush();
  }

  /** Takes back what is held of this phase and those after it. */
  rewind(phase: number): void {
    this.held = this.held.filter((each) => each.phase < phase);
    this.release();
    if (this.end !== undefined) this.end = Math.max(Math.min(this.end, phase), this.released);
    this.levels = undefined;
  }

  release(): void {
    this.released = (this.held.at(-1)?.phase ?? this.released - 1) + 1;
    for (const { text } of this.held.splice(0)) this.pending += text;
  }

  flush(): void {
    const text = this.pending;
    this.pending = '';
    if (text) this.write(text);
  }

  /** Writes a last time, so that a viewer shows how long the last values held. */
  close(): void {
    this.release();
    if (this.end !== undefined) this.pending += `#${UNITS_PER_PHASE * this.end}\n`;
    this.end = undefined;
    this.flush();
  }

  private declarations(): string {
    const newScope = (): Scope => ({ scopes: new Map(), variables: [] });
    const root = newScope();
    this.signals.forEach(({ name, type, bits }, index) => {
      // Square brackets would be read as a range of bits.
      const steps = name.replaceAll('[', '(').replaceAll(']', ')').split('.').map(escapeText);
      let scope = root;
      for (const step of steps.slice(0, -1)) scope = getOrCreate(scope.scopes, step, newScope);
      scope.variables.push(`$var ${type} ${bits} ${this.codes[index]} ${steps[steps.length - 1]} $end\n`);
    });
    return declare(root);
  }
}

function declare({ scopes, variables }: Scope): string {
  const inner = [...scopes].map(([name, scope]) => `$scope module ${name} $end\n${declare(scope)}$upscope $end\n`);
  return variables.join('') + inner.join('');
}

/** All of a change but the signal's code. */
function levelText({ type, bits }: Signal, level: Level): string {
  if (typeof level === 'string') return `s${escapeText(level)} `;
  if (type === 'real') return `r${String(level).replace('Infinity', 'inf')} `;
  const digits = level === undefined ? 'x' : BigInt.asUintN(bits, BigInt(level)).toString(2);
  return bits === 1 ? digits : `b${digits} `;
}

/** Octal escapes, which GTKWave reads, keep any text within one word that starts no command. */
function escapeText(text: string): string {
  const octal = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
  return text.replace(/[^!-~]|[\\$]/gu, (letter) => Array.from(new TextEncoder().encode(letter), octal).join(''));
}
