// Prints statements. AssemblyScript has no labelled `break`, and `asc` drops whatever its own flow analysis takes to be
// unreachable, which it gets wrong. So `if` is the only control flow that it is shown. Blocks, loops, switches and jumps
// are calls of the markers in kernel-as/flow.ts, from which assemble/branches.ts makes wasm's own branches:
//
//     flow.loop(1);
//       if (i >= n) {
//         flow.leave(1);
//       }
//       i = i + 1;
//     flow.end();
import { getOrCreate } from '../../common/get-or-create.js';
import type { Label, Local, Statement, StatementOf, Value } from '../ir/ir.js';
import { newLocal } from '../ir/statements.js';
import { provenanceComments } from './comments.js';
import type { ValuePrinter } from './values.js';

interface Context {
  values: ValuePrinter;
  /** Whether to say in comments where each statement comes from. */
  annotates: boolean;
  nameOf(local: Local): string;
  /** The lines of a call. */
  call(statement: StatementOf<'call'>): string[];
}

/** Beyond this, indenting would only make the text grow with the square of its depth. */
const DEEPEST_INDENT = 40;

export class StatementPrinter {
  readonly lines: string[] = [];
  /** For each line: the statement that it is part of, or else the nearest around that one that has a provenance. */
  readonly origins: (Statement | undefined)[] = [];
  private origin: Statement | undefined;
  private readonly numbers = new Map<Label, number>();
  private depth = 1;
  /** The comments that describe the last statement printed, whether or not they were repeated for it. */
  private comments: string[] = [];

  constructor(private readonly context: Context) {}

  /** `body` has no `return`. */
  printAll(body: Statement[]): void {
    for (const statement of body) {
      if (statement.kind === 'line') continue;
      this.from(statement, () => this.printOne(statement));
    }
  }

  private from(statement: Statement, print: () => void): void {
    const outer = this.origin;
    if (statement.provenance) this.origin = statement;
    if (this.context.annotates) this.annotate(statement);
    print();
    this.origin = outer;
  }

  /** Says where a statement comes from, if that differs from the one before. */
  private annotate({ kind, provenance }: Statement): void {
    if (!provenance || kind === 'block' || kind === 'break') return;
    const [before, now] = [this.comments, (this.comments = provenanceComments(provenance))];
    const firstNew = now.findIndex((text, index) => text !== before[index]);
    if (firstNew >= 0) now.slice(firstNew).forEach((text) => this.line(text));
    // Back in a caller, its line is given again. Code that belongs to no line follows a blank one.
    else if (now.length < before.length) this.line(now.at(-1) ?? '');
  }

  private line(text: string): void {
    this.origins.push(this.origin);
    this.lines.push(text && '  '.repeat(Math.min(this.depth, DEEPEST_INDENT)) + text);
  }

  private nested(print: () => void): void {
    this.depth++;
    print();
    this.depth--;
  }

  private numberOf(label: Label): number {
    return getOrCreate(this.numbers, label, () => this.numbers.size + 1);
  }

  private assign(local: Local, value: Value): string {
    const name = this.context.nameOf(local);
    this.line(`${name} = ${this.context.values.passed(value)};`);
    return name;
  }

  private printOne(statement: Statement): void {
    switch (statement.kind) {
      case 'set':
        return void this.assign(statement.local, statement.value);
      case 'store':
        return this.line(`${this.context.values.store(statement)};`);
      case 'call':
        return this.context.call(statement).forEach((text) => this.line(text));
      case 'if':
        return this.printIf(statement, 'if');
      case 'block':
      case 'loop':
        this.line(`flow.${statement.kind}(${this.numberOf(statement.label)});`);
        this.nested(() => this.printAll(statement.body));
        return this.line('flow.end();');
      case 'switch':
        return this.printSwitch(statement);
      case 'break':
        return this.line(`flow.leave(${this.numberOf(statement.label)});`);
      case 'continue':
        return this.line(`flow.repeat(${this.numberOf(statement.label)});`);
      default:
        throw new Error(`'${statement.kind}' should have been rewritten`);
    }
  }

  private printIf({ condition, then, otherwise }: StatementOf<'if'>, opening: string): void {
    this.line(`${opening} (${this.context.values.condition(condition)}) {`);
    this.nested(() => this.printAll(then));
    const [only] = otherwise;
    if (otherwise.length === 1 && only.kind === 'if') return this.from(only, () => this.printIf(only, '} else if'));
    if (otherwise.length > 0) {
      this.line('} else {');
      this.nested(() => this.printAll(otherwise));
    }
    this.line('}');
  }

  private printSwitch({ label, value, arms }: StatementOf<'switch'>): void {
    // A search among the cases reads the value several times.
    const tested = value.kind === 'local' ? this.context.nameOf(value.local) : this.assign(newLocal('tested'), value);
    this.line(`flow.choose(${this.numberOf(label)}, ${tested});`);
    this.nested(() => {
      for (const { values, body } of arms) {
        for (const own of values) this.line(own === undefined ? 'flow.otherwise();' : `flow.when(${own});`);
        this.nested(() => this.printAll(body));
      }
    });
    this.line('flow.end();');
  }
}
