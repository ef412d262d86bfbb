// Notes, as `asc` compiles, the line of each generated expression that a stack can show: those that call or can trap.
// `asc`'s own source maps would note every expression, which makes a build several percent longer.
import { getOrCreate } from '../../common/get-or-create.js';
import { isGenerated } from '../emit/files.js';
import type { Toolchain } from './load-toolchain.js';

type Expression = number;

/** For each generated function, by `asc`'s name: the lines of its expressions. The one that has its name is line 0. */
export type NotedLines = Map<string, Map<Expression, number>>;

/** What `asc` makes its expressions with. */
export type Builder = Record<string, (...operands: never[]) => Expression>;

const ACCESSES = ['load', 'store', 'simd_load', 'simd_loadstorelane', 'memory_copy', 'memory_fill'];
/** Of the markers of control flow, only a loop's needs a line. A thread can be interrupted there. */
const OTHER_MARKER = /^kernel-as\/flow\/(?!loop$)/;

export class LineNoter {
  readonly noted: NotedLines = new Map();
  /** Undefined outside generated code. */
  private place: { lines: Map<Expression, number>; line: number } | undefined;

  constructor(private readonly tools: Toolchain) {}

  /** `asc` has no hook for a statement, so its method is replaced while `compile` runs. */
  async during<Result>(compile: () => Promise<Result>): Promise<Result> {
    const { prototype } = this.tools.Compiler;
    const { compileStatement } = prototype;
    const firstLines = new Map<object, number | undefined>();
    const within = (place: typeof this.place, action: () => Expression): Expression => {
      const outer = this.place;
      this.place = place;
      const expression = action();
      this.place = outer;
      return expression;
    };
    const linesOf = (symbol: string): Map<Expression, number> => getOrCreate(this.noted, symbol, () => new Map());
    prototype.compileStatement = function (statement): Expression {
      const { isInline, targetFunction } = this.currentFlow;
      if (isInline) return compileStatement.call(this, statement);
      const { internalName, declaration } = targetFunction;
      const { source, start } = statement.range;
      if (!firstLines.has(targetFunction))
        firstLines.set(
          targetFunction,
          isGenerated(internalName) ? source.lineAt(declaration.name.range.start) : undefined,
        );
      const first = firstLines.get(targetFunction);
      const place =
        first === undefined ? undefined : { lines: linesOf(internalName), line: source.lineAt(start) - first };
      return within(place, () => compileStatement.call(this, statement));
    };
    try {
      return await compile();
    } finally {
      prototype.compileStatement = compileStatement;
    }
  }

  watch(builder: Builder): void {
    const after = <Operands extends unknown[]>(
      method: string,
      action: (made: Expression, operands: Operands) => void,
    ): void => {
      const make = builder[method] as unknown as (...operands: Operands) => Expression;
      builder[method] = (...operands): Expression => {
        const made = make.apply(builder, operands as unknown as Operands);
        if (this.place) action(made, operands as unknown as Operands);
        return made;
      };
    };
    const note = (expression: Expression): void => void this.place?.lines.set(expression, this.place.line);
    const { binaryen } = this.tools;
    const divisions = [binaryen.DivSInt32, binaryen.DivSInt64];
    for (const method of ACCESSES) after(method, note);
    after<[number]>('binary', (made, [operator]) => divisions.includes(operator) && note(made));
    after<[string, Expression[] | null]>('call', (made, [callee, operands]) => {
      if (OTHER_MARKER.test(callee)) return;
      note(made);
      // binaryen may inline the callee, which then goes with its arguments.
      operands?.forEach(note);
    });
  }
}
