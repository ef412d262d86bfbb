import type { Datum, Label, Local, Routine, Slot, Statement, StatementOf } from '../ir/ir.js';
import { newLocal } from '../ir/statements.js';
import { eachValue, fallsThrough } from '../ir/walk.js';
import type { CallGraph } from './call-graph.js';
import { Names } from './names.js';
import { ValuePrinter } from './values.js';

export interface Surroundings {
  names: Names;
  calls: CallGraph;
  datum(datum: Datum): string;
  functionNumber(routine: Routine): string;
  siteOf(routine: Routine): number;
}

/** A recursion always takes stack, so that it fails at the same depth on any worker and in any engine. */
const SMALLEST_RECURSIVE_FRAME = 32;
const FRAME_ALIGNMENT = 16;
const LONGEST_EXCERPT = 100;

/** AssemblyScript's `break` leaves only the innermost statement. A longer jump sets a flag, which each tests in turn. */
interface LongJump {
  kind: 'break' | 'continue';
  label: Label;
  flag: Local;
}

interface Enclosing {
  statement: StatementOf<'block' | 'loop' | 'switch'>;
  /** Those that leave it. */
  jumps: Set<LongJump>;
}

export class RoutinePrinter {
  private readonly lines: string[] = [];
  private readonly names: Names;
  private readonly locals = new Set<Local>();
  private readonly offsets = new Map<Slot, number>();
  private readonly values: ValuePrinter;
  private readonly enclosing: Enclosing[] = [];
  private readonly longJumps: LongJump[] = [];
  private frameSize = 0;
  private indent = '  ';

  constructor(
    private readonly routine: Routine,
    private readonly around: Surroundings,
  ) {
    this.names = new Names(around.names);
    this.values = new ValuePrinter({
      ...around,
      local: (local) => this.nameOf(local),
      slotOffset: (slot) => this.offsets.get(slot) as number,
    });
  }

  print(): string {
    const { routine, around } = this;
    const parameters = routine.parameters.map((local) => `${this.names.of(local)}: ${local.type}`).join(', ');
    this.layOutFrame();
    if (this.frameSize) this.line(`const frame = kernel.enterFrame(${this.frameSize}, ${around.siteOf(routine)});`);
    this.printAll(routine.body);
    if (!routine.result && this.frameSize && fallsThrough(routine.body))
      this.line(`kernel.leaveFrame(${this.frameSize});`);
    if (routine.result && routine.body.at(-1)?.kind !== 'return') this.line('return 0;');
    const declarations = [...this.locals]
      .filter((local) => !routine.parameters.includes(local))
      .map(
        (local) => `  let ${this.names.of(local)}: ${local.type} = ${local.type === 'v128' ? 'i32x4(0, 0, 0, 0)' : 0};`,
      );
    return [
      `${routine.isInline ? '@inline\n' : ''}function ${around.names.of(routine)}(${parameters}): ${routine.result ?? 'void'} {`,
      ...declarations,
      ...this.lines,
      '}',
    ].join('\n');
  }

  private layOutFrame(): void {
    const roundUp = (size: number, unit: number): number => Math.ceil(size / unit) * unit;
    let end = 0;
    eachValue(this.routine.body, (value) => {
      if (value.kind !== 'slot' || this.offsets.has(value.slot)) return;
      end = roundUp(end, Math.min(value.slot.alignment, FRAME_ALIGNMENT));
      this.offsets.set(value.slot, end);
      end += Math.max(1, value.slot.size);
    });
    const least = this.around.calls.recursive.has(this.routine) ? SMALLEST_RECURSIVE_FRAME : 0;
    this.frameSize = Math.min(Math.max(least, roundUp(end, FRAME_ALIGNMENT)), 2 ** 31 - FRAME_ALIGNMENT);
  }

  private nameOf(local: Local): string {
    this.locals.add(local);
    return this.names.of(local);
  }

  private line(text: string): void {
    this.lines.push(this.indent + text);
  }

  private nested(print: () => void): void {
    const outer = this.indent;
    this.indent += '  ';
    print();
    this.indent = outer;
  }

  private printAll(body: Statement[]): void {
    body.forEach((statement, index) => {
      const isEmptyLine = statement.kind === 'line' && (body[index + 1]?.kind ?? 'line') === 'line';
      if (!isEmptyLine) this.printOne(statement);
    });
  }

  private printOne(statement: Statement): void {
    const { values } = this;
    switch (statement.kind) {
      case 'set':
        return this.line(`${this.nameOf(statement.local)} = ${values.plain(statement.value)};`);
      case 'store':
        return this.line(
          `${values.store(statement.access, statement.address, statement.value, statement.member?.name)};`,
        );
      case 'call':
        return this.printCall(statement);
      case 'if':
        return this.printIf(statement, 'if');
      case 'block':
      case 'loop':
      case 'switch':
        return this.printEnclosing(statement);
      case 'break':
      case 'continue':
        return this.printJump(statement.kind, statement.label);
      case 'return':
        if (this.frameSize) this.line(`kernel.leaveFrame(${this.frameSize});`);
        return this.line(statement.value ? `return ${values.plain(statement.value)};` : 'return;');
      case 'line': {
        const { file, offset } = statement.at;
        const { line } = file.position(offset);
        const text = `${file.path}:${line}: ${file.lineText(line).trim().slice(0, LONGEST_EXCERPT)}`;
        // Nothing of the user's may end the comment.
        return this.line(`// ${text.replace(/[^ -~]/g, ' ')}`);
      }
      default:
        throw new Error(`'${statement.kind}' should have been rewritten`);
    }
  }

  private printCall({ callee, arguments: list, result, site }: StatementOf<'call'>): void {
    if (site && this.around.calls.readsSite(callee)) this.line(`kernel.setSite(${site});`);
    const name = callee.origin === 'kernel' ? `kernel.${callee.name}` : this.around.names.of(callee);
    this.line(`${result ? `${this.nameOf(result)} = ` : ''}${name}(${this.values.list(list)});`);
  }

  private printIf({ condition, then, otherwise }: StatementOf<'if'>, opening: string): void {
    this.line(`${opening} (${this.values.condition(condition)}) {`);
    this.nested(() => this.printAll(then));
    const [only] = otherwise;
    if (otherwise.length === 1 && only.kind === 'if') return this.printIf(only, '} else if');
    if (otherwise.length > 0) {
      this.line('} else {');
      this.nested(() => this.printAll(otherwise));
    }
    this.line('}');
  }

  private printEnclosing(statement: Enclosing['statement']): void {
    const jumps = new Set<LongJump>();
    const start = this.lines.length;
    this.enclosing.push({ statement, jumps });
    if (statement.kind === 'switch') {
      this.line(`switch (${this.values.plain(statement.value)}) {`);
      this.nested(() => {
        for (const { values, body } of statement.arms) {
          for (const value of values) this.line(value === undefined ? 'default:' : `case ${value}:`);
          this.nested(() => this.printAll(body));
        }
      });
    } else {
      this.line(statement.kind === 'loop' ? 'while (true) {' : 'do {');
      this.nested(() => this.printAll(statement.body));
    }
    this.line(statement.kind === 'block' ? '} while (false);' : '}');
    this.enclosing.pop();
    for (const jump of jumps) {
      const flag = this.nameOf(jump.flag);
      const isShort = this.isShort(jump.kind, jump.label);
      if (isShort) this.lines.splice(start, 0, `${this.indent}${flag} = 0;`);
      this.line(`if (${flag}) ${isShort ? `${jump.kind};` : this.leaveFor(jump)}`);
    }
  }

  private isShort(kind: LongJump['kind'], label: Label): boolean {
    return (
      this.enclosing.findLast(({ statement }) => kind === 'break' || statement.kind !== 'switch')?.statement.label ===
      label
    );
  }

  private printJump(kind: LongJump['kind'], label: Label): void {
    if (this.isShort(kind, label)) return this.line(`${kind};`);
    let jump = this.longJumps.find((known) => known.kind === kind && known.label === label);
    if (!jump) this.longJumps.push((jump = { kind, label, flag: newLocal(`${kind}_${label.name}`) }));
    this.line(`${this.nameOf(jump.flag)} = 1;`);
    this.line(this.leaveFor(jump));
  }

  private leaveFor(jump: LongJump): string {
    this.enclosing[this.enclosing.length - 1].jumps.add(jump);
    return 'break;';
  }
}
